//! The database schema, as plain SQL that both engines accept.
//!
//! A released file is never edited: add another. Where the engines differ, a block between `-- postgres` or
//! `-- sqlite` and `-- end` runs on that engine alone.

use sea_orm_migration::{async_trait::async_trait, prelude::*, sea_orm::DbBackend};

pub use sea_orm_migration::MigratorTrait;

macro_rules! scripts {
    ($($name:literal,)+) => {
        &[$(Script { name: $name, sql: include_str!(concat!("../sql/", $name, ".sql")) }),+]
    };
}

const SCRIPTS: &[Script] = scripts![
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
];

/// Every migration that this release knows, in order.
pub fn names() -> impl Iterator<Item = &'static str> {
    SCRIPTS.iter().map(|script| script.name)
}

pub struct Migrator;

impl MigratorTrait for Migrator {
    fn migrations() -> Vec<Box<dyn MigrationTrait>> {
        SCRIPTS.iter().map(|script| Box::new(*script) as _).collect()
    }
}

#[derive(Clone, Copy)]
struct Script {
    name: &'static str,
    sql: &'static str,
}

impl Script {
    fn for_engine(self, backend: DbBackend) -> String {
        let (other_engine, bytewise) = match backend {
            DbBackend::Sqlite => ("-- postgres", "COLLATE BINARY"),
            _ => ("-- sqlite", r#"COLLATE "C""#),
        };
        let mut skipping = false;
        let lines = self.sql.lines().filter(|line| {
            skipping = (skipping || *line == other_engine) && *line != "-- end";
            !skipping
        });
        lines.collect::<Vec<_>>().join("\n").replace("COLLATE BINARY", bytewise)
    }
}

impl MigrationName for Script {
    fn name(&self) -> &str {
        self.name
    }
}

#[async_trait]
impl MigrationTrait for Script {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        manager.get_connection().execute_unprepared(&self.for_engine(manager.get_database_backend())).await?;
        Ok(())
    }
}
