use crate::{
    domain::community::marketplace::{
        self, CreateListingInput, Listing, ListingId, ListingImageId, ListingMessage, ListingMessageId, ListingReview,
        ListingReviewId, UpdateListingInput, image, message, review,
    },
    graphql::community::prelude::*,
};

#[derive(Default)]
pub struct MarketplaceMutation;

#[Object(crate = "executor")]
impl MarketplaceMutation {
    /// Posts a listing, which waits for approval where the church reviews listings. Pictures are sent to `POST
    /// /api/v1/listings/{id}/images`. For adult members.
    #[graphql(guard = "Marketplace")]
    async fn create_listing(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The listing.")] input: CreateListingInput,
    ) -> Result<Listing> {
        marketplace::create(ctx.scope()?, input).await
    }

    /// Edits a listing that is not sold. Where the church reviews listings, it waits for approval again. For its
    /// seller.
    #[graphql(guard = "Marketplace")]
    async fn update_listing(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The listing.")] id: ListingId,
        #[graphql(desc = "What to change.")] input: UpdateListingInput,
    ) -> Result<Listing> {
        marketplace::update(ctx.scope()?, id, input).await
    }

    /// Marks a listing as sold, and tells those who asked about it. For its seller.
    #[graphql(guard = "Marketplace")]
    async fn mark_listing_sold(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The listing.")] id: ListingId,
    ) -> Result<Listing> {
        marketplace::mark_sold(ctx.scope()?, id).await
    }

    /// Takes a listing back, and tells those who asked about it. For its seller.
    #[graphql(guard = "Marketplace")]
    async fn withdraw_listing(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The listing.")] id: ListingId,
    ) -> Result<Listing> {
        marketplace::withdraw(ctx.scope()?, id).await
    }

    /// Offers a sold, withdrawn or expired listing again. For its seller.
    #[graphql(guard = "Marketplace")]
    async fn relist_listing(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The listing.")] id: ListingId,
        #[graphql(desc = "When it should stop showing. By default, never.")] expires_at: Option<Instant>,
    ) -> Result<Listing> {
        marketplace::relist(ctx.scope()?, id, expires_at).await
    }

    /// Lets someone else's waiting listing show. For ministry leaders and admins.
    #[graphql(guard = "Marketplace.and(MODERATORS)")]
    async fn approve_listing(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The listing.")] id: ListingId,
        #[graphql(desc = "The `revision` that was read. If it has been edited since, it is not approved.")]
        revision: i32,
    ) -> Result<Listing> {
        marketplace::approve(ctx.scope()?, id, revision).await
    }

    /// Refuses a listing or takes it down, until it is edited and approved. For ministry leaders and admins.
    #[graphql(guard = "Marketplace.and(MODERATORS)")]
    async fn reject_listing(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The listing.")] id: ListingId,
        #[graphql(desc = "Its seller reads this.")] reason: String,
    ) -> Result<Listing> {
        marketplace::reject(ctx.scope()?, id, reason).await
    }

    /// Puts a listing's pictures in a new order. For its seller.
    #[graphql(guard = "Marketplace")]
    async fn reorder_listing_images(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The listing.")] listing_id: ListingId,
        #[graphql(desc = "Each of its pictures once, first to last.")] image_ids: Vec<ListingImageId>,
    ) -> Result<Listing> {
        image::reorder(ctx.scope()?, listing_id, image_ids).await
    }

    /// Deletes a picture. For the listing's seller.
    #[graphql(guard = "Marketplace")]
    async fn remove_listing_image(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The picture.")] id: ListingImageId,
    ) -> Result<Listing> {
        image::remove(ctx.scope()?, id).await
    }

    /// Writes the viewer's review, in place of any earlier one. For adult members other than its seller.
    #[graphql(guard = "Marketplace")]
    async fn review_listing(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The listing.")] listing_id: ListingId,
        #[graphql(desc = "From 1, the worst, to 5.")] rating: i32,
        #[graphql(desc = "Plain text.")] body: Option<String>,
    ) -> Result<ListingReview> {
        review::write(ctx.scope()?, listing_id, rating, body).await
    }

    /// Deletes a review, and returns its id. For its writer, ministry leaders and admins.
    #[graphql(guard = "Marketplace")]
    async fn delete_listing_review(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The review.")] id: ListingReviewId,
    ) -> Result<ListingReviewId> {
        review::delete(ctx.scope()?, id).await
    }

    /// Writes to the seller of a listing that is showing. Each side learns only the name of the other. For adult
    /// members.
    #[graphql(guard = "Marketplace")]
    async fn message_seller(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The listing.")] listing_id: ListingId,
        #[graphql(desc = "Plain text.")] body: String,
    ) -> Result<ListingMessage> {
        message::ask(ctx.scope()?, listing_id, body).await
    }

    /// Adds to a conversation, even after the sale. For its buyer and seller.
    #[graphql(guard = "Marketplace")]
    async fn reply_to_listing_message(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Any message of the conversation.")] id: ListingMessageId,
        #[graphql(desc = "Plain text.")] body: String,
    ) -> Result<ListingMessage> {
        message::reply(ctx.scope()?, id, body).await
    }
}
