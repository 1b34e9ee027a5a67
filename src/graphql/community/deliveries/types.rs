use crate::{
    domain::community::deliveries::{
        DeliveryOffer, DeliveryOfferId, DeliveryOfferStatus, DeliveryRequest, DeliveryRequestId, DeliveryRequestStatus,
        DeliveryTrackingEntry, offer, tracking,
    },
    graphql::community::prelude::*,
};

/// Something that a member would like another to carry.
#[Object(crate = "executor")]
impl DeliveryRequest {
    /// Its id.
    fn id(&self) -> DeliveryRequestId {
        self.id
    }

    /// Who asked.
    async fn requester(&self, ctx: &Context<'_>) -> Result<Option<Participant>> {
        participant(ctx, self.requester_id).await
    }

    /// Whose offer was accepted. For the requester and the accepted courier.
    async fn courier(&self, ctx: &Context<'_>) -> Result<Option<Participant>> {
        let is_party = self.has_party(ctx.scope()?.viewer());
        participant(ctx, self.courier_id.filter(|_| is_party)).await
    }

    /// What it is, in plain text.
    fn description(&self) -> &str {
        &self.description
    }

    /// The town or neighbourhood to collect it from.
    fn pickup_area(&self) -> Option<&str> {
        self.pickup_area.as_deref()
    }

    /// The town or neighbourhood to bring it to.
    fn dropoff_area(&self) -> Option<&str> {
        self.dropoff_area.as_deref()
    }

    /// Exactly where to collect it. For the requester and the accepted courier.
    fn pickup_address(&self, ctx: &Context<'_>) -> Result<Option<&str>> {
        Ok(self.has_party(ctx.scope()?.viewer()).then_some(&self.pickup_address))
    }

    /// Exactly where to bring it. For the requester and the accepted courier.
    fn dropoff_address(&self, ctx: &Context<'_>) -> Result<Option<&str>> {
        Ok(self.has_party(ctx.scope()?.viewer()).then_some(&self.dropoff_address))
    }

    /// When it should be there.
    fn needed_by(&self) -> Option<Instant> {
        self.needed_by
    }

    /// Where it stands.
    fn status(&self) -> DeliveryRequestStatus {
        self.status
    }

    /// Offers to carry it, oldest first. The requester sees all, and anyone else their own.
    async fn offers(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Page<DeliveryOffer>> {
        Ok(ctx.batch(offer::pages, (self.id, ctx.page(first, after)?)).await?.unwrap_or_default())
    }

    /// The viewer's offer.
    async fn my_offer(&self, ctx: &Context<'_>) -> Result<Option<DeliveryOffer>> {
        ctx.batch(offer::mine, self.id).await
    }

    /// What has happened, first to last. Empty for all but the requester and the accepted courier.
    async fn tracking(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Page<DeliveryTrackingEntry>> {
        Ok(ctx.batch(tracking::pages, (self.id, ctx.page(first, after)?)).await?.unwrap_or_default())
    }

    /// When it was requested.
    fn created_at(&self) -> Instant {
        self.created_at
    }

    /// When it last changed.
    fn updated_at(&self) -> Instant {
        self.updated_at
    }
}

/// A member's offer to carry a delivery.
#[Object(crate = "executor")]
impl DeliveryOffer {
    /// Its id.
    fn id(&self) -> DeliveryOfferId {
        self.id
    }

    /// What it offers to carry.
    async fn request(&self, ctx: &Context<'_>) -> Result<Option<DeliveryRequest>> {
        ctx.load(Some(self.request_id)).await
    }

    /// Who made it.
    async fn courier(&self, ctx: &Context<'_>) -> Result<Option<Participant>> {
        participant(ctx, self.courier_id).await
    }

    /// Plain text for the requester.
    fn note(&self) -> Option<&str> {
        self.note.as_deref()
    }

    /// Where it stands.
    fn status(&self) -> DeliveryOfferStatus {
        self.status
    }

    /// When it was first made.
    fn created_at(&self) -> Instant {
        self.created_at
    }
}

/// A step or a note in a delivery's log.
#[Object(crate = "executor")]
impl DeliveryTrackingEntry {
    /// Its place in the log, from 1.
    fn position(&self) -> i32 {
        self.position
    }

    /// Where the delivery then stood.
    fn status(&self) -> DeliveryRequestStatus {
        self.status
    }

    /// Who brought it about. An earlier courier is named to the requester alone.
    async fn author(&self, ctx: &Context<'_>) -> Result<Option<Participant>> {
        let viewer = ctx.scope()?.viewer();
        let request = ctx.load(Some(self.request_id)).await?;
        let is_shown = request.is_some_and(|request| self.names_author_to(viewer, &request));
        participant(ctx, self.author_id.filter(|_| is_shown)).await
    }

    /// Plain text. A courier does not see what was written by or to an earlier one.
    async fn note(&self, ctx: &Context<'_>) -> Result<Option<&str>> {
        let viewer = ctx.scope()?.viewer();
        let opening = ctx.batch(tracking::last_openings, self.request_id).await?.unwrap_or(i32::MAX);
        let request = ctx.load(Some(self.request_id)).await?;
        let is_shown = request.is_some_and(|request| self.shows_note_to(viewer, &request, opening));
        Ok(self.note.as_deref().filter(|_| is_shown))
    }

    /// When it happened.
    fn created_at(&self) -> Instant {
        self.created_at
    }
}
