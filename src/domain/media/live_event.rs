use sea_orm::FromJsonQueryResult;

use crate::domain::{
    media::{AccessTier, MediaItemId, MediaSeriesId, tier},
    prelude::*,
};

pub type LiveEvent = Model;
pub type LiveEventId = Id<Entity>;

text_enum! {
    /// Where a live event stands.
    pub enum LiveEventStatus {
        /// Not yet begun. A broadcast that stops before the scheduled time was a rehearsal, and leads back here.
        Scheduled,
        /// Being broadcast.
        Live,
        /// Over, unless the broadcast resumes.
        Ended,
        /// Over, and its recording is a media item.
        Archived,
    }
}

/// The service's ids of the recordings that have been given an item or have failed, so that none is acted on twice.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, FromJsonQueryResult)]
pub struct RecordingIds(pub Vec<String>);

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "live_events")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: LiveEventId,
    pub church_id: ChurchId,
    pub series_id: Option<MediaSeriesId>,
    pub status: LiveEventStatus,
    pub access_tier: AccessTier,
    pub title: String,
    pub speaker: Option<String>,
    pub description: Option<String>,
    pub scheduled_at: Instant,
    pub started_at: Option<Instant>,
    pub ended_at: Option<Instant>,
    /// The service's name for it. Only the sample church's event has none.
    #[serde(skip)]
    pub input_id: Option<String>,
    /// When the service is next asked about it. Of the jobs that would ask, only the one set for this time does.
    #[serde(skip)]
    pub check_at: Option<Instant>,
    #[serde(skip)]
    pub recording_ids: RecordingIds,
    pub archived_item_id: Option<MediaItemId>,
    pub created_by_id: Option<MemberId>,
    pub created_at: Instant,
}
record!(LiveEventId, "live event");

impl Visible for LiveEvent {
    fn visible_to(scope: &Scope) -> Condition {
        tier::admits_with_series(scope, Column::AccessTier, Column::SeriesId)
    }
}

impl LiveEvent {
    /// An event of the viewer's, with no input yet.
    pub fn new(scope: &Scope, title: String, scheduled_at: Instant) -> Self {
        Self {
            id: Id::generate(),
            church_id: scope.church_id(),
            series_id: None,
            status: LiveEventStatus::Scheduled,
            access_tier: AccessTier::Members,
            title,
            speaker: None,
            description: None,
            scheduled_at,
            started_at: None,
            ended_at: None,
            input_id: None,
            check_at: None,
            recording_ids: RecordingIds::default(),
            archived_item_id: None,
            created_by_id: scope.actor_id(),
            created_at: scope.now(),
        }
    }

    pub(super) fn input(&self) -> Result<&str> {
        self.input_id
            .as_deref()
            .ok_or_else(|| Error::unprocessable("This is a sample event, with no stream behind it."))
    }
}

/// Lets go of an item that is about to be deleted.
pub(super) async fn forget_item(tx: &Tx, id: MediaItemId) -> Result<()> {
    for mut event in tx.lock_where::<LiveEvent>(tx.all::<LiveEvent>().filter(Column::ArchivedItemId.eq(id))).await? {
        event.archived_item_id = None;
        tx.save(event).await?;
    }
    Ok(())
}
