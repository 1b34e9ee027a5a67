//! Sermons, music and videos: the catalog, listening, the podcast and live streams.
//!
//! Members see what is published and within their access tier, and children too once a guardian opens the area.
//! Ministry leaders and admins run it, and see all of it. Progress and a podcast's address are their member's alone.

pub mod catalog;
pub(crate) mod cover;
pub mod editing;
pub mod item;
pub(crate) mod links;
pub mod live;
pub mod live_event;
pub mod podcast;
pub mod progress;
pub mod publishing;
mod rss;
pub mod series;
mod tier;

pub use item::{MediaItem, MediaItemId};
pub use series::{MediaKind, MediaSeries, MediaSeriesId};
pub use tier::AccessTier;

use crate::domain::{kernel::scope::JobRunner, prelude::*};

pub const LISTENERS: Access = Access::Area(ChildArea::Media);
pub const EDITORS: Access = Access::Can(Right::ManageMedia);

pub const JOBS: &[JobRunner] = &[
    JobRunner::of::<live::Follow>(),
    JobRunner::of::<live::Archive>(),
    JobRunner::of::<live::DeleteInput>(),
    JobRunner::of::<live::DeleteRecording>(),
];

const STILL_PROCESSING: &str = "Its recording is still being fetched.";

const TITLE: Line = Line(200);
const SPEAKER: Line = Line(100);
const DESCRIPTION: Text = Text(4000);

/// Someone who comes back needs a new podcast address.
pub async fn member_left(tx: &Tx, id: MemberId) -> Result<()> {
    podcast::revoke_for(tx, id).await.map(drop)
}

pub(super) async fn react(tx: &Tx, event: DomainEvent<'_>) -> Result<()> {
    match event {
        DomainEvent::PersonLeft { id, how } if how.is_final() => member_left(tx, id).await,
        DomainEvent::ChildKeysEnded { id } => member_left(tx, id).await,
        _ => Ok(()),
    }
}
