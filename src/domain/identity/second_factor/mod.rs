//! The second factor: codes from an authenticator app, and recovery codes for when the phone is lost.
//!
//! A member sees their secret and their recovery codes once, when these are made. Nobody else ever does.

pub mod authenticator;
pub mod factor;
pub mod recovery_codes;

pub use factor::{SecondFactor, check, is_on, is_required, remove};
