use std::{collections::BTreeMap, path::Path, sync::Arc};

use super::filled::filled_install;
use crate::support::*;

pub fn run(install: &Install, command: &str, file: &Path) -> Result<(), String> {
    let output = install.run(&[command, file.to_str().unwrap()], "");
    if output.status.success() { Ok(()) } else { Err(String::from_utf8_lossy(&output.stderr).into_owned()) }
}

/// A backup's entries, by name.
pub fn contents(file: &Path) -> BTreeMap<String, Vec<u8>> {
    let mut archive = tar::Archive::new(std::fs::File::open(file).unwrap());
    let read = |entry: std::io::Result<tar::Entry<_>>| {
        let mut entry = entry.unwrap();
        let mut content = Vec::new();
        std::io::copy(&mut entry, &mut content).unwrap();
        (entry.path().unwrap().display().to_string(), content)
    };
    archive.entries().unwrap().map(read).collect()
}

#[tokio::test]
async fn a_running_server_is_restored_whole_into_either_engine() {
    let original = filled_install().await;
    let shelf = tempfile::tempdir().unwrap();
    let server = original.serve_until("password changes", &["--demo"]);
    let password = server.greeting.lines().find(|line| line.contains("admin@")).unwrap().split_whitespace().last();
    let sign_in = r#"mutation($password: String!) { signIn(input: { email: "admin@example.org", password: $password }) { accessToken } }"#;
    let token = server.send("", sign_in, json!({ "password": password })).await.value()["accessToken"].text();
    let first = shelf.path().join("first.tar");
    run(&original, "backup", &first).unwrap();
    assert!(contents(&first).keys().any(|name| name.starts_with("files/")));
    let empty: Vec<_> =
        contents(&first).into_iter().filter(|(_, rows)| rows.is_empty()).map(|(name, _)| name).collect();
    assert!(empty.is_empty(), "fill these in the demo or in `filled_install`: {empty:?}");

    // To SQLite, and from there to the suite's engine.
    let mut latest = first.clone();
    for (step, install) in [Install(Arc::new(TestDatabase::sqlite())), Install::new().await].iter().enumerate() {
        run(install, "restore", &latest).unwrap();
        latest = shelf.path().join(format!("{step}.tar"));
        run(install, "backup", &latest).unwrap();
        let before = contents(&first);
        let after = contents(&latest);
        assert!(before.keys().eq(after.keys()));
        for (name, content) in before.iter().filter(|(name, _)| !name.ends_with(".json")) {
            assert_eq!(rows_of(content), rows_of(&after[name]), "{name}");
        }
        assert_eq!(install.serve(&[]).send(&token, "{ me { role } }", Value::Null).await.value()["role"], "ADMIN");
    }
}

/// Lines of JSON, with the JSON inside them parsed too, since PostgreSQL reorders its keys. Other content as it is.
fn rows_of(content: &[u8]) -> Value {
    let inner = |cell: Value| {
        cell.as_str().filter(|text| text.starts_with('{')).and_then(|text| text.parse().ok()).unwrap_or(cell)
    };
    let rows: Result<Vec<Vec<Value>>, _> = serde_json::Deserializer::from_slice(content).into_iter().collect();
    rows.map_or_else(
        |_| json!(content),
        |rows| rows.into_iter().map(|row| row.into_iter().map(inner).collect::<Value>()).collect(),
    )
}

#[tokio::test]
async fn nothing_is_overwritten_and_a_damaged_backup_is_refused() {
    let church = TestChurch::new().await;
    let shelf = tempfile::tempdir().unwrap();
    let used = Install(church.database.clone());
    let empty = Install::new().await;
    let file = shelf.path().join("backup.tar");
    assert!(run(&empty, "backup", &file).unwrap_err().contains("nothing here"));
    run(&used, "backup", &file).unwrap();
    assert!(run(&used, "backup", &file).unwrap_err().contains("exists already"));
    let before = church.rows().await;
    assert!(run(&used, "restore", &file).unwrap_err().contains("never overwrites"));
    assert_eq!(church.rows().await, before);

    let whole = std::fs::read(&file).unwrap();
    let mut altered = whole.clone();
    altered[whole.windows(12).position(|bytes| bytes == b"Grace Chapel").unwrap()] = b'B';
    for damaged in [&altered, &whole[..whole.len() / 2], b"not a backup", b""] {
        std::fs::write(&file, damaged).unwrap();
        assert!(run(&empty, "restore", &file).unwrap_err().contains("damaged"));
    }
    std::fs::write(&file, whole).unwrap();
    run(&empty, "restore", &file).unwrap();
}
