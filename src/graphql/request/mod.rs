//! From a client's request to its answer: limits first, then the input, then execution.

mod answer;
mod arguments;
mod cost;
mod directives;
mod document;
mod fields;
mod idempotent;
mod key_scopes;
pub mod limits;
mod merging;
mod persisted;
mod plan;

pub use answer::{Answer, Refusal, describe_errors};
pub use directives::Repair;
pub use plan::Plan;
use serde::Deserialize;

use super::context::Caller;
use crate::{
    domain::{
        identity::accounts::api_key,
        kernel::{
            self,
            limits::{Admission, charge_points, charge_public_points},
            scope::Scope,
        },
    },
    platform::error::{Error, Result},
};

/// What a client sends.
#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Params {
    pub query: Option<String>,
    pub operation_name: Option<String>,
    pub variables: Option<serde_json::Map<String, serde_json::Value>>,
    pub extensions: Option<serde_json::Map<String, serde_json::Value>>,
}

pub async fn execute(mut plan: Plan, mut caller: Caller, idempotency_key: Option<String>) -> Answer {
    if let Ok(scope) = &caller.scope
        && let Err(error) = hold_to_key(&mut plan, scope).await
    {
        return Answer::failure(error);
    }
    let is_public = plan.is_public();
    let admission = match admit(&caller, &plan, is_public).await {
        Ok(admission) => admission,
        Err(error) => return Answer::failure(error),
    };
    if plan.cost.points.is_heavy() {
        caller.scope = caller.scope.map(|scope| scope.on(scope.connection().with_one_reader()));
    }
    match (idempotency_key.filter(|_| plan.is_mutation()), &caller.scope) {
        // Keys are kept by member. All that a station can do is safe to repeat without one.
        (Some(key), Ok(scope)) if scope.station_id().is_none() => {
            // Boxed, so that other requests do not carry its state.
            Box::pin(idempotent::execute(plan, scope, key, admission)).await.unwrap_or_else(Answer::failure)
        }
        _ => plan.run(caller).await,
    }
}

async fn admit(caller: &Caller, plan: &Plan, is_public: bool) -> Result<Admission> {
    let points = plan.cost.points;
    // A member who has spent their allowance must not spend their whole network's too.
    if let Err(spent @ Error::RateLimited { .. }) = &caller.scope
        && points.0 > 1
    {
        return Err(spent.clone());
    }
    let scope = caller.scope.as_ref().ok();
    if is_public {
        charge_public_points(&caller.lobby, plan.cost.signed_out)?;
    } else {
        charge_points(&caller.lobby, scope, if scope.is_some() { points } else { plan.cost.signed_out })?;
    }
    kernel::limits::admit(&caller.lobby, scope, points, plan.is_mutation()).await
}

/// Refuses the whole request if any part of it is outside the scopes of the caller's API key.
async fn hold_to_key(plan: &mut Plan, scope: &Scope) -> Result<()> {
    let Some(held) = api_key::scopes_in_use(scope).await? else { return Ok(()) };
    let root_type = fields::root_type(plan.kind);
    key_scopes::check(plan.selections()?, root_type, held)
}
