use std::{
    fs::{self, File},
    io::{self, BufReader, Read},
    path::Path,
};

use sea_orm::{ConnectionTrait, DbBackend, sea_query::Query};

use super::{FILES, FORMAT, MANIFEST, Manifest, Places, SECRET, TABLES, Totals, archive, rows};
use crate::{
    db::{Connection, Database, migrate},
    error::{Error, Result, ensure},
    keys::Secret,
    root_secret,
};

/// Loads a backup where there is no church. The records commit last, so a restore that fails can be run again.
pub async fn restore(places: Places, source: &Path) -> Result<Totals> {
    archive::verify(source)?;
    let manifest: Manifest = serde_json::from_str(&read_entry(source, MANIFEST)?)?;
    let is_known = manifest.migrations.iter().all(|name| heritage_migration::names().any(|known| known == name));
    ensure!(
        manifest.format == FORMAT && is_known,
        unprocessable("This backup is from a newer release. Restore it with that one or a later one.")
    );
    let secret = Secret::new(read_entry(source, SECRET)?);
    let is_same_secret = places.secret.as_ref().is_none_or(|given| *given == secret);
    ensure!(is_same_secret, invalid("--secret-key", "must be the one that the backup was made with, or be left out"));

    let database = Database::connect(places.database).await?;
    prepare(&database, manifest.migrations.len()).await?;
    root_secret::replace(&database, &places.data_dir, &secret, places.secret.is_some()).await?;

    let transaction = database.connection().begin().await?;
    let mut totals = Totals::default();
    check_references(&transaction, When::AtTheEnd).await?;
    for entry in archive::open(source)?.entries()? {
        let mut entry = entry?;
        let name = archive::name_of(&entry)?;
        if let Some(path) = name.strip_prefix(FILES) {
            write_file(&places.files_dir.join(path), &mut entry)?;
            totals.files += 1;
        } else if let Some(table) = manifest.tables.iter().find(|table| name == format!("{TABLES}{}.jsonl", table.name))
        {
            totals.rows += rows::load(&transaction, table, BufReader::new(entry)).await?;
        }
    }
    check_references(&transaction, When::AtOnce).await?;
    transaction.commit().await?;
    migrate::run(&database, None).await?;
    database.close().await.map(|()| totals)
}

/// Gives an empty database the backup's schema.
async fn prepare(database: &Database, migrations: usize) -> Result<()> {
    let connection = database.connection();
    let applied = migrate::applied(&connection).await?.len();
    let any_church = Query::select().column("id").from("churches").limit(1).take();
    let is_used = applied > 0 && connection.query_one(&any_church).await?.is_some();
    ensure!(
        !is_used,
        conflict(
            "There is a church here already, and a restore never overwrites. Give an empty --data-dir or database."
        )
    );
    ensure!(
        applied <= migrations,
        conflict("This database is laid out for a later release than the backup. Give one that no server has opened.")
    );
    migrate::run(database, Some(migrations)).await
}

fn read_entry(source: &Path, wanted: &str) -> Result<String> {
    for entry in archive::open(source)?.entries_with_seek()? {
        let entry = entry?;
        if archive::name_of(&entry)? == wanted {
            return Ok(io::read_to_string(entry)?);
        }
    }
    Err(Error::unprocessable(format!("{} is no backup: it has no {wanted}", source.display())))
}

fn write_file(path: &Path, content: &mut impl Read) -> Result<()> {
    path.parent().map(fs::create_dir_all).transpose()?;
    let mut file = File::create(path)?;
    io::copy(content, &mut file)?;
    Ok(file.sync_all()?)
}

enum When {
    AtTheEnd,
    AtOnce,
}

/// A row may refer to a later one of its own table, as a spouse does to their sponsor.
async fn check_references(transaction: &Connection, when: When) -> Result<()> {
    let alter_all = |mode: &str| {
        format!(
            "DO $$ DECLARE key record; BEGIN
                FOR key IN SELECT conrelid::regclass AS holder, conname FROM pg_constraint
                    WHERE contype = 'f' AND connamespace = current_schema()::regnamespace
                LOOP EXECUTE format('ALTER TABLE %s ALTER CONSTRAINT %I {mode}', key.holder, key.conname); END LOOP;
            END $$"
        )
    };
    let statement = match (transaction.get_database_backend(), when) {
        (DbBackend::Sqlite, When::AtTheEnd) => "PRAGMA defer_foreign_keys = ON".to_owned(),
        // SQLite checks at the commit, and then goes back by itself.
        (DbBackend::Sqlite, When::AtOnce) => return Ok(()),
        (_, When::AtTheEnd) => alter_all("DEFERRABLE INITIALLY DEFERRED"),
        (_, When::AtOnce) => format!("SET CONSTRAINTS ALL IMMEDIATE; {}", alter_all("NOT DEFERRABLE")),
    };
    transaction.execute_unprepared(&statement).await?;
    Ok(())
}
