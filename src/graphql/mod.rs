//! The API. A resolver says who may call it and hands over to the domain; objects are the domain's own records.

mod accounts;
mod announcements;
mod approvals;
mod audience;
mod audit;
mod calendar;
mod care;
mod churches;
mod community;
pub mod context;
mod families;
mod files;
mod groups;
pub mod guards;
mod loaders;
mod media;
mod members;
mod membership;
mod notifications;
mod paging;
mod prelude;
pub mod request;
pub mod schema;
pub mod subscriptions;
mod transfer;
