//! Data on its way in and out: imports, exports, a person's own data, and the demo.
//!
//! Importing is for holders of `OFFICE`. An export holds only what its viewer may see, and is audited.

pub mod demo;
pub mod export;
pub mod import;
pub mod merging;
pub mod personal_data;
pub mod refolding;
pub(crate) mod search;

pub use heritage_data_formats::{people_file, sheet};
