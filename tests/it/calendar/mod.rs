mod answers;
mod bookings;
mod campuses;
mod check_in;
mod children;
mod edits;
mod events;
mod feeds;
pub mod files;
mod for_others;
mod import;
mod properties;
mod reports;
mod rooms;
mod rotas;
mod rules;
pub mod scene;
mod upcoming;

use heritage::{
    domain::calendar::recurrence::{Schedule, Slot},
    platform::zones,
};
use jiff::{SignedDuration, civil::DateTime};

/// An hour-long series in Chicago.
fn series(start: &str, rule: &str) -> Schedule {
    Schedule::repeating(zones::find("America/Chicago").unwrap(), hour_from(start), rule).unwrap()
}

fn hour_from(start: &str) -> Slot {
    let start: DateTime = start.parse().unwrap();
    Slot::new(start, start + SignedDuration::from_hours(1), false).unwrap()
}
