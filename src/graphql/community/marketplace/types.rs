use crate::{
    domain::{
        community::marketplace::{
            Listing, ListingCategory, ListingId, ListingImage, ListingImageId, ListingMessage, ListingMessageId,
            ListingReview, ListingReviewId, ListingStatus, Money, image, review,
        },
        kernel::files::SignedLink,
    },
    graphql::community::prelude::*,
};

/// Something that a member offers or is looking for.
#[Object(crate = "executor")]
impl Listing {
    /// Its id.
    fn id(&self) -> ListingId {
        self.id
    }

    /// Plain text.
    fn title(&self) -> &str {
        &self.title
    }

    /// Plain text.
    fn description(&self) -> &str {
        &self.description
    }

    /// What it offers or asks for.
    fn category(&self) -> ListingCategory {
        self.category
    }

    /// What it costs. Null where it is free, or the price is to be agreed.
    fn price(&self) -> Option<Money> {
        self.asking_price()
    }

    /// Whether it costs nothing.
    fn is_free(&self) -> bool {
        self.is_free
    }

    /// Where it stands now.
    fn status(&self, ctx: &Context<'_>) -> Result<ListingStatus> {
        Ok(self.status_at(ctx.scope()?.now()))
    }

    /// Who posted it.
    async fn seller(&self, ctx: &Context<'_>) -> Result<Option<Participant>> {
        participant(ctx, self.seller_id).await
    }

    /// Its pictures, in the seller's order. There are at most 10.
    async fn images(&self, ctx: &Context<'_>) -> Result<Vec<ListingImage>> {
        Ok(ctx.batch(image::of_listings, self.id).await?.unwrap_or_default())
    }

    /// Its reviews, newest first.
    async fn reviews(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Page<ListingReview>> {
        Ok(ctx.batch(review::pages, (self.id, ctx.page(first, after)?)).await?.unwrap_or_default())
    }

    /// The mean of its ratings. Null with no review.
    async fn average_rating(&self, ctx: &Context<'_>) -> Result<Option<f64>> {
        ctx.batch(review::average_ratings, self.id).await
    }

    /// The viewer's review.
    async fn my_review(&self, ctx: &Context<'_>) -> Result<Option<ListingReview>> {
        ctx.batch(review::mine, self.id).await
    }

    /// Why it was rejected, while it is.
    fn rejection_reason(&self) -> Option<&str> {
        self.rejection_reason.as_deref()
    }

    /// Rises with each edit and each new picture. An approval names the one that was read.
    fn revision(&self) -> i32 {
        self.revision
    }

    /// When it stops showing. Null is never.
    fn expires_at(&self) -> Option<Instant> {
        self.expires_at
    }

    /// When it was posted.
    fn created_at(&self) -> Instant {
        self.created_at
    }

    /// When it or its state last changed.
    fn updated_at(&self) -> Instant {
        self.updated_at
    }
}

/// A picture of a listing, at most 1600 pixels a side, with no location data.
#[Object(crate = "executor")]
impl ListingImage {
    /// Its id.
    fn id(&self) -> ListingImageId {
        self.id
    }

    /// Where to get it.
    async fn link(
        &self,
        ctx: &Context<'_>,
        #[graphql(default_with = "PictureSize::Original", desc = "How large.")] size: PictureSize,
    ) -> Result<Option<SignedLink>> {
        picture_link(ctx, Some(self.file_id), size)
    }
}

/// What one member thought of a listing.
#[Object(crate = "executor")]
impl ListingReview {
    /// Its id.
    fn id(&self) -> ListingReviewId {
        self.id
    }

    /// What it is about.
    async fn listing(&self, ctx: &Context<'_>) -> Result<Option<Listing>> {
        ctx.load(Some(self.listing_id)).await
    }

    /// Who wrote it.
    async fn reviewer(&self, ctx: &Context<'_>) -> Result<Option<Participant>> {
        participant(ctx, self.reviewer_id).await
    }

    /// From 1, the worst, to 5.
    fn rating(&self) -> i32 {
        self.rating
    }

    /// Plain text.
    fn body(&self) -> Option<&str> {
        self.body.as_deref()
    }

    /// When it was first written.
    fn created_at(&self) -> Instant {
        self.created_at
    }
}

/// A message between a buyer and a seller, which only those two see.
#[Object(crate = "executor")]
impl ListingMessage {
    /// Its id.
    fn id(&self) -> ListingMessageId {
        self.id
    }

    /// What it is about. Null while the viewer may not see that.
    async fn listing(&self, ctx: &Context<'_>) -> Result<Option<Listing>> {
        ctx.load(Some(self.listing_id)).await
    }

    /// Who began the conversation.
    async fn buyer(&self, ctx: &Context<'_>) -> Result<Option<Participant>> {
        participant(ctx, self.buyer_id).await
    }

    /// Whether the seller wrote it, and not the buyer.
    fn is_from_seller(&self) -> bool {
        self.is_from_seller
    }

    /// Plain text.
    fn body(&self) -> &str {
        &self.body
    }

    /// When it was sent.
    fn created_at(&self) -> Instant {
        self.created_at
    }
}
