//! Finding a courier, and the journey itself.

use super::{
    DeliveryOffer, DeliveryOfferId, DeliveryOfferStatus, DeliveryRequest, DeliveryRequestId, DeliveryRequestStatus,
    offer::{self, Column},
    request, tracking,
};
use crate::domain::community::prelude::*;

pub async fn make_offer(scope: &Scope, request_id: DeliveryRequestId, note: Option<String>) -> Result<DeliveryOffer> {
    let note = checks::optional("note", note, NOTE)?;
    let tx = scope.begin().await?;
    let request = tx.lock(request_id).await?;
    let courier_id = tx.viewer().id;
    ensure!(request.requester_id != courier_id, unprocessable("This request is your own."));
    request::CLAIM.check(&*request)?;
    people::require_present(&tx, request.requester_id, "requester").await?;
    let made = match offer_of(&tx, request_id, courier_id).await? {
        Some(mut earlier) => {
            earlier.note = note;
            offer::MAKE_AGAIN.take(&tx, earlier).await?
        }
        None => {
            let made = DeliveryOffer {
                id: Id::generate(),
                church_id: tx.church_id(),
                request_id,
                courier_id,
                note,
                status: DeliveryOfferStatus::Pending,
                created_at: tx.now(),
                updated_at: tx.now(),
            };
            tx.create(made, "made").await?
        }
    };
    Notice::about(&tx, &*request, "Someone offers to carry your delivery").send(&[request.requester_id]).await?;
    tx.finish(made).await
}

pub async fn accept_offer(scope: &Scope, id: DeliveryOfferId) -> Result<DeliveryOffer> {
    let tx = scope.begin().await?;
    let mut request = request::lock_own(&tx, tx.get(id).await?.request_id).await?;
    request::CLAIM.check(&*request)?;
    let accepted = offer::ACCEPT.take(&tx, tx.lock_any(id).await?).await?;
    people::require_present(&tx, accepted.courier_id, "courier").await?;
    request.courier_id = Some(accepted.courier_id);
    let request = tracking::advance(&tx, request, request::CLAIM, None).await?;
    Notice::about(&tx, &request, "Your offer to carry was accepted").send(&[accepted.courier_id]).await?;

    let others = offer::close_all(&tx, offer::of_request(&tx, request.id).filter(Column::Id.ne(id))).await?;
    Notice::about(&tx, &request, "Someone else will carry this delivery").send(&others).await?;
    tx.finish(accepted).await
}

pub async fn decline_offer(scope: &Scope, id: DeliveryOfferId) -> Result<DeliveryOffer> {
    let tx = scope.begin().await?;
    let request = request::lock_own(&tx, tx.get(id).await?.request_id).await?;
    // A courier who is shut out can neither finish nor step back.
    let is_stranded = match request.courier_id {
        Some(courier) => !tx.get_any(courier).await?.as_viewer().is_member(),
        None => false,
    };
    request.require_state(
        if is_stranded { request::UNFINISHED } else { request::CANCEL.from },
        "taken from its courier",
    )?;
    let declined = offer::DECLINE.take(&tx, tx.lock_any(id).await?).await?;
    Notice::about(&tx, &*request, "Your offer to carry was declined").send(&[declined.courier_id]).await?;
    if request.courier_id == Some(declined.courier_id) {
        reopen(&tx, request, None).await?;
    }
    tx.finish(declined).await
}

pub async fn withdraw_offer(scope: &Scope, id: DeliveryOfferId, note: Option<String>) -> Result<DeliveryOffer> {
    let note = checks::optional("note", note, NOTE)?;
    let tx = scope.begin().await?;
    let made = tx.get(id).await?;
    people::require_viewer(&tx, made.courier_id, "Only its maker withdraws an offer. The requester declines it.")?;
    let request = tx.lock_any(made.request_id).await?;
    let withdrawn = step_back(&tx, request, tx.lock_any(id).await?, note).await?;
    tx.finish(withdrawn).await
}

pub(super) async fn remove_courier(tx: &Tx, request: Locked<DeliveryRequest>, person: MemberId) -> Result<()> {
    if let Some(made) = offer_of(tx, request.id, person).await?.filter(|made| offer::LIVE.contains(&made.status)) {
        step_back(tx, request, made, None).await?;
    }
    Ok(())
}

async fn step_back(
    tx: &Tx,
    request: Locked<DeliveryRequest>,
    made: Locked<DeliveryOffer>,
    note: Option<String>,
) -> Result<DeliveryOffer> {
    let withdrawn = offer::WITHDRAW.take(tx, made).await?;
    let was_courier = request.courier_id == Some(withdrawn.courier_id);
    let headline = if was_courier { "Your courier has stepped back" } else { "An offer to carry was withdrawn" };
    Notice::about(tx, &*request, headline).send(&[request.requester_id]).await?;
    if was_courier {
        reopen(tx, request, note).await?;
    }
    Ok(withdrawn)
}

/// Those who were passed over may have made other plans, so they are told and their offers are not revived.
async fn reopen(tx: &Tx, mut request: Locked<DeliveryRequest>, note: Option<String>) -> Result<()> {
    request.courier_id = None;
    let request = tracking::advance(tx, request, request::REOPEN, note).await?;
    let passed_over = offer::of_request(tx, request.id).filter(Column::Status.eq(DeliveryOfferStatus::NotNeeded));
    let passed_over: Vec<MemberId> = passed_over.values(Column::CourierId, tx).await?;
    Notice::about(tx, &request, "A delivery needs a courier again").send(&passed_over).await
}

pub async fn pick_up(scope: &Scope, id: DeliveryRequestId, note: Option<String>) -> Result<DeliveryRequest> {
    report(scope, id, request::PICK_UP, note, "A delivery is on its way").await
}

pub async fn mark_delivered(scope: &Scope, id: DeliveryRequestId, note: Option<String>) -> Result<DeliveryRequest> {
    report(scope, id, request::DELIVER, note, "A delivery has arrived").await
}

pub async fn add_note(scope: &Scope, id: DeliveryRequestId, note: String) -> Result<DeliveryRequest> {
    let note = checks::required("note", note, NOTE)?;
    let tx = scope.begin().await?;
    let request = request::lock_as_party(&tx, id).await?.unchanged();
    request.require_state(&[DeliveryRequestStatus::Claimed, DeliveryRequestStatus::InTransit], "given a note")?;
    tracking::log(&tx, &request, Some(note)).await?;
    tx.audit(id, "noted", serde_json::Value::Null).await?;
    Notice::about(&tx, &request, "A delivery has a new note").send(&people::others(&tx, request.parties())).await?;
    tx.finish(request).await
}

/// Either party may report, so that a courier who forgets leaves nothing stuck.
async fn report(
    scope: &Scope,
    id: DeliveryRequestId,
    step: Step<DeliveryRequestStatus>,
    note: Option<String>,
    headline: &str,
) -> Result<DeliveryRequest> {
    let note = checks::optional("note", note, NOTE)?;
    let tx = scope.begin().await?;
    let request = tracking::advance(&tx, request::lock_as_party(&tx, id).await?, step, note).await?;
    Notice::about(&tx, &request, headline).send(&people::others(&tx, request.parties())).await?;
    tx.finish(request).await
}

async fn offer_of(tx: &Tx, request: DeliveryRequestId, person: MemberId) -> Result<Option<Locked<DeliveryOffer>>> {
    Ok(tx.lock_where::<DeliveryOffer>(offer::of_request(tx, request).filter(Column::CourierId.eq(person))).await?.pop())
}
