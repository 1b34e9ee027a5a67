//! Asking for a delivery, changing it and calling it off.

use super::{DeliveryRequest, DeliveryRequestId, DeliveryRequestStatus, offer, request, tracking};
use crate::domain::community::prelude::*;

const AREA: Line = Line(120);
const ADDRESS: Text = Text(500);

/// Something to be carried.
#[derive(InputObject)]
pub struct RequestDeliveryInput {
    /// What it is. Every adult member reads this.
    pub description: String,
    /// The town or neighbourhood to collect it from. Every adult member reads this.
    pub pickup_area: Option<String>,
    /// The town or neighbourhood to bring it to. Every adult member reads this.
    pub dropoff_area: Option<String>,
    /// Exactly where to collect it. Only the accepted courier reads this.
    pub pickup_address: String,
    /// Exactly where to bring it. Only the accepted courier reads this.
    pub dropoff_address: String,
    /// When it should be there.
    pub needed_by: Option<Instant>,
}

/// Changes to a delivery request. A field that is left out stays as it is, and null clears it.
#[derive(Default, InputObject)]
pub struct UpdateDeliveryRequestInput {
    /// What it is.
    pub description: Patch<String>,
    /// The town or neighbourhood to collect it from.
    pub pickup_area: Patch<String>,
    /// The town or neighbourhood to bring it to.
    pub dropoff_area: Patch<String>,
    /// Exactly where to collect it.
    pub pickup_address: Patch<String>,
    /// Exactly where to bring it.
    pub dropoff_address: Patch<String>,
    /// When it should be there.
    pub needed_by: Patch<Instant>,
}

pub async fn create(scope: &Scope, input: RequestDeliveryInput) -> Result<DeliveryRequest> {
    let mut checks = Checks::default();
    let mut request = DeliveryRequest {
        id: Id::generate(),
        church_id: scope.church_id(),
        requester_id: scope.viewer().id,
        courier_id: None,
        description: checks.required("description", input.description, NOTE),
        pickup_area: checks.optional("pickupArea", input.pickup_area, AREA),
        dropoff_area: checks.optional("dropoffArea", input.dropoff_area, AREA),
        pickup_address: checks.required("pickupAddress", input.pickup_address, ADDRESS),
        dropoff_address: checks.required("dropoffAddress", input.dropoff_address, ADDRESS),
        needed_by: checks.optional("neededBy", input.needed_by, After(scope.now())),
        status: DeliveryRequestStatus::Requested,
        search_text: String::new(),
        created_at: scope.now(),
        updated_at: scope.now(),
    };
    checks.done()?;
    request.reindex();
    let tx = scope.begin().await?;
    let request = tx.create(request, "made").await?;
    tracking::log(&tx, &request, None).await?;
    tx.finish(request).await
}

pub async fn update(
    scope: &Scope,
    id: DeliveryRequestId,
    input: UpdateDeliveryRequestInput,
) -> Result<DeliveryRequest> {
    let tx = scope.begin().await?;
    let mut request = request::lock_own(&tx, id).await?;
    request.require_state(request::UNFINISHED, "changed")?;
    let mut checks = Checks::default();
    checks.patch("description", &mut request.description, input.description, NOTE);
    checks.patch_optional("pickupArea", &mut request.pickup_area, input.pickup_area, AREA);
    checks.patch_optional("dropoffArea", &mut request.dropoff_area, input.dropoff_area, AREA);
    checks.patch("pickupAddress", &mut request.pickup_address, input.pickup_address, ADDRESS);
    checks.patch("dropoffAddress", &mut request.dropoff_address, input.dropoff_address, ADDRESS);
    let needed_by = if_changed(input.needed_by, request.needed_by);
    checks.patch_optional("neededBy", &mut request.needed_by, needed_by, After(tx.now()));
    checks.done()?;
    request.reindex();
    request.updated_at = tx.now();
    let request = tx.change(request, "updated").await?;
    Notice::about(&tx, &request, "A delivery that you carry has changed").send(request.courier_id.as_slice()).await?;
    tx.finish(request).await
}

pub async fn cancel(scope: &Scope, id: DeliveryRequestId, reason: Option<String>) -> Result<DeliveryRequest> {
    let reason = checks::optional("reason", reason, NOTE)?;
    let tx = scope.begin().await?;
    let request = tx.lock(id).await?;
    people::require_viewer_or_moderator(
        &tx,
        request.requester_id,
        "Only the requester and ministry leaders cancel a delivery.",
    )?;
    let request = call_off(&tx, request, request::CANCEL, reason.as_deref()).await?;
    tx.finish(request).await
}

pub(super) async fn call_off(
    tx: &Tx,
    mut request: Locked<DeliveryRequest>,
    step: Step<DeliveryRequestStatus>,
    reason: Option<&str>,
) -> Result<DeliveryRequest> {
    // Someone who holds the parcel still needs to know where to take it back.
    if request.status != DeliveryRequestStatus::InTransit {
        request.courier_id = None;
    }
    let request = tracking::advance(tx, request, step, reason.map(str::to_owned)).await?;
    let mut told = offer::close_all(tx, offer::of_request(tx, request.id)).await?;
    told.extend(people::others(tx, [request.requester_id]));
    Notice::about(tx, &request, "A delivery was cancelled").because(reason).send(&told).await?;
    Ok(request)
}
