//! The one queue of things that wait for a minister. Approvers see it, and anyone sees their own requests.
//!
//! What a decision brings about is in `decisions`.

pub mod approval;
pub mod decisions;
mod queue;

pub use approval::{Approval, ApprovalId, ApprovalKind, ApprovalStatus};
pub use queue::{assign, close, open, withdraw_where};

use self::approval::Column;
use crate::domain::prelude::*;

/// Narrows the queue to requests that meet every condition given.
#[derive(Default, InputObject)]
pub struct ApprovalFilter {
    /// Of this kind.
    pub kind: Option<ApprovalKind>,
    /// Assigned to this approver.
    pub assignee_id: Option<MemberId>,
}

pub async fn list(
    scope: &Scope,
    status: ApprovalStatus,
    filter: ApprovalFilter,
    page: PageRequest,
) -> Result<Page<Approval>> {
    let queue = scope
        .visible::<Approval>()
        .filter(Column::Status.eq(status))
        .apply_if(filter.kind, |queue, kind| queue.filter(Column::Kind.eq(kind)))
        .apply_if(filter.assignee_id, |queue, id| queue.filter(Column::AssigneeId.eq(id)));
    Order::ascending([Column::CreatedAt]).page(queue, &page, scope).await
}

pub async fn mine(scope: &Scope, page: PageRequest) -> Result<Page<Approval>> {
    let mine = scope.visible::<Approval>().filter(Column::RequestedById.eq(scope.viewer().id));
    Order::descending([Column::CreatedAt]).page(mine, &page, scope).await
}

pub(super) async fn react(tx: &Tx, event: DomainEvent<'_>) -> Result<()> {
    match event {
        DomainEvent::PersonLeft { id, how } if how.is_final() => {
            withdraw_where(tx, approval::Column::MemberId.eq(id)).await
        }
        _ => Ok(()),
    }
}
