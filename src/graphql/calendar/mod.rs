mod event;
mod mutations;
mod occurrence;
mod participation;
mod queries;

pub use mutations::CalendarMutation;
pub use queries::CalendarQuery;
