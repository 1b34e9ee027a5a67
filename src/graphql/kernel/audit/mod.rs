mod queries;
mod types;

pub use queries::AuditQuery;
