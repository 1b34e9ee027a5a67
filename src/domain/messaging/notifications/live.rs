//! Word that something has changed, for open sockets. An event carries ids alone: each listener reads the record with
//! its own rights. On PostgreSQL it travels by `NOTIFY`, and so reaches every server.

use std::{
    sync::{Arc, Weak},
    time::Duration,
};

use parking_lot::Mutex;
use sea_orm::{ConnectionTrait, DbBackend, Statement};
use sqlx::postgres::{PgConnectOptions, PgListener, PgNotification, PgPoolOptions};
use tokio::{sync::broadcast, time::timeout};
use tokio_util::task::AbortOnDropHandle;

use crate::{domain::prelude::*, platform::db::Location};

const CHANNEL: &str = "heritage_live";
/// How far a listener may fall behind before it is cut off. One church's listeners share the backlog.
pub const BACKLOG: usize = 1024;
/// As many as fit in the 8,000 bytes of a `NOTIFY`.
const MAX_NAMED: usize = 150;
/// A connection that a firewall has dropped is silent just as a quiet one is, so a quiet one is asked.
const ASKED_AFTER: Duration = Duration::from_secs(10);
const TIME_TO_ANSWER: Duration = Duration::from_secs(5);

/// Where to listen, if not where everything else goes. A pooler in transaction mode passes on no `NOTIFY`.
#[derive(Default)]
pub(crate) struct ListenAt(pub Option<Box<PgConnectOptions>>);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Event {
    /// `only` lists the recipients where they are few, which spares everyone else a query.
    Notified {
        message_id: AnyId,
        only: Option<Vec<MemberId>>,
    },
    AnnouncementPublished(AnyId),
    ApprovalChanged(AnyId),
    RoomChanged(AnyId),
    EvacuationChanged(AnyId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Notifications,
    Announcements,
    Approvals,
    Room(AnyId),
    Evacuations,
}

impl Event {
    pub(super) fn notified(message_id: AnyId, recipients: &[MemberId]) -> Self {
        Self::Notified { message_id, only: (recipients.len() <= MAX_NAMED).then(|| recipients.to_vec()) }
    }

    pub fn may_concern(&self, topic: Topic, member: MemberId) -> bool {
        match self {
            Self::Notified { only, .. } => {
                topic == Topic::Notifications && only.as_ref().is_none_or(|only| only.contains(&member))
            }
            Self::AnnouncementPublished(_) => topic == Topic::Announcements,
            Self::ApprovalChanged(_) => topic == Topic::Approvals,
            Self::RoomChanged(id) => topic == Topic::Room(*id),
            Self::EvacuationChanged(_) => topic == Topic::Evacuations,
        }
    }
}

/// Tells the church's listeners, if and when the transaction commits.
pub async fn publish(tx: &Tx, event: Event) -> Result<()> {
    let church = tx.church_id();
    if tx.get_database_backend() == DbBackend::Postgres {
        let values = [CHANNEL.into(), serde_json::to_string(&(church, event))?.into()];
        tx.execute_raw(Statement::from_sql_and_values(DbBackend::Postgres, "SELECT pg_notify($1, $2)", values)).await?;
    } else {
        let bus = tx.hub().shared::<Bus>();
        tx.connection().after_commit(move || bus.pass_on(church, event));
    }
    Ok(())
}

/// The church's events from now on. The receiver lags or closes if any were missed.
pub async fn listen(scope: &Scope) -> Result<broadcast::Receiver<Arc<Event>>> {
    let bus = scope.hub().shared::<Bus>();
    // Held to the end, so that a relay cannot fail unnoticed between the check and the subscribing.
    let mut relay = bus.relay.lock().await;
    if let Location::Postgres(options) = scope.hub().database.location()
        && relay.is_none()
    {
        let apart = scope.hub().shared::<ListenAt>();
        let connected = timeout(ASKED_AFTER, connect(apart.0.as_ref().unwrap_or(options))).await;
        let connected = connected.unwrap_or(Err(sqlx::Error::PoolTimedOut));
        let listener = connected.map_err(|cause| Error::unavailable("Live updates are down.", cause))?;
        *relay = Some(AbortOnDropHandle::new(tokio::spawn(relay_from(listener, Arc::downgrade(&bus)))));
    }
    Ok(bus.churches.lock().entry(scope.church_id()).or_insert_with(|| broadcast::Sender::new(BACKLOG)).subscribe())
}

#[derive(Default)]
struct Bus {
    churches: Mutex<HashMap<ChurchId, broadcast::Sender<Arc<Event>>>>,
    relay: tokio::sync::Mutex<Option<AbortOnDropHandle<()>>>,
}

impl Bus {
    fn pass_on(&self, church: ChurchId, event: Event) {
        if let Some(listeners) = self.churches.lock().get(&church) {
            // It fails only when nobody is listening.
            listeners.send(Arc::new(event)).ok();
        }
    }
}

async fn connect(options: &PgConnectOptions) -> sqlx::Result<PgListener> {
    let pool = PgPoolOptions::new().max_connections(1).connect_with(options.clone()).await?;
    let mut listener = PgListener::connect_with(&pool).await?;
    listener.eager_reconnect(false);
    listener.listen(CHANNEL).await?;
    Ok(listener)
}

/// `None` once the connection is lost.
async fn next_notice(listener: &mut PgListener) -> Option<PgNotification> {
    loop {
        if let Ok(received) = timeout(ASKED_AFTER, listener.try_recv()).await {
            return received.ok().flatten();
        }
        timeout(TIME_TO_ANSWER, sqlx::Executor::execute(&mut *listener, "SELECT 1")).await.ok()?.ok()?;
    }
}

async fn relay_from(mut listener: PgListener, bus: Weak<Bus>) {
    while let Some(notice) = next_notice(&mut listener).await {
        match (serde_json::from_str(notice.payload()), bus.upgrade()) {
            (Ok((church, event)), Some(bus)) => bus.pass_on(church, event),
            (Err(error), _) => tracing::warn!(%error, "a live event could not be read"),
            (_, None) => return,
        }
    }
    // What is said from now until the next connection is lost. Ending every subscription tells clients to catch up.
    tracing::warn!("the connection for live updates was lost");
    if let Some(bus) = bus.upgrade() {
        let mut relay = bus.relay.lock().await;
        bus.churches.lock().clear();
        *relay = None;
    }
}
