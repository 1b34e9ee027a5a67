use axum::http::{Method, StatusCode};
use jiff::SignedDuration;

use super::steps::*;
use crate::support::*;

/// What follows each `opening` in the feed, up to `closing`.
fn each<'a>(feed: &'a str, opening: &str, closing: char) -> Vec<&'a str> {
    feed.split(opening).skip(1).filter_map(|rest| rest.split(closing).next()).collect()
}

fn guids(feed: &str) -> Vec<&str> {
    each(feed, "urn:uuid:", '<')
}

#[tokio::test]
async fn an_enclosure_stays_the_same_and_leads_to_a_fresh_link() {
    let church = TestChurch::new().await;
    let id = published(&church.admin, &[]).await;
    draft(&church.admin, &[]).await;
    let address = podcast_address(&church.admin).await;
    let app = church.signed_out();
    let first = app.get(&address).await;
    let feed = first.text();
    assert_eq!(guids(&feed), [id.as_str()]);

    church.advance(SignedDuration::from_hours(24 * 30));
    let unchanged = app.with_header("if-none-match", first.header("etag")).get(&address).await;
    assert_eq!(unchanged.status, StatusCode::NOT_MODIFIED);
    let enclosure = each(&feed, "<enclosure url=\"", '"')[0];
    let head = app.http(Method::HEAD, enclosure, "").await;
    assert_eq!(head.header("content-length"), silence(100).len().to_string());
    assert_eq!((head.header("content-type"), head.header("accept-ranges")), ("audio/mpeg", "bytes"));
    let redirect = app.get(enclosure).await;
    let part = app.with_header("range", "bytes=0-1").get(redirect.header("location")).await;
    assert_eq!((part.status, part.body.as_ref()), (StatusCode::PARTIAL_CONTENT, b"\xFF\xFB".as_slice()));
}

#[tokio::test]
async fn an_address_ends_when_it_is_replaced_or_revoked_or_its_member_is_shut_out() {
    let church = TestChurch::new().await;
    let id = published(&church.admin, &[]).await;
    let member = church.member("Ann Hale").await;
    let works = async |address: &str| {
        let feed = church.signed_out().get(address).await.status;
        let episode = church.signed_out().get(&address.replace("feed.xml", &format!("episodes/{id}.mp3"))).await.status;
        assert_eq!(feed == StatusCode::NOT_FOUND, episode == StatusCode::NOT_FOUND);
        feed == StatusCode::OK
    };

    let first = podcast_address(&member).await;
    let second = podcast_address(&member).await;
    assert_eq!((works(&first).await, works(&second).await), (false, true));
    let token = second.rsplit('/').nth(1).unwrap();
    assert!(!format!("{:?}", church.rows().await).contains(token));
    assert_eq!(member.query("mutation { revokePodcastFeed }").await, true);
    assert_eq!((works(&second).await, member.query("{ podcastFeedIssuedAt }").await), (false, Value::Null));

    let third = podcast_address(&member).await;
    church.suspend(&member).await;
    assert!(!works(&third).await);
    act(&church.admin, "reinstateMember", &member.id, "{ id }").await.value();
    assert!(works(&third).await);
    church.deactivate(&member).await;
    act(&church.admin, "reinstateMember", &member.id, "{ id }").await.value();
    assert!(!works(&third).await);
}

#[tokio::test]
async fn a_feed_keeps_to_its_church_and_can_keep_to_a_series() {
    let church = TestChurch::new().await;
    let psalms = series(&church.admin, json!({ "name": "Psalms" })).await;
    let psalm = published(&church.admin, &[("seriesId", &psalms)]).await;
    published(&church.admin, &[]).await;
    let ours = podcast_address(&church.admin).await;
    let theirs = podcast_address(&church.neighbour().await.admin).await;
    let app = church.signed_out();

    assert_eq!(guids(&app.get(&format!("{ours}?app=1&series={psalms}")).await.text()), [psalm.as_str()]);
    assert!(guids(&app.get(&theirs).await.text()).is_empty());
    let across = theirs.replace("feed.xml", &format!("episodes/{psalm}.mp3"));
    assert_eq!(app.get(&across).await.status, StatusCode::NOT_FOUND);
}

#[tokio::test]
async fn only_an_admin_of_the_church_revokes_anothers_address() {
    const REVOKE: &str = "mutation($id: ID) { revokePodcastFeed(memberId: $id) }";
    let church = TestChurch::new().await;
    let ann = church.member("Ann Hale").await;
    let eli = church.member("Eli Park").await;
    let address = podcast_address(&ann).await;
    let outsider = church.neighbour().await.admin;
    let hers = || json!({ "id": ann.id });

    church.assert_denied("FORBIDDEN", eli.send(REVOKE, hers())).await;
    church.assert_denied("NOT_FOUND", outsider.send(REVOKE, hers())).await;
    assert!(church.admin.ask("query($id: ID) { podcastFeedIssuedAt(memberId: $id) }", hers()).await.is_string());
    assert_eq!(church.admin.ask(REVOKE, hers()).await, true);
    assert_eq!(church.signed_out().get(&address).await.status, StatusCode::NOT_FOUND);
}

#[tokio::test]
async fn apple_gets_a_language_a_picture_and_episodes_with_no_redirect() {
    let church = TestChurch::new().await;
    published(&church.admin, &[]).await;
    let app = church.signed_out().with_header("user-agent", "AppleCoreMedia/1.0.0 (iPhone)");
    let feed = app.get(&podcast_address(&church.admin).await).await.text();
    assert_eq!(each(&feed, "<language>", '<'), ["en"]);

    let cover = image::load_from_memory(&app.get(each(&feed, "<itunes:image href=\"", '"')[0]).await.body).unwrap();
    assert_eq!((cover.width(), cover.height(), cover.color().has_alpha()), (1400, 1400, false));
    let part = app.with_header("range", "bytes=0-1").get(each(&feed, "<enclosure url=\"", '"')[0]).await;
    assert_eq!((part.status, part.body.as_ref()), (StatusCode::PARTIAL_CONTENT, b"\xFF\xFB".as_slice()));
}
