//! Doing one thing to many items in one request. Each item stands or falls alone, by the rule for one.

use futures_util::future::BoxFuture;

use crate::domain::prelude::*;

/// Larger work is a job, which reports its progress.
pub const MAX_ITEMS: usize = 100;

/// For each item in the order given, the record or why it was refused.
pub struct Outcomes<T>(pub Vec<Result<T>>);

/// Runs `one` for each item in turn. `argument` names the list, should it be too long.
pub async fn each<'a, I: Send, T: Send>(
    argument: &str,
    items: Vec<I>,
    one: impl Fn(I) -> BoxFuture<'a, Result<T>> + Send,
) -> Result<Outcomes<T>> {
    ensure!(items.len() <= MAX_ITEMS, invalid(argument, format!("must hold at most {MAX_ITEMS} items")));
    let mut outcomes = Vec::with_capacity(items.len());
    for item in items {
        let work = one(item);
        let outcome = work.await;
        if let Err(error) = &outcome {
            error.report();
        }
        outcomes.push(outcome);
    }
    Ok(Outcomes(outcomes))
}
