//! Checking a household in, and keeping its children safe until they are collected.
//!
//! A greeter finds a household and checks it in. The office, staffed stations and a room's own station see rolls and
//! hand children over. Guardians see their own children's visits, and staff alone see who is barred. What a station is
//! shown is made here for it, and never a person's record.

pub(crate) mod bar;
pub(crate) mod check_in_code;
pub(crate) mod checking_in;
pub(crate) mod checking_out;
pub(crate) mod collector;
pub(crate) mod desk;
pub(crate) mod evacuation;
pub(crate) mod households;
pub(crate) mod labels;
pub(crate) mod minding;
pub(crate) mod offline;
mod party;
pub(crate) mod pickup;
mod placing;
pub(crate) mod roll;
pub(crate) mod visit;

use crate::domain::prelude::*;

pub(super) async fn react(tx: &Tx, event: DomainEvent<'_>) -> Result<()> {
    match event {
        DomainEvent::PersonLeft { id, .. } => check_in_code::remove_of(tx, id).await,
        DomainEvent::ChildKeysEnded { id } => collector::remove_unvouched(tx, id).await,
        _ => Ok(()),
    }
}
