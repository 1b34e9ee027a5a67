use crate::{
    domain::people::duplicates::{self, DuplicateCandidate, LikelyMatch, MatchReason, PersonToMatch, distinct},
    graphql::prelude::*,
};

/// Two records that may be one person.
#[Object(crate = "executor")]
impl DuplicateCandidate {
    /// The older record.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.member_id)).await
    }

    /// The newer one.
    async fn other(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.other_id)).await
    }

    /// What they have in common.
    fn reasons(&self) -> Vec<MatchReason> {
        self.reasons.clone()
    }
}

/// A record that may be of the person in question.
#[Object(crate = "executor")]
impl LikelyMatch {
    /// The record.
    async fn member(&self) -> &Member {
        &self.member
    }

    /// What it has in common with them, of what the viewer may see.
    fn reasons(&self) -> Vec<MatchReason> {
        self.reasons.clone()
    }
}

#[derive(Default)]
pub struct DuplicateQuery;

#[Object(crate = "executor")]
impl DuplicateQuery {
    /// Pairs of records that may each be one person, those with the most reasons first. A name or an e-mail address
    /// alone makes no pair. For holders of `OFFICE`.
    #[graphql(guard = "Can(Right::MergePeople)")]
    async fn duplicate_candidates(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Option<Page<DuplicateCandidate>>> {
        duplicates::candidates(ctx.scope()?, ctx.page(first, after)?).await.map(Some)
    }

    /// Up to 10 records that may be of someone who is about to be entered, the likeliest first. For ministry leaders,
    /// and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepCareRecords)")]
    async fn likely_matches(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "What is known of them.")] person: PersonToMatch,
    ) -> Result<Option<Vec<LikelyMatch>>> {
        duplicates::matches_for(ctx.scope()?, person).await.map(Some)
    }
}

#[derive(Default)]
pub struct DuplicateMutation;

#[Object(crate = "executor")]
impl DuplicateMutation {
    /// Says that two records are not the same person, so that the pair is not offered again. It returns the first. For
    /// holders of `OFFICE`.
    #[graphql(guard = "Can(Right::MergePeople)")]
    async fn mark_not_duplicates(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "One record.")] member_id: MemberId,
        #[graphql(desc = "The other.")] other_id: MemberId,
        #[graphql(default = true, desc = "False takes an earlier mark back.")] are_distinct: bool,
    ) -> Result<Member> {
        distinct::mark(ctx.scope()?, member_id, other_id, are_distinct).await
    }
}
