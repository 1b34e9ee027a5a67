//! Rooms and equipment that events have booked.
//!
//! A booking belongs to an event, and holds its room for every occurrence that it does not skip. Those times are worked
//! out from the calendar and never stored, so they cannot fall out of step with it. Every change that can make a clash
//! takes the church's lock.
//!
//! A booking is seen with its event, and by those who decide on its room. To other adults it is only "Busy".

pub(crate) mod approver;
pub(crate) mod booking;
pub(crate) mod clashes;
pub(crate) mod closure;
pub(crate) mod equipment;
mod following;
pub(crate) mod making;
mod notices;
pub(crate) mod skip;
pub(crate) mod usage;

pub(crate) use booking::{Booking, BookingId, BookingStatus, Resource};

use crate::domain::{kernel::scope::JobRunner, prelude::*};

pub(crate) const JOBS: &[JobRunner] = &[JobRunner::of::<following::CheckAhead>()];

pub(super) async fn react(tx: &Tx, event: DomainEvent<'_>) -> Result<()> {
    match event {
        DomainEvent::SeriesChanged(change) => following::series_changed(tx, &change).await,
        DomainEvent::SeriesSplit { id, day, later } => following::series_split(tx, id, day, later).await,
        _ => Ok(()),
    }
}
