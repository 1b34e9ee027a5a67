//! Asks what became of pushes to the app. Only a receipt tells that Apple or Google no longer know a device.

use super::{
    Channel, Delivery, DeliveryStatus,
    delivery::{Column, CopyId},
    lane,
};
use crate::{
    domain::{
        messaging::notifications::{device, letter::as_job_result},
        prelude::*,
    },
    providers::channels::Outcome,
};

const FIRST_CHECK: SignedDuration = SignedDuration::from_mins(15);
const LATER_CHECKS: SignedDuration = SignedDuration::from_hours(4);
const RECEIPTS_LAST: SignedDuration = SignedDuration::from_hours(24);

#[derive(Serialize, Deserialize)]
pub struct CheckReceipts {
    tickets: HashMap<String, CopyId>,
    sent_at: Instant,
}

impl CheckReceipts {
    pub(super) async fn queue(tx: &Tx, tickets: HashMap<String, CopyId>) -> Result<()> {
        if tickets.is_empty() {
            return Ok(());
        }
        tx.enqueue_at(tx.now() + FIRST_CHECK, Self { tickets, sent_at: tx.now() }).await
    }
}

impl Job for CheckReceipts {
    const KIND: &'static str = "push.check_receipts";

    async fn run(mut self, scope: &Scope) -> Result<()> {
        let Some(pusher) = &scope.hub().providers.channels.app_push else { return Ok(()) };
        let tickets: Vec<_> = self.tickets.keys().map(String::as_str).collect();
        let receipts = match pusher.receipts(&tickets).await {
            Ok(receipts) => receipts,
            Err(failure) => return as_job_result(failure),
        };

        let tx = scope.begin().await?;
        for (ticket, outcome) in receipts {
            let Some(copy) = self.tickets.remove(&ticket).filter(|_| !matches!(outcome, Outcome::Sent { .. })) else {
                continue;
            };
            let sent = Condition::all().add(Column::CopyId.eq(copy)).add(Column::Status.eq(DeliveryStatus::Sent));
            let Some(delivery) = tx.all::<Delivery>().filter(sent.clone()).one(&tx).await? else { continue };
            lane::record(&tx, Channel::Push, sent, delivery.attempts, &outcome).await?;
            if let Outcome::DeadAddress { .. } = outcome {
                device::remove(&tx, delivery.device_id).await?;
            }
        }
        let next = tx.now() + LATER_CHECKS;
        if !self.tickets.is_empty() && next < self.sent_at + RECEIPTS_LAST {
            tx.enqueue_at(next, self).await?;
        }
        tx.commit().await
    }
}
