//! What a church does in its first week: admitting people, families, groups and announcements.

mod announcements;
mod approvals;
mod audit;
mod commands;
mod directory;
mod families;
mod groups;
mod joining;
mod sessions;
mod standing;
