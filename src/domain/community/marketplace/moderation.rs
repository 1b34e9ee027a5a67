//! What a ministry leader decides about a listing.

use super::{Listing, ListingId, listing, selling};
use crate::domain::community::prelude::*;

pub async fn approve(scope: &Scope, id: ListingId, revision: i32) -> Result<Listing> {
    let tx = scope.begin().await?;
    let mut listing = listing::lock(&tx, id).await?;
    listing::APPROVE.check(&*listing)?;
    ensure!(listing.seller_id != tx.viewer().id, forbidden("Someone else must approve your own listing."));
    ensure!(listing.revision == revision, conflict("The listing has been edited since. Read it again."));
    listing.needs_approval = false;
    let listing = listing::APPROVE.take(&tx, listing).await?;
    selling::follow_up(&tx, &listing).await?;
    Notice::about(&tx, &listing, "Your listing was approved").send(&[listing.seller_id]).await?;
    tx.finish(listing).await
}

/// Refuses a listing or takes it down. It cannot show again without approval, even where listings are not screened.
pub async fn reject(scope: &Scope, id: ListingId, reason: String) -> Result<Listing> {
    let reason = checks::required("reason", reason, NOTE)?;
    let tx = scope.begin().await?;
    let mut listing = listing::lock(&tx, id).await?;
    listing.needs_approval = true;
    listing.rejection_reason = Some(reason.clone());
    let listing = listing::REJECT.take(&tx, listing).await?;
    Notice::about(&tx, &listing, "Your listing was rejected").because(Some(&reason)).send(&[listing.seller_id]).await?;
    tx.finish(listing).await
}
