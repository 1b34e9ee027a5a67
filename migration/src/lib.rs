//! The database schema, as plain SQL that both engines accept.
//!
//! A released file is never edited: add another. Where the engines differ, a block between `-- postgres` or
//! `-- sqlite` and `-- end` runs on that engine alone.

#[cfg(feature = "migrator")]
mod migrator;

#[cfg(feature = "migrator")]
pub use migrator::{Migrator, MigratorTrait};

macro_rules! scripts {
    ($($name:literal,)+) => {
        &[$(Script { name: $name, sql: include_str!(concat!("../sql/", $name, ".sql")) }),+]
    };
}

pub const SCRIPTS: &[Script] = scripts![
    "0001_platform",
    "0002_people",
    "0003_accounts",
    "0004_announcements",
    "0005_notifications",
    "0006_files",
    "0007_calendar",
    "0008_media",
    "0009_care",
    "0010_imports",
    "0011_community",
    "0012_callers",
    "0013_safeguards",
    "0014_history",
    "0015_office",
    "0016_imports",
    "0017_api",
    "0018_sunday",
    "0019_rotas",
    "0020_search",
];

/// Every migration that this release knows, in order.
pub fn names() -> impl Iterator<Item = &'static str> {
    SCRIPTS.iter().map(|script| script.name)
}

#[derive(Clone, Copy)]
pub struct Script {
    pub name: &'static str,
    sql: &'static str,
}

impl Script {
    pub fn for_sqlite(self) -> String {
        self.without("-- postgres")
    }

    pub fn for_postgres(self) -> String {
        self.without("-- sqlite").replace("COLLATE BINARY", r#"COLLATE "C""#)
    }

    fn without(self, other_engine: &str) -> String {
        let mut skipping = false;
        let lines = self.sql.lines().filter(|line| {
            skipping = (skipping || *line == other_engine) && *line != "-- end";
            !skipping
        });
        lines.collect::<Vec<_>>().join("\n")
    }
}
