//! What one attempt to send came to.

use std::time::Duration;

/// Authors read the reasons, so they are in our own words: a provider's text often quotes the recipient's address.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The provider took the message, under its own `reference` if it gives one.
    Sent { reference: Option<String> },
    /// Nothing was sent, and another attempt may work, though no sooner than `after`.
    Retry { reason: String, after: Option<Duration> },
    /// Nothing was sent, and the same attempt would fail again.
    Final { reason: String },
    /// Nothing was sent, and nothing ever will be: the device is gone, or the number has opted out.
    DeadAddress { reason: String },
    /// The provider may have taken the message. Another attempt could deliver it twice.
    Unknown { reason: String },
}

impl Outcome {
    pub(super) const SENT: Self = Self::Sent { reference: None };

    /// Why it was not sent, or may not have been.
    pub fn reason(&self) -> Option<&str> {
        match self {
            Self::Sent { .. } => None,
            Self::Retry { reason, .. }
            | Self::Final { reason }
            | Self::DeadAddress { reason }
            | Self::Unknown { reason } => Some(reason),
        }
    }

    pub fn retry(reason: impl Into<String>) -> Self {
        Self::Retry { reason: reason.into(), after: None }
    }

    pub fn refused(reason: impl Into<String>) -> Self {
        Self::Final { reason: reason.into() }
    }

    pub fn dead(reason: impl Into<String>) -> Self {
        Self::DeadAddress { reason: reason.into() }
    }

    pub fn unknown(reason: impl Into<String>) -> Self {
        Self::Unknown { reason: reason.into() }
    }
}
