//! Request rates, counted in bounded memory.

use std::{
    convert::Infallible,
    hash::Hash,
    net::{IpAddr, Ipv6Addr},
    num::NonZeroU32,
    sync::Arc,
    time::Duration,
};

use governor::{
    Quota,
    clock::Clock as _,
    middleware::StateInformationMiddleware,
    state::{InMemoryState, NotKeyed},
};
use jiff::SignedDuration;
use quick_cache::sync::Cache;

use crate::platform::{clock::Clock, time::Instant};

/// Past this, the callers least heard from are forgotten, which only gives them a full allowance.
const CALLERS_REMEMBERED: usize = 20_000;
const MINUTE: Duration = Duration::from_secs(60);
const PER_MEMBER: u32 = 6_000;
/// Room for a congregation of 500 to sign in at once from one network, with retries.
const PER_ADDRESS: u32 = 2_000;

#[derive(clap::Args, Clone, Debug)]
pub struct LimitOptions {
    /// Points that one member may spend in a minute, or at once: 1 for an everyday request. 0 is no limit
    #[arg(long, env = "HERITAGE_MEMBER_RATE_LIMIT", value_name = "N", default_value_t = PER_MEMBER)]
    pub member_rate_limit: u32,

    /// Signed-out operations that one network address may run in a minute, or at once. 0 is no limit
    #[arg(long, env = "HERITAGE_ADDRESS_RATE_LIMIT", value_name = "N", default_value_t = PER_ADDRESS)]
    pub address_rate_limit: u32,
}

impl Default for LimitOptions {
    fn default() -> Self {
        Self { member_rate_limit: PER_MEMBER, address_rate_limit: PER_ADDRESS }
    }
}

/// Where a caller stands, as the `X-RateLimit-*` and `Retry-After` headers tell it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Allowance {
    pub limit: u32,
    pub remaining: u32,
    /// When the allowance will be whole again.
    pub resets_at: Instant,
    /// Whole seconds to wait. Set only if the request is refused.
    pub retry_after: Option<u64>,
}

type Bucket = governor::RateLimiter<NotKeyed, InMemoryState, BucketClock, StateInformationMiddleware>;

/// Gives each key so many requests a minute, which may all come at once.
pub struct RateLimiter<Key> {
    quota: Option<Quota>,
    clock: Clock,
    buckets: Cache<Key, Arc<Bucket>>,
}

impl<Key: Clone + Eq + Hash> RateLimiter<Key> {
    pub fn per_minute(limit: u32, clock: &Clock) -> Self {
        let quota = NonZeroU32::new(limit).map(Quota::per_minute);
        Self { quota, clock: clock.clone(), buckets: Cache::new(CALLERS_REMEMBERED) }
    }

    /// Counts one request against `key`. `None` where there is no limit.
    pub fn take(&self, key: &Key) -> Option<Allowance> {
        self.take_many(key, NonZeroU32::MIN)
    }

    /// However low the limit, a whole allowance pays for any one request, whose first point was taken apart.
    pub fn take_many(&self, key: &Key, count: NonZeroU32) -> Option<Allowance> {
        let quota = self.quota?;
        let count = count.min(NonZeroU32::new(quota.burst_size().get() - 1).unwrap_or(NonZeroU32::MIN));
        let fresh = || Arc::new(Bucket::new(quota, InMemoryState::default(), BucketClock(self.clock.clone())));
        let Ok(bucket) = self.buckets.get_or_insert_with(key, || Ok::<_, Infallible>(fresh()));
        let (remaining, wait) = match bucket.check_n(count).ok()? {
            Ok(state) => (state.remaining_burst_capacity(), None),
            Err(refusal) => (0, Some(refusal.wait_time_from(bucket.clock().now()))),
        };
        // Only a clock that was set back makes so long a wait, and that is not the caller's doing.
        if wait.is_some_and(|wait| wait > quota.replenish_interval() * count.get() + Duration::from_secs(1)) {
            self.buckets.remove(key);
            return self.take_many(key, count);
        }
        let limit = quota.burst_size().get();
        let refill = quota.replenish_interval().saturating_mul(limit.saturating_sub(remaining)).min(MINUTE);
        Some(Allowance {
            limit,
            remaining,
            resets_at: self.clock.now() + SignedDuration::try_from(refill).unwrap_or_default(),
            // The repeat of a costly request pays its first point again.
            retry_after: wait
                .map(|wait| (wait + quota.replenish_interval() * u32::from(count.get() > 1)).as_secs() + 1),
        })
    }
}

struct BucketClock(Clock);

impl governor::clock::Clock for BucketClock {
    type Instant = Duration;

    fn now(&self) -> Duration {
        self.0.now().as_duration().unsigned_abs()
    }
}

/// The address under which a caller is counted. One IPv6 customer holds a whole /64, and counts once.
pub fn network_of(address: IpAddr) -> IpAddr {
    match address.to_canonical() {
        IpAddr::V6(address) => Ipv6Addr::from_bits(address.to_bits() & (u128::MAX << 64)).into(),
        v4 => v4,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_refused(limiter: &RateLimiter<u32>, key: u32) -> bool {
        limiter.take(&key).unwrap().retry_after.is_some()
    }

    #[test]
    fn a_spent_allowance_comes_back_after_the_wait_that_it_names() {
        let clock = Clock::default();
        let limiter = RateLimiter::per_minute(2, &clock);
        assert_eq!([limiter.take(&1).unwrap().remaining, limiter.take(&1).unwrap().remaining], [1, 0]);

        let wait = limiter.take(&1).unwrap().retry_after.unwrap();
        assert!(wait <= 31 && !is_refused(&limiter, 2));

        clock.advance(SignedDuration::from_secs(wait.try_into().unwrap()));
        assert_eq!([is_refused(&limiter, 1), is_refused(&limiter, 1)], [false, true]);
    }

    #[test]
    fn setting_the_clock_back_locks_nobody_out() {
        let clock = Clock::default();
        let limiter = RateLimiter::per_minute(2, &clock);
        limiter.take(&1);
        clock.advance(SignedDuration::from_hours(2));
        limiter.take(&1);
        clock.advance(SignedDuration::from_hours(-1));
        assert!(!is_refused(&limiter, 1));
    }

    #[test]
    fn many_callers_take_bounded_memory() {
        let limiter = RateLimiter::per_minute(1, &Clock::default());
        for caller in 0..CALLERS_REMEMBERED * 2 {
            limiter.take(&caller);
        }
        assert!(limiter.buckets.len() < CALLERS_REMEMBERED * 11 / 10);
    }

    #[test]
    fn zero_is_no_limit() {
        assert_eq!(RateLimiter::per_minute(0, &Clock::default()).take(&1), None);
    }

    #[test]
    fn one_network_is_one_caller() {
        let network = |text: &str| network_of(text.parse().unwrap()).to_string();
        assert_eq!(network("2001:db8:1:2:3:4:5:6"), "2001:db8:1:2::");
        assert_eq!(network("::ffff:192.0.2.7"), "192.0.2.7");
    }
}
