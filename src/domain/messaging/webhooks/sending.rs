//! Sends what is due. Each receiver gets one request at a time and has a task to itself, so a slow one delays only itself.

use std::time::Duration;

use tokio::task::JoinSet;
use tokio_util::sync::CancellationToken;

use super::{
    WebhookDelivery,
    delivery::{Column, Queued, WebhookDeliveryStatus},
    webhook::{self, WebhookId},
};
use crate::{domain::prelude::*, platform::keys::random_bytes, providers::channels::WebhookReply};

/// How soon a retry is noticed, or a delivery that another server queued.
const POLL: Duration = Duration::from_secs(1);
/// Longer than an attempt can take.
const LEASE: SignedDuration = SignedDuration::from_secs(45);
const HOUR: i64 = 3600;
/// The seconds after each failure, as the specification suggests. They come to three days.
const WAITS: [i64; 9] = [5, 300, 1800, 2 * HOUR, 5 * HOUR, 10 * HOUR, 14 * HOUR, 20 * HOUR, 24 * HOUR];
const GONE: u16 = 410;

/// Works until told to stop. What is under way then is sent again once its lease ends.
pub async fn work(anonymous: &Anonymous, stop: &CancellationToken) {
    let queued = anonymous.hub().shared::<Queued>();
    let mut sending = JoinSet::new();
    let mut busy = HashMap::new();
    while !stop.is_cancelled() {
        let leased = lease(anonymous, busy.values().copied().collect()).await;
        if let Some((scope, delivery)) = logged(leased).flatten() {
            let receiver = delivery.webhook_id;
            busy.insert(sending.spawn(async move { logged(attempt(&scope, delivery).await) }).id(), receiver);
            continue;
        }
        tokio::select! {
            Some(ended) = sending.join_next_with_id() => {
                busy.remove(&ended.map_or_else(|panic| panic.id(), |(id, _)| id));
            }
            _ = tokio::time::timeout(POLL, queued.0.notified()) => {}
            () = stop.cancelled() => {}
        }
    }
}

/// Works until nothing is due.
pub async fn send_due(anonymous: &Anonymous) -> Result<()> {
    while let Some((scope, delivery)) = lease(anonymous, Vec::new()).await? {
        attempt(&scope, delivery).await?;
    }
    Ok(())
}

fn logged<T>(result: Result<T>) -> Option<T> {
    result.inspect_err(|error| tracing::error!(cause = error.in_full(), "webhooks cannot be sent")).ok()
}

/// The delivery of any church that has waited longest, unless its receiver is `busy`.
async fn lease(anonymous: &Anonymous, busy: Vec<WebhookId>) -> Result<Option<(Scope, WebhookDelivery)>> {
    loop {
        let now = anonymous.now();
        let due = anonymous
            .across_churches::<WebhookDelivery>()
            .filter(Column::NextAttemptAt.lte(now))
            .filter(Column::WebhookId.is_not_in(busy.clone()))
            .order_by_asc(Column::NextAttemptAt);
        let Some(due) = due.one(anonymous).await? else { return Ok(None) };
        let scope = anonymous.enter_by_id(due.church_id).await?;
        let tx = scope.begin().await?;
        // Another server may have taken it.
        let still_due =
            tx.all::<WebhookDelivery>().filter(Column::Id.eq(due.id)).filter(Column::NextAttemptAt.lte(now));
        if let Some(mut delivery) = tx.lock_where::<WebhookDelivery>(still_due).await?.pop() {
            delivery.attempts = delivery.attempts.saturating_add(1);
            delivery.last_attempt_at = Some(now);
            delivery.next_attempt_at = Some(now + LEASE);
            let delivery = tx.save(delivery).await?;
            return tx.finish(Some((scope, delivery))).await;
        }
    }
}

async fn attempt(scope: &Scope, leased: WebhookDelivery) -> Result<()> {
    let Some(webhook) = scope.find(leased.webhook_id).await? else { return Ok(()) };
    let secrets = webhook.secrets(scope);
    let sender = &scope.hub().providers.webhooks;
    let reply = match secrets.is_empty() {
        true => Err("the server's secret has changed, so this webhook's must be rotated".to_owned()),
        false => sender.send(&webhook.url, &leased.id.to_string(), leased.body(), &secrets).await,
    };
    let is_gone = matches!(reply, Ok(WebhookReply { status: GONE, .. }));

    let tx = scope.begin().await?;
    // Meanwhile it may have been given up, sent again by hand or deleted.
    let unchanged = tx
        .all::<WebhookDelivery>()
        .filter(Column::Id.eq(leased.id))
        .filter(Column::NextAttemptAt.eq(leased.next_attempt_at));
    if let Some(mut delivery) = tx.lock_where::<WebhookDelivery>(unchanged).await?.pop() {
        record_reply(&mut delivery, reply, tx.now());
        tx.save(delivery).await?;
    }
    tx.commit().await?;
    if is_gone { webhook::disable(scope, webhook.id, "The receiver answered 410 Gone.").await } else { Ok(()) }
}

fn record_reply(delivery: &mut WebhookDelivery, reply: Result<WebhookReply, String>, now: Instant) {
    delivery.response_status = reply.as_ref().ok().map(|reply| reply.status.into());
    let (problem, wait) = match reply {
        Ok(WebhookReply { status: 200..=299, .. }) => (None, None),
        Ok(WebhookReply { status, retry_after }) => {
            let wait = wait_after(delivery.attempts, retry_after).filter(|_| status != GONE);
            (Some(format!("the receiver answered HTTP {status}")), wait)
        }
        Err(problem) => (Some(problem), wait_after(delivery.attempts, None)),
    };
    delivery.status = match (&problem, wait) {
        (None, _) => WebhookDeliveryStatus::Delivered,
        (Some(_), Some(_)) => WebhookDeliveryStatus::Pending,
        (Some(_), None) => WebhookDeliveryStatus::Failed,
    };
    delivery.problem = problem;
    delivery.next_attempt_at = wait.map(|wait| now + wait);
}

/// `None` once the tries are spent. Up to a tenth is added, so that what failed together does not return together.
fn wait_after(attempts: i32, asked: Option<Duration>) -> Option<SignedDuration> {
    let seconds = *WAITS.get(usize::try_from(attempts - 1).ok()?)?;
    let [chance] = random_bytes::<1>();
    let wait = SignedDuration::from_secs(seconds + seconds * i64::from(chance) / 2560);
    Some(wait.max(asked.and_then(|asked| asked.try_into().ok()).unwrap_or_default()))
}
