//! People and their households, how they join and leave, and the care that they get. `members` says who sees whom.

pub mod care;
pub mod families;
pub mod members;
pub mod membership;

use crate::domain::prelude::*;

pub(super) async fn react(tx: &Tx, event: DomainEvent<'_>) -> Result<()> {
    match event {
        DomainEvent::ChurchFounded => care::church_founded(tx).await,
        _ => Ok(()),
    }
}
