//! Everything that the church holds about one person: handing it over, and erasing it.
//!
//! Both work from one [`inventory`] of every column in the database. A person, their guardians and the office may
//! export; only an admin may erase.

mod erasure;
mod export;
mod former_records;
pub mod inventory;
mod table;
mod traces;

pub use erasure::erase;
pub use export::{PersonalData, export};
pub use table::{Erasure, Export, Table};
