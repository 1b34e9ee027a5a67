//! A church to test in, reached through the real router as named kinds of user.
//!
//! Each test has a database of its own: SQLite, or a schema in the PostgreSQL that `TEST_DATABASE` names.

mod answer;
mod church;
mod client;
mod form;
mod process;
mod server;

pub use answer::{Answer, Reply, ValueExt};
pub use church::{PASSWORD, TestChurch};
pub use client::Client;
pub use form::{FORM_TYPE, multipart, post_file};
pub use process::{Install, Running};
pub use serde_json::{Value, json};
pub use server::{TestDatabase, TestServer};
