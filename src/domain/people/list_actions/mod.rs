//! Doing one thing to everyone whom a rule picks. An action is seen by whoever started it.
//!
//! The caller confirms the count of a preview, and those very people are then taken in turn.

pub mod action;
mod input;
pub mod item;
mod running;

pub use action::{ListAction, ListActionId, ListActionKind, ListActionStatus};
use async_graphql::SimpleObject;
pub use input::ListActionInput;
pub use running::RunListAction;

use self::{action::Column, item::ListActionItem};
use crate::domain::{
    approvals::{self, Approval, ApprovalId, ApprovalKind},
    people::{
        lists::{self, MemberRule},
        members::{Member, member},
    },
    prelude::*,
};

const MAX_PEOPLE: usize = 50_000;

/// How many people an action would reach.
#[derive(SimpleObject)]
pub struct ListActionPreview {
    /// How many the rule picks.
    pub matched: i64,
    /// How many of those it applies to. Give this as `expectedCount`.
    pub count: i64,
}

pub async fn preview(scope: &Scope, rule: &MemberRule, mut input: ListActionInput) -> Result<ListActionPreview> {
    input.check(scope).await?;
    let people = scope.all::<Member>().filter(lists::matching(scope, rule).await?);
    let matched = people.clone().total(scope).await?;
    Ok(ListActionPreview { matched, count: people.filter(input.applies_to(scope)).total(scope).await? })
}

pub async fn start(scope: &Scope, rule: &MemberRule, mut input: ListActionInput, expected: i32) -> Result<ListAction> {
    input.check(scope).await?;
    let people = scope.all::<Member>().filter(lists::matching(scope, rule).await?).filter(input.applies_to(scope));
    let people: Vec<MemberId> = people.values(member::Column::Id, scope).await?;
    let count = people.len();
    ensure!(count <= MAX_PEOPLE, unprocessable(format!("An action takes at most {MAX_PEOPLE} people.")));
    ensure!(
        count as i32 == expected,
        conflict(format!("It would reach {count} people, not {expected}. Preview it again."))
    );
    ensure!(count > 0, unprocessable("It applies to nobody whom the rule picks."));

    let tx = scope.begin().await?;
    let mut action = ListAction {
        id: Id::generate(),
        church_id: tx.church_id(),
        kind: input.kind()?,
        details: serde_json::to_value(&input)?,
        status: ListActionStatus::Running,
        total: expected,
        done: 0,
        refused: 0,
        approval_id: None,
        started_by_id: tx.actor_id(),
        created_at: tx.now(),
    };
    if let Some(message) = &input.message {
        let text = format!("{}\n\n{}\n\n(For {count} people)", message.title, message.body);
        let request = Approval { message: Some(text), ..Approval::new(&tx, ApprovalKind::ListMessage) };
        let summary = format!("Message to {count} people: {}", message.title);
        action.approval_id = Some(approvals::open(&tx, request, summary).await?.id);
        action.status = ListActionStatus::AwaitingApproval;
    }
    let mut action = tx.create(action, "started").await?;
    let item = |member_id| ListActionItem {
        id: Id::generate(),
        church_id: action.church_id,
        action_id: action.id,
        member_id,
        problem: None,
    };
    let items: Vec<_> = people.into_iter().map(item).collect();
    tx.insert_all(&items).await?;
    match action.status {
        ListActionStatus::Running if count as u64 <= running::BATCH => {
            action = running::next_batch(&tx, tx.lock_any(action.id).await?).await?;
        }
        ListActionStatus::Running => tx.enqueue(RunListAction { id: action.id }).await?,
        _ => {}
    }
    tx.finish(action).await
}

/// The viewer's own, newest first.
pub async fn list(scope: &Scope, page: PageRequest) -> Result<Page<ListAction>> {
    Order::descending([Column::CreatedAt]).page(scope.visible::<ListAction>(), &page, scope).await
}

/// The message that a request in the approval queue is about.
pub async fn lock_awaiting(tx: &Tx, request: ApprovalId) -> Result<Option<Locked<ListAction>>> {
    Ok(tx.lock_where::<ListAction>(tx.all::<ListAction>().filter(Column::ApprovalId.eq(request))).await?.pop())
}

pub async fn approve(tx: &Tx, mut action: Locked<ListAction>) -> Result<()> {
    let is_own = action.started_by_id == tx.actor_id();
    ensure!(!(is_own && tx.church().requires_second_approver), forbidden("Someone else must approve this message."));
    action.status = ListActionStatus::Running;
    let action = tx.change(action, "approved").await?;
    tx.enqueue(RunListAction { id: action.id }).await
}

pub async fn reject(tx: &Tx, action: Locked<ListAction>) -> Result<()> {
    running::stop(tx, action).await.map(drop)
}
