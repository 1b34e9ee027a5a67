//! Each member's private podcast. Its token stands for the member, whose rights are read anew on every request.

use jiff::civil::Time;

use super::{
    LISTENERS, MediaItem, MediaItemId, MediaSeries, MediaSeriesId, catalog,
    item::{self, MediaStatus},
    rss::{Episode, Podcast},
};
use crate::domain::people::members::guardianship;
use crate::{
    domain::{
        kernel::{
            files::{self, StoredFile},
            scope::by_ids,
        },
        prelude::*,
    },
    platform::keys::{hash_token, random_token},
};

/// Ten years of two recordings a week.
const MAX_EPISODES: u64 = 1000;

pub type PodcastFeed = Model;
pub type PodcastFeedId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "podcast_feeds")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: PodcastFeedId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    #[serde(skip)]
    pub token_hash: String,
    pub created_at: Instant,
}
record!(PodcastFeedId, "podcast feed");

/// The viewer's new address, which replaces any earlier one and cannot be shown again.
pub async fn issue(scope: &Scope) -> Result<String> {
    let token = random_token();
    let member_id = scope.viewer().id;
    let tx = scope.begin().await?;
    tx.lock_any(member_id).await?;
    revoke_for(&tx, member_id).await?;
    let church_id = tx.church_id();
    let token_hash = hash_token(&token);
    tx.create(PodcastFeed { id: Id::generate(), church_id, member_id, token_hash, created_at: tx.now() }, "issued")
        .await?;
    tx.finish(address(scope, &token, "feed.xml")).await
}

/// Whether there was an address to revoke.
pub async fn revoke(scope: &Scope, person: Option<MemberId>) -> Result<bool> {
    let tx = scope.begin().await?;
    let had_one = revoke_for(&tx, guardianship::account_in_reach(&tx, person).await?).await?;
    tx.finish(had_one).await
}

pub(super) async fn revoke_for(tx: &Tx, member: MemberId) -> Result<bool> {
    let Some(feed) = feed_of(tx, member).await? else { return Ok(false) };
    tx.remove(feed, "revoked").await.map(|_| true)
}

/// When the present address was issued.
pub async fn issued_at(scope: &Scope, person: Option<MemberId>) -> Result<Option<Instant>> {
    Ok(feed_of(scope, guardianship::account_in_reach(scope, person).await?).await?.map(|feed| feed.created_at))
}

async fn feed_of(scope: &Scope, member: MemberId) -> Result<Option<PodcastFeed>> {
    Ok(scope.all::<PodcastFeed>().filter(Column::MemberId.eq(member)).one(scope).await?)
}

fn address(scope: &Scope, token: &str, path: &str) -> String {
    scope.hub().link(&format!("api/v1/podcast/{token}/{path}"))
}

/// A podcast app that has shown a good token, or that reads the public podcast.
pub struct Subscriber {
    scope: Scope,
    /// What the addresses of its feed and files begin with.
    base: String,
    logo_url: Option<String>,
}

impl Subscriber {
    /// A token whose member may no longer listen is the same as an unknown one.
    pub async fn with_token(anonymous: &Anonymous, token: String) -> Result<Self> {
        let feeds = anonymous.across_churches::<PodcastFeed>().filter(Column::TokenHash.eq(hash_token(&token)));
        let feed = feeds.one(anonymous).await?.ok_or(Error::NotFound(PodcastFeed::NOUN))?;
        let church = anonymous.enter_by_id(feed.church_id).await?;
        let scope = church.acting_as(church.get_any(feed.member_id).await?.as_viewer());
        ensure!(scope.allows(LISTENERS), NotFound(PodcastFeed::NOUN));
        Ok(Self { base: address(&scope, &token, ""), scope, logo_url: None })
    }

    pub(crate) fn of_the_public(scope: Scope, base: String, logo_url: Option<String>) -> Self {
        Self { scope, base, logo_url }
    }

    pub fn scope(&self) -> &Scope {
        &self.scope
    }

