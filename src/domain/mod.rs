//! The church's records and rules, one folder an area. Nothing here knows HTTP or a resolver.

pub mod approvals;
pub mod calendar;
pub mod church;
pub mod community;
pub mod data;
pub mod groups;
pub mod identity;
pub mod kernel;
pub mod media;
pub mod messaging;
pub mod people;
pub mod prelude;

use kernel::scope::JobRunner;
use prelude::*;

#[doc(hidden)]
pub use crate::released::domain::*;

/// Every kind of job.
const JOBS: &[&[JobRunner]] = &[
    calendar::JOBS,
    calendar::bookings::JOBS,
    calendar::rotas::JOBS,
    community::JOBS,
    identity::accounts::JOBS,
    kernel::files::JOBS,
    media::JOBS,
    messaging::announcements::JOBS,
    messaging::notifications::JOBS,
    &[JobRunner::of::<people::care::check_expiry::WarnOfExpiry>()],
    people::membership::JOBS,
    people::JOBS,
];

/// Lets each area react to an event. Whoever publishes one need not know who cares.
async fn react(tx: &Tx, event: DomainEvent<'_>) -> Result<()> {
    messaging::webhooks::react(tx, event).await?;
    identity::react(tx, event).await?;
    approvals::react(tx, event).await?;
    people::react(tx, event).await?;
    groups::react(tx, event).await?;
    calendar::react(tx, event).await?;
    media::react(tx, event).await?;
    community::react(tx, event).await
}
