//! What members thought of a listing.

use super::{ListingId, ListingStatus, listing};
use crate::domain::community::prelude::*;

pub type ListingReview = Model;
pub type ListingReviewId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "listing_reviews")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: ListingReviewId,
    pub church_id: ChurchId,
    pub listing_id: ListingId,
    pub reviewer_id: MemberId,
    pub rating: i32,
    pub body: Option<String>,
    pub created_at: Instant,
}
record!(ListingReviewId, "listing review");

impl Visible for ListingReview {
    fn visible_to(scope: &Scope) -> Condition {
        Condition::any()
            .add(Column::ReviewerId.eq(scope.viewer().id))
            .add(listing::is_visible(scope, Column::ListingId))
    }
}

/// Writes the viewer's review, in place of any earlier one.
pub async fn write(scope: &Scope, listing_id: ListingId, rating: i32, body: Option<String>) -> Result<ListingReview> {
    let mut checks = Checks::default();
    let rating = checks.required("rating", rating, 1..=5);
    let body = checks.optional("body", body, NOTE);
    checks.done()?;

    let tx = scope.begin().await?;
    let listing = listing::lock(&tx, listing_id).await?;
    let reviewer_id = tx.viewer().id;
    ensure!(listing.seller_id != reviewer_id, unprocessable("You cannot review your own listing."));
    listing.require_state(&[ListingStatus::Active, ListingStatus::Sold, ListingStatus::Expired], "reviewed")?;
    let review = match tx.lock_where::<ListingReview>(own(&tx, vec![listing_id])).await?.pop() {
        Some(mut earlier) => {
            earlier.rating = rating;
            earlier.body = body;
            tx.change(earlier, "updated").await?
        }
        None => {
            Notice::about(&tx, &*listing, "Your listing has a new review").send(&[listing.seller_id]).await?;
            let id = Id::generate();
            let church_id = tx.church_id();
            let created_at = tx.now();
            tx.create(ListingReview { id, church_id, listing_id, reviewer_id, rating, body, created_at }, "created")
                .await?
        }
    };
    tx.finish(review).await
}

pub async fn delete(scope: &Scope, id: ListingReviewId) -> Result<ListingReviewId> {
    let tx = scope.begin().await?;
    let review = tx.lock(id).await?.unchanged();
    people::require_viewer_or_moderator(
        &tx,
        review.reviewer_id,
        "Only its writer and ministry leaders delete a review.",
    )?;
    tx.remove(review, "deleted").await?;
    tx.finish(id).await
}

fn own(scope: &Scope, ids: Vec<ListingId>) -> SelectOf<ListingReview> {
    scope.all::<ListingReview>().filter(among(Column::ListingId, ids)).filter(Column::ReviewerId.eq(scope.viewer().id))
}

pub async fn mine(scope: &Scope, ids: Vec<ListingId>) -> Result<HashMap<ListingId, ListingReview>> {
    Ok(own(scope, ids).all(scope).await?.into_iter().map(|review| (review.listing_id, review)).collect())
}

pub async fn average_ratings(scope: &Scope, ids: Vec<ListingId>) -> Result<HashMap<ListingId, f64>> {
    // The engines give an average different types, and agree on a sum and a count.
    let sums = scope
        .visible::<ListingReview>()
        .filter(among(Column::ListingId, ids))
        .select_only()
        .column(Column::ListingId)
        .expr(Column::Rating.sum())
        .expr(Column::Rating.count())
        .group_by(Column::ListingId);
    let sums: Vec<(ListingId, i64, i64)> = sums.into_tuple().all(scope).await?;
    Ok(sums.into_iter().map(|(id, sum, count)| (id, sum as f64 / count as f64)).collect())
}

pub async fn pages(scope: &Scope, requests: Vec<(ListingId, PageRequest)>) -> Result<Pages<ListingId, ListingReview>> {
    Order::descending([Column::CreatedAt])
        .page_each(scope.visible::<ListingReview>(), Column::ListingId, requests, scope)
        .await
}
