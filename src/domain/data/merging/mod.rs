//! Joining two records of one person, and taking that back. It is for holders of `OFFICE`, and for admins alone where
//! it would hand over a sign-in, a role or a child.
//!
//! The personal-data inventory says which columns name a person, and [`rules`] what a merge does with each table. The
//! duplicate's own row is deleted last, so the database refuses a merge that has missed a reference.

mod fields;
mod joining;
mod journal;
mod moving;
mod pair;
mod preview;
pub mod rules;
mod undoing;

pub(crate) use fields::MergeChoice;
pub(crate) use joining::merge;
pub(crate) use preview::{MergePreview, preview};
pub(crate) use undoing::{UndoneMerge, undo};
