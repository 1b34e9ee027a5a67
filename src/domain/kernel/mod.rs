//! What every area works with: the caller's scope, records and pages, the audit log, jobs, files and limits.

pub mod audit;
pub(crate) mod bulk;
pub(crate) mod dependents;
pub mod files;
pub mod housekeeping;
pub mod idempotency;
pub mod jobs;
pub mod limits;
pub(crate) mod locating;
pub mod paging;
pub mod record;
pub mod scope;
pub mod worker;
