use std::{
    net::{Ipv4Addr, SocketAddr, ToSocketAddrs},
    path::PathBuf,
    sync::Arc,
};

use tokio::{net::TcpListener, task::JoinSet};
use tokio_util::sync::CancellationToken;
use url::Url;

use super::{
    logging::LogOptions,
    settings::{Settings, Storage},
};
use crate::{
    domain::{
        church::founding::first_run,
        data::{demo, refolding},
        kernel::{
            housekeeping,
            scope::{Anonymous, AppAddress, Hub, Origin},
            worker,
        },
        messaging::notifications::live::ListenAt,
    },
    http::{
        self,
        browser::AccessOptions,
        portal::{Embedded, Files, Portal},
    },
    platform::{
        checks::Checks,
        db::Location,
        error::{Error, Result},
        keys::Secret,
    },
    providers::{ProviderOptions, store::StoreKind},
};

const DEFAULT_ADDRESS: SocketAddr = SocketAddr::new(std::net::IpAddr::V4(Ipv4Addr::LOCALHOST), 3000);

#[derive(clap::Args)]
pub struct Serve {
    /// Fill an empty database with a sample church, and print its sign-ins
    #[arg(long, env = "HERITAGE_DEMO", value_parser = clap::builder::BoolishValueParser::new())]
    demo: bool,

    /// Address to listen on. By default 127.0.0.1:3000, or every interface if PORT is set
    #[arg(long, env = "HERITAGE_LISTEN", value_name = "ADDR")]
    listen: Option<String>,

    /// Where users reach the server, which begins every link that it hands out. By default, the listen address
    #[arg(long, env = "HERITAGE_PUBLIC_URL", value_name = "URL")]
    public_url: Option<String>,

    /// Where members' app is, which links in mail and pushes lead to. By default, the portal at /app/
    #[arg(long, env = "HERITAGE_APP_URL", value_name = "URL")]
    app_url: Option<String>,

    /// Address on which to serve Prometheus metrics at /metrics. By default, none
    #[arg(long, env = "HERITAGE_METRICS_LISTEN", value_name = "ADDR")]
    metrics_listen: Option<String>,

    /// Serve the portal from this folder, as `vite build` makes it. By default, the one in the binary
    #[arg(long, env = "HERITAGE_PORTAL_DIR", value_name = "DIR")]
    portal_dir: Option<PathBuf>,

    #[command(flatten)]
    pub(super) storage: Storage,

    /// PostgreSQL's own address, to listen for live events on, where --database-url is a pooler's
    #[arg(long, env = "HERITAGE_DATABASE_LISTEN_URL", value_name = "URL", hide_env_values = true)]
    database_listen_url: Option<Secret>,

    #[command(flatten)]
    log: LogOptions,

    #[command(flatten, next_help_heading = "Access")]
    access: AccessOptions,

    #[command(flatten)]
    providers: ProviderOptions,
}

impl Serve {
    pub async fn run(self, portal: Embedded) -> Result<()> {
        self.log.start();
        let mut checks = Checks::default();
        checks.that(self.portal_dir.as_ref().is_none_or(|folder| folder.is_dir()), "--portal-dir", "must be a folder");
        let listener = checks.absorb(bind("--listen", self.address()).await)?;
        let metrics = match &self.metrics_listen {
            Some(text) => checks.absorb(bind("--metrics-listen", address("--metrics-listen", text)).await)?,
            None => None,
        };
        let hub = self.open(listener.as_ref().map(TcpListener::local_addr).transpose()?, checks).await?;
        let listener = listener.ok_or_else(|| Error::internal("no address was bound"))?;

        let files = self.portal_dir.clone().map_or(Files::Embedded(portal), Files::Folder);
        hub.provide(Portal { files, file_sources: self.file_sources() });

        let stop = CancellationToken::new();
        let anonymous = hub.anonymous(Origin::default());
        stop_on_signal(stop.clone())?;
        refolding::catch_up(&anonymous).await?;
        greet(&anonymous, self.demo).await?;
        let mut background = JoinSet::new();
        background.spawn(worker::work(hub.clone(), stop.clone()));
        background.spawn(housekeeping::keep(anonymous, stop.clone()));
        if let Some(metrics) = metrics {
            background.spawn(http::server::serve(metrics, http::metrics::router(hub.clone()), stop.clone()));
        }
        http::server::serve(listener, http::router(hub.clone(), &self.access), stop).await;
        background.join_all().await;
        tracing::info!("stopped");
        hub.database.close().await
    }

    pub(super) async fn open_without_listening(&self) -> Result<Arc<Hub>> {
        let mut checks = Checks::default();
        self.open(checks.absorb(self.address())?, checks).await
    }

    async fn open(&self, address: Option<SocketAddr>, mut checks: Checks) -> Result<Arc<Hub>> {
        let address = address.unwrap_or(DEFAULT_ADDRESS);
        let given = checks.absorb(public_url(self.public_url.as_deref(), address))?;
        let public_url = given.map_or_else(|| public_url(None, address), Ok)?;
        let storage = self.storage.clone();
        let providers = self.providers.clone();
        let listen_at = checks.absorb(self.listen_at())?.unwrap_or_default();
        let app_url = checks.absorb(self.app_url.as_deref().map(|text| base_url("--app-url", text)).transpose())?;
        let hub = Settings { storage, providers, public_url, demo: self.demo }.open(checks).await?;
        hub.provide(listen_at);
        hub.provide(AppAddress(app_url.flatten()));
        Ok(hub)
    }

