//! Caring for people: the office's work on their records, their involvement, pathways and pastoral notes.
//!
//! A person's care record is seen by staff, by ministry leaders who see the person, and by the person and their
//! guardians. An assigned leader sees only their pathways. Pastoral notes are for holders of `PASTORAL` alone.

mod access;
pub(crate) mod check_expiry;
pub mod covenant;
pub mod engagement;
pub mod guardians;
pub mod intake;
pub mod leader_assignment;
pub mod milestone;
pub mod pastoral_note;
pub mod pathways;
pub mod photo;
pub mod skill;

pub use access::among_readable;
pub use pathways::{church_founded, welcome_new_believer};
