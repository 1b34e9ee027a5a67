//! Sends a request's batches off at the one right moment: when no field can go on without them.

use std::{
    pin::pin,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    task::{Context, Poll, Wake, Waker},
    time::{Duration, Instant},
};

use futures_util::{StreamExt, future::BoxFuture, stream::FuturesUnordered, task::AtomicWaker};
use parking_lot::Mutex;

/// How long a request keeps its thread before others get a turn.
const TURN: Duration = Duration::from_millis(2);

/// The batches that are still gathering keys.
#[derive(Default)]
pub struct Batches {
    waiting: Mutex<Vec<BoxFuture<'static, ()>>>,
    is_driven: AtomicBool,
}

/// Notes that a field can go on, so that the fields are not polled for a batch's every step.
struct Wakes {
    fields: AtomicBool,
    task: AtomicWaker,
}

impl Wake for Wakes {
    fn wake(self: Arc<Self>) {
        if !self.fields.swap(true, Ordering::AcqRel) {
            self.task.wake();
        }
    }
}

impl Batches {
    pub fn add(&self, batch: BoxFuture<'static, ()>) {
        self.waiting.lock().push(batch);
    }

    /// Runs `fields`, and beside them the batches that they ask for.
    pub async fn drive<T>(&self, fields: impl Future<Output = T>) -> T {
        self.is_driven.store(true, Ordering::Relaxed);
        // Tokio's budget would pause a long list part-way, and so split its batch.
        let mut fields = pin!(tokio::task::unconstrained(fields));
        let mut running = FuturesUnordered::new();
        let wakes = Arc::new(Wakes { fields: AtomicBool::new(true), task: AtomicWaker::new() });
        let waker = Waker::from(wakes.clone());
        std::future::poll_fn(|task| {
            let began = Instant::now();
            wakes.task.register(task.waker());
            while began.elapsed() < TURN {
                while let Poll::Ready(Some(())) = running.poll_next_unpin(task) {}
                if wakes.fields.swap(false, Ordering::AcqRel) {
                    if let Poll::Ready(answer) = fields.as_mut().poll(&mut Context::from_waker(&waker)) {
                        return Poll::Ready(answer);
                    }
                    continue;
                }
                let waiting = self.take();
                if waiting.is_empty() {
                    return Poll::Pending;
                }
                running.extend(waiting);
            }
            task.waker().wake_by_ref();
            Poll::Pending
        })
        .await
    }

    /// For a request that a program hands to the library itself, where the fields must run their own batches.
    pub async fn run_unless_driven(&self) {
        if !self.is_driven.load(Ordering::Relaxed) {
            for batch in self.take() {
                batch.await;
            }
        }
    }

    fn take(&self) -> Vec<BoxFuture<'static, ()>> {
        std::mem::take(&mut self.waiting.lock())
    }
}
