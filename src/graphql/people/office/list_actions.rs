use crate::{
    domain::{
        approvals::Approval,
        people::{
            list_actions::{
                self, ListAction, ListActionId, ListActionInput, ListActionKind, ListActionPreview, ListActionStatus,
                item::{self, ListActionItem},
            },
            lists::MemberRule,
        },
    },
    graphql::prelude::*,
};

/// One thing that is done to everyone whom a rule picked. Ask for it again to follow its progress.
#[Object(crate = "executor")]
impl ListAction {
    /// Its id.
    fn id(&self) -> ListActionId {
        self.id
    }

    /// What it does.
    fn kind(&self) -> ListActionKind {
        self.kind
    }

    /// Where it stands.
    fn status(&self) -> ListActionStatus {
        self.status
    }

    /// How many people it is for.
    fn total(&self) -> i32 {
        self.total
    }

    /// For how many it has been done.
    fn done(&self) -> i32 {
        self.done
    }

    /// For how many it was refused.
    fn refused(&self) -> i32 {
        self.refused
    }

    /// Each of those, with the reason.
    async fn refusals(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Page<ListActionItem>> {
        Ok(ctx.batch(item::refusals, (self.id, ctx.page(first, after)?)).await?.unwrap_or_default())
    }

    /// A message's request in the approval queue.
    async fn approval(&self, ctx: &Context<'_>) -> Result<Option<Approval>> {
        ctx.load(self.approval_id).await
    }

    /// When it was started.
    fn created_at(&self) -> Instant {
        self.created_at
    }
}

/// A person for whom an action was refused.
#[Object(crate = "executor")]
impl ListActionItem {
    /// The person.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.member_id)).await
    }

    /// What doing it by hand would have answered.
    fn problem(&self) -> &str {
        self.problem.as_deref().unwrap_or_default()
    }
}

#[derive(Default)]
pub struct ListActionQuery;

#[Object(crate = "executor")]
impl ListActionQuery {
    /// How many people an action would reach. For those who may call `runListAction` with it.
    #[graphql(guard = "Can(Right::KeepCareRecords)")]
    async fn list_action_preview(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Whom to pick. For a saved list, give its `listId`.")] rule: MemberRule,
        #[graphql(desc = "What to do to each.")] action: ListActionInput,
    ) -> Result<Option<ListActionPreview>> {
        list_actions::preview(ctx.scope()?, &rule, action).await.map(Some)
    }

    /// An action that the viewer started. For ministry leaders, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepCareRecords)")]
    async fn list_action(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The action.")] id: ListActionId,
    ) -> Result<Option<ListAction>> {
        ctx.load(Some(id)).await
    }

    /// The actions that the viewer started, newest first. For ministry leaders, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepCareRecords)")]
    async fn list_actions(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Option<Page<ListAction>>> {
        list_actions::list(ctx.scope()?, ctx.page(first, after)?).await.map(Some)
    }
}

#[derive(Default)]
pub struct ListActionMutation;

#[Object(crate = "executor")]
impl ListActionMutation {
    /// Does one thing to everyone whom a rule picks. With more than 50 people it goes on in the background, and a
    /// message first waits for approval. For ministry leaders, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepCareRecords)")]
    async fn run_list_action(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Whom to pick. For a saved list, give its `listId`.")] rule: MemberRule,
        #[graphql(desc = "What to do to each.")] action: ListActionInput,
        #[graphql(desc = "The preview's `count`. If it has changed, nothing is done.")] expected_count: i32,
    ) -> Result<ListAction> {
        list_actions::start(ctx.scope()?, &rule, action, expected_count).await
    }

    /// Invites the people whom a rule picks to claim their records, each at the address on their record. It is
    /// `runListAction` with `invite`. For holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::EditPeople)")]
    async fn invite_members(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Whom to pick. For a saved list, give its `listId`.")] rule: MemberRule,
        #[graphql(desc = "The preview's `count`. If it has changed, nothing is done.")] expected_count: i32,
    ) -> Result<ListAction> {
        let invite = ListActionInput { invite: Some(true), ..Default::default() };
        list_actions::start(ctx.scope()?, &rule, invite, expected_count).await
    }
}
