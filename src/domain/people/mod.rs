//! People and their households, how they join and leave, and the care that they get. `members` says who sees whom.

pub(crate) mod background_checks;
pub mod care;
pub mod families;
pub mod members;
pub mod membership;

use crate::domain::prelude::*;

pub(super) async fn react(tx: &Tx, event: DomainEvent<'_>) -> Result<()> {
    match event {
        DomainEvent::ChurchFounded => care::church_founded(tx).await,
        DomainEvent::RecordChanged { id, verb: background_checks::RECORDED, .. } => {
            care::check_expiry::plan(tx, Id::from_uuid(id.uuid())).await
        }
        _ => Ok(()),
    }
}
