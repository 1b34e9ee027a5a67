//! The settings that commands share, and opening the hub by them.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use url::Url;

use crate::{
    domain::kernel::scope::{Hub, Origin, Scope},
    platform::{
        checks::Checks,
        clock::Clock,
        db::{Database, Location, migrate},
        error::{Error, Result, ensure},
        keys::{Keys, Secret},
        root_secret,
    },
    providers::{ProviderOptions, Providers, Setup},
};

const MIN_SECRET_LENGTH: usize = 32;

/// Where the records are.
#[derive(Clone, Debug, clap::Args)]
pub struct Storage {
    /// Folder for the SQLite database, the secret key and uploaded files
    #[arg(long, env = "HERITAGE_DATA_DIR", value_name = "DIR", default_value = "./data")]
    pub data_dir: PathBuf,

    /// PostgreSQL to use instead of SQLite, as postgres://user:password@host/database. DATABASE_URL is read too
    #[arg(long, env = "HERITAGE_DATABASE_URL", value_name = "URL", hide_env_values = true)]
    pub database_url: Option<Secret>,

    /// Secret of at least 32 characters from which all keys come. By default one is made on first start and kept
    #[arg(long, env = "HERITAGE_SECRET_KEY", value_name = "TEXT", hide_env_values = true)]
    pub secret_key: Option<Secret>,
}

/// All that is needed to open the hub.
pub struct Settings {
    pub storage: Storage,
    pub providers: ProviderOptions,
    pub public_url: Url,
    pub demo: bool,
}

impl Storage {
    pub fn location(&self) -> Result<Location> {
        let given = self.database_url.as_ref().map(|url| ("--database-url", url.expose().to_owned()));
        match given
            .or_else(|| Some(("DATABASE_URL", std::env::var("DATABASE_URL").ok()?)))
            .filter(|(_, url)| !url.is_empty())
        {
            Some((setting, url)) => url.parse().map_err(|wanted| Error::invalid(setting, wanted)),
            None => Ok(Location::in_folder(&self.data_dir)),
        }
    }

    /// The database, which must be there already. Opening would make an empty one, which a backup would then save.
    pub async fn existing_database(&self) -> Result<Database> {
        const NOTHING: &str = "There is no database here. Check --data-dir and --database-url, or start the server.";
        let location = self.location()?;
        ensure!(!matches!(&location, Location::Sqlite(file) if !file.exists()), unprocessable(NOTHING));
        let database = Database::connect(location).await?;
        ensure!(!migrate::applied(&database.connection()).await?.is_empty(), unprocessable(NOTHING));
        Ok(database)
    }

    /// Opens the hub for a command, which calls no outside service and hands out no link.
    pub async fn open(self) -> Result<Arc<Hub>> {
        Settings::for_command(self, ProviderOptions::default())?.open(Checks::default()).await
    }
}

impl Settings {
    pub fn for_command(storage: Storage, providers: ProviderOptions) -> Result<Self> {
        Ok(Self {
            storage,
            providers,
            public_url: Url::parse("http://127.0.0.1:3000/").map_err(Error::internal)?,
            demo: false,
        })
    }

    /// Adds its own faults to `checks`, and touches nothing unless there are none at all.
    pub async fn open(self, mut checks: Checks) -> Result<Arc<Hub>> {
        let Self { storage, providers: options, public_url, demo } = self;
        let location = checks.absorb(storage.location())?;
        let is_long = storage.secret_key.as_ref().is_none_or(|secret| secret.expose().len() >= MIN_SECRET_LENGTH);
        checks.that(is_long, "--secret-key", "must be at least 32 characters");
        if let Err(error) = make_private_folder(&storage.data_dir) {
            checks.fail(
                "--data-dir",
                format!("must be a folder that can be written: {}: {error}", storage.data_dir.display()),
            );
        }
        // The real keys may be in the database, and faults are to be named before it is opened.
        let data_dir = storage.data_dir.clone();
        let trial = Setup { data_dir, public_url, demo, clock: Clock::default(), keys: Keys::new(&Secret::default()) };
        Providers::new(&options, &trial).err().into_iter().flatten().for_each(|fault| checks.fail("", fault));
        checks.done()?;

        let database = Database::open(location.ok_or_else(|| Error::internal("no database was chosen"))?).await?;
        let secret = root_secret::establish(&database, &storage.data_dir, storage.secret_key).await?;
        let setup = Setup { keys: Keys::new(&secret), ..trial };
        let providers = Providers::new(&options, &setup).map_err(|faults| Error::internal(faults.join("; ")))?;
        Ok(Hub::new(database, setup, providers))
    }
}

pub fn make_private_folder(path: &Path) -> std::io::Result<()> {
    let mut builder = std::fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(path)
}

/// The flags of a command that works in one church.
#[derive(clap::Args)]
pub struct InChurch {
    /// The church's slug. It may be left out where there is only one
    #[arg(long, env = "HERITAGE_CHURCH", value_name = "SLUG")]
    church: Option<String>,

    #[command(flatten)]
    storage: Storage,
}

impl InChurch {
    /// The church's scope, as the system.
    pub async fn enter(self) -> Result<Scope> {
        self.storage.existing_database().await?.close().await?;
        self.storage.open().await?.anonymous(Origin::default()).enter_by_slug(self.church.as_deref()).await
    }
}
