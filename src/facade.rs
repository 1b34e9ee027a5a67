//! The server, under the name of its binary.
//!
//! The server is a crate of its own so that it is not compiled again when something else in the binary changes.

pub use heritage_server::*;
