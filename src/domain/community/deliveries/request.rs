use self::DeliveryRequestStatus::*;
use super::{DeliveryOffer, offer};
use crate::{domain::community::prelude::*, platform::text::shorten};

pub type DeliveryRequest = Model;
pub type DeliveryRequestId = Id<Entity>;

text_enum! {
    /// Where a delivery stands.
    pub enum DeliveryRequestStatus {
        /// Waiting for a courier.
        Requested,
        /// An offer was accepted.
        Claimed,
        /// The courier has it.
        InTransit,
        /// It has arrived.
        Delivered,
        /// Called off.
        Cancelled,
    }
}

pub(super) const UNFINISHED: &[DeliveryRequestStatus] = &[Requested, Claimed, InTransit];
pub(super) const CLAIM: Step<DeliveryRequestStatus> = Step { from: &[Requested], to: Claimed, verb: "claimed" };
pub(super) const PICK_UP: Step<DeliveryRequestStatus> = Step { from: &[Claimed], to: InTransit, verb: "picked_up" };
pub(super) const DELIVER: Step<DeliveryRequestStatus> = Step { from: &[InTransit], to: Delivered, verb: "delivered" };
pub(super) const REOPEN: Step<DeliveryRequestStatus> =
    Step { from: &[Claimed, InTransit], to: Requested, verb: "reopened" };
pub(super) const CANCEL: Step<DeliveryRequestStatus> =
    Step { from: &[Requested, Claimed], to: Cancelled, verb: "cancelled" };

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "delivery_requests")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: DeliveryRequestId,
    pub church_id: ChurchId,
    pub requester_id: MemberId,
    /// The maker of the accepted offer.
    pub courier_id: Option<MemberId>,
    pub description: String,
    pub pickup_area: Option<String>,
    pub dropoff_area: Option<String>,
    #[serde(skip)]
    pub pickup_address: String,
    #[serde(skip)]
    pub dropoff_address: String,
    pub needed_by: Option<Instant>,
    pub status: DeliveryRequestStatus,
    #[serde(skip)]
    pub search_text: String,
    pub created_at: Instant,
    pub updated_at: Instant,
}
record!(DeliveryRequestId, "delivery request");
workflow!(DeliveryRequestStatus);

impl DeliveryRequest {
    pub(super) fn parties(&self) -> impl Iterator<Item = MemberId> + use<> {
        self.courier_id.into_iter().chain([self.requester_id])
    }

    /// Whether the viewer sees its addresses and who carries it.
    pub fn has_party(&self, viewer: &Viewer) -> bool {
        self.parties().any(|party| party == viewer.id)
    }

    /// The addresses are left out, or a search would give them away.
    pub(super) fn reindex(&mut self) {
        self.search_text = searchable([Some(&self.description), self.pickup_area.as_ref(), self.dropoff_area.as_ref()]);
    }
}

impl Visible for DeliveryRequest {
    fn visible_to(scope: &Scope) -> Condition {
        if !scope.allows(Access::Adults) {
            return nothing();
        }
        Condition::any().add(waiting(scope)).add(involving(scope, scope.viewer().id))
    }
}

pub(super) fn waiting(scope: &Scope) -> Condition {
    everything().add(Column::Status.eq(Requested)).add(people::is_present(scope, Column::RequesterId))
}

/// Requests that `person` made or has offered to carry.
pub(super) fn involving(scope: &Scope, person: MemberId) -> Condition {
    let offered = scope.all::<DeliveryOffer>().filter(offer::Column::CourierId.eq(person));
    Condition::any()
        .add(Column::RequesterId.eq(person))
        .add(Column::Id.in_subquery(offered.only(offer::Column::RequestId)))
}

impl Topic for DeliveryRequest {
    const SOURCE: NotificationSource = NotificationSource::Delivery;

    fn summary(&self, _: &Scope) -> String {
        shorten(&self.description, 200)
    }
}

pub(super) async fn lock_own(tx: &Tx, id: DeliveryRequestId) -> Result<Locked<DeliveryRequest>> {
    let request = tx.lock(id).await?;
    people::require_viewer(tx, request.requester_id, "Only the requester does this.")?;
    Ok(request)
}

pub(super) async fn lock_as_party(tx: &Tx, id: DeliveryRequestId) -> Result<Locked<DeliveryRequest>> {
    let request = tx.lock(id).await?;
    ensure!(request.has_party(tx.viewer()), forbidden("Only the requester and the accepted courier do this."));
    Ok(request)
}
