//! Charging a request to its caller's allowance.

use std::{cell::Cell, net::IpAddr, num::NonZeroU32, time::Duration};

use super::{Allowance, LimitOptions, Points, network_of, requests::RateLimiter};
use crate::{domain::prelude::*, platform::clock::Clock};

tokio::task_local! {
    static LAST_CHARGE: Cell<Option<Allowance>>;
}

/// One server's allowances. The default, which commands get, has no limit.
#[derive(Default)]
pub struct RequestLimits {
    members: Option<RateLimiter<MemberId>>,
    addresses: Option<RateLimiter<IpAddr>>,
}

impl RequestLimits {
    pub fn new(options: &LimitOptions, clock: &Clock) -> Self {
        Self {
            members: Some(RateLimiter::per_minute(options.member_rate_limit, clock)),
            addresses: Some(RateLimiter::per_minute(options.address_rate_limit, clock)),
        }
    }
}

/// Runs a request, and tells where its last charge left the caller.
pub async fn metered<T>(request: impl Future<Output = T>) -> (T, Option<Allowance>) {
    LAST_CHARGE.scope(Cell::new(None), async { (request.await, LAST_CHARGE.with(Cell::get)) }).await
}

pub fn charge_member(scope: &Scope) -> Result<()> {
    enforce(scope.hub().shared::<RequestLimits>().members.as_ref().and_then(|members| members.take(&scope.viewer().id)))
}

pub fn charge_address(anonymous: &Anonymous) -> Result<()> {
    let limits = anonymous.hub().shared::<RequestLimits>();
    let caller = limits.addresses.as_ref().zip(anonymous.origin().ip_address);
    enforce(caller.and_then(|(addresses, address)| addresses.take(&network_of(address))))
}

/// Charges what a request costs beyond the one point that every request pays.
pub(crate) fn charge_points(anonymous: &Anonymous, scope: Option<&Scope>, Points(points): Points) -> Result<()> {
    let Some(further) = NonZeroU32::new(points.saturating_sub(1)) else { return Ok(()) };
    let limits = anonymous.hub().shared::<RequestLimits>();
    enforce(match scope {
        Some(scope) => limits.members.as_ref().and_then(|members| members.take_many(&scope.viewer().id, further)),
        None => {
            let caller = limits.addresses.as_ref().zip(anonymous.origin().ip_address);
            caller.and_then(|(addresses, address)| addresses.take_many(&network_of(address), further))
        }
    })
}

fn enforce(allowance: Option<Allowance>) -> Result<()> {
    let Some(allowance) = allowance else { return Ok(()) };
    // A socket outlives its request, and has no headers left to fill.
    LAST_CHARGE.try_with(|last| last.set(Some(allowance))).ok();
    allowance.retry_after.map_or(Ok(()), |wait| Err(Error::RateLimited { retry_after: Duration::from_secs(wait) }))
}
