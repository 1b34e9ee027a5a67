//! The facts on a person's record that are for the church's care and not for the directory.

use async_graphql::SimpleObject;

use super::Member;
use crate::domain::prelude::*;

/// A person's answer to a request for consent.
#[derive(Clone, Copy, Debug, SimpleObject)]
pub struct Consent {
    /// False if they refused, or took it back.
    pub is_given: bool,
    /// When the answer was recorded, where that is known.
    pub recorded_at: Option<Instant>,
}

impl Member {
    pub fn consent_to_storage(&self) -> Option<Consent> {
        Some(Consent { is_given: self.storage_consent?, recorded_at: self.storage_consent_at })
    }

    pub fn consent_to_communication(&self) -> Option<Consent> {
        Some(Consent { is_given: self.communication_consent?, recorded_at: self.communication_consent_at })
    }
}

/// A stage is the church's view of someone, so unlike the other facts it is not shown to them.
pub fn reads_stage(viewer: &Viewer) -> bool {
    viewer.can(Right::ReadCareRecords)
}

/// A day on which something has already happened.
pub struct NoLaterThan(pub Day);

impl Rule<Day> for NoLaterThan {
    fn apply(&self, day: &Day) -> Result<Option<Day>, String> {
        if day.year() >= 1900 && *day <= self.0 { Ok(Some(*day)) } else { Err("must be from 1900 to today".into()) }
    }
}
