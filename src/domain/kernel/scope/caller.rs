//! What a caller came in with, for the audit log.

use crate::domain::prelude::*;

text_enum! {
    /// What did something.
    pub enum CallerKind {
        /// A person, by their own sign-in.
        Member,
        /// The server itself, or its operator.
        System,
        /// A program, with a person's API key.
        ApiKey,
        /// A check-in station.
        Station,
    }
}

/// A credential that is not a person's sign-in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Machine {
    pub kind: CallerKind,
    pub id: AnyId,
}

impl Scope {
    /// This scope, for a caller that came in with an API key or as a station.
    pub fn through(&self, machine: Machine) -> Self {
        Self { machine: Some(machine), ..self.clone() }
    }

    pub fn machine(&self) -> Option<Machine> {
        self.machine
    }
}
