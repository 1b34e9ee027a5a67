//! What a seller does with a listing.

use super::{
    Listing, ListingCategory, ListingId,
    ListingStatus::{self, *},
    Money,
    listing::{self, Column},
    message,
    money::Price,
};
use crate::domain::community::prelude::*;

const TITLE: Line = Line(200);
const DESCRIPTION: Text = Text(5000);
/// What was sold stays as its reviewers saw it.
pub(super) const EDITABLE: &[ListingStatus] = &[PendingReview, Active, Withdrawn, Expired, Rejected];

/// A new listing. With no price and not free, the price is left to be agreed.
#[derive(InputObject)]
pub struct CreateListingInput {
    /// Plain text.
    pub title: String,
    /// Plain text.
    pub description: String,
    /// What it offers or asks for.
    pub category: ListingCategory,
    /// What it costs.
    pub price: Option<Money>,
    /// Whether it costs nothing.
    #[graphql(default)]
    pub is_free: bool,
    /// When it should stop showing. By default, never.
    pub expires_at: Option<Instant>,
}

/// Changes to a listing. A field that is left out stays as it is, and null clears it.
#[derive(Default, InputObject)]
pub struct UpdateListingInput {
    /// Plain text.
    pub title: Patch<String>,
    /// Plain text.
    pub description: Patch<String>,
    /// What it offers or asks for.
    pub category: Patch<ListingCategory>,
    /// What it costs. Giving one ends its being free.
    pub price: Patch<Money>,
    /// Whether it costs nothing. True clears the price.
    pub is_free: Patch<bool>,
    /// When it should stop showing.
    pub expires_at: Patch<Instant>,
}

pub async fn create(scope: &Scope, input: CreateListingInput) -> Result<Listing> {
    let mut checks = Checks::default();
    let needs_approval = is_screened(scope);
    let mut listing = Listing {
        id: Id::generate(),
        church_id: scope.church_id(),
        seller_id: scope.viewer().id,
        title: checks.required("title", input.title, TITLE),
        description: checks.required("description", input.description, DESCRIPTION),
        category: input.category,
        price_amount: None,
        price_currency: None,
        is_free: input.is_free,
        status: if needs_approval { PendingReview } else { Active },
        needs_approval,
        rejection_reason: None,
        revision: 1,
        expires_at: checks.optional("expiresAt", input.expires_at, After(scope.now())),
        search_text: String::new(),
        created_at: scope.now(),
        updated_at: scope.now(),
    };
    let price = checks.optional("price", input.price, Price);
    complete(&mut listing, price, checks)?;

    let tx = scope.begin().await?;
    let listing = tx.create(listing, "created").await?;
    follow_up(&tx, &listing).await?;
    tx.finish(listing).await
}

pub async fn update(scope: &Scope, id: ListingId, input: UpdateListingInput) -> Result<Listing> {
    let tx = scope.begin().await?;
    let mut listing = listing::lock_own(&tx, id).await?;
    listing.require_state(EDITABLE, "edited")?;

    let mut checks = Checks::default();
    let mut price = listing.asking_price().filter(|_| input.is_free.value() != Some(&true));
    listing.is_free &= !input.price.is_value();
    checks.patch("title", &mut listing.title, input.title, TITLE);
    checks.patch("description", &mut listing.description, input.description, DESCRIPTION);
    checks.patch("category", &mut listing.category, input.category, Any);
    checks.patch_optional("price", &mut price, input.price, Price);
    checks.patch("isFree", &mut listing.is_free, input.is_free, Any);
    let expires_at = if_changed(input.expires_at, listing.expires_at);
    checks.patch_optional("expiresAt", &mut listing.expires_at, expires_at, After(tx.now()));
    complete(&mut listing, price, checks)?;

    let listing = revise(&tx, listing, "updated").await?;
    tx.finish(listing).await
}

