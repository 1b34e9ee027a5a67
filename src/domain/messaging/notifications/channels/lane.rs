//! One channel's queue. Each channel has a lane of its own, so a provider that is down delays no other.

use tokio::sync::watch;

use super::{
    Channel, CheckReceipts, Delivery, DeliveryStatus, Outgoing,
    contact::{self, Address},
    delivery::{Column, CopyId, move_to},
    outgoing::OutgoingId,
    sending::{self, AddressedCopy},
    turns,
};
use crate::{
    domain::{
        kernel::{
            jobs::{self, LEASE},
            scope::Hub,
        },
        messaging::notifications::{device, preferences},
        prelude::*,
    },
    providers::channels::Outcome,
};

#[derive(Default)]
struct Lanes {
    work: watch::Sender<()>,
}

/// Changes whenever this server has queued deliveries.
pub fn work_arrives(hub: &Hub) -> watch::Receiver<()> {
    hub.shared::<Lanes>().work.subscribe()
}

pub(super) fn wake_after(tx: &Tx) {
    let lanes = tx.hub().shared::<Lanes>();
    tx.connection().after_commit(move || lanes.work.send_replace(()));
}

/// Each may have arrived. A second mail or push is a nuisance, but a second text costs money and may alarm.
fn most_attempts_in_doubt(channel: Channel) -> i32 {
    if channel == Channel::Sms { 1 } else { 3 }
}

/// Sends the next batch that is due on this channel, in any church. False if there was none.
pub async fn send_next(anonymous: Anonymous, channel: Channel) -> Result<bool> {
    let began = anonymous.now();
    let due = turns::next_due(&anonymous, channel).await?;
    let Some(first) = due.first() else { return Ok(false) };
    let scope = anonymous.enter_by_id(first.church_id).await?;
    let copies = due.iter().filter(|delivery| delivery.message_id == first.message_id).map(|delivery| delivery.copy_id);
    let (message, batch) = lease(&scope, channel, first.message_id, copies.collect()).await?;
    if batch.is_empty() {
        return Ok(true);
    }

    let reply_to = message.reply_address(&scope).await?;
    let sends = sending::send(&scope, channel, &message, reply_to.as_deref(), &batch);
    let outcomes = jobs::renewing(sends, || renew(&scope, &batch)).await;
    turns::rest_after(scope.hub(), channel, began, sending::units(&scope, channel, &message, &batch), &outcomes);
    record_outcomes(&scope, channel, batch, outcomes).await?;
    Ok(true)
}

/// Claims those of the copies that are still due and still to be sent.
async fn lease(
    scope: &Scope,
    channel: Channel,
    message: OutgoingId,
    copies: Vec<CopyId>,
) -> Result<(Outgoing, Vec<AddressedCopy>)> {
    let tx = scope.begin().await?;
    // Servers take turns at a message, so no two claim the same copy.
    let message = tx.lock_any(message).await?.unchanged();
    let now = tx.now();
    let due = tx.all::<Delivery>().filter(among(Column::CopyId, copies)).filter(Column::DueAt.lte(now));
    let due = tx.lock_where::<Delivery>(due.order_by_asc(Column::Id)).await?;
    let people: Vec<_> =
        due.iter().flat_map(|delivery| [Some(delivery.member_id), delivery.child_id]).flatten().collect();
    let contacts = contact::load(&tx, &people).await?;

    let mut batch: Vec<AddressedCopy> = Vec::new();
    let mut claimed = Vec::new();
    let mut skipped = Vec::new();
    let mut interrupted = Vec::new();
    let mut parted = Vec::new();
    for delivery in due {
        if delivery.status == DeliveryStatus::Sending && channel == Channel::Sms {
            interrupted.push(delivery.id);
        } else if let Some(addressed) = AddressedCopy::pack(&delivery, &message, &contacts, now) {
            match batch.iter_mut().find(|packed| packed.copy_id == addressed.copy_id) {
                Some(packed) if packed.address.text.to_lowercase() != addressed.address.text.to_lowercase() => {
                    parted.push(delivery.id);
                    continue;
                }
                Some(packed) => packed.people.extend(addressed.people),
                None => batch.push(addressed),
            }
            claimed.push(delivery.id);
        } else {
            skipped.push(delivery.id);
        }
    }
    // Someone who no longer shares the address gets a copy of their own, which stays due.
    for id in parted {
        let own_copy = tx.update::<Delivery>().col_expr(Column::CopyId, CopyId::generate().into());
        own_copy.filter(Column::Id.eq(id)).exec(&tx).await?;
    }
    let claim = move_to(&tx, DeliveryStatus::Sending, None, Some(now + LEASE));
    for (ids, update) in [
        (claimed, claim.col_expr(Column::Attempts, sea_orm::ExprTrait::add(Column::Attempts.into_expr(), 1))),
        (skipped, move_to(&tx, DeliveryStatus::Skipped, None, None)),
        (interrupted, move_to(&tx, DeliveryStatus::Unknown, Some("the server stopped while sending it"), None)),
    ] {
        if !ids.is_empty() {
            update.filter(among(Column::Id, ids)).exec(&tx).await?;
        }
    }
    tx.finish((message, batch)).await
}

