//! Community life: six areas in which members help one another, each of which a church can switch off.
//!
//! Each folder says who sees its records. What they have in common is beside this file: steps between states
//! (`workflow`), telling the other side (`notices`), and naming those who take part (`people`).

pub mod deliveries;
pub mod homeschool;
pub mod marketplace;
mod notices;
pub mod people;
mod prelude;
pub mod rides;
pub mod scripture;
pub mod settings;
pub mod sisters;
mod workflow;

pub use scripture::church_founded;

use crate::domain::{kernel::scope::JobRunner, prelude::*};

pub const JOBS: &[JobRunner] = &[JobRunner::of::<marketplace::Expire>()];

/// Closes what someone who has left had open, and tells the other parties, even in areas that are switched off.
pub async fn member_left(tx: &Tx, id: MemberId) -> Result<()> {
    marketplace::member_left(tx, id).await?;
    rides::member_left(tx, id).await?;
    deliveries::member_left(tx, id).await?;
    homeschool::member_left(tx, id).await
}

pub(super) async fn react(tx: &Tx, event: DomainEvent<'_>) -> Result<()> {
    match event {
        DomainEvent::ChurchFounded => church_founded(tx).await,
        DomainEvent::PersonLeft { id, .. } => member_left(tx, id).await,
        _ => Ok(()),
    }
}
