//! The Pony Express: members carrying things for each other.
//!
//! Adult members see the requests that wait for a courier, and a request's own people see it always. An offer is seen
//! by its maker and the requester. Street addresses and the tracking log are for the requester and the accepted courier.
//!
//! Every change locks the request first, so one offer at most is accepted and the log has no gaps.

mod carrying;
pub mod offer;
pub mod request;
mod requesting;
pub mod tracking;

pub use carrying::{accept_offer, add_note, decline_offer, make_offer, mark_delivered, pick_up, withdraw_offer};
pub use offer::{DeliveryOffer, DeliveryOfferId, DeliveryOfferStatus};
pub use request::{DeliveryRequest, DeliveryRequestId, DeliveryRequestStatus};
pub use requesting::{RequestDeliveryInput, UpdateDeliveryRequestInput, cancel, create, update};
pub use tracking::DeliveryTrackingEntry;

use self::request::Column;
use super::prelude::*;

/// The requests that wait for a courier, the longest waiting first.
pub async fn list(
    scope: &Scope,
    search: Option<&str>,
    needed_before: Option<Instant>,
    page: PageRequest,
) -> Result<Page<DeliveryRequest>> {
    let waiting = scope
        .visible::<DeliveryRequest>()
        .filter(request::waiting(scope))
        .filter(sql::matches(Column::SearchText, search)?)
        .apply_if(needed_before, |waiting, moment| waiting.filter(Column::NeededBy.lt(moment)));
    Order::ascending([Column::CreatedAt]).page(waiting, &page, scope).await
}

pub async fn mine(
    scope: &Scope,
    status: Option<DeliveryRequestStatus>,
    page: PageRequest,
) -> Result<Page<DeliveryRequest>> {
    let mine = scope
        .visible::<DeliveryRequest>()
        .filter(request::involving(scope, scope.viewer().id))
        .apply_if(status, |mine, status| mine.filter(Column::Status.eq(status)));
    Order::descending([Column::CreatedAt]).page(mine, &page, scope).await
}

pub(super) async fn member_left(tx: &Tx, id: MemberId) -> Result<()> {
    let unfinished = Column::Status.is_in(request::UNFINISHED.iter().copied());
    let theirs = tx.all::<DeliveryRequest>().filter(request::involving(tx, id)).filter(unfinished);
    for request in tx.lock_where::<DeliveryRequest>(theirs).await? {
        if request.requester_id == id {
            let reason = Some("The requester is no longer available.");
            requesting::call_off(tx, request, Step { from: request::UNFINISHED, ..request::CANCEL }, reason).await?;
        } else {
            carrying::remove_courier(tx, request, id).await?;
        }
    }
    Ok(())
}
