use crate::{
    domain::{
        data::merging::{self, MergeChoice, MergePreview, UndoneMerge},
        people::duplicates::merge::{self, MemberMerge, MemberMergeId},
    },
    graphql::prelude::*,
};

/// Two records that were joined. It lasts until it is undone, or its person is erased.
#[Object(crate = "executor")]
impl MemberMerge {
    /// Its id, for `undoMerge`.
    fn id(&self) -> MemberMergeId {
        self.id
    }

    /// The person as they are now.
    async fn survivor(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.survivor_id)).await
    }

    /// The id of the record that went. `member` finds the survivor by it.
    fn duplicate_id(&self) -> MemberId {
        self.duplicate_id
    }

    /// The name on the record that went.
    fn duplicate_name(&self) -> &str {
        &self.duplicate_name
    }

    /// Who merged them.
    async fn merged_by(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.merged_by_id).await
    }

    /// When.
    fn created_at(&self) -> Instant {
        self.created_at
    }
}

/// Two records that are apart again.
#[Object(crate = "executor")]
impl UndoneMerge {
    /// The record that had stayed. It keeps whatever was added since the merge.
    async fn survivor(&self) -> &Member {
        &self.survivor
    }

    /// The record that is back, under its old id.
    async fn restored(&self) -> &Member {
        &self.restored
    }

    /// What was changed since the merge and so was left as it is: the name of a `MergeField`, or a kind of record.
    fn left(&self) -> Vec<String> {
        self.left.clone()
    }
}

#[derive(Default)]
pub struct MergeQuery;

#[Object(crate = "executor")]
impl MergeQuery {
    /// Two records side by side, and what `mergeMembers` would do with them. For holders of `OFFICE`.
    #[graphql(guard = "Can(Right::MergePeople)")]
    async fn merge_preview(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The record that is to stay.")] survivor_id: MemberId,
        #[graphql(desc = "The record that is to go.")] duplicate_id: MemberId,
        #[graphql(default, desc = "Whose value to keep, where the default will not do.")] choices: Vec<MergeChoice>,
    ) -> Result<Option<MergePreview>> {
        merging::preview(ctx.scope()?, survivor_id, duplicate_id, &choices).await.map(Some)
    }

    /// The merges that stand, newest first. For holders of `OFFICE`.
    #[graphql(guard = "Can(Right::MergePeople)")]
    async fn merges(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Option<Page<MemberMerge>>> {
        merge::list(ctx.scope()?, ctx.page(first, after)?).await.map(Some)
    }
}

#[derive(Default)]
pub struct MergeMutation;

#[Object(crate = "executor")]
impl MergeMutation {
    /// Joins two records of one person. For holders of `OFFICE`; only an admin merges records that sign in, carry
    /// rights, or differ in who answers for a child. Two that both sign in cannot be merged.
    #[graphql(guard = "Can(Right::MergePeople)")]
    async fn merge_members(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The record that stays, with its id and its status.")] survivor_id: MemberId,
        #[graphql(desc = "The record that goes. All that was its becomes the survivor's.")] duplicate_id: MemberId,
        #[graphql(default, desc = "Whose value to keep, where the default will not do.")] choices: Vec<MergeChoice>,
    ) -> Result<MemberMerge> {
        merging::merge(ctx.scope()?, survivor_id, duplicate_id, &choices).await
    }

    /// Takes a merge back, unless the survivor's role, status or family has changed since. For those who could have
    /// made it.
    #[graphql(guard = "Can(Right::MergePeople)")]
    async fn undo_merge(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The merge.")] id: MemberMergeId,
    ) -> Result<UndoneMerge> {
        merging::undo(ctx.scope()?, id).await
    }
}
