//! The API. A resolver says who may call it and hands over to the domain; objects are the domain's own records.

// The areas.
mod approvals;
mod calendar;
mod church;
mod community;
mod data;
mod groups;
mod identity;
mod kernel;
mod media;
mod messaging;
mod people;

// What they share.
pub mod context;
mod executor;
pub mod guards;
mod loaders;
mod paging;
mod prelude;
pub mod request;
pub mod schema;
pub mod subscriptions;
