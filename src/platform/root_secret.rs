//! Where the server's secret is kept when the operator gives none.
//!
//! With SQLite it is a file beside the database, so a copy of the database alone opens nothing. With PostgreSQL it is
//! a row, because every server must have the same one and their disks may not last.

use std::{
    io::{ErrorKind, Write},
    path::Path,
};

use sea_orm::{
    ConnectionTrait, DbBackend, ExprTrait,
    sea_query::{Expr, OnConflict, Query},
};

use super::{
    db::Database,
    error::{Error, Result},
    keys::{Secret, random_token},
};

const FILE: &str = "secret.key";
pub const TABLE: &str = "server_secrets";

pub async fn load_or_create(database: &Database, data_dir: &Path) -> Result<Secret> {
    match load(database, data_dir).await? {
        Some(secret) => Ok(secret),
        None => keep(database, data_dir, &Secret::new(random_token())).await,
    }
}

/// For a restore, where no record depends on the secret that was there.
pub async fn replace(database: &Database, data_dir: &Path, secret: &Secret) -> Result<()> {
    if database.backend() != DbBackend::Sqlite {
        let transaction = database.connection().begin().await?;
        transaction.execute(&Query::delete().from_table(TABLE).to_owned()).await?;
        transaction.commit().await?;
    } else if data_dir.join(FILE).exists() {
        tokio::fs::remove_file(data_dir.join(FILE)).await?;
    }
    keep(database, data_dir, secret).await.map(drop)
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
        let mut insert = Query::insert();
        insert.into_table(TABLE).columns(["name", "value"]).values_panic(["root".into(), secret.expose().into()]);
        let transaction = database.connection().begin().await?;
        transaction.execute(insert.on_conflict(OnConflict::new().do_nothing().to_owned())).await?;
        transaction.commit().await?;
    }
    load(database, data_dir).await?.ok_or_else(|| Error::internal("the secret was not kept"))
}

pub async fn load(database: &Database, data_dir: &Path) -> Result<Option<Secret>> {
    if database.backend() != DbBackend::Sqlite {
        let query = Query::select().column("value").from(TABLE).and_where(Expr::col("name").eq("root")).take();
        let row = database.connection().query_one(&query).await?;
        return Ok(row.map(|row| row.try_get_by_index::<String>(0)).transpose()?.map(Secret::new));
    }
    let file = data_dir.join(FILE);
    match tokio::fs::read_to_string(&file).await {
        Ok(text) if text.trim().len() >= 32 => Ok(Some(Secret::new(text.trim()))),
        Ok(_) => Err(Error::internal(format!("{} is damaged: bring it back from a backup", file.display()))),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(Error::internal(format!("{} cannot be read: {error}", file.display()))),
    }
}
