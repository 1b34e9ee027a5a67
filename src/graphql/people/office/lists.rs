use async_graphql::Json;

use crate::{
    domain::people::lists::{self, CreateListInput, MemberList, MemberListId, MemberRule, UpdateListInput},
    graphql::prelude::*,
};

/// A saved rule. It holds no people, and is run afresh as whoever asks.
#[Object(crate = "executor")]
impl MemberList {
    /// Its id.
    fn id(&self) -> MemberListId {
        self.id
    }

    /// What it is called.
    fn name(&self) -> &str {
        &self.name
    }

    /// Its `MemberRule`, in the shape of the input. Null if it names something that the viewer may not see.
    async fn rule(&self, ctx: &Context<'_>) -> Result<Option<Json<serde_json::Value>>> {
        Ok(lists::may_read_rule(ctx.scope()?, self).await?.then(|| Json(self.rule.clone())))
    }

    /// Whether all who use lists see it.
    fn is_shared(&self) -> bool {
        self.is_shared
    }

    /// Who saved it last.
    async fn owner(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.owner_id).await
    }

    /// The title of the task that it makes for each person who comes into it, if it makes one.
    fn entry_task_title(&self) -> Option<&str> {
        self.task_title.as_deref()
    }

    /// Who gets those tasks.
    async fn entry_task_assignee(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.task_assignee_id).await
    }

    /// In how many days each is due.
    fn entry_task_due_in_days(&self) -> Option<i32> {
        self.task_due_in_days
    }

    /// The people in it whom the viewer may see, by last name and then first name.
    async fn members(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Option<Page<Member>>> {
        lists::people(ctx.scope()?, &self.stored_rule()?, ctx.page(first, after)?).await.map(Some)
    }
}

#[derive(Default)]
pub struct ListQuery;

#[Object(crate = "executor")]
impl ListQuery {
    /// The people whom a rule picks, by last name and then first name. For staff and ministry leaders.
    #[graphql(guard = "Can(Right::UseLists)")]
    async fn matching_members(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Whom to pick.")] rule: MemberRule,
    ) -> Result<Option<Page<Member>>> {
        lists::people(ctx.scope()?, &rule, ctx.page(first, after)?).await.map(Some)
    }

    /// A list that is shared or the viewer's own. For staff and ministry leaders.
    #[graphql(guard = "Can(Right::UseLists)")]
    async fn list(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The list.")] id: MemberListId,
    ) -> Result<Option<MemberList>> {
        ctx.load(Some(id)).await
    }

    /// The shared lists and the viewer's own, by name. For staff and ministry leaders.
    #[graphql(guard = "Can(Right::UseLists)")]
    async fn lists(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Words in any order, matched in the name.")] search: Option<String>,
    ) -> Result<Option<Page<MemberList>>> {
        lists::saved(ctx.scope()?, search.as_deref(), ctx.page(first, after)?).await.map(Some)
    }
}

#[derive(Default)]
pub struct ListMutation;

#[Object(crate = "executor")]
impl ListMutation {
    /// Saves a rule under a name. For ministry leaders, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepCareRecords)")]
    async fn create_list(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The list.")] input: CreateListInput,
    ) -> Result<MemberList> {
        lists::create(ctx.scope()?, input).await
    }

    /// Changes a list, and makes the caller its owner. For its owner, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepCareRecords)")]
    async fn update_list(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The list.")] id: MemberListId,
        #[graphql(desc = "What to change.")] input: UpdateListInput,
    ) -> Result<MemberList> {
        lists::update(ctx.scope()?, id, input).await
    }

    /// Deletes a list, and none of its people. For its owner, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepCareRecords)")]
    async fn delete_list(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The list.")] id: MemberListId,
    ) -> Result<MemberListId> {
        lists::delete(ctx.scope()?, id).await
    }
}
