use std::{net::IpAddr, sync::Arc};

use sea_orm::ColumnTrait;
use tokio::sync::Notify;
use url::Url;

use super::{Church, Scope, Viewer, church};
use crate::{
    domain::kernel::record::{Record, SelectOf},
    platform::{
        clock::Clock,
        db::{Connection, Database},
        error::{Error, Result},
        id::ChurchId,
        keys::Keys,
        time::Instant,
    },
    providers::{Providers, Setup},
};

/// What all requests and jobs of one server share.
pub struct Hub {
    pub database: Database,
    pub clock: Clock,
    pub keys: Keys,
    pub providers: Providers,
    /// Wakes the worker when a job has been committed.
    pub jobs_waiting: Notify,
    public_url: Url,
    /// State that an area keeps for the life of the server, by its type.
    shared: parking_lot::RwLock<Vec<Arc<dyn std::any::Any + Send + Sync>>>,
}

impl Hub {
    pub fn new(database: Database, setup: Setup, providers: Providers) -> Arc<Self> {
        let Setup { clock, keys, public_url, .. } = setup;
        Arc::new(Self {
            database,
            clock,
            keys,
            providers,
            jobs_waiting: Notify::new(),
            public_url,
            shared: Default::default(),
        })
    }

    /// The address at which users reach `path`, which has no leading slash.
    pub fn link(&self, path: &str) -> String {
        format!("{}{path}", self.public_url)
    }

    /// The address of a page of the app that members use, which is the portal unless [`AppAddress`] names another.
    pub fn app_link(&self, path: &str) -> String {
        match &self.shared::<AppAddress>().0 {
            Some(app) => format!("{app}{path}"),
            None => self.link(&format!("app/{path}")),
        }
    }

    /// This server's one `T`, such as an area's cache, made on first use unless [`Self::provide`] gave one.
    pub fn shared<T: Default + Send + Sync + 'static>(&self) -> Arc<T> {
        let find = |all: &[Arc<dyn std::any::Any + Send + Sync>]| {
            all.iter().find(|one| one.is::<T>())?.clone().downcast().ok()
        };
        if let Some(found) = find(&self.shared.read()) {
            return found;
        }
        let mut all = self.shared.write();
        find(&all).unwrap_or_else(|| {
            let made = Arc::<T>::default();
            all.push(made.clone());
            made
        })
    }

    pub fn provide<T: Send + Sync + 'static>(&self, value: T) {
        self.shared.write().insert(0, Arc::new(value));
    }

    pub fn anonymous(self: &Arc<Self>, origin: Origin) -> Anonymous {
        Anonymous { hub: self.clone(), origin: Arc::new(origin), connection: self.database.connection() }
    }
}

/// Its path ends in a slash.
#[derive(Default)]
pub struct AppAddress(pub Option<Url>);

/// Where a request came from. Jobs and commands have the default.
#[derive(Clone, Debug, Default)]
pub struct Origin {
    pub ip_address: Option<IpAddr>,
    pub user_agent: Option<String>,
}

/// A caller who is in no church yet. It serves to find the church by a slug or a token.
#[derive(Clone)]
pub struct Anonymous {
    hub: Arc<Hub>,
    origin: Arc<Origin>,
    connection: Connection,
}

impl Anonymous {
    pub fn hub(&self) -> &Arc<Hub> {
        &self.hub
    }

    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    pub fn connection(&self) -> &Connection {
        &self.connection
    }

    pub fn now(&self) -> Instant {
        self.hub.clock.now()
    }

    /// Rows of every church. For looking up a token that says which church it is from, and for housekeeping.
    #[expect(clippy::disallowed_methods, reason = "the one way across churches")]
    pub fn across_churches<R: Record>(&self) -> SelectOf<R> {
        R::whole_table()
    }

    /// Enters a church as the system, which has an admin's rights and no name.
    pub fn enter(&self, church: Church) -> Scope {
        Scope { anonymous: self.clone(), church: Arc::new(church), viewer: Viewer::system(), machine: None }
    }

    pub async fn enter_by_id(&self, id: ChurchId) -> Result<Scope> {
        Ok(self.enter(Church::of_church(id).one(self).await?.ok_or(Error::NotFound(Church::NOUN))?))
    }

    /// The slug may be left out on a server that holds one church.
    pub async fn enter_by_slug(&self, slug: Option<&str>) -> Result<Scope> {
        use sea_orm::{QueryFilter, QuerySelect, QueryTrait};

        let slug = slug.map(|slug| slug.trim().to_lowercase()).filter(|slug| !slug.is_empty());
        let named = self
            .across_churches::<Church>()
            .apply_if(slug.as_ref(), |all, slug| all.filter(church::Column::Slug.eq(slug)));
        let mut found = named.limit(2).all(self).await?.into_iter();
        match (found.next(), found.next(), slug) {
            (Some(church), None, _) => Ok(self.enter(church)),
            (None, _, Some(_)) => Err(Error::invalid("church", "must be the slug of a church on this server")),
            (None, _, None) => Err(Error::invalid("church", "cannot be found, because this server has none yet")),
            _ => Err(Error::invalid("church", "must be given, because this server holds several")),
        }
    }

    /// Gathers every transaction begun from here into one, which `connection().commit()` ends. No lock is taken before
    /// the first of them.
    pub fn deferred(&self) -> Self {
        self.on(self.connection.deferred())
    }

    pub(super) fn on(&self, connection: Connection) -> Self {
        Self { hub: self.hub.clone(), origin: self.origin.clone(), connection }
    }
}
