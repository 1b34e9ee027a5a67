//! How fast anyone may ask, how much at once, and how often they may guess.
//!
//! Requests are counted in each server's memory. Failed sign-ins are counted in the database, so that they hold
//! across servers and restarts. Callers see only their own allowance.

mod admission;
mod back_off;
pub mod guesses;
mod meter;
mod requests;

pub(crate) use admission::{Admission, Points, admit, admit_event, let_reads_end};
pub use meter::{RequestLimits, charge_address, charge_member, metered};
pub(crate) use meter::{charge_points, charge_public, charge_public_points};
pub use requests::{Allowance, LimitOptions, network_of};
