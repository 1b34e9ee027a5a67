//! Bounds the work that is under way for each caller and each church. What does not fit waits, in order of arrival.

use std::{
    convert::Infallible,
    net::IpAddr,
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering},
    },
    time::Duration,
};

use quick_cache::sync::Cache;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use super::network_of;
use crate::domain::prelude::*;

/// A request of so many points or more is heavy.
const HEAVY: u32 = 20;
const MAX_CALLER_POINTS: u32 = 32;
const MAX_CHURCH_POINTS: u32 = 2 * MAX_CALLER_POINTS;
/// Heavy requests on the whole server. Each may build the largest answer, so this is what bounds memory.
const MAX_HEAVY: usize = 2;
/// One caller's requests, running or waiting. A congregation behind one address, or one kiosk, must fit.
const MAX_REQUESTS: usize = 2_000;
/// Answers to live events that one church's sockets work on at once.
const MAX_EVENT_ANSWERS: usize = 2;
/// Past this, those least heard from are forgotten, which only gives them their full room again.
const REMEMBERED: usize = 20_000;

/// What a request costs. An everyday one is 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Points(pub u32);

impl Points {
    pub fn is_heavy(self) -> bool {
        self.0 >= HEAVY
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Who {
    /// With the API key or the station that they came in with, each of which has room of its own.
    Member(MemberId, Option<AnyId>),
    Network(Option<IpAddr>),
}

struct CallerRoom {
    points: Arc<Semaphore>,
    requests: AtomicUsize,
}

struct ChurchRoom {
    points: Arc<Semaphore>,
    heavy: Arc<Semaphore>,
    event_answers: Arc<Semaphore>,
}

struct Rooms {
    callers: Cache<Who, Arc<CallerRoom>>,
    churches: Cache<ChurchId, Arc<ChurchRoom>>,
    /// Everyone who is signed out counts as one church's worth of heavy requests.
    signed_out_heavy: Arc<Semaphore>,
    heavy: Arc<Semaphore>,
}

impl Default for Rooms {
    fn default() -> Self {
        Self {
            callers: Cache::new(REMEMBERED),
            churches: Cache::new(REMEMBERED),
            signed_out_heavy: places(1),
            heavy: places(MAX_HEAVY),
        }
    }
}

impl Rooms {
    fn of_caller(&self, who: &Who) -> Arc<CallerRoom> {
        let fresh = || Arc::new(CallerRoom { points: places(MAX_CALLER_POINTS as usize), requests: 0.into() });
        let Ok(room) = self.callers.get_or_insert_with(who, || Ok::<_, Infallible>(fresh()));
        room
    }

    fn of_church(&self, church: ChurchId) -> Arc<ChurchRoom> {
        let fresh = || ChurchRoom {
            points: places(MAX_CHURCH_POINTS as usize),
            heavy: places(1),
            event_answers: places(MAX_EVENT_ANSWERS),
        };
        let Ok(room) = self.churches.get_or_insert_with(&church, || Ok::<_, Infallible>(Arc::new(fresh())));
        room
    }
}

fn places(count: usize) -> Arc<Semaphore> {
    Arc::new(Semaphore::new(count))
}

/// A request's room, which passes on when this is dropped.
pub(crate) struct Admission {
    caller: Arc<CallerRoom>,
    held: Vec<OwnedSemaphorePermit>,
}

impl Admission {
    async fn hold(&mut self, room: &Arc<Semaphore>, count: u32) -> Result<()> {
        self.held.push(room.clone().acquire_many_owned(count).await.map_err(Error::internal)?);
        Ok(())
    }
}

impl Drop for Admission {
    fn drop(&mut self) {
        self.caller.requests.fetch_sub(1, Ordering::Relaxed);
    }
}

/// Waits until there is room for a request. The caller's own room comes first, so that what they queue holds up
/// nobody else.
pub(crate) async fn admit(
    anonymous: &Anonymous,
    scope: Option<&Scope>,
    points: Points,
    is_mutation: bool,
) -> Result<Admission> {
    let rooms = anonymous.hub().shared::<Rooms>();
    let who = match scope {
        Some(scope) => Who::Member(scope.viewer().id, scope.machine().map(|machine| machine.id)),
        None => Who::Network(anonymous.origin().ip_address.map(network_of)),
    };
    let caller = rooms.of_caller(&who);
    let earlier = caller.requests.fetch_add(1, Ordering::Relaxed);
    let mut admission = Admission { caller: caller.clone(), held: Vec::new() };
    if earlier >= MAX_REQUESTS {
        return Err(Error::RateLimited { retry_after: Duration::from_secs(5) });
    }

    // A heavy request leaves its caller room for a few light ones.
    let share = points.0.min(HEAVY);
    let church = scope.map(|scope| rooms.of_church(scope.church_id()));
    // An address may be a whole congregation, whose sign-ins wait in a line of their own to be hashed.
    if scope.is_some() || points.0 > 1 {
        admission.hold(&caller.points, share).await?;
    }
    if points.is_heavy() {
        admission.hold(church.as_ref().map_or(&rooms.signed_out_heavy, |church| &church.heavy), 1).await?;
        admission.hold(&rooms.heavy, 1).await?;
    }
    // A light mutation mostly waits, for its church's share of the writers or for an outside service. It must not keep
    // the church's reads waiting too.
    if let Some(church) = church.filter(|_| points.is_heavy() || !is_mutation) {
        admission.hold(&church.points, share).await?;
    }
    Ok(admission)
}

/// Waits, though not for long, until the church's reads that are under way have ended.
pub(crate) async fn let_reads_end(scope: &Scope) {
    const MAX_WAIT: Duration = Duration::from_secs(2);
    let room = scope.hub().shared::<Rooms>().of_church(scope.church_id());
    drop(tokio::time::timeout(MAX_WAIT, room.points.acquire_many(MAX_CHURCH_POINTS)).await);
}

/// Waits for a turn to answer a live event, which wakes all of a church's sockets at once.
pub(crate) async fn admit_event(anonymous: &Anonymous, church: ChurchId) -> Result<OwnedSemaphorePermit> {
    let room = anonymous.hub().shared::<Rooms>().of_church(church);
    let turn = room.event_answers.clone().acquire_owned().await.map_err(Error::internal)?;
    // Each socket wakes the next, and tokio would run such a chain ahead of newly arrived requests.
    tokio::task::yield_now().await;
    Ok(turn)
}
