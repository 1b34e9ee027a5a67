use self::DeliveryOfferStatus::*;
use super::{DeliveryRequest, DeliveryRequestId, request};
use crate::domain::community::prelude::*;

pub type DeliveryOffer = Model;
pub type DeliveryOfferId = Id<Entity>;

text_enum! {
    /// Where a courier's offer stands.
    pub enum DeliveryOfferStatus {
        /// Waiting for the requester.
        Pending,
        /// Its maker is the courier.
        Accepted,
        /// Another offer was accepted, or the request was cancelled.
        NotNeeded,
        /// Refused by the requester.
        Declined,
        /// Taken back by its maker.
        Withdrawn,
    }
}

pub(super) const LIVE: &[DeliveryOfferStatus] = &[Pending, Accepted];
pub(super) const MAKE_AGAIN: Step<DeliveryOfferStatus> =
    Step { from: &[NotNeeded, Declined, Withdrawn], to: Pending, verb: "made_again" };
pub(super) const ACCEPT: Step<DeliveryOfferStatus> = Step { from: &[Pending], to: Accepted, verb: "accepted" };
pub(super) const CLOSE: Step<DeliveryOfferStatus> = Step { from: LIVE, to: NotNeeded, verb: "closed" };
pub(super) const DECLINE: Step<DeliveryOfferStatus> = Step { from: LIVE, to: Declined, verb: "declined" };
pub(super) const WITHDRAW: Step<DeliveryOfferStatus> = Step { from: LIVE, to: Withdrawn, verb: "withdrawn" };

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "delivery_offers")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: DeliveryOfferId,
    pub church_id: ChurchId,
    pub request_id: DeliveryRequestId,
    pub courier_id: MemberId,
    #[serde(skip)]
    pub note: Option<String>,
    pub status: DeliveryOfferStatus,
    pub created_at: Instant,
    pub updated_at: Instant,
}
record!(DeliveryOfferId, "delivery offer");
workflow!(DeliveryOfferStatus);

impl Visible for DeliveryOffer {
    fn visible_to(scope: &Scope) -> Condition {
        let me = scope.viewer().id;
        let requested = scope.all::<DeliveryRequest>().filter(request::Column::RequesterId.eq(me));
        Condition::any()
            .add(Column::CourierId.eq(me))
            .add(Column::RequestId.in_subquery(requested.only(request::Column::Id)))
    }
}

pub(super) fn of_request(scope: &Scope, id: DeliveryRequestId) -> SelectOf<DeliveryOffer> {
    scope.all::<DeliveryOffer>().filter(Column::RequestId.eq(id))
}

/// Closes those of `offers` that are still live, and returns their makers.
pub(super) async fn close_all(tx: &Tx, offers: SelectOf<DeliveryOffer>) -> Result<Vec<MemberId>> {
    Ok(CLOSE.take_all::<DeliveryOffer>(tx, offers).await?.into_iter().map(|offer| offer.courier_id).collect())
}

pub async fn pages(
    scope: &Scope,
    requests: Vec<(DeliveryRequestId, PageRequest)>,
) -> Result<Pages<DeliveryRequestId, DeliveryOffer>> {
    Order::ascending([Column::CreatedAt])
        .page_each(scope.visible::<DeliveryOffer>(), Column::RequestId, requests, scope)
        .await
}

pub async fn mine(scope: &Scope, ids: Vec<DeliveryRequestId>) -> Result<HashMap<DeliveryRequestId, DeliveryOffer>> {
    let mine = scope
        .all::<DeliveryOffer>()
        .filter(among(Column::RequestId, ids))
        .filter(Column::CourierId.eq(scope.viewer().id));
    Ok(mine.all(scope).await?.into_iter().map(|offer| (offer.request_id, offer)).collect())
}
