use std::io::Cursor;

use heritage::domain::kernel::scope::Role;
use image::{GenericImageView, ImageFormat, RgbImage};
use jiff::SignedDuration;

use crate::support::*;

async fn upload(client: &Client, path: &str) -> u16 {
    let mut png = Cursor::new(Vec::new());
    RgbImage::new(400, 200).write_to(&mut png, ImageFormat::Png).unwrap();
    post_file(client, &format!("/api/v1/{path}"), &[], "wide.png", png.get_ref()).await.status.as_u16()
}

async fn status_of(church: &TestChurch, link: &Value) -> u16 {
    church.signed_out().get(&link["url"].text()).await.status.as_u16()
}

#[tokio::test]
async fn a_photos_link_stays_the_same_for_a_while_and_comes_in_sizes() {
    let server = TestServer::new().await;
    server.set_time("2028-03-01T12:01:00Z");
    let church = server.church("grace").await;
    assert_eq!(upload(&church.admin, &format!("members/{}/photo", church.admin.id)).await, 201);
    let query =
        "{ me { photo { url expiresAt } small: photo(size: THUMBNAIL) { url } medium: photo(size: MEDIUM) { url } } }";
    let links = church.admin.query(query).await;
    church.advance(SignedDuration::from_mins(10));
    assert_eq!(church.admin.query(query).await, links);

    for (key, dimensions) in [("photo", (400, 200)), ("small", (128, 64)), ("medium", (400, 200))] {
        let url = links[key]["url"].text();
        let reply = church.signed_out().get(&url).await;
        assert_eq!(image::load_from_memory(&reply.body).unwrap().dimensions(), dimensions);
        assert!(reply.header("cache-control").starts_with("private, max-age=29"), "{reply:?}");
        assert_eq!(church.signed_out().with_header("if-none-match", reply.header("etag")).get(&url).await.status, 304);
    }
    let altered = json!({ "url": links["small"]["url"].text().replace("THUMBNAIL", "ORIGINAL") });
    assert_eq!(status_of(&church, &altered).await, 403);
    church.set_time(&links["photo"]["expiresAt"].text());
    church.advance(SignedDuration::from_secs(1));
    assert_eq!(status_of(&church, &links["photo"]).await, 403);
}

#[tokio::test]
async fn an_admin_gives_the_church_a_logo_and_a_colour() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Hale").await;
    assert_eq!([upload(&ann, "church/logo").await, upload(&church.admin, "church/logo").await], [403, 201]);
    let paint = "mutation($color: String) { updateChurch(input: { accentColor: $color }) { id } }";
    church.admin.send(paint, json!({ "color": "red; background: url(x)" })).await.assert_invalid(&["accentColor"]);
    church.admin.ask(paint, json!({ "color": "#1F6F5C" })).await;
    let look = ann.query("{ church { accentColor logo(size: SMALL) { url } } }").await;
    assert_eq!((look["accentColor"].text().as_str(), status_of(&church, &look["logo"]).await), ("#1f6f5c", 200));

    assert!(church.admin.query("mutation { removeChurchLogo { logo { url } } }").await["logo"].is_null());
    assert_eq!(status_of(&church, &look["logo"]).await, 404);
}

#[tokio::test]
async fn both_halves_of_a_split_series_keep_its_image_until_each_gives_it_up() {
    let church = TestChurch::new().await;
    let create = r#"mutation { createEvent(input: {
        title: "Service", start: "2040-01-01T10:00:00", end: "2040-01-01T11:00:00", rrule: "FREQ=DAILY" }) { id } }"#;
    let id = church.admin.query(create).await.id();
    let path = format!("events/{id}/image");
    assert_eq!(upload(&church.with_role(Role::MinistryLeader).await, &path).await, 403);
    assert_eq!(upload(&church.admin, &path).await, 201);
    let split = r#"mutation($id: ID!) {
        updateEvent(id: $id, scope: FOLLOWING, occurrenceDate: "2040-01-05", input: { title: "Later" }) { id image { url } } }"#;
    let later = church.admin.ask(split, json!({ "id": id })).await;
    for (half, status) in [(id, 200), (later.id(), 404)] {
        assert!(church.admin.act("removeEventImage", &half, "image { url }").await.value()["image"].is_null());
        assert_eq!(status_of(&church, &later["image"]).await, status);
    }
}

#[tokio::test]
async fn an_announcements_image_goes_through_approval_with_it() {
    let church = TestChurch::new().await;
    let author = church.with_role(Role::GroupLeader).await;
    let id = author.query(r#"mutation { createAnnouncement(input: { title: "A", body: "B" }) { id } }"#).await.id();
    let path = format!("announcements/{id}/image");
    author.act("submitAnnouncement", &id, "id").await.value();
    assert_eq!(upload(&author, &path).await, 201);
    assert!(church.pending().await.is_empty());

    author.act("submitAnnouncement", &id, "id").await.value();
    church.admin.act("approve", &church.pending().await[0], "id").await.value();
    assert_eq!(upload(&author, &path).await, 409);
    let seen = church.member("Ann Hale").await.look_up("announcement", &id, "image { url }").await;
    assert_eq!(status_of(&church, &seen["image"]).await, 200);
}
