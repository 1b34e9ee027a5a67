//! A whole server in one tar file, which loads into either engine.
//!
//! It holds `manifest.json`, `secret.key`, `tables/NAME.jsonl` (a JSON array a row), `files/…`, and last
//! `checksums.json`, the SHA-256 of every other entry.

mod archive;
mod restore;
pub mod rows;
mod take;

use std::path::PathBuf;

pub use restore::restore;
use serde::{Deserialize, Serialize};
pub use take::take;

use super::{db::Location, keys::Secret};

const FORMAT: u32 = 1;
const MANIFEST: &str = "manifest.json";
const SECRET: &str = "secret.key";
const TABLES: &str = "tables/";
const FILES: &str = "files/";

/// Where a server keeps what it has.
pub struct Places {
    pub database: Location,
    pub data_dir: PathBuf,
    pub files_dir: PathBuf,
    /// The operator's own, if they give one.
    pub secret: Option<Secret>,
}

#[derive(Debug, Default)]
pub struct Totals {
    pub rows: u64,
    pub files: u64,
}

#[derive(Serialize, Deserialize)]
struct Manifest {
    format: u32,
    /// Those that had run. A restore runs the same, loads the rows, and then runs the rest.
    migrations: Vec<String>,
    tables: Vec<super::db::catalog::Table>,
}