    fn listen_at(&self) -> Result<ListenAt> {
        let given = self.database_listen_url.as_ref().map(Secret::expose).filter(|url| !url.is_empty());
        match given.map(str::parse::<Location>) {
            None => Ok(ListenAt(None)),
            Some(Ok(Location::Postgres(options))) => Ok(ListenAt(Some(options))),
            Some(_) => Err(Error::invalid("--database-listen-url", "must be postgres://user:password@host/database")),
        }
    }

    /// Where browsers fetch stored files from, if not from this server.
    fn file_sources(&self) -> Vec<String> {
        let store = &self.providers.store;
        if matches!(store.store, StoreKind::Disk) || store.store_relay {
            return Vec::new();
        }
        let endpoints = [&store.azure.azure_endpoint, &store.s3.s3_endpoint].into_iter().flatten();
        endpoints.map(|endpoint| endpoint.origin().ascii_serialization()).chain(["https:".to_owned()]).collect()
    }

    fn address(&self) -> Result<SocketAddr> {
        match (&self.listen, std::env::var("PORT").ok().filter(|port| !port.is_empty())) {
            (Some(text), _) => address("--listen", text),
            (None, Some(port)) => {
                Ok((Ipv4Addr::UNSPECIFIED, port.parse().map_err(|_| Error::invalid("PORT", "must be a port number"))?)
                    .into())
            }
            (None, None) => Ok(DEFAULT_ADDRESS),
        }
    }
}

fn address(flag: &str, text: &str) -> Result<SocketAddr> {
    let address = text.to_socket_addrs().ok().and_then(|mut addresses| addresses.next());
    address.ok_or_else(|| Error::invalid(flag, "must be an address and a port, as 127.0.0.1:3000"))
}

async fn bind(flag: &str, address: Result<SocketAddr>) -> Result<TcpListener> {
    let address = address?;
    TcpListener::bind(address)
        .await
        .map_err(|error| Error::invalid(flag, format!("must be free to use: {address}: {error}")))
}

fn public_url(flag: Option<&str>, mut address: SocketAddr) -> Result<Url> {
    if address.ip().is_unspecified() {
        address.set_ip(Ipv4Addr::LOCALHOST.into());
    }
    base_url("--public-url", flag.unwrap_or(&format!("http://{address}")))
}

fn base_url(flag: &str, text: &str) -> Result<Url> {
    let text = format!("{}/", text.trim().trim_end_matches('/'));
    let is_plain = |url: &Url| {
        matches!(url.scheme(), "http" | "https") && url.query().or(url.fragment()).or(url.password()).is_none()
    };
    let url = Url::parse(&text).ok().filter(is_plain);
    url.ok_or_else(|| Error::invalid(flag, "must be an http or https address, as https://hub.example.org"))
}

/// Says what to do next.
async fn greet(anonymous: &Anonymous, is_demo: bool) -> Result<()> {
    let sign_ins = if is_demo { Some(demo::prepare(anonymous).await?) } else { None };
    let has_portal = anonymous.hub().shared::<Portal>().is_built().await;
    say!(
        "Heritage Hub is running.\n\n  Portal    {}{}\n  Explorer  {}\n  API       {}\n",
        anonymous.hub().link("app/"),
        if has_portal { "" } else { " (not built: open it to see what to do)" },
        anonymous.hub().link("graphiql"),
        anonymous.hub().link("graphql")
    );
    if let Some(demo::SignIns { people, password }) = sign_ins {
        say!("Sign in to the sample church as any of these:\n");
        for (person, login) in people {
            say!("  {:<16} {login:<21} {password}", if person.is_child { "child" } else { person.role.as_str() });
        }
        say!("\nThe password changes at each start. The child signs in with a username, through signInChild.");
    } else if !first_run::has_church(anonymous).await? {
        say!("There is no church yet.\n");
        if has_portal {
            say!(
                "To create it in your browser, open this link, which works once:\n\n  {}\n",
                first_run::link(anonymous)
            );
        }
        say!("{FIRST_STEPS}");
    }
    Ok(())
}

const FIRST_STEPS: &str = r#"To create it in a terminal, give the same --data-dir and --database-url as here, and type the
admin's password when the command waits:

  heritage church create --slug grace --name "Grace Chapel" --time-zone America/Chicago \
    --country US --admin-email you@example.org --password-stdin

To look around first, run `heritage serve --demo --data-dir demo`."#;

#[cfg(unix)]
fn stop_on_signal(stop: CancellationToken) -> Result<()> {
    use tokio::signal::unix::{SignalKind, signal};

    for kind in [SignalKind::terminate(), SignalKind::interrupt()] {
        let mut signal = signal(kind)?;
        let stop = stop.clone();
        tokio::spawn(async move { signal.recv().await.map(|()| stop.cancel()) });
    }
    Ok(())
}

#[cfg(not(unix))]
fn stop_on_signal(stop: CancellationToken) -> Result<()> {
    tokio::spawn(async move { tokio::signal::ctrl_c().await.map(|()| stop.cancel()) });
    Ok(())
}
