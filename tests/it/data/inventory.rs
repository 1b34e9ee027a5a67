//! A new table or column fails here until `personal_data::inventory` says what export and erasure do with it.

use std::collections::BTreeSet;

use heritage::{
    domain::data::{
        merging,
        personal_data::{Erasure, Export, inventory},
    },
    platform::db::catalog,
};
use sea_orm::{ConnectionTrait, DbBackend, Statement};

use super::*;

#[tokio::test]
async fn every_column_is_classified_once_for_export_and_erasure() {
    let mut stored = BTreeSet::new();
    for table in catalog::tables(&TestServer::new().await.anonymous()).await.unwrap() {
        let columns = table.columns.iter().filter(|column| !["id", "church_id"].contains(&column.name.as_str()));
        stored.extend(columns.map(|column| format!("{}.{}", table.name, column.name)));
    }
    let mut classified = BTreeSet::new();
    for table in inventory::all() {
        for column in table.classified().filter(|column| *column != "id") {
            assert!(classified.insert(format!("{}.{column}", table.name)), "{}.{column} stands twice", table.name);
        }
        let goes_whole = table.columns.iter().all(|(.., erasure)| *erasure == Erasure::Deleted);
        assert!(goes_whole || !table.is_deleted(), "{} is deleted only in part", table.name);
    }
    let (unclassified, gone): (Vec<_>, Vec<_>) =
        (stored.difference(&classified).collect(), classified.difference(&stored).collect());
    assert!(
        unclassified.is_empty() && gone.is_empty(),
        "unclassified: {unclassified:?}; not in the database: {gone:?}"
    );
}

#[tokio::test]
async fn every_reference_to_a_person_or_their_file_is_declared_as_one() {
    let server = TestServer::on(TestDatabase::sqlite().into(), Default::default(), Default::default()).await;
    let keys = r#"SELECT t.name, k."from", k."table" FROM sqlite_schema t, pragma_foreign_key_list(t.name) k
        WHERE t.type = 'table' AND k."table" IN ('members', 'files') AND k."to" = 'id'"#;
    let references = server.anonymous().query_all_raw(Statement::from_string(DbBackend::Sqlite, keys)).await.unwrap();
    assert!(references.len() > 20);
    for reference in references {
        let [name, column, target] = [0, 1, 2].map(|index| reference.try_get_by_index::<String>(index).unwrap());
        let table = inventory::find(&name).unwrap_or_else(|| panic!("{name} is not in the inventory"));
        let is_declared = if target == "members" {
            table.owner_columns().chain(table.mentions.iter().copied()).any(|declared| declared == column)
        } else {
            !table.is_personal()
                || table.columns.iter().any(|(name, export, _)| *name == column && matches!(export, Export::Linked))
        };
        assert!(is_declared, "{name}.{column} refers to {target}");
    }
}

#[test]
fn every_table_that_belongs_to_a_person_has_a_merge_rule() {
    let owned = inventory::all().iter().filter(|table| table.owner_columns().next().is_some());
    let missing: Vec<_> = owned.map(|table| table.name).filter(|name| merging::rules::of(name).is_none()).collect();
    assert!(missing.is_empty(), "give each a line in src/domain/data/merging/rules.rs: {missing:?}");
}
