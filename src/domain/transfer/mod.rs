//! Moving people in from other systems' files, and people and attendance out as CSV.
//!
//! Importing is for holders of `OFFICE`. An export holds only what its viewer may see, and is audited.

pub mod export;
pub mod import;
pub mod people_file;
pub mod sheet;
