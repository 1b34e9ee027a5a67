//! How long someone must wait after guessing wrong.
//!
//! Failures are forgiven one at a time, at a steady pace. That pace is the most that a patient guesser gets.

use jiff::SignedDuration;

use crate::platform::time::Instant;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Schedule {
    /// The failure with this number brings the first wait. Each one after it doubles the wait.
    tries: u32,
    first_wait: SignedDuration,
    /// How long each failure is remembered, and also the longest wait.
    forgiven_after: SignedDuration,
}

/// The failures that stand against one account or address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tally {
    pub blocked_until: Instant,
    /// When the last failure will have been forgiven, and the tally can be thrown away.
    pub clear_at: Instant,
}

impl Tally {
    pub fn clean(now: Instant) -> Self {
        Self { blocked_until: now, clear_at: now }
    }

    /// Whole seconds until the next try, if one must wait.
    pub fn wait(self, now: Instant) -> Option<u64> {
        let millis = u64::try_from(self.blocked_until.duration_since(*now).as_millis()).ok()?;
        (millis > 0).then(|| millis.div_ceil(1000))
    }
}

impl Schedule {
    /// An adult's password and second factor: 24 guesses a day in the long run.
    pub const PASSWORD: Self = Self::new(5, 30, 60 * 60);
    /// A child's PIN, which may have only four digits: one guess a day in the long run.
    pub const PIN: Self = Self::new(5, 60, 24 * 60 * 60);
    /// A network address, behind which a whole congregation may be mistyping.
    pub const ADDRESS: Self = Self::new(1000, 1, 10);
    /// A check-in station, where the next family must not wait long for the last one's typing.
    pub const DESK: Self = Self::new(10, 5, 60);
    /// Mail that a stranger can have sent to an address, such as a password reset.
    pub const MAIL: Self = Self::new(3, 5 * 60, 4 * 60 * 60);

    const fn new(tries: u32, first_wait: i64, forgiven_after: i64) -> Self {
        Self {
            tries,
            first_wait: SignedDuration::from_secs(first_wait),
            forgiven_after: SignedDuration::from_secs(forgiven_after),
        }
    }

    pub fn after_failure(self, tally: Tally, now: Instant) -> Tally {
        let clear_at = tally.clear_at.max(now) + self.forgiven_after;
        let remembered = clear_at.duration_since(*now).div_duration_f64(self.forgiven_after).ceil() as u32;
        let wait = remembered.checked_sub(self.tries).map_or(SignedDuration::ZERO, |doublings| {
            self.first_wait.saturating_mul(2_i32.saturating_pow(doublings)).min(self.forgiven_after)
        });
        Tally { blocked_until: now + wait, clear_at }
    }

    /// Forgives one failure early.
    pub fn forgive_one(self, tally: Tally) -> Tally {
        Tally { clear_at: tally.clear_at - self.forgiven_after, ..tally }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn start() -> Instant {
        "2027-01-01T00:00:00Z".parse().unwrap()
    }

    /// The waits met by someone who guesses again as soon as they may, for `days`.
    fn waits(schedule: Schedule, days: i64) -> Vec<u64> {
        let mut now = start();
        let mut tally = Tally::clean(start());
        let mut waits = Vec::new();
        while now < start() + SignedDuration::from_hours(24 * days) {
            tally = schedule.after_failure(tally, now);
            waits.push(tally.wait(now).unwrap_or(0));
            now = tally.blocked_until;
        }
        waits
    }

    #[test]
    fn the_wait_doubles_from_the_fifth_failure_up_to_an_hour() {
        let waits = waits(Schedule::PASSWORD, 1);
        assert_eq!(waits[..9], [0, 0, 0, 0, 30, 60, 120, 240, 480]);
        assert_eq!(waits.iter().max(), Some(&3600));
    }

    #[test]
    fn a_year_of_guessing_tries_under_four_in_a_hundred_four_digit_pins() {
        assert!(waits(Schedule::PIN, 365).len() < 400);
    }

    #[test]
    fn failures_are_forgiven_in_time() {
        let fail = |tally, now| Schedule::PASSWORD.after_failure(tally, now);
        let tally = (0..5).fold(Tally::clean(start()), |tally, _| fail(tally, start()));
        assert_eq!(tally.wait(start()), Some(30));

        let later = start() + SignedDuration::from_hours(2);
        assert_eq!(fail(tally, later).wait(later), None);
    }
}
