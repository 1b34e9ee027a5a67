use std::{
    fs::{self, File},
    io::{BufWriter, ErrorKind, Seek},
    path::Path,
};

use super::{FILES, FORMAT, MANIFEST, Manifest, Places, SECRET, TABLES, Totals, archive::Writer, rows};
use crate::{
    db::{Database, Location, catalog, migrate},
    error::{Error, Result, ensure},
    root_secret,
};

/// Where the store keeps uploads that are still arriving.
const UNFINISHED_UPLOADS: &str = "incoming";

/// Copies a server, running or not, as it is at one moment. The file appears only once it is whole.
pub async fn take(places: Places, target: &Path) -> Result<Totals> {
    ensure!(!target.exists(), conflict(format!("{} exists already. Give another name.", target.display())));
    let nothing = || Error::unprocessable("There is nothing here to back up. Check --data-dir and --database-url.");
    if matches!(&places.database, Location::Sqlite(file) if !file.exists()) {
        return Err(nothing());
    }
    let database = Database::connect(places.database).await?;
    if migrate::applied(&database.connection()).await?.is_empty() {
        return Err(nothing());
    }
    let secret = root_secret::find(&database, &places.data_dir, places.secret).await?;
    let secret = secret.ok_or_else(|| Error::invalid("--secret-key", "must be given, as it is to the server"))?;

    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let file = tempfile::NamedTempFile::new_in(folder)
        .map_err(|error| Error::unprocessable(format!("{} cannot be written: {error}", target.display())))?;
    let mut archive = Writer::new(file.as_file());
    let mut totals = Totals::default();
    archive.add_bytes(SECRET, secret.expose().as_bytes())?;

    // Files are copied before the snapshot, for those about to be deleted, and after it, for those just added.
    totals.files += add_files(&mut archive, &places.files_dir, FILES)?;
    let snapshot = database.snapshot().await?;
    let mut tables = catalog::tables(&snapshot).await?;
    tables.retain(|table| table.name != root_secret::TABLE);
    let manifest = Manifest { format: FORMAT, migrations: migrate::applied(&snapshot).await?, tables };
    archive.add_bytes(MANIFEST, &serde_json::to_vec(&manifest)?)?;
    for table in &manifest.tables {
        let mut spool = tempfile::tempfile_in(folder)?;
        totals.rows += rows::dump(&snapshot, table, BufWriter::new(&spool)).await?;
        spool.rewind()?;
        archive.add(&format!("{TABLES}{}.jsonl", table.name), spool.metadata()?.len(), spool)?;
    }
    snapshot.rollback().await?;
    totals.files += add_files(&mut archive, &places.files_dir, FILES)?;

    archive.finish()?;
    file.as_file().sync_all()?;
    file.persist_noclobber(target).map_err(|refusal| refusal.error)?;
    database.close().await.map(|()| totals)
}

/// Adds what is under `folder` and not yet in the archive. Stored files never change, though they may vanish.
fn add_files(archive: &mut Writer, folder: &Path, prefix: &str) -> Result<u64> {
    let mut count = 0;
    for entry in unless_gone(fs::read_dir(folder))?.into_iter().flatten() {
        let entry = entry?;
        let name = format!("{prefix}{}", entry.file_name().display());
        if entry.path().is_dir() {
            if entry.file_name() != UNFINISHED_UPLOADS {
                count += add_files(archive, &entry.path(), &format!("{name}/"))?;
            }
        } else if !archive.has(&name)
            && let Some(file) = unless_gone(File::open(entry.path()))?
        {
            archive.add(&name, file.metadata()?.len(), file)?;
            count += 1;
        }
    }
    Ok(count)
}

fn unless_gone<T>(result: std::io::Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        other => Ok(Some(other?)),
    }
}
