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

/// What a client sends.
#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Params {
    pub query: Option<String>,
    pub operation_name: Option<String>,
    pub variables: Option<serde_json::Map<String, serde_json::Value>>,
    pub extensions: Option<serde_json::Map<String, serde_json::Value>>,
}

pub async fn execute(plan: Plan, caller: Caller, idempotency_key: Option<String>) -> Answer {
    match (idempotency_key.filter(|_| plan.is_mutation()), &caller.scope) {
        (Some(key), Ok(scope)) => idempotent::execute(plan, scope, key).await.unwrap_or_else(Answer::failure),
        _ => plan.run(caller).await,
    }
}
