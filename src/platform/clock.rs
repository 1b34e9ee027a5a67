//! The one source of the current time, so that tests can move it.

use std::sync::{
    Arc,
    atomic::{AtomicI64, Ordering},
};

use jiff::{SignedDuration, Timestamp};

use super::time::Instant;

/// The system's time plus an offset, which only tests change. Clones share the offset.
#[derive(Clone, Debug, Default)]
pub struct Clock {
    offset_millis: Arc<AtomicI64>,
}

impl Clock {
    #[expect(clippy::disallowed_methods, reason = "this is the clock")]
    pub fn now(&self) -> Instant {
        Instant::from(Timestamp::now()) + SignedDuration::from_millis(self.offset_millis.load(Ordering::Relaxed))
    }

    pub fn advance(&self, by: SignedDuration) {
        self.offset_millis.fetch_add(by.as_millis() as i64, Ordering::Relaxed);
    }

    /// Moves the clock to `instant`, from where it runs on.
    pub fn set(&self, instant: Instant) {
        self.advance(instant.duration_since(*self.now()));
    }
}
