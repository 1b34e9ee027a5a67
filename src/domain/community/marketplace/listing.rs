use self::ListingStatus::*;
use super::{ListingMessage, MinorUnits, Money, message};
use crate::domain::community::prelude::*;

pub type Listing = Model;
pub type ListingId = Id<Entity>;

text_enum! {
    /// What a listing offers or asks for.
    pub enum ListingCategory {
        /// Things.
        Goods,
        /// Work that the seller will do.
        Services,
        /// Somewhere to live.
        Housing,
        /// Cars, bicycles and the like.
        Vehicles,
        /// Work that someone is needed for.
        Jobs,
        /// Things to give away. Such a listing is always free.
        Free,
        /// Things that the member is looking for.
        Wanted,
        /// Anything else.
        Other,
    }
}

text_enum! {
    /// Where a listing stands.
    pub enum ListingStatus {
        /// Waiting for a ministry leader's approval.
        PendingReview,
        /// Showing.
        Active,
        /// Sold, given away or found.
        Sold,
        /// Taken back by its seller.
        Withdrawn,
        /// Past its expiry.
        Expired,
        /// Refused or taken down by a ministry leader. Editing it asks for approval again.
        Rejected,
    }
}

pub(super) const APPROVE: Step<ListingStatus> = Step { from: &[PendingReview], to: Active, verb: "approved" };
pub(super) const REJECT: Step<ListingStatus> =
    Step { from: &[PendingReview, Active, Sold, Withdrawn, Expired], to: Rejected, verb: "rejected" };
pub(super) const SELL: Step<ListingStatus> = Step { from: &[Active, Expired], to: Sold, verb: "marked_sold" };
pub(super) const WITHDRAW: Step<ListingStatus> =
    Step { from: &[PendingReview, Active], to: Withdrawn, verb: "withdrawn" };
pub(super) const EXPIRE: Step<ListingStatus> = Step { from: &[Active], to: Expired, verb: "expired" };
pub(super) const RELIST: Step<ListingStatus> = Step { from: &[Sold, Withdrawn, Expired], to: Active, verb: "relisted" };

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "listings")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: ListingId,
    pub church_id: ChurchId,
    pub seller_id: MemberId,
    pub title: String,
    pub description: String,
    pub category: ListingCategory,
    pub price_amount: Option<i64>,
    pub price_currency: Option<String>,
    pub is_free: bool,
    /// Still `Active` between its expiry and the job that records it: see [`Listing::status_at`].
    pub status: ListingStatus,
    /// Whether what it now says has yet to be approved. It outlasts a withdrawal, so relisting is no way around.
    pub needs_approval: bool,
    pub rejection_reason: Option<String>,
    pub revision: i32,
    pub expires_at: Option<Instant>,
    #[serde(skip)]
    pub search_text: String,
    pub created_at: Instant,
    pub updated_at: Instant,
}
record!(ListingId, "listing");
workflow!(ListingStatus);

impl Listing {
    pub fn status_at(&self, now: Instant) -> ListingStatus {
        if self.status == Active && self.expires_at.is_some_and(|expiry| expiry <= now) { Expired } else { self.status }
    }

    pub fn asking_price(&self) -> Option<Money> {
        Some(Money { amount: MinorUnits(self.price_amount?), currency: self.price_currency.clone()? })
    }
}

impl ListingStatus {
    pub(super) fn condition(self, now: Instant) -> Condition {
        let stored = |status| everything().add(Column::Status.eq(status));
        match self {
            Active => {
                stored(Active).add(Condition::any().add(Column::ExpiresAt.is_null()).add(Column::ExpiresAt.gt(now)))
            }
            Expired => Condition::any().add(stored(Expired)).add(stored(Active).add(Column::ExpiresAt.lte(now))),
            other => stored(other),
        }
    }
}

impl Visible for Listing {
    fn visible_to(scope: &Scope) -> Condition {
        if scope.allows(people::MODERATORS) {
            return everything();
        }
        if !scope.allows(Access::Adults) {
            return nothing();
        }
        let me = scope.viewer().id;
        let showing = everything()
            .add(Condition::any().add(Active.condition(scope.now())).add(Column::Status.eq(Sold)))
            .add(people::is_present(scope, Column::SellerId));
        let my_messages = scope.all::<ListingMessage>().filter(message::Column::BuyerId.eq(me));
        let asked_about = Column::Id.in_subquery(my_messages.only(message::Column::ListingId));
        let approved =
            everything().add(Column::NeedsApproval.eq(false)).add(Condition::any().add(showing).add(asked_about));
        Condition::any().add(approved).add(Column::SellerId.eq(me))
    }
}

impl Topic for Listing {
    const SOURCE: NotificationSource = NotificationSource::Marketplace;

    fn summary(&self, _: &Scope) -> String {
        self.title.clone()
    }
}

/// Whether `column` names a listing that the viewer may see.
pub(super) fn is_visible(scope: &Scope, column: impl ColumnTrait) -> Condition {
    let listing = scope.visible::<Listing>().filter(sea_orm::ExprTrait::eq(Column::Id.into_expr(), column.into_expr()));
    everything().add(Expr::exists(listing.only(Column::Id)))
}

/// Locks a listing that the viewer may see, with its status as it is now.
pub(super) async fn lock(tx: &Tx, id: ListingId) -> Result<Locked<Listing>> {
    let mut listing = tx.lock(id).await?;
    listing.status = listing.status_at(tx.now());
    Ok(listing)
}

pub(super) async fn lock_own(tx: &Tx, id: ListingId) -> Result<Locked<Listing>> {
    let listing = lock(tx, id).await?;
    people::require_viewer(tx, listing.seller_id, "Only its seller changes a listing.")?;
    Ok(listing)
}
