//! One-way broadcasts. Their audience sees them while they are live; authors and admins see them always, and approvers
//! once they are submitted.

pub mod announcement;
mod body;
pub mod comms_scope;
pub(crate) mod correcting;
mod drafting;
mod publishing;
pub mod read_receipt;
pub mod receipts;

pub use announcement::{Announcement, AnnouncementId, AnnouncementStatus, Priority};
pub use drafting::{CreateAnnouncementInput, UpdateAnnouncementInput, create, delete, submit, update, withdraw};
pub(crate) use drafting::{require_editable, set_image};
pub use publishing::{approve, expire, reject};
pub(crate) use publishing::{require_approvable, require_expirable};

use self::announcement::Column;
use crate::domain::{
    approvals::{Approval, approval},
    kernel::scope::JobRunner,
    prelude::*,
};

pub const JOBS: &[JobRunner] = &[JobRunner::of::<publishing::Deliver>()];

/// What is live and addressed to the viewer.
pub async fn feed(scope: &Scope, priority: Option<Priority>, page: PageRequest) -> Result<Page<Announcement>> {
    let feed = scope
        .all::<Announcement>()
        .filter(announcement::in_feed(scope))
        .apply_if(priority, |feed, priority| feed.filter(Column::Priority.eq(priority)));
    Order::descending([Column::Priority, Column::LiveFrom]).page(feed, &page, scope).await
}

/// As [`feed`], of those that the viewer has not marked read.
pub(crate) async fn unread(scope: &Scope, priority: Option<Priority>, page: PageRequest) -> Result<Page<Announcement>> {
    let unread = unread_in_feed(scope).apply_if(priority, |feed, priority| feed.filter(Column::Priority.eq(priority)));
    Order::descending([Column::Priority, Column::LiveFrom]).page(unread, &page, scope).await
}

pub(crate) async fn unread_count(scope: &Scope) -> Result<i64> {
    unread_in_feed(scope).total(scope).await
}

fn unread_in_feed(scope: &Scope) -> SelectOf<Announcement> {
    let is_its = sea_orm::ExprTrait::eq(read_receipt::Column::AnnouncementId.into_expr(), Column::Id.into_expr());
    let receipts = scope.all::<read_receipt::ReadReceipt>().filter(is_its);
    let mine = receipts.filter(read_receipt::Column::MemberId.eq(scope.viewer().id)).only(read_receipt::Column::Id);
    scope.all::<Announcement>().filter(announcement::in_feed(scope)).filter(Expr::not_exists(mine))
}

/// The announcement, if it is in the viewer's feed.
pub async fn find_in_feed(scope: &Scope, id: AnyId) -> Result<Option<Announcement>> {
    Ok(scope.all::<Announcement>().filter(announcement::in_feed(scope)).filter(Column::Id.eq(id)).one(scope).await?)
}

/// What the viewer wrote or oversees, in any state.
pub async fn managed(
    scope: &Scope,
    status: Option<AnnouncementStatus>,
    page: PageRequest,
) -> Result<Page<Announcement>> {
    let managed = scope
        .all::<Announcement>()
        .filter(announcement::overseen(scope))
        .apply_if(status, |managed, status| managed.filter(status.condition(scope.now())));
    Order::descending([Column::CreatedAt]).page(managed, &page, scope).await
}

/// The latest approval of each announcement. Ask only for those that the viewer oversees.
pub async fn latest_approvals(scope: &Scope, ids: Vec<AnyId>) -> Result<HashMap<AnyId, Approval>> {
    let approvals = scope.all::<Approval>().filter(among(approval::Column::AnnouncementId, ids));
    let approvals =
        approvals.order_by_asc(approval::Column::CreatedAt).order_by_asc(approval::Column::Id).all(scope).await?;
    Ok(approvals.into_iter().filter_map(|approval| Some((approval.announcement_id?, approval))).collect())
}
