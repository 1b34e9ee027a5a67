use heritage::platform::db::{Database, migrate};
use sea_orm::ConnectionTrait;

use crate::support::*;

#[tokio::test]
async fn a_database_of_a_newer_release_is_refused() {
    let church = TestChurch::new().await;
    let tx = church.scope.begin().await.unwrap();
    tx.execute_unprepared("INSERT INTO seaql_migrations (version, applied_at) VALUES ('9999_future', 0)")
        .await
        .unwrap();
    tx.commit().await.unwrap();
    let refusal = Database::open(church.database.storage().location().unwrap()).await.err().unwrap();
    assert!(refusal.to_string().contains("newer release"), "{refusal:?}");
}

#[tokio::test]
async fn sqlite_is_copied_before_it_is_migrated() {
    let place = TestDatabase::sqlite();
    let old = Database::connect(place.storage().location().unwrap()).await.unwrap();
    migrate::run(&old, Some(2)).await.unwrap();
    old.close().await.unwrap();

    Database::open(place.storage().location().unwrap()).await.unwrap().check_ready().await.unwrap();
    let copy = format!("sqlite://{}/heritage.before-migration-0003.db", place.data_dir().display());
    let copy = Database::connect(copy.parse().unwrap()).await.unwrap();
    assert_eq!(migrate::applied(&copy.connection()).await.unwrap(), ["0001_platform", "0002_people"]);
}

#[tokio::test]
async fn servers_that_start_together_migrate_once() {
    let place = TestDatabase::new().await;
    let open = || Database::open(place.storage().location().unwrap());
    for database in futures_util::future::join_all([open(), open(), open()]).await {
        database.unwrap().check_ready().await.unwrap();
    }
}
