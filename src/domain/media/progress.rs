//! How far each member has listened. Nobody else sees it, and it is not audited.

use super::{MediaItem, MediaItemId, STILL_PROCESSING, item};
use crate::domain::prelude::*;

/// Few stay for the closing music: the last twentieth counts as the end, up to this many seconds.
const MAX_TAIL: i32 = 30;
/// Players disagree a little about a recording's length.
const OVERRUN: i32 = 5;

pub type MediaProgress = Model;
pub type MediaProgressId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "media_progress")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: MediaProgressId,
    pub church_id: ChurchId,
    pub item_id: MediaItemId,
    pub member_id: MemberId,
    pub position_seconds: i32,
    pub furthest_seconds: i32,
    pub is_completed: bool,
    pub updated_at: Instant,
}
record!(MediaProgressId, "media progress");

impl Visible for MediaProgress {
    fn visible_to(scope: &Scope) -> Condition {
        Condition::all()
            .add(Column::MemberId.eq(scope.viewer().id))
            .add(Column::ItemId.in_subquery(scope.visible::<MediaItem>().only(item::Column::Id)))
    }
}

/// Where the viewer's player is.
#[derive(InputObject)]
pub struct SaveMediaProgressInput {
    /// What is playing.
    pub item_id: MediaItemId,
    /// Seconds from the beginning.
    pub position_seconds: i32,
    /// Marks it as finished or not. By default it is finished once the position has been near the end.
    pub is_completed: Option<bool>,
}

pub async fn save(scope: &Scope, input: SaveMediaProgressInput) -> Result<MediaProgress> {
    let item = scope.get(input.item_id).await?;
    let length = item.duration_seconds.ok_or_else(|| Error::conflict(STILL_PROCESSING))?;
    let position = checks::required("positionSeconds", input.position_seconds, 0..=length.saturating_add(OVERRUN))?;
    let position = position.min(length);

    let tx = scope.begin().await?;
    let unheard = MediaProgress {
        id: Id::generate(),
        church_id: tx.church_id(),
        item_id: item.id,
        member_id: tx.viewer().id,
        position_seconds: 0,
        furthest_seconds: 0,
        is_completed: false,
        updated_at: tx.now(),
    };
    let mine = tx.visible::<MediaProgress>().filter(Column::ItemId.eq(item.id));
    if !mine.clone().has_any(&tx).await? {
        // Keeps the item from being deleted under the new row. Later saves do not queue for it.
        tx.lock(item.id).await?;
        tx.insert_new(&unheard).await?;
    }
    let mut progress = tx.lock_where::<MediaProgress>(mine).await?.pop().ok_or(Error::NotFound(MediaItem::NOUN))?;
    let is_at_end = position >= length - (length / 20).min(MAX_TAIL);
    progress.is_completed = input.is_completed.unwrap_or(progress.is_completed || is_at_end);
    progress.furthest_seconds = progress.furthest_seconds.max(position);
    progress.position_seconds = position;
    progress.updated_at = tx.now();
    let progress = tx.save(progress).await?;
    tx.finish(progress).await
}

/// What the viewer has begun and not finished, the last played first.
pub async fn unfinished(scope: &Scope, page: PageRequest) -> Result<Page<MediaProgress>> {
    let begun = scope.visible::<MediaProgress>().filter(Column::PositionSeconds.gt(0));
    Order::descending([Column::UpdatedAt]).page(begun.filter(Column::IsCompleted.eq(false)), &page, scope).await
}

pub async fn mine(scope: &Scope, ids: Vec<MediaItemId>) -> Result<HashMap<MediaItemId, MediaProgress>> {
    let mine = scope.visible::<MediaProgress>().filter(among(Column::ItemId, ids)).all(scope).await?;
    Ok(mine.into_iter().map(|progress| (progress.item_id, progress)).collect())
}
