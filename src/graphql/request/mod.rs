//! From a client's request to its answer: limits first, then the input, then execution.

mod answer;
mod arguments;
mod cost;
mod directives;
mod document;
mod fields;
mod idempotent;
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
    domain::kernel::{
        self,
        limits::{Admission, charge_points},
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

pub async fn execute(plan: Plan, mut caller: Caller, idempotency_key: Option<String>) -> Answer {
    let admission = match admit(&caller, &plan).await {
        Ok(admission) => admission,
        Err(error) => return Answer::failure(error),
    };
    if plan.points.is_heavy() {
        caller.scope = caller.scope.map(|scope| scope.on(scope.connection().with_one_reader()));
    }
    match (idempotency_key.filter(|_| plan.is_mutation()), &caller.scope) {
        (Some(key), Ok(scope)) => {
            // Boxed, so that other requests do not carry its state.
            Box::pin(idempotent::execute(plan, scope, key, admission)).await.unwrap_or_else(Answer::failure)
        }
        _ => plan.run(caller).await,
    }
}

async fn admit(caller: &Caller, plan: &Plan) -> Result<Admission> {
    let points = plan.points;
    // A member who has spent their allowance must not spend their whole network's too.
    if let Err(spent @ Error::RateLimited { .. }) = &caller.scope
        && points.0 > 1
    {
        return Err(spent.clone());
    }
    let scope = caller.scope.as_ref().ok();
    charge_points(&caller.lobby, scope, points)?;
    kernel::limits::admit(&caller.lobby, scope, points, plan.is_mutation()).await
}
