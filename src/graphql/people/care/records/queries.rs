use crate::{
    domain::people::{
        care::{
            engagement,
            leader_assignment::{self, LeaderAssignment},
            skill::{self, Skill},
        },
        members::MemberFilter,
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct RecordQuery;

#[Object(crate = "executor")]
impl RecordQuery {
    /// The people who are in no running connect group that the viewer may see, by last name and then first name. For
    /// staff and ministry leaders.
    #[graphql(guard = "Can(Right::ReadCareRecords)")]
    async fn unconnected_members(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Words in any order, matched as in `members`.")] search: Option<String>,
        #[graphql(desc = "Narrows the list.")] filter: Option<MemberFilter>,
    ) -> Result<Page<Member>> {
        let page = ctx.page(first, after)?;
        engagement::unconnected(ctx.scope()?, search.as_deref(), filter.unwrap_or_default(), page).await
    }

    /// The skills of active people, by name: who could help with something. For staff and ministry leaders.
    #[graphql(guard = "Can(Right::ReadCareRecords)")]
    async fn skills(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Words in any order, matched in the skill's name.")] search: Option<String>,
        #[graphql(desc = "Only those on offer, or only those that are not.")] is_available_to_serve: Option<bool>,
    ) -> Result<Page<Skill>> {
        skill::list(ctx.scope()?, search.as_deref(), is_available_to_serve, ctx.page(first, after)?).await
    }

    /// Who follows whom up, newest first. For staff and ministry leaders, and for group leaders, who see the
    /// assignments that name them or that they made.
    #[graphql(guard = "Can(Right::ReadLeaderAssignments)")]
    async fn leader_assignments(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Only this leader's.")] leader_id: Option<MemberId>,
    ) -> Result<Page<LeaderAssignment>> {
        leader_assignment::list(ctx.scope()?, leader_id, ctx.page(first, after)?).await
    }
}
