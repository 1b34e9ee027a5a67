//! Events and their occurrences, who means to come and who came, and the feeds and files that carry them.
//!
//! An event is seen by its audience, by the guardians of children in its group, by those who may change it and by
//! admins; a private one by admins alone. Its campus and owner hide nothing.
//! An answer or a check-in is seen by its person and, where they see the event,
//! by that person's guardians, ministry leaders and staff.

mod answering;
pub mod arrivals;
pub mod attendance;
pub(crate) mod bookings;
mod changing;
mod check_in;
mod check_in_batch;
pub(crate) mod children;
mod creating;
pub(crate) mod deleting;
mod draft;
pub mod event;
pub mod exception;
pub mod feed;
pub(crate) mod guest_list;
pub mod headcount;
pub(crate) mod history;
pub(crate) mod import;
mod inputs;
mod lone_instances;
mod notices;
mod occurrence;
pub mod ownership;
mod patching;
pub(crate) mod presentation;
mod reminder;
pub(crate) mod report;
mod rescheduling;
pub mod rooms;
pub(crate) mod rotas;
pub mod rsvp;
pub mod staff_campus;
pub(crate) mod timetable;
pub(crate) mod upcoming;

pub use answering::{RsvpInput, answer, withdraw_upcoming};
pub use attendance::{Attendance, AttendanceId, CheckInMethod};
pub(crate) use changing::{Despite, restore_skipping, update_despite};
pub use changing::{EditScope, Target, cancel, restore, update};
pub use check_in::{CheckIn, CheckInInput, CheckInStatus, check_in, undo_check_in};
pub use creating::create;
pub use event::{Event, EventId};
pub use heritage_calendar_formats::{ics, recurrence};
pub use import::ImportReport;
pub use inputs::{CreateEventInput, UpdateEventInput};
pub use occurrence::{Occurrence, OccurrenceFilter, OccurrenceKey, find_occurrence, occurrences, occurrences_where};
pub use rsvp::{Rsvp, RsvpId, RsvpStatus};

use crate::domain::{kernel::scope::JobRunner, prelude::*};
#[doc(hidden)]
pub use crate::released::calendar::*;

pub const JOBS: &[JobRunner] = &[JobRunner::of::<reminder::Remind>()];

/// Ends a person's feed, and gives their places to those who wait.
pub async fn member_left(tx: &Tx, id: MemberId) -> Result<()> {
    feed::remove_of(tx, id).await?;
    staff_campus::remove_of(tx, id).await?;
    answering::withdraw_upcoming(tx, id).await
}

pub(super) async fn react(tx: &Tx, event: DomainEvent<'_>) -> Result<()> {
    bookings::react(tx, event).await?;
    rotas::react(tx, event).await?;
    children::react(tx, event).await?;
    match event {
        DomainEvent::PersonLeft { id, how } if how.is_final() => member_left(tx, id).await,
        DomainEvent::PersonLeft { id, .. } => withdraw_upcoming(tx, id).await,
        DomainEvent::ChildKeysEnded { id } => feed::remove_of(tx, id).await.map(drop),
        _ => Ok(()),
    }
}