async fn renew(scope: &Scope, batch: &[AddressedCopy]) -> Result<()> {
    let tx = scope.begin().await?;
    let ours = batch.iter().fold(Condition::any(), |ours, addressed| ours.add(still_leased(addressed)));
    tx.update::<Delivery>().col_expr(Column::DueAt, (tx.now() + LEASE).into()).filter(ours).exec(&tx).await?;
    tx.commit().await
}

/// Not so once the lease has passed to another server, or a carrier's report has overtaken its answer.
fn still_leased(addressed: &AddressedCopy) -> Condition {
    Condition::all()
        .add(Column::CopyId.eq(addressed.copy_id))
        .add(Column::Status.eq(DeliveryStatus::Sending))
        .add(Column::Attempts.eq(addressed.attempt))
}

async fn record_outcomes(
    scope: &Scope,
    channel: Channel,
    batch: Vec<AddressedCopy>,
    outcomes: Vec<Outcome>,
) -> Result<()> {
    let tx = scope.begin().await?;
    let mut tickets = HashMap::new();
    for (addressed, outcome) in batch.into_iter().zip(outcomes) {
        record(&tx, channel, still_leased(&addressed), addressed.attempt, &outcome).await?;
        match outcome {
            Outcome::DeadAddress { .. } => retire(&tx, channel, &addressed.address).await?,
            Outcome::Sent { reference: Some(ticket) } if channel == Channel::Push => {
                tickets.insert(ticket, addressed.copy_id);
            }
            _ => {}
        }
    }
    CheckReceipts::queue(&tx, tickets).await?;
    tx.commit().await
}

/// Moves deliveries on by what their latest attempt came to.
pub(super) async fn record(
    tx: &Tx,
    channel: Channel,
    which: Condition,
    attempts: i32,
    outcome: &Outcome,
) -> Result<()> {
    let now = tx.now();
    let spread = |at: Instant| SignedDuration::try_from(jobs::jittered(at.duration_since(*now).unsigned_abs())).ok();
    let own_wait = jobs::next_attempt(now, attempts, None).and_then(spread).unwrap_or_default();
    let again = |asked| jobs::next_attempt(now, attempts, asked).map(|at| at.max(now + own_wait));
    let (at_worst, reason, next) = match outcome {
        Outcome::Sent { .. } => (DeliveryStatus::Sent, None, None),
        Outcome::Retry { reason, after } => (DeliveryStatus::Failed, Some(reason), again(*after)),
        Outcome::Unknown { reason } => {
            (DeliveryStatus::Unknown, Some(reason), again(None).filter(|_| attempts < most_attempts_in_doubt(channel)))
        }
        Outcome::Final { reason } | Outcome::DeadAddress { reason } => (DeliveryStatus::Failed, Some(reason), None),
    };
    let status = if next.is_some() { DeliveryStatus::Queued } else { at_worst };
    move_to(tx, status, reason.map(String::as_str), next).filter(which).exec(tx).await?;
    Ok(())
}

async fn retire(tx: &Tx, channel: Channel, address: &Address) -> Result<()> {
    match channel {
        Channel::Sms => preferences::set_opted_out(tx, &address.text, true).await,
        _ => device::remove(tx, address.device_id).await,
    }
}
