use super::{Approval, ApprovalId, ApprovalKind, ApprovalStatus, approval::Column};
use crate::domain::{
    messaging::notifications::{
        self, Message, NotificationSource,
        live::{self, Event},
    },
    people::members::{self, member},
    prelude::*,
};

/// Anyone can ask to join, so past this many in an hour, approvers get no more mail or texts about it.
const MAX_JOINS_TOLD: i64 = 10;

/// Adds a request to the queue, and tells the approvers who may see it.
pub async fn open(tx: &Tx, request: Approval, summary: String) -> Result<Approval> {
    let request = tx.create(request, "opened").await?;
    let approvers = members::active(tx).filter(member::Column::Role.is_in([Role::MinistryLeader, Role::Admin]));
    let mut told = Vec::new();
    for approver in approvers.all(tx).await? {
        let sees_it =
            request.group_id.is_none() || tx.acting_as(approver.as_viewer()).find(request.id).await?.is_some();
        if sees_it && Some(approver.id) != request.requested_by_id {
            told.push(approver.id);
        }
    }
    let message = Message::new(NotificationSource::Approval, request.id.any(), "A request waits for approval", summary);
    let (told, in_inbox_of) = if is_in_flood(tx, &request).await? { (Vec::new(), told) } else { (told, Vec::new()) };
    notifications::send(tx, Message { group_id: request.group_id, in_inbox_of, ..message }, told).await?;
    live::publish(tx, Event::ApprovalChanged(request.id.any())).await?;
    Ok(request)
}

async fn is_in_flood(scope: &Scope, request: &Approval) -> Result<bool> {
    let recent = scope
        .all::<Approval>()
        .filter(Column::Kind.eq(ApprovalKind::MemberJoin))
        .filter(Column::CreatedAt.gt(scope.now() - SignedDuration::from_hours(1)));
    Ok(request.kind == ApprovalKind::MemberJoin && recent.total(scope).await? > MAX_JOINS_TOLD)
}

/// Ends a request that is still pending. Of two who race, the second finds it decided.
pub async fn close(tx: &Tx, mut request: Locked<Approval>, outcome: ApprovalStatus) -> Result<Approval> {
    ensure_pending(&request)?;
    request.status = outcome;
    request.decided_at = Some(tx.now());
    request.decided_by_id = tx.actor_id().filter(|_| outcome != ApprovalStatus::Withdrawn);
    live::publish(tx, Event::ApprovalChanged(request.id.any())).await?;
    tx.change(request, &outcome.as_str().to_lowercase()).await
}

pub async fn withdraw_where(tx: &Tx, condition: Expr) -> Result<()> {
    let pending = tx.all::<Approval>().filter(Column::Status.eq(ApprovalStatus::Pending)).filter(condition);
    for request in tx.lock_where(pending).await? {
        close(tx, request, ApprovalStatus::Withdrawn).await?;
    }
    Ok(())
}

/// Names who should look at a request. Any approver can still decide it.
pub async fn assign(scope: &Scope, id: ApprovalId, assignee: Option<MemberId>) -> Result<Approval> {
    let tx = scope.begin().await?;
    let mut request = tx.lock(id).await?;
    ensure_pending(&request)?;
    if let Some(assignee) = assignee.filter(|assignee| Some(*assignee) != request.assignee_id) {
        let approver = tx.get(assignee).await?.as_viewer();
        let can_decide = approver.can(Right::DecideApprovals) && tx.acting_as(approver).find(id).await?.is_some();
        ensure!(can_decide, invalid("assigneeId", "must be a ministry leader or admin who can see this request"));
        let message = Message::new(
            NotificationSource::Approval,
            id.any(),
            "A request was assigned to you",
            "It waits in the approval queue.",
        );
        notifications::send(&tx, message, vec![assignee]).await?;
    }
    request.assignee_id = assignee;
    live::publish(&tx, Event::ApprovalChanged(id.any())).await?;
    let request = tx.change(request, "assigned").await?;
    tx.finish(request).await
}

fn ensure_pending(request: &Approval) -> Result<()> {
    ensure!(
        request.status == ApprovalStatus::Pending,
        conflict(format!("This request is already {}.", request.status.as_str()))
    );
    Ok(())
}
