//! Heritage Hub. The modules are layers: each imports only those listed after it.

#![recursion_limit = "256"]

pub mod cli;

pub mod http;

pub mod graphql;

pub mod domain;

pub use heritage_providers as providers;

/// What every other layer stands on.
pub mod platform {
    pub use heritage_platform::*;

    #[doc(hidden)]
    pub use crate::released::platform::*;
}

mod released;
