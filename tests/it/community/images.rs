use image::{GenericImageView, RgbImage, codecs::jpeg::JpegEncoder};

use super::doings::*;

const PLACE: &[u8] = b"GPS 41.88N 87.63W";

/// A wide JPEG with an Exif segment that says where it was taken.
fn photograph() -> Vec<u8> {
    let mut plain = Vec::new();
    RgbImage::new(3200, 8).write_with_encoder(JpegEncoder::new(&mut plain)).unwrap();
    let exif = [b"Exif\0\0MM\0*\0\0\0\x08\0\0\0\0\0\0", PLACE].concat();
    [&plain[..2], &[0xFF, 0xE1, 0, exif.len() as u8 + 2], &exif, &plain[2..]].concat()
}

#[tokio::test]
async fn a_picture_is_judged_by_content_resized_and_stripped_of_its_place() {
    let church = TestChurch::new().await;
    let seller = church.member("Sal Seller").await;
    let buyer = church.member("Bea Buyer").await;
    let table = post_listing(&seller, "Oak table", "").await;
    let path = format!("/api/v1/listings/{table}/images");

    let before = church.rows().await;
    let page = post_file(&seller, &path, &[], "photo.jpg", b"<html>not a picture</html>").await;
    assert_eq!(page.json()["error"]["code"], "validation_error");
    assert_eq!(add_image(&buyer, &table).await.status, 403);
    assert_eq!(add_image(&church.signed_out(), &table).await.status, 401);
    assert_eq!(add_image(&seller, "nonsense").await.status, 404);
    assert_eq!(church.rows().await, before);

    assert_eq!(post_file(&seller, &path, &[], "photo.txt", &photograph()).await.status, 201);
    let link = look(&buyer, "listing", &table, "images { link { url } }").await["images"][0]["link"]["url"].text();
    let served = church.signed_out().get(&link).await;
    assert_eq!(served.header("content-type"), "image/jpeg");
    assert_eq!(image::load_from_memory(&served.body).unwrap().dimensions(), (1600, 4));
    assert!(!served.body.windows(PLACE.len()).any(|bytes| bytes == PLACE));
}

#[tokio::test]
async fn pictures_keep_the_sellers_order_and_their_number_holds_under_a_race() {
    let church = TestChurch::new().await;
    let seller = church.member("Sal Seller").await;
    let other = church.member("Olive Other").await;
    let table = post_listing(&seller, "Oak table", "").await;
    let replies = futures_util::future::join_all((0..12).map(|_| add_image(&seller, &table))).await;
    assert_eq!(replies.iter().filter(|reply| reply.status == 201).count(), 10);

    let mut order = look(&seller, "listing", &table, "images { id }").await["images"].each("id");
    order.reverse();
    let reorder = |ids: &[String]| {
        format!(r#"reorderListingImages(listingId: "{table}", imageIds: {ids:?}) {{ images {{ id }} }}"#)
    };
    attempt(&seller, reorder(&order[1..])).await.assert_invalid(&["imageIds"]);
    assert_eq!(perform(&seller, reorder(&order)).await["images"].each("id"), order);

    let remove = format!(r#"removeListingImage(id: "{}") {{ images {{ id }} }}"#, order[0]);
    church.assert_denied("FORBIDDEN", attempt(&other, &remove)).await;
    assert_eq!(perform(&seller, &remove).await["images"].each("id"), order[1..]);
    assert_eq!(church.rows().await["files"].len(), 9);
}

#[tokio::test]
async fn a_new_picture_sends_a_screened_listing_back_for_approval() {
    let church = TestChurch::new().await;
    let seller = church.member("Sal Seller").await;
    let table = post_listing(&seller, "Oak table", "").await;
    perform(&church.admin, "updateCommunitySettings(input: { reviewsListings: true }) { id }").await;
    add_image(&seller, &table).await;
    assert_eq!(
        look(&seller, "listing", &table, "status revision").await,
        json!({ "status": "PENDING_REVIEW", "revision": 2 })
    );
}
