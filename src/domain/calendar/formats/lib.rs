//! Recurrence rules and iCalendar files. They touch no database, so they build and test apart from the server.

pub mod ics;
pub mod recurrence;
