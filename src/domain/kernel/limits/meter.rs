//! Charging a request to its caller's allowance.

use std::{cell::Cell, net::IpAddr, num::NonZeroU32, time::Duration};

use super::{Allowance, LimitOptions, Points, network_of, requests::RateLimiter};
use crate::{domain::prelude::*, platform::clock::Clock};

const PUBLIC_PER_MINUTE: u32 = 600;

tokio::task_local! {
    static LAST_CHARGE: Cell<Option<Allowance>>;
}

/// One server's allowances. The default, which commands get, has no limit.
#[derive(Default)]
pub struct RequestLimits {
    members: Option<RateLimiter<MemberId>>,
    addresses: Option<RateLimiter<IpAddr>>,
    /// Apart from `addresses`, so that a busy website locks nobody on its network out of signing in.
    public: Option<RateLimiter<IpAddr>>,
}

impl RequestLimits {
    pub fn new(options: &LimitOptions, clock: &Clock) -> Self {
        Self {
            members: Some(RateLimiter::per_minute(options.member_rate_limit, clock)),
            addresses: Some(RateLimiter::per_minute(options.address_rate_limit, clock)),
            public: Some(RateLimiter::per_minute(options.address_rate_limit.min(PUBLIC_PER_MINUTE), clock)),
        }
    }
}

/// Runs a request, and tells where its last charge left the caller.
pub async fn metered<T>(request: impl Future<Output = T>) -> (T, Option<Allowance>) {
    LAST_CHARGE.scope(Cell::new(None), async { (request.await, LAST_CHARGE.with(Cell::get)) }).await
}

pub fn charge_member(scope: &Scope) -> Result<()> {
    enforce(
        scope.hub().shared::<RequestLimits>().members.as_ref().and_then(|members| members.take(&scope.allowance_id())),
    )
}

pub fn charge_address(anonymous: &Anonymous) -> Result<()> {
    charge_network(anonymous, anonymous.hub().shared::<RequestLimits>().addresses.as_ref(), NonZeroU32::MIN)
}

pub(crate) fn charge_public(anonymous: &Anonymous) -> Result<()> {
    charge_network(anonymous, anonymous.hub().shared::<RequestLimits>().public.as_ref(), NonZeroU32::MIN)
}

/// As [`charge_points`], for a request that reads only the public face.
pub(crate) fn charge_public_points(anonymous: &Anonymous, Points(points): Points) -> Result<()> {
    let Some(further) = NonZeroU32::new(points.saturating_sub(1)) else { return Ok(()) };
    charge_network(anonymous, anonymous.hub().shared::<RequestLimits>().public.as_ref(), further)
}

fn charge_network(anonymous: &Anonymous, limiter: Option<&RateLimiter<IpAddr>>, points: NonZeroU32) -> Result<()> {
    let caller = limiter.zip(anonymous.origin().ip_address);
    enforce(caller.and_then(|(addresses, address)| addresses.take_many(&network_of(address), points)))
}

/// Charges what a request costs beyond the one point that every request pays.
pub(crate) fn charge_points(anonymous: &Anonymous, scope: Option<&Scope>, Points(points): Points) -> Result<()> {
    let Some(further) = NonZeroU32::new(points.saturating_sub(1)) else { return Ok(()) };
    let limits = anonymous.hub().shared::<RequestLimits>();
    match scope {
        Some(scope) => {
            enforce(limits.members.as_ref().and_then(|members| members.take_many(&scope.allowance_id(), further)))
        }
        None => charge_network(anonymous, limits.addresses.as_ref(), further),
    }
}

fn enforce(allowance: Option<Allowance>) -> Result<()> {
    let Some(allowance) = allowance else { return Ok(()) };
    // A socket outlives its request, and has no headers left to fill.
    LAST_CHARGE.try_with(|last| last.set(Some(allowance))).ok();
    allowance.retry_after.map_or(Ok(()), |wait| Err(Error::RateLimited { retry_after: Duration::from_secs(wait) }))
}
