use async_graphql::ID;

use crate::{
    domain::{
        calendar::Occurrence,
        church::Campus,
        groups::{Group, GroupKind},
        media::{MediaItem, item::MediaFormat, links::VideoLink},
    },
    graphql::prelude::*,
    platform::time::{Day, WallTime},
};

pub struct PublicCampus(pub Campus);

pub struct PublicGroup(pub Group);

pub struct PublicEvent {
    pub occurrence: Occurrence,
    pub image_url: Option<String>,
}

pub struct PublicSermon {
    pub item: MediaItem,
    pub file_url: Option<String>,
}

/// Clients keep one object for each id, so a record's public form must not have the record's own.
fn public_id(id: impl std::fmt::Display) -> ID {
    format!("public_{id}").into()
}

/// A place at which a church meets.
#[Object(crate = "executor")]
impl PublicCampus {
    /// Its id.
    fn id(&self) -> ID {
        public_id(self.0.id)
    }

    /// What it is called.
    fn name(&self) -> &str {
        &self.0.name
    }

    /// Where to find it.
    fn address(&self) -> Option<&str> {
        self.0.address.as_deref()
    }
}

/// A group that is shown to anyone. Where it meets and who is in it are not.
#[Object(crate = "executor")]
impl PublicGroup {
    /// Its id.
    fn id(&self) -> ID {
        public_id(self.0.id)
    }

    /// What it is called.
    fn name(&self) -> &str {
        &self.0.name
    }

    /// What it is for.
    fn kind(&self) -> GroupKind {
        self.0.kind
    }

    /// Plain text.
    fn description(&self) -> Option<&str> {
        self.0.description.as_deref()
    }

    /// When it meets, in words.
    fn schedule(&self) -> Option<&str> {
        self.0.schedule.as_deref()
    }
}

/// One time that a public event takes place.
#[Object(crate = "executor")]
impl PublicEvent {
    /// Its id, which differs for each time.
    fn id(&self) -> ID {
        public_id(format!("{}_{}", self.occurrence.event.id, self.occurrence.timing.day))
    }

    /// Plain text.
    fn title(&self) -> &str {
        self.occurrence.own_title()
    }

    /// Plain text.
    fn description(&self) -> Option<&str> {
        self.occurrence.own_description()
    }

    /// Where it takes place.
    fn location(&self) -> Option<&str> {
        self.occurrence.own_location()
    }

    /// When it starts.
    fn starts_at(&self) -> Instant {
        Instant(self.occurrence.timing.starts_at)
    }

    /// When it ends, exclusive.
    fn ends_at(&self) -> Instant {
        Instant(self.occurrence.timing.ends_at)
    }

    /// When it starts, on the clock in its zone.
    fn start(&self) -> WallTime {
        WallTime(self.occurrence.timing.slot.start)
    }

    /// When it ends, on the clock in its zone.
    fn end(&self) -> WallTime {
        WallTime(self.occurrence.timing.slot.end)
    }

    /// Its IANA zone.
    fn time_zone(&self) -> &str {
        &self.occurrence.event.time_zone
    }

    /// Whether it fills whole days.
    fn all_day(&self) -> bool {
        self.occurrence.timing.slot.all_day
    }

    /// Whether it is one of a series.
    fn is_recurring(&self) -> bool {
        self.occurrence.event.is_recurring
    }

    /// The lasting address of its picture. Add `&size=` and a `PictureSize` for a smaller one.
    fn image_url(&self) -> Option<&str> {
        self.image_url.as_deref()
    }
}

/// A recording that is shown to anyone.
#[Object(crate = "executor")]
impl PublicSermon {
    /// Its id.
    fn id(&self) -> ID {
        public_id(self.item.id)
    }

    /// Plain text.
    fn title(&self) -> &str {
        &self.item.title
    }

    /// Who speaks or sings, as an editor wrote it.
    fn speaker(&self) -> Option<&str> {
        self.item.speaker.as_deref()
    }

    /// Plain text.
    fn description(&self) -> Option<&str> {
        self.item.description.as_deref()
    }

    /// The day it was recorded or released.
    fn recorded_on(&self) -> Day {
        self.item.recorded_on
    }

    /// Audio or video.
    fn format(&self) -> MediaFormat {
        self.item.format
    }

    /// Its length. Null for a link to a video site.
    fn duration_seconds(&self) -> Option<i32> {
        self.item.duration_seconds
    }

    /// The lasting address of its recording, for a player. Null for a link to a video site.
    fn file_url(&self) -> Option<&str> {
        self.file_url.as_deref()
    }

    /// Where a video site plays it, if it is such a link.
    fn video(&self) -> Option<VideoLink> {
        self.item.video_link()
    }
}
