//! The calendar.

pub mod ics;
pub mod recurrence;
