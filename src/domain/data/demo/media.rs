//! Series and recordings. Every recording is the same synthesized hymn tune, Old Hundredth (1551).

use super::Sample;
use crate::domain::{
    kernel::files::{FileKind, Upload, images},
    media::{
        AccessTier, MediaItemId, MediaKind, MediaSeriesId,
        editing::{self, NewMediaItem, UpdateMediaItemInput},
        item::MediaChapter,
        live::LiveEvent,
        podcast,
        progress::{self, SaveMediaProgressInput},
        publishing,
        series::{self, CreateMediaSeriesInput},
    },
    prelude::*,
};

const HYMN: &[u8] = include_bytes!("hymn.mp3");

pub async fn seed(sample: &Sample) -> Result<()> {
    let leader = &sample.ministry_leader;
    let parables = new_series(leader, "The Parables", MediaKind::Messages, AccessTier::Members).await?;
    let hymns = new_series(leader, "Hymns We Love", MediaKind::Music, AccessTier::Members).await?;
    let table = new_series(leader, "At the Table", MediaKind::Messages, AccessTier::BaptizedOnly).await?;
    for (id, colour) in [(parables, [96, 150, 90]), (hymns, [90, 120, 190])] {
        let artwork = Upload::from_bytes(leader, series::ARTWORK, "artwork", images::sample(colour)?).await?;
        series::set_artwork(leader, id, Some(artwork)).await?;
    }

    let sower = upload(leader, parables, "The Sower", "Guest preacher", 2).await?;
    for id in [
        sower,
        upload(leader, parables, "The Lost Coin", "Guest preacher", 1).await?,
        upload(leader, hymns, "Old Hundredth", "The organ", 3).await?,
        upload(leader, table, "Bread and Cup", "Guest preacher", 4).await?,
    ] {
        publishing::publish(leader, id).await?;
    }
    upload(leader, parables, "The Mustard Seed", "Guest preacher", 0).await?;

    let chapters = [("The reading", 0), ("Four soils", 5), ("Closing prayer", 15)]
        .map(|(title, offset_seconds)| MediaChapter { title: title.into(), offset_seconds });
    let tags = Patch::Value(vec!["Matthew".into(), "Growth".into()]);
    let edits = UpdateMediaItemInput { chapters: Patch::Value(chapters.into()), tags, ..Default::default() };
    editing::update(leader, sower, edits).await?;
    let paused = SaveMediaProgressInput { item_id: sower, position_seconds: 8, is_completed: None };
    progress::save(&sample.member, paused).await?;
    podcast::issue(&sample.member).await?;

    let tx = leader.begin().await?;
    let in_three_days = tx.now() + SignedDuration::from_hours(72);
    tx.create(LiveEvent::new(&tx, "Evening prayer, live".into(), in_three_days), "scheduled").await?;
    tx.commit().await
}

async fn new_series(leader: &Scope, name: &str, kind: MediaKind, access_tier: AccessTier) -> Result<MediaSeriesId> {
    let input = CreateMediaSeriesInput { name: name.into(), kind, access_tier, description: None };
    Ok(series::create(leader, input).await?.id)
}

async fn upload(leader: &Scope, series: MediaSeriesId, title: &str, by: &str, weeks_ago: i64) -> Result<MediaItemId> {
    let recorded = leader.now() - SignedDuration::from_hours(weeks_ago * 7 * 24);
    let input = NewMediaItem {
        title: title.into(),
        speaker: by.into(),
        description: Some("A sample recording: one verse of a hymn tune.".into()),
        recorded_on: Some(recorded.day_in(&leader.church().zone())),
        series_id: Some(series),
        ..NewMediaItem::default()
    };
    let recording = Upload::from_bytes(leader, FileKind::Recording, title, HYMN).await?;
    Ok(editing::create(leader, input, recording, Checks::default()).await?.id)
}