    /// The RSS of everything, or of one series.
    pub async fn feed(&self, series_id: Option<MediaSeriesId>) -> Result<Vec<u8>> {
        let scope = &self.scope;
        let church = &self.scope.church().name;
        let chosen = match series_id {
            Some(id) => Some(scope.get(id).await?),
            None => None,
        };
        let items = self.published().apply_if(series_id, |items, id| items.filter(item::Column::SeriesId.eq(id)));
        let newest_first = items.order_by_desc(item::Column::RecordedOn).order_by_desc(item::Column::Id);
        let episodes = self.episodes(newest_first.limit(MAX_EPISODES).all(scope).await?).await?;
        let path = series_id.map_or_else(|| "feed.xml".to_owned(), |id| format!("feed.xml?series={id}"));
        let is_public = scope.viewer().is_the_public();
        let podcast = Podcast {
            title: chosen.as_ref().map_or_else(|| church.clone(), |series| format!("{church}: {}", series.name)),
            description: (chosen.and_then(|series| series.description)).unwrap_or_else(|| {
                format!("Sermons and music from {church}{}.", if is_public { "" } else { ", for its members" })
            }),
            home_url: scope.hub().link(""),
            feed_url: format!("{}{path}", self.base),
            artwork_url: episodes
                .iter()
                .find_map(|episode| episode.artwork_url.clone())
                .or(self.logo_url.clone())
                .or_else(|| Some(format!("{}cover.png", self.base))),
            is_public,
            episodes,
        };
        Ok(podcast.to_xml()?)
    }

    pub async fn recording(&self, id: MediaItemId) -> Result<StoredFile> {
        let item = self.published().filter(item::Column::Id.eq(id)).one(&self.scope).await?;
        catalog::file_of(&self.scope, &item.ok_or(Error::NotFound(MediaItem::NOUN))?).await
    }

    pub async fn artwork(&self, id: MediaSeriesId) -> Result<StoredFile> {
        let series = self.scope.get(id).await?;
        let file = self.scope.get_any(series.artwork_id.ok_or(Error::NotFound(StoredFile::NOUN))?).await?;
        Ok(file.titled(&series.name))
    }

    /// Leaders see drafts in the catalog, but a podcast is copied to an app's servers.
    fn published(&self) -> SelectOf<MediaItem> {
        self.scope.visible::<MediaItem>().filter(item::Column::Status.eq(MediaStatus::Published))
    }

    async fn episodes(&self, items: Vec<MediaItem>) -> Result<Vec<Episode>> {
        let scope = &self.scope;
        let zone = self.scope.church().zone();
        let series: HashMap<_, MediaSeries> =
            by_ids(scope, items.iter().filter_map(|item| item.series_id).collect()).await?;
        let recordings = items.iter().filter_map(|item| item.file_id);
        let artwork = series.values().filter_map(|series| series.artwork_id);
        let files = files::by_ids(scope, recordings.chain(artwork).collect()).await?;
        // Apps go by the extension, and fetch again only when an address changes.
        let url =
            |folder: &str, id: AnyId, file: &StoredFile| format!("{}{folder}/{id}.{}", self.base, file.extension());
        let artwork_url = |series: &MediaSeries| {
            let file = files.get(&series.artwork_id?)?;
            Some(format!("{}?v={}", url("artwork", series.id.any(), file), file.created_at.as_second()))
        };
        let episode = |item: MediaItem| {
            let file = files.get(&item.file_id?)?;
            let series = item.series_id.and_then(|id| series.get(&id));
            // By the day of recording, so that old sermons added later take their place. Apps hide what is in the future.
            let noon = zone.to_timestamp(item.recorded_on.to_datetime(Time::constant(12, 0, 0, 0))).ok()?;
            Some(Episode {
                id: item.id.uuid(),
                title: item.title,
                speaker: item.speaker,
                series: series.map(|series| series.name.clone()),
                description: item.description,
                released_at: Instant::from(noon).min(item.published_at?),
                seconds: item.duration_seconds,
                url: url("episodes", item.id.any(), file),
                bytes: file.size_bytes,
                content_type: file.content_type.clone(),
                artwork_url: series.and_then(artwork_url),
                chapters: item.chapters.0.into_iter().map(|chapter| (chapter.offset_seconds, chapter.title)).collect(),
            })
        };
        Ok(items.into_iter().filter_map(episode).collect())
    }
}
