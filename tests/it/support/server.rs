use std::{collections::BTreeMap, net::SocketAddr, path::Path, sync::Arc};

use axum::Router;
use heritage::{
    cli::settings::{Settings, Storage},
    domain::kernel::{
        scope::{Anonymous, Hub, Origin},
        worker,
    },
    http::{self, browser::AccessOptions},
    platform::{checks::Checks, db::catalog, keys::Secret},
    providers::ProviderOptions,
};
use jiff::SignedDuration;
use sea_orm::{ConnectionTrait, DbBackend, Statement};
use sqlx::{AssertSqlSafe, Connection, PgConnection};
use tempfile::TempDir;
use tokio_util::sync::CancellationToken;

pub const PUBLIC_URL: &str = "http://hub.test";

/// An empty data folder, and an empty schema if the suite runs on PostgreSQL.
pub struct TestDatabase {
    folder: TempDir,
    pub url: Option<String>,
}

impl TestDatabase {
    pub async fn new() -> Self {
        let mut url = std::env::var("TEST_DATABASE").ok().filter(|url| !url.is_empty());
        if let Some(url) = &mut url {
            let schema = format!("test_{}", uuid::Uuid::now_v7().simple());
            let mut connection = PgConnection::connect(url).await.expect("TEST_DATABASE cannot be reached");
            sqlx::raw_sql(AssertSqlSafe(format!("CREATE SCHEMA {schema}"))).execute(&mut connection).await.unwrap();
            connection.close().await.unwrap();
            *url = format!("{url}{}options[search_path]={schema}", if url.contains('?') { '&' } else { '?' });
        }
        Self { url, ..Self::sqlite() }
    }

    pub fn sqlite() -> Self {
        Self { folder: TempDir::new().unwrap(), url: None }
    }

    pub fn data_dir(&self) -> &Path {
        self.folder.path()
    }

    pub fn storage(&self) -> Storage {
        Storage {
            data_dir: self.data_dir().into(),
            database_url: self.url.as_deref().map(Secret::new),
            secret_key: None,
        }
    }
}

/// A server with no socket and no worker: requests go straight to the router, and jobs run when a test says so.
#[derive(Clone)]
pub struct TestServer {
    pub hub: Arc<Hub>,
    pub router: Router,
    pub database: Arc<TestDatabase>,
}

impl TestServer {
    pub async fn new() -> Self {
        Self::with(ProviderOptions::default(), AccessOptions::default()).await
    }

    pub async fn with(providers: ProviderOptions, access: AccessOptions) -> Self {
        Self::on(Arc::new(TestDatabase::new().await), providers, access).await
    }

    /// Given a database that is in use, this is a second server, or the same one after a restart.
    pub async fn on(database: Arc<TestDatabase>, providers: ProviderOptions, access: AccessOptions) -> Self {
        let settings =
            Settings { storage: database.storage(), providers, public_url: PUBLIC_URL.parse().unwrap(), demo: false };
        let hub = settings.open(Checks::default()).await.unwrap();
        Self { router: http::router(hub.clone(), &access), hub, database }
    }

    pub fn anonymous(&self) -> Anonymous {
        self.hub.anonymous(Origin::default())
    }

    /// Also serves on a loopback port, until the test ends.
    pub async fn listen(&self) -> SocketAddr {
        let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
        let address = listener.local_addr().unwrap();
        tokio::spawn(http::server::serve(listener, self.router.clone(), CancellationToken::new()));
        address
    }

    pub async fn run_jobs(&self) {
        worker::run_due(&self.hub).await.unwrap();
    }

    pub fn advance(&self, by: SignedDuration) {
        self.hub.clock.advance(by);
    }

    pub fn set_time(&self, instant: &str) {
        self.hub.clock.set(instant.parse().unwrap());
    }

    /// How many SQL statements `work` runs.
    pub async fn statements(&self, work: impl Future) -> u64 {
        let before = self.hub.database.statements();
        work.await;
        self.hub.database.statements() - before
    }

    /// Every row of every table that has any, as text: to show that nothing changed, or that no secret is stored.
    pub async fn rows(&self) -> BTreeMap<String, Vec<String>> {
        let connection = self.hub.database.connection();
        let backend = self.hub.database.backend();
        let selects = catalog::tables(&connection).await.unwrap().into_iter().map(|table| {
            let row = match backend {
                DbBackend::Sqlite => table
                    .columns
                    .iter()
                    .map(|column| format!(r#"quote("{}")"#, column.name))
                    .collect::<Vec<_>>()
                    .join(" || ',' || "),
                _ => "whole::text".into(),
            };
            format!(r#"SELECT '{0}' AS name, {row} AS content FROM "{0}" whole"#, table.name)
        });
        let query = selects.collect::<Vec<_>>().join(" UNION ALL ") + " ORDER BY 1, 2";
        let mut rows = BTreeMap::<_, Vec<_>>::new();
        for row in connection.query_all_raw(Statement::from_string(backend, query)).await.unwrap() {
            rows.entry(row.try_get_by_index(0).unwrap()).or_default().push(row.try_get_by_index(1).unwrap());
        }
        rows
    }

    /// Shows that `request` fails with `code`, that nothing comes back and that nothing changes.
    pub async fn assert_denied(&self, code: &str, request: impl Future<Output = super::Answer>) {
        let before = self.rows().await;
        request.await.assert_code(code);
        assert_eq!(self.rows().await, before, "a denied request changed something");
    }
}
