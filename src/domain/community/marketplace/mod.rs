//! Things for sale, wanted or to give away.
//!
//! Adult members see listings that are showing or sold, with their pictures and reviews. Sellers see their own in any
//! state, and moderators see all. A conversation is for its buyer and seller alone.

pub mod image;
pub mod listing;
pub mod message;
mod moderation;
mod money;
pub mod review;
mod selling;

pub use image::{ListingImage, ListingImageId};
pub use listing::{Listing, ListingCategory, ListingId, ListingStatus};
pub use message::{ListingMessage, ListingMessageId};
pub use moderation::{approve, reject};
pub use money::{MinorUnits, Money};
pub use review::{ListingReview, ListingReviewId};
pub use selling::{CreateListingInput, Expire, UpdateListingInput, create, mark_sold, relist, update, withdraw};

use self::listing::Column;
use super::prelude::*;

/// Narrows listings to those that meet every condition given.
#[derive(Default, InputObject)]
pub struct ListingFilter {
    /// In this state. By default, `ACTIVE`.
    pub status: Option<ListingStatus>,
    /// In this category.
    pub category: Option<ListingCategory>,
    /// Free ones alone, or the others alone.
    pub is_free: Option<bool>,
    /// Free, or priced in this currency at no more than this.
    pub max_price: Option<Money>,
    /// Posted by this member.
    pub seller_id: Option<MemberId>,
}

pub async fn list(
    scope: &Scope,
    search: Option<&str>,
    filter: ListingFilter,
    page: PageRequest,
) -> Result<Page<Listing>> {
    let within = |most: Money| {
        let priced =
            everything().add(Column::PriceCurrency.eq(most.currency)).add(Column::PriceAmount.lte(most.amount.0));
        Condition::any().add(Column::IsFree.eq(true)).add(priced)
    };
    let max_price = checks::optional("maxPrice", filter.max_price, money::Price)?;
    let listings = scope
        .visible::<Listing>()
        .filter(filter.status.unwrap_or(ListingStatus::Active).condition(scope.now()))
        .filter(sql::matches(Column::SearchText, search)?)
        .apply_if(filter.category, |listings, category| listings.filter(Column::Category.eq(category)))
        .apply_if(filter.is_free, |listings, is_free| listings.filter(Column::IsFree.eq(is_free)))
        .apply_if(max_price, |listings, most| listings.filter(within(most)))
        .apply_if(filter.seller_id, |listings, id| listings.filter(Column::SellerId.eq(id)));
    Order::descending([Column::CreatedAt]).page(listings, &page, scope).await
}

pub async fn mine(scope: &Scope, status: Option<ListingStatus>, page: PageRequest) -> Result<Page<Listing>> {
    let mine = scope
        .visible::<Listing>()
        .filter(Column::SellerId.eq(scope.viewer().id))
        .apply_if(status, |mine, status| mine.filter(status.condition(scope.now())));
    Order::descending([Column::CreatedAt]).page(mine, &page, scope).await
}

pub(super) async fn member_left(tx: &Tx, id: MemberId) -> Result<()> {
    for listing in
        listing::WITHDRAW.take_all::<Listing>(tx, tx.all::<Listing>().filter(Column::SellerId.eq(id))).await?
    {
        message::tell_buyers(tx, &listing, "A listing that you asked about was withdrawn").await?;
    }
    Ok(())
}
