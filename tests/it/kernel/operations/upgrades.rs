use std::{collections::BTreeMap, path::Path};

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

/// Every value in a backup, by its table, its row's id and its column.
fn cells(backup: &Path) -> BTreeMap<(String, String, String), Value> {
    let contents = super::backups::contents(backup);
    let manifest: Value = serde_json::from_slice(&contents["manifest.json"]).unwrap();
    let mut cells = BTreeMap::new();
    for table in manifest["tables"].as_array().unwrap() {
        let name = table["name"].text();
        let rows = serde_json::Deserializer::from_slice(&contents[&format!("tables/{name}.jsonl")]);
        for row in rows.into_iter::<Vec<Value>>().map(Result::unwrap) {
            for (column, value) in table["columns"].as_array().unwrap().iter().zip(&row) {
                cells.insert((name.clone(), row[0].to_string(), column["name"].text()), value.clone());
            }
        }
    }
    cells
}

/// Each release leaves a backup of its demo, whose rows a restore loads at that release's schema and then migrates.
#[tokio::test]
async fn every_releases_records_open_whole() {
    let releases: Vec<_> =
        Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/releases").read_dir().unwrap().collect();
    assert!(!releases.is_empty());
    for release in releases.into_iter().map(|entry| entry.unwrap().path()) {
        let install = Install::new().await;
        let backup = release.join("backup.tar");
        super::backups::run(&install, "restore", &backup).unwrap();
        let shelf = tempfile::tempdir().unwrap();
        let migrated = shelf.path().join("migrated.tar");
        super::backups::run(&install, "backup", &migrated).unwrap();
        let kept = cells(&migrated);
        let released = cells(&backup);
        assert!(released.len() > 1000);
        for (place, value) in &released {
            // What people are searched by is made from their names, and may gain spellings.
            assert!(place.2 == "search_name" || kept.get(place) == Some(value), "{place:?} was {value}");
        }
        let files = super::backups::contents(&migrated);
        for (name, content) in super::backups::contents(&backup).iter().filter(|(name, _)| name.starts_with("files/")) {
            assert!(files.get(name) == Some(content), "{name}");
        }

        let server = TestServer::on(install.0.clone(), Default::default(), Default::default()).await;
        let password = std::fs::read_to_string(release.join("sample-password.txt")).unwrap();
        let sign_in = r#"mutation($password: String!) {
            signIn(input: { email: "member@example.org", password: $password }) { member { family { members { firstName } } } }
        }"#;
        let session = server.signed_out().ask(sign_in, json!({ "password": password.trim() })).await;
        assert_eq!(session["member"]["family"]["members"].each("firstName"), ["Ruth", "Peter", "Ben", "Ivy"]);
    }
}
