//! Who has read an announcement. Its author and approvers see that, for the people whom they may see.

use super::{Announcement, AnnouncementId, AnnouncementStatus};
use crate::domain::{messaging::notifications, people::members, prelude::*};

pub type ReadReceipt = Model;
pub type ReadReceiptId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "announcement_reads")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: ReadReceiptId,
    pub church_id: ChurchId,
    pub announcement_id: AnnouncementId,
    pub member_id: MemberId,
    pub read_at: Instant,
}
record!(ReadReceiptId, "read receipt");

/// The first reading is the one that is kept.
pub async fn mark_read(scope: &Scope, announcement_id: AnnouncementId) -> Result<Announcement> {
    let announcement = scope.get(announcement_id).await?;
    ensure!(announcement.status_at(scope.now()) == AnnouncementStatus::Published, conflict("It is not published."));
    let tx = scope.begin().await?;
    let church_id = tx.church_id();
    let member_id = tx.viewer().id;
    tx.insert_new(&ReadReceipt { id: Id::generate(), church_id, announcement_id, member_id, read_at: tx.now() })
        .await?;
    notifications::mark_read_about(&tx, announcement_id.any()).await?;
    tx.finish(announcement).await
}

/// When the viewer read each announcement.
pub async fn mine(scope: &Scope, ids: Vec<AnnouncementId>) -> Result<HashMap<AnnouncementId, Instant>> {
    let mine = scope
        .all::<ReadReceipt>()
        .filter(among(Column::AnnouncementId, ids))
        .filter(Column::MemberId.eq(scope.viewer().id));
    Ok(mine.all(scope).await?.into_iter().map(|receipt| (receipt.announcement_id, receipt.read_at)).collect())
}

/// Ask only for announcements that the viewer oversees.
pub async fn pages(
    scope: &Scope,
    requests: Vec<(AnnouncementId, PageRequest)>,
) -> Result<HashMap<(AnnouncementId, PageRequest), Page<ReadReceipt>>> {
    let receipts = scope.all::<ReadReceipt>().filter(members::is_visible(scope, Column::MemberId));
    Order::descending([Column::ReadAt]).page_each(receipts, Column::AnnouncementId, requests, scope).await
}
