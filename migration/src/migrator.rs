pub use sea_orm_migration::MigratorTrait;
use sea_orm_migration::{async_trait::async_trait, prelude::*, sea_orm::DbBackend};

use crate::{SCRIPTS, Script};

pub struct Migrator;

impl MigratorTrait for Migrator {
    fn migrations() -> Vec<Box<dyn MigrationTrait>> {
        SCRIPTS.iter().map(|script| Box::new(*script) as _).collect()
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
        let is_sqlite = manager.get_database_backend() == DbBackend::Sqlite;
        let sql = if is_sqlite { self.for_sqlite() } else { self.for_postgres() };
        manager.get_connection().execute_unprepared(&sql).await.map(drop)
    }
}
