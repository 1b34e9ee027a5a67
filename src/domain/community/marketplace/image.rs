//! A listing's pictures, in the seller's order.

use super::{Listing, ListingId, listing, selling};
use crate::domain::{
    community::prelude::*,
    kernel::files::{self, FileId, FileKind, Upload},
};

pub type ListingImage = Model;
pub type ListingImageId = Id<Entity>;

pub const KIND: FileKind = FileKind::Picture { max_side: 1600 };
const MAX_IMAGES: usize = 10;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "listing_images")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: ListingImageId,
    pub church_id: ChurchId,
    pub listing_id: ListingId,
    pub file_id: FileId,
    pub position: i32,
}
record!(ListingImageId, "listing image");

impl Visible for ListingImage {
    fn visible_to(scope: &Scope) -> Condition {
        listing::is_visible(scope, Column::ListingId)
    }
}

pub async fn of_listings(scope: &Scope, ids: Vec<ListingId>) -> Result<HashMap<ListingId, Vec<ListingImage>>> {
    let images = scope.visible::<ListingImage>().filter(among(Column::ListingId, ids)).order_by_asc(Column::Position);
    Ok(group_by(images.all(scope).await?, |image| image.listing_id))
}

async fn of_listing(scope: &Scope, id: ListingId) -> Result<Vec<ListingImage>> {
    Ok(of_listings(scope, vec![id]).await?.remove(&id).unwrap_or_default())
}

/// Refuses what [`add`] would, so that nobody sends a picture in vain. Returns the position that it would take.
pub async fn check_room(scope: &Scope, listing: &Listing) -> Result<i32> {
    people::require_viewer(scope, listing.seller_id, "Only its seller changes a listing.")?;
    listing.require_state(selling::EDITABLE, "edited")?;
    let images = of_listing(scope, listing.id).await?;
    ensure!(images.len() < MAX_IMAGES, unprocessable(format!("A listing has at most {MAX_IMAGES} images.")));
    Ok(images.last().map_or(0, |last| last.position.saturating_add(1)))
}

pub async fn add(scope: &Scope, listing_id: ListingId, upload: Upload) -> Result<ListingImage> {
    let staged = upload.stage(scope).await?;
    let tx = scope.begin().await?;
    let listing = listing::lock(&tx, listing_id).await?;
    let position = check_room(&tx, &listing).await?;
    let file_id = staged.keep(&tx).await?.id;
    let image = tx
        .insert(ListingImage { id: Id::generate(), church_id: tx.church_id(), listing_id, file_id, position })
        .await?;
    selling::revise(&tx, listing, "image_added").await?;
    tx.finish(image).await
}

/// Taking a picture away shows nothing new, so it needs no approval and is allowed in any state.
pub async fn remove(scope: &Scope, id: ListingImageId) -> Result<Listing> {
    let tx = scope.begin().await?;
    let listing = listing::lock_own(&tx, tx.get(id).await?.listing_id).await?;
    let image = tx.remove(tx.lock_any(id).await?.unchanged(), "removed").await?;
    files::remove(&tx, image.file_id).await?;
    tx.finish(listing.unchanged()).await
}

pub async fn reorder(scope: &Scope, id: ListingId, order: Vec<ListingImageId>) -> Result<Listing> {
    let tx = scope.begin().await?;
    let listing = listing::lock_own(&tx, id).await?;
    let images = of_listing(&tx, id).await?;
    let names_each_once = order.len() == images.len() && images.iter().all(|image| order.contains(&image.id));
    ensure!(names_each_once, invalid("imageIds", "must name each of the listing's images once"));
    for (position, image) in (0..MAX_IMAGES as i32).zip(order.clone()) {
        tx.update::<ListingImage>()
            .filter(Column::Id.eq(image))
            .col_expr(Column::Position, position.into())
            .exec(&tx)
            .await?;
    }
    tx.audit(id, "images_reordered", serde_json::json!({ "image_ids": order })).await?;
    tx.finish(listing.unchanged()).await
}
