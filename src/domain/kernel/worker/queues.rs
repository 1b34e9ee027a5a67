//! Works every queue that has a job due. Kinds do not wait for each other, so one whose provider is down holds up no
//! other, and within a kind the churches take turns.

use std::sync::Arc;

use tokio::{
    sync::Semaphore,
    task::JoinSet,
    time::{sleep, timeout},
};
use tokio_util::sync::CancellationToken;

use super::{POLL, attempt, logged};
use crate::domain::{
    kernel::jobs::{self, Queue},
    prelude::*,
};

/// How many churches' jobs of one kind run at once.
const MAX_OF_A_KIND: usize = 3;

pub(super) async fn work(anonymous: &Anonymous, stop: &CancellationToken) {
    let mut tasks = JoinSet::new();
    let mut being_worked: HashMap<Queue, tokio::task::Id> = HashMap::new();
    let mut places: HashMap<String, Arc<Semaphore>> = HashMap::new();
    while !stop.is_cancelled() {
        let began = tokio::time::Instant::now();
        for queue in logged(jobs::due_queues(anonymous.connection(), anonymous.now()).await).unwrap_or_default() {
            let places = places.entry(queue.kind.clone()).or_insert_with(|| Arc::new(Semaphore::new(MAX_OF_A_KIND)));
            being_worked.entry(queue).or_insert_with_key(|queue| {
                tasks.spawn(work_through(anonymous.clone(), queue.clone(), places.clone(), stop.clone())).id()
            });
        }
        // Looking costs more the more are due, so it is kept to a fifth of the time.
        sleep((began.elapsed() * 4).min(POLL)).await;
        let mut ended = tokio::select! {
            Some(ended) = tasks.join_next_with_id() => Some(ended),
            _ = timeout(POLL, anonymous.hub().jobs_waiting.notified()) => None,
            () = stop.cancelled() => None,
        };
        while let Some(task) = ended {
            let id = task.map_or_else(|panic| panic.id(), |(id, ())| id);
            being_worked.retain(|_, working| *working != id);
            ended = tasks.try_join_next_with_id();
        }
    }
    while tasks.join_next().await.is_some() {}
}

/// Goes to the back of the line for its kind after each job.
async fn work_through(anonymous: Anonymous, queue: Queue, places: Arc<Semaphore>, stop: CancellationToken) {
    while let Some(Ok(_place)) = stop.run_until_cancelled(places.acquire()).await {
        match logged(jobs::lease_from(anonymous.connection(), anonymous.now(), &queue).await) {
            Some(Some(job)) => logged(attempt(anonymous.clone(), job).await).unwrap_or_default(),
            Some(None) => return,
            // The database is in trouble, and asking again at once would only spin.
            None => stop.run_until_cancelled(sleep(POLL)).await.unwrap_or_default(),
        }
    }
}
