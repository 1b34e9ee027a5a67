//! The log of what has happened to a delivery.

use super::{DeliveryRequest, DeliveryRequestId, DeliveryRequestStatus, request};
use crate::domain::community::prelude::*;

pub type DeliveryTrackingEntry = Model;
pub type DeliveryTrackingEntryId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "delivery_tracking")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: DeliveryTrackingEntryId,
    pub church_id: ChurchId,
    pub request_id: DeliveryRequestId,
    /// From 1. Clocks differ between servers, so the order is not left to them.
    pub position: i32,
    pub status: DeliveryRequestStatus,
    pub author_id: Option<MemberId>,
    pub note: Option<String>,
    pub created_at: Instant,
}
record!(DeliveryTrackingEntryId, "tracking entry");

impl DeliveryTrackingEntry {
    /// Whether the viewer sees its author. An earlier courier is known to the requester alone.
    pub fn names_author_to(&self, viewer: &Viewer, request: &DeliveryRequest) -> bool {
        viewer.id == request.requester_id || request.parties().any(|party| Some(party) == self.author_id)
    }

    /// Whether the viewer sees its note. What passed between the requester and an earlier courier stays between them.
    pub fn shows_note_to(&self, viewer: &Viewer, request: &DeliveryRequest, last_opening: i32) -> bool {
        viewer.id == request.requester_id || self.author_id == Some(viewer.id) || self.position > last_opening
    }
}

impl Visible for DeliveryTrackingEntry {
    fn visible_to(scope: &Scope) -> Condition {
        let me = scope.viewer().id;
        let is_party = Condition::any().add(request::Column::RequesterId.eq(me)).add(request::Column::CourierId.eq(me));
        everything().add(
            Column::RequestId.in_subquery(scope.all::<DeliveryRequest>().filter(is_party).only(request::Column::Id)),
        )
    }
}

/// Logs the request's present state. It must be locked, or new.
pub(super) async fn log(tx: &Tx, request: &DeliveryRequest, note: Option<String>) -> Result<()> {
    let earlier = tx.all::<DeliveryTrackingEntry>().filter(Column::RequestId.eq(request.id)).total(tx).await?;
    let entry = DeliveryTrackingEntry {
        id: Id::generate(),
        church_id: tx.church_id(),
        request_id: request.id,
        position: (earlier + 1).try_into().map_err(Error::internal)?,
        status: request.status,
        author_id: tx.actor_id(),
        note,
        created_at: tx.now(),
    };
    tx.insert(entry).await.map(drop)
}

/// Takes a step and logs it.
pub(super) async fn advance(
    tx: &Tx,
    request: Locked<DeliveryRequest>,
    step: Step<DeliveryRequestStatus>,
    note: Option<String>,
) -> Result<DeliveryRequest> {
    let request = step.take(tx, request).await?;
    log(tx, &request, note).await?;
    Ok(request)
}

/// The position at which each request last began to wait for a courier.
pub async fn last_openings(scope: &Scope, ids: Vec<DeliveryRequestId>) -> Result<HashMap<DeliveryRequestId, i32>> {
    let openings = scope
        .visible::<DeliveryTrackingEntry>()
        .filter(among(Column::RequestId, ids))
        .filter(Column::Status.eq(DeliveryRequestStatus::Requested))
        .order_by_asc(Column::Position);
    Ok(openings.all(scope).await?.into_iter().map(|entry| (entry.request_id, entry.position)).collect())
}

pub async fn pages(
    scope: &Scope,
    requests: Vec<(DeliveryRequestId, PageRequest)>,
) -> Result<Pages<DeliveryRequestId, DeliveryTrackingEntry>> {
    let entries = scope.visible::<DeliveryTrackingEntry>();
    Order::ascending([Column::Position]).page_each(entries, Column::RequestId, requests, scope).await
}
