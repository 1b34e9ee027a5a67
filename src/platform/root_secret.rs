//! Where the server's secret is kept when the operator gives none, and whether one is the database's own.
//!
//! With SQLite it is a file beside the database, so a copy of the database alone opens nothing. With PostgreSQL it is
//! a row, because every server must have the same one and their disks may not last.

use std::{
    io::{ErrorKind, Write},
    path::Path,
};

use sea_orm::{
    ConnectionTrait, DbBackend, ExprTrait, StatementBuilder,
    sea_query::{Expr, OnConflict, Query},
};

use super::{
    db::Database,
    error::{Error, Result, ensure},
    keys::{Keys, Secret, random_token},
};

const FILE: &str = "secret.key";
pub const TABLE: &str = "server_secrets";
const SECRET_ROW: &str = "root";
const FINGERPRINT_ROW: &str = "fingerprint";

/// The secret that was given or kept, or on a first start a new one. The database then accepts no other.
pub async fn establish(database: &Database, data_dir: &Path, given: Option<Secret>) -> Result<Secret> {
    let secret = match find(database, data_dir, given).await? {
        Some(secret) => secret,
        None => keep(database, data_dir, &Secret::new(random_token())).await?,
    };
    let standing = match read_row(database, FINGERPRINT_ROW).await? {
        Some(standing) => Some(standing),
        None => keep_row(database, FINGERPRINT_ROW, &fingerprint(&secret)).await?,
    };
    check(Some(&secret), standing).map(|()| secret)
}

/// The secret that was given or kept. It fails if the database has been used with another.
pub async fn find(database: &Database, data_dir: &Path, given: Option<Secret>) -> Result<Option<Secret>> {
    // In this order, because a first start beside this one keeps its secret before its fingerprint.
    let standing = read_row(database, FINGERPRINT_ROW).await?;
    let secret = if given.is_some() { given } else { load(database, data_dir).await? };
    check(secret.as_ref(), standing).map(|()| secret)
}

/// Lets the next start establish whichever secret it is given or finds.
pub async fn forget_fingerprint(database: &Database) -> Result<()> {
    write(database, Query::delete().from_table(TABLE).and_where(Expr::col("name").eq(FINGERPRINT_ROW))).await
}

/// For a restore, where no record depends on the secret that was there.
pub async fn replace(database: &Database, data_dir: &Path, secret: &Secret, is_given: bool) -> Result<()> {
    write(database, Query::delete().from_table(TABLE)).await?;
    if !is_given {
        if database.backend() == DbBackend::Sqlite && data_dir.join(FILE).exists() {
            tokio::fs::remove_file(data_dir.join(FILE)).await?;
        }
        keep(database, data_dir, secret).await?;
    }
    keep_row(database, FINGERPRINT_ROW, &fingerprint(secret)).await.map(drop)
}

fn fingerprint(secret: &Secret) -> String {
    Keys::new(secret).sign("fingerprint", b"")
}

/// With another secret the server would start, and then lock out everyone who has a second factor.
fn check(secret: Option<&Secret>, standing: Option<String>) -> Result<()> {
    ensure!(
        standing.is_none() || secret.map(fingerprint) == standing,
        unprocessable(format!(
            "This database was used with another secret key. Give it as --secret-key, or put {FILE} back in the data \
             folder. If it is lost for good, run `heritage admin forget-secret-key`."
        ))
    );
    Ok(())
}

/// Keeps `secret` unless another process has just kept one, and returns whichever stands.
async fn keep(database: &Database, data_dir: &Path, secret: &Secret) -> Result<Secret> {
    if database.backend() == DbBackend::Sqlite {
        let mut file = tempfile::NamedTempFile::new_in(data_dir)?;
        writeln!(file, "{}", secret.expose())?;
        file.as_file().sync_all()?;
        if let Err(refusal) = file.persist_noclobber(data_dir.join(FILE))
            && refusal.error.kind() != ErrorKind::AlreadyExists
        {
            return Err(refusal.error.into());
        }
    } else {
        keep_row(database, SECRET_ROW, secret.expose()).await?;
    }
    load(database, data_dir).await?.ok_or_else(|| Error::internal("the secret was not kept"))
}

async fn load(database: &Database, data_dir: &Path) -> Result<Option<Secret>> {
    if database.backend() != DbBackend::Sqlite {
        return Ok(read_row(database, SECRET_ROW).await?.map(Secret::new));
    }
    let file = data_dir.join(FILE);
    match tokio::fs::read_to_string(&file).await {
        Ok(text) if text.trim().len() >= 32 => Ok(Some(Secret::new(text.trim()))),
        Ok(_) => Err(Error::internal(format!("{} is damaged: bring it back from a backup", file.display()))),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(Error::internal(format!("{} cannot be read: {error}", file.display()))),
    }
}

/// Adds a row unless there is one of that name, and returns the value that stands.
async fn keep_row(database: &Database, name: &str, value: &str) -> Result<Option<String>> {
    let mut insert = Query::insert();
    insert.into_table(TABLE).columns(["name", "value"]).values_panic([name.into(), value.into()]);
    write(database, insert.on_conflict(OnConflict::new().do_nothing().to_owned())).await?;
    read_row(database, name).await
}

async fn read_row(database: &Database, name: &str) -> Result<Option<String>> {
    let query = Query::select().column("value").from(TABLE).and_where(Expr::col("name").eq(name)).take();
    let row = database.connection().query_one(&query).await?;
    Ok(row.map(|row| row.try_get_by_index(0)).transpose()?)
}

async fn write(database: &Database, statement: &impl StatementBuilder) -> Result<()> {
    let transaction = database.connection().begin().await?;
    transaction.execute(statement).await?;
    transaction.commit().await
}
