use crate::{
    domain::community::deliveries::{
        self, DeliveryOffer, DeliveryOfferId, DeliveryRequest, DeliveryRequestId, RequestDeliveryInput,
        UpdateDeliveryRequestInput,
    },
    graphql::community::prelude::*,
};

#[derive(Default)]
pub struct DeliveryMutation;

#[Object(crate = "executor")]
impl DeliveryMutation {
    /// Asks for something to be carried. For adult members.
    #[graphql(guard = "Deliveries")]
    async fn request_delivery(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The request.")] input: RequestDeliveryInput,
    ) -> Result<DeliveryRequest> {
        deliveries::create(ctx.scope()?, input).await
    }

    /// Changes a request that has not ended, and tells its courier. For the requester.
    #[graphql(guard = "Deliveries")]
    async fn update_delivery_request(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The request.")] id: DeliveryRequestId,
        #[graphql(desc = "What to change.")] input: UpdateDeliveryRequestInput,
    ) -> Result<DeliveryRequest> {
        deliveries::update(ctx.scope()?, id, input).await
    }

    /// Calls off a delivery that is not yet in transit. For the requester, and for ministry leaders and admins who see
    /// it.
    #[graphql(guard = "Deliveries")]
    async fn cancel_delivery_request(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The request.")] id: DeliveryRequestId,
        #[graphql(desc = "Sent to those who offered.")] reason: Option<String>,
    ) -> Result<DeliveryRequest> {
        deliveries::cancel(ctx.scope()?, id, reason).await
    }

    /// Offers to carry a waiting request. For adult members other than the requester.
    #[graphql(guard = "Deliveries")]
    async fn offer_delivery(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The request.")] request_id: DeliveryRequestId,
        #[graphql(desc = "For the requester.")] note: Option<String>,
    ) -> Result<DeliveryOffer> {
        deliveries::make_offer(ctx.scope()?, request_id, note).await
    }

    /// Makes an offer's maker the courier, who then sees the addresses, and closes the other offers. For the requester.
    #[graphql(guard = "Deliveries")]
    async fn accept_delivery_offer(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The offer.")] id: DeliveryOfferId,
    ) -> Result<DeliveryOffer> {
        deliveries::accept_offer(ctx.scope()?, id).await
    }

    /// Refuses an offer. Declining the accepted one reopens the request: before pickup, or after it if the courier has
    /// been suspended. For the requester.
    #[graphql(guard = "Deliveries")]
    async fn decline_delivery_offer(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The offer.")] id: DeliveryOfferId,
    ) -> Result<DeliveryOffer> {
        deliveries::decline_offer(ctx.scope()?, id).await
    }

    /// Takes an offer back. If it was accepted, the request reopens. For its maker.
    #[graphql(guard = "Deliveries")]
    async fn withdraw_delivery_offer(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The offer.")] id: DeliveryOfferId,
        #[graphql(desc = "For the tracking log, if the offer was accepted.")] note: Option<String>,
    ) -> Result<DeliveryOffer> {
        deliveries::withdraw_offer(ctx.scope()?, id, note).await
    }

    /// Reports that the courier has collected it. For the requester and the accepted courier.
    #[graphql(guard = "Deliveries")]
    async fn mark_delivery_in_transit(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The request.")] id: DeliveryRequestId,
        #[graphql(desc = "For the tracking log.")] note: Option<String>,
    ) -> Result<DeliveryRequest> {
        deliveries::pick_up(ctx.scope()?, id, note).await
    }

    /// Reports that it has arrived. For the requester and the accepted courier.
    #[graphql(guard = "Deliveries")]
    async fn mark_delivered(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The request.")] id: DeliveryRequestId,
        #[graphql(desc = "For the tracking log.")] note: Option<String>,
    ) -> Result<DeliveryRequest> {
        deliveries::mark_delivered(ctx.scope()?, id, note).await
    }

    /// Adds a note to the tracking log, and tells the other party. For the requester and the accepted courier.
    #[graphql(guard = "Deliveries")]
    async fn add_delivery_note(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The request.")] id: DeliveryRequestId,
        #[graphql(desc = "Plain text.")] note: String,
    ) -> Result<DeliveryRequest> {
        deliveries::add_note(ctx.scope()?, id, note).await
    }
}
