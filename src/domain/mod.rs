//! The church's records and rules, one folder an area. Nothing here knows HTTP or a resolver.

pub mod approvals;
pub mod calendar;
pub mod church;
pub mod community;
pub mod data;
pub mod groups;
pub mod identity;
pub mod kernel;
pub mod media;
pub mod messaging;
pub mod people;
pub mod prelude;
