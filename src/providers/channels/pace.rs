//! How fast a provider takes messages.

use std::{num::NonZeroU32, time::Duration};

/// The default has no limit.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pace {
    /// How many may be under way together.
    pub at_once: Option<NonZeroU32>,
    /// Mails, or segments of texts.
    pub per_minute: Option<NonZeroU32>,
}

impl Pace {
    /// How long the provider needs for so many.
    pub fn time_for(self, count: u32) -> Duration {
        self.per_minute.map_or(Duration::ZERO, |rate| Duration::from_secs(60) * count / rate.get())
    }

    /// How many to hand over together: no more than `usual`, nor than a second's worth.
    pub fn batch_size(self, usual: u32) -> u32 {
        let a_second = self.per_minute.map_or(usual, |rate| rate.get().div_ceil(60));
        self.at_once.map_or(usual, NonZeroU32::get).min(a_second)
    }
}
