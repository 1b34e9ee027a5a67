//! Named collections: a run of sermons, an album, a playlist.

use super::{AccessTier, DESCRIPTION, MediaItem, TITLE, item, live_event, tier};
use crate::domain::{
    kernel::files::{self, FileId, FileKind, Upload},
    prelude::*,
};

/// The largest that podcast apps take.
pub const ARTWORK: FileKind = FileKind::Picture { max_side: 3000 };
const NAME_TAKEN: &str = "Another series has that name.";

pub type MediaSeries = Model;
pub type MediaSeriesId = Id<Entity>;

text_enum! {
    /// The shelf of the catalog on which something stands.
    pub enum MediaKind {
        /// Sermons and talks.
        Messages,
        /// Songs and albums.
        Music,
        /// Other films.
        Videos,
    }
}

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "media_series")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: MediaSeriesId,
    pub church_id: ChurchId,
    pub kind: MediaKind,
    pub access_tier: AccessTier,
    pub name: String,
    #[serde(skip)]
    pub sort_name: String,
    pub description: Option<String>,
    #[serde(skip)]
    pub artwork_id: Option<FileId>,
    pub created_by_id: Option<MemberId>,
    pub created_at: Instant,
    pub updated_at: Instant,
}
record!(MediaSeriesId, "media series");

impl Visible for MediaSeries {
    fn visible_to(scope: &Scope) -> Condition {
        tier::admits(scope, Column::AccessTier)
    }
}

/// A new series.
#[derive(InputObject)]
pub struct CreateMediaSeriesInput {
    /// Unique in the church, whatever its case and accents.
    pub name: String,
    /// Where it stands in the catalog, and so by default do its items.
    #[graphql(default_with = "MediaKind::Messages")]
    pub kind: MediaKind,
    /// Whom it, its artwork and all its items are for.
    #[graphql(default_with = "AccessTier::Members")]
    pub access_tier: AccessTier,
    /// Plain text.
    pub description: Option<String>,
}

/// Changes to a series. A field that is left out stays as it is, and null clears it.
#[derive(Default, InputObject)]
pub struct UpdateMediaSeriesInput {
    /// Unique in the church, whatever its case and accents.
    pub name: Patch<String>,
    /// Where it stands in the catalog. Its items keep their own kinds.
    pub kind: Patch<MediaKind>,
    /// Whom it, its artwork and all its items are for, from now on.
    pub access_tier: Patch<AccessTier>,
    /// Plain text.
    pub description: Patch<String>,
}

pub async fn list(
    scope: &Scope,
    kind: Option<MediaKind>,
    search: Option<&str>,
    page: PageRequest,
) -> Result<Page<MediaSeries>> {
    let series = scope
        .visible::<MediaSeries>()
        .filter(sql::matches(Column::SortName, search)?)
        .apply_if(kind, |series, kind| series.filter(Column::Kind.eq(kind)));
    Order::ascending([Column::SortName]).page(series, &page, scope).await
}

pub async fn create(scope: &Scope, input: CreateMediaSeriesInput) -> Result<MediaSeries> {
    let mut checks = Checks::default();
    let name = checks.required("name", input.name, TITLE);
    let series = MediaSeries {
        id: Id::generate(),
        church_id: scope.church_id(),
        kind: input.kind,
        access_tier: input.access_tier,
        sort_name: fold(&name),
        name,
        description: checks.optional("description", input.description, DESCRIPTION),
        artwork_id: None,
        created_by_id: scope.actor_id(),
        created_at: scope.now(),
        updated_at: scope.now(),
    };
    checks.done()?;
    let tx = scope.begin().await?;
    let series = tx.create(series, "created").await.map_err(|error| error.if_duplicate(NAME_TAKEN))?;
    tx.finish(series).await
}

/// The series of this name, begun now if there is none.
pub(super) async fn named(tx: &Tx, name: String, kind: MediaKind) -> Result<MediaSeries> {
    // Two uploads may name the same new series at once.
    tx.lock_church().await?;
    match tx.visible::<MediaSeries>().filter(Column::SortName.eq(fold(&name))).one(tx).await? {
        Some(series) => Ok(series),
        None => {
            create(tx, CreateMediaSeriesInput { name, kind, access_tier: AccessTier::Members, description: None }).await
        }
    }
}

pub async fn update(scope: &Scope, id: MediaSeriesId, input: UpdateMediaSeriesInput) -> Result<MediaSeries> {
    let tx = scope.begin().await?;
    let mut series = tx.lock(id).await?;
    let mut checks = Checks::default();
    checks.patch("name", &mut series.name, input.name, TITLE);
    checks.patch("kind", &mut series.kind, input.kind, Any);
    checks.patch("accessTier", &mut series.access_tier, input.access_tier, Any);
    checks.patch_optional("description", &mut series.description, input.description, DESCRIPTION);
    checks.done()?;
    series.sort_name = fold(&series.name);
    series.updated_at = tx.now();
    let series = tx.change(series, "updated").await.map_err(|error| error.if_duplicate(NAME_TAKEN))?;
    tx.finish(series).await
}

/// Moves an item or a live event between series. It takes along the tier of the one that it leaves, so that tidying
/// the catalog shows it to nobody new.
pub(super) async fn reassign(
    tx: &Tx,
    checks: &mut Checks,
    series_id: &mut Option<MediaSeriesId>,
    tier: &mut AccessTier,
    patch: Patch<MediaSeriesId>,
) -> Result<()> {
    let earlier = *series_id;
    checks.patch_optional("seriesId", series_id, patch, Any);
    if *series_id != earlier {
        tx.check_reference(checks, "seriesId", *series_id).await?;
        if let Some(left) = earlier {
            *tier = tx.get_any(left).await?.access_tier.max(*tier);
        }
    }
    Ok(())
}

/// Replaces the artwork, or with `None` removes it.
pub async fn set_artwork(scope: &Scope, id: MediaSeriesId, upload: Option<Upload>) -> Result<MediaSeries> {
    let staged = match upload {
        Some(upload) => Some(upload.stage(scope).await?),
        None => None,
    };
    let tx = scope.begin().await?;
    let mut series = tx.lock(id).await?;
    let earlier = series.artwork_id.take();
    if let Some(staged) = staged {
        series.artwork_id = Some(staged.keep(&tx).await?.id);
    }
    series.updated_at = tx.now();
    let verb = if series.artwork_id.is_some() { "artwork_set" } else { "artwork_removed" };
    let series = tx.change(series, verb).await?;
    if let Some(earlier) = earlier {
        files::remove(&tx, earlier).await?;
    }
    tx.finish(series).await
}

/// Only an empty series goes: its tier may be all that keeps its items from other members.
pub async fn delete(scope: &Scope, id: MediaSeriesId) -> Result<MediaSeriesId> {
    let tx = scope.begin().await?;
    let series = tx.lock(id).await?.unchanged();
    let is_used = tx.all::<MediaItem>().filter(item::Column::SeriesId.eq(id)).has_any(&tx).await?
        || tx.all::<live_event::LiveEvent>().filter(live_event::Column::SeriesId.eq(id)).has_any(&tx).await?;
    ensure!(!is_used, conflict("Move or delete its items and live events first."));
    if let Some(artwork) = tx.remove(series, "deleted").await?.artwork_id {
        files::remove(&tx, artwork).await?;
    }
    tx.finish(id).await
}