pub async fn mark_sold(scope: &Scope, id: ListingId) -> Result<Listing> {
    close(scope, id, listing::SELL, "A listing that you asked about was sold").await
}

pub async fn withdraw(scope: &Scope, id: ListingId) -> Result<Listing> {
    close(scope, id, listing::WITHDRAW, "A listing that you asked about was withdrawn").await
}

async fn close(scope: &Scope, id: ListingId, step: Step<ListingStatus>, headline: &str) -> Result<Listing> {
    let tx = scope.begin().await?;
    let listing = step.take(&tx, listing::lock_own(&tx, id).await?).await?;
    message::tell_buyers(&tx, &listing, headline).await?;
    tx.finish(listing).await
}

pub async fn relist(scope: &Scope, id: ListingId, expires_at: Option<Instant>) -> Result<Listing> {
    let expires_at = checks::optional("expiresAt", expires_at, After(scope.now()))?;
    let tx = scope.begin().await?;
    let mut listing = listing::lock_own(&tx, id).await?;
    listing.expires_at = expires_at;
    let to = if listing.needs_approval { PendingReview } else { Active };
    let listing = Step { to, ..listing::RELIST }.take(&tx, listing).await?;
    follow_up(&tx, &listing).await?;
    tx.finish(listing).await
}

/// Saves a change to what a listing shows. Where listings are screened, it is hidden until approved again.
pub(super) async fn revise(tx: &Tx, mut listing: Locked<Listing>, verb: &str) -> Result<Listing> {
    let before = listing.before().clone();
    listing.needs_approval |= is_screened(tx);
    listing.revision = listing.revision.saturating_add(1);
    listing.rejection_reason = None;
    let status = match listing.status {
        Active | Rejected if listing.needs_approval => PendingReview,
        status => status,
    };
    listing.enter(status, tx.now());
    let listing = tx.change(listing, verb).await?;
    if listing.status != before.status || (listing.status == Active && listing.expires_at != before.expires_at) {
        follow_up(tx, &listing).await?;
    }
    Ok(listing)
}

/// Sets going whatever a listing's new state waits for.
pub(super) async fn follow_up(tx: &Tx, listing: &Listing) -> Result<()> {
    match (listing.status, listing.expires_at) {
        (PendingReview, _) => {
            let moderators = people::at_least(tx, Role::MinistryLeader).await?;
            Notice::about(tx, listing, "A listing waits for approval").send(&moderators).await
        }
        (Active, Some(expiry)) => tx.enqueue_at(expiry, Expire { id: listing.id }).await,
        _ => Ok(()),
    }
}

fn is_screened(scope: &Scope) -> bool {
    scope.church().reviews_listings && !scope.allows(people::MODERATORS)
}

fn complete(listing: &mut Listing, price: Option<Money>, mut checks: Checks) -> Result<()> {
    listing.is_free |= listing.category == ListingCategory::Free;
    checks.that(price.is_none() || !listing.is_free, "price", "must be null for a free listing");
    (listing.price_amount, listing.price_currency) = price.map(|price| (price.amount.0, price.currency)).unzip();
    listing.search_text = searchable([Some(&listing.title), Some(&listing.description)]);
    checks.done()
}

/// Tells a seller that their listing has run out. It stops showing on time whether or not this has run.
#[derive(Serialize, Deserialize)]
pub struct Expire {
    id: ListingId,
}

impl Job for Expire {
    const KIND: &'static str = "listing.expire";

    async fn run(self, scope: &Scope) -> Result<()> {
        let tx = scope.begin().await?;
        let due = tx.all::<Listing>().filter(Column::Id.eq(self.id)).filter(Column::ExpiresAt.lte(tx.now()));
        for listing in listing::EXPIRE.take_all::<Listing>(&tx, due).await? {
            Notice::about(&tx, &listing, "Your listing has expired").send(&[listing.seller_id]).await?;
        }
        tx.commit().await
    }
}
