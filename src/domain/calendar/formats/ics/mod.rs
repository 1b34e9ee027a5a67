//! iCalendar (RFC 5545) files, written for calendar apps and read from them. Nothing here touches the database.

mod causes;
mod component;
mod html;
mod read;
mod vevent;
mod vtimezone;
mod write;
mod zone_labels;
mod zone_names;

use jiff::Timestamp;

pub use self::{
    causes::{Cause, by_cause},
    component::{MAX_BYTES, Refusal},
    read::{Reading, read},
    write::write,
};
use super::recurrence::Schedule;
use heritage_platform::text::shorten;

/// An event as a file holds it.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub uid: String,
    pub title: String,
    pub description: Option<String>,
    pub location: Option<String>,
    pub private: bool,
    pub cancelled: bool,
    pub schedule: Schedule,
}

/// Which version of an event is written. Apps ignore a change unless `sequence` rises.
#[derive(Clone, Copy, Debug)]
pub struct Revision {
    pub sequence: i32,
    pub changed_at: Timestamp,
}

/// Something in a file that was left out, or read in a way that the owner should know of.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
pub struct Problem {
    /// The line on which the event begins, counted from 1.
    #[serde(rename = "row")]
    pub line: usize,
    #[serde(rename = "column")]
    pub property: Option<&'static str>,
    pub message: String,
}

impl Problem {
    pub fn skipped(line: usize, property: &'static str, title: &str, why: &str) -> Self {
        Self { line, property: Some(property), message: format!("\"{}\" was skipped: {why}", shorten(title, 60)) }
    }
}

/// The UID of an occurrence that stands alone, apart from its series.
pub fn occurrence_uid(series: &str, day: jiff::civil::Date) -> String {
    format!("{series}-{}", day.strftime("%Y%m%d"))
}

/// The series and the day in a UID that [`occurrence_uid`] could have made.
pub fn occurrence_of(uid: &str) -> Option<(&str, jiff::civil::Date)> {
    let (series, day) = uid.rsplit_once('-')?;
    Some((series, jiff::civil::Date::strptime("%Y%m%d", day).ok()?))
}
