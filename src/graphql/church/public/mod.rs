//! The public face. Its types are its own, and none of their fields leads to a type of the members' API.

mod operations;
mod records;
mod root;

pub use operations::{PublicMutation, PublicQuery};
