//! How a buyer and a seller reach each other with no contact details.

use super::{Listing, ListingId, ListingStatus, listing};
use crate::domain::community::prelude::*;

pub type ListingMessage = Model;
pub type ListingMessageId = Id<Entity>;

const BODY: Text = Text(2000);

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "listing_messages")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: ListingMessageId,
    pub church_id: ChurchId,
    pub listing_id: ListingId,
    /// With the listing, names the conversation.
    pub buyer_id: MemberId,
    pub is_from_seller: bool,
    #[serde(skip)]
    pub body: String,
    pub created_at: Instant,
}
record!(ListingMessageId, "listing message");

impl Visible for ListingMessage {
    fn visible_to(scope: &Scope) -> Condition {
        let me = scope.viewer().id;
        let selling = scope.all::<Listing>().filter(listing::Column::SellerId.eq(me));
        Condition::any()
            .add(Column::BuyerId.eq(me))
            .add(Column::ListingId.in_subquery(selling.only(listing::Column::Id)))
    }
}

/// Narrows messages to those that meet every condition given. Both together give one conversation.
#[derive(Default, InputObject)]
pub struct ListingMessageFilter {
    /// About this listing.
    pub listing_id: Option<ListingId>,
    /// From or to this buyer.
    pub buyer_id: Option<MemberId>,
}

pub async fn list(scope: &Scope, filter: ListingMessageFilter, page: PageRequest) -> Result<Page<ListingMessage>> {
    let messages = scope
        .visible::<ListingMessage>()
        .apply_if(filter.listing_id, |messages, id| messages.filter(Column::ListingId.eq(id)))
        .apply_if(filter.buyer_id, |messages, id| messages.filter(Column::BuyerId.eq(id)));
    Order::descending([Column::CreatedAt]).page(messages, &page, scope).await
}

pub async fn ask(scope: &Scope, id: ListingId, body: String) -> Result<ListingMessage> {
    let tx = scope.begin().await?;
    let listing = listing::lock(&tx, id).await?;
    ensure!(listing.seller_id != tx.viewer().id, unprocessable("This listing is your own."));
    listing.require_state(&[ListingStatus::Active], "asked about")?;
    let message = send(&tx, &listing, tx.viewer().id, body).await?;
    tx.finish(message).await
}

/// A conversation outlasts the sale, because the handover is yet to be arranged.
pub async fn reply(scope: &Scope, id: ListingMessageId, body: String) -> Result<ListingMessage> {
    let tx = scope.begin().await?;
    let earlier = tx.get(id).await?;
    let listing = tx.get_any(earlier.listing_id).await?;
    ensure!(!listing.needs_approval, conflict("The listing must be approved before the conversation goes on."));
    let message = send(&tx, &listing, earlier.buyer_id, body).await?;
    tx.finish(message).await
}

async fn send(tx: &Tx, listing: &Listing, buyer_id: MemberId, body: String) -> Result<ListingMessage> {
    let body = checks::required("body", body, BODY)?;
    let is_from_seller = tx.viewer().id == listing.seller_id;
    let (recipient, part) = if is_from_seller { (buyer_id, "buyer") } else { (listing.seller_id, "seller") };
    people::require_present(tx, recipient, part).await?;
    Notice::about(tx, listing, "You have a message about a listing").send(&[recipient]).await?;
    let id = Id::generate();
    let church_id = tx.church_id();
    let listing_id = listing.id;
    let created_at = tx.now();
    tx.create(ListingMessage { id, church_id, listing_id, buyer_id, is_from_seller, body, created_at }, "sent").await
}

pub(super) async fn tell_buyers(tx: &Tx, listing: &Listing, headline: &str) -> Result<()> {
    let messages = tx.all::<ListingMessage>().filter(Column::ListingId.eq(listing.id));
    let buyers: Vec<MemberId> = messages.distinct().values(Column::BuyerId, tx).await?;
    let mut notice = Notice::about(tx, listing, headline);
    if listing.needs_approval {
        notice = notice.without_summary();
    }
    notice.send(&buyers).await
}
