use axum::http::{Method, StatusCode};
use jiff::SignedDuration;

use super::steps::*;
use crate::support::*;

async fn stream_link(church: &TestChurch) -> String {
    let id = published(&church.admin, &[]).await;
    act(&church.member("Ann Hale").await, "mediaStreamLink", &id, "{ url }").await.value()["url"].text()
}

#[tokio::test]
async fn a_link_serves_every_form_of_range() {
    let church = TestChurch::new().await;
    let url = stream_link(&church).await;
    let content = silence(100);
    let size = content.len();
    let fetch = async |range: &str| church.signed_out().with_header("range", range).get(&url).await;

    for (range, part) in [
        ("bytes=417-833", 417..834),
        ("bytes=1000-", 1000..size),
        ("bytes=-500", size - 500..size),
        ("bytes=5-99999999999999999999999", 5..size),
    ] {
        let reply = fetch(range).await;
        assert_eq!(reply.status, StatusCode::PARTIAL_CONTENT, "{range}");
        assert_eq!(reply.header("content-range"), format!("bytes {}-{}/{size}", part.start, part.end - 1));
        assert!(reply.body == content[part], "{range}");
    }
    for ignored in ["bytes=9-3", "bytes=0-1,5-6", "lines=1-2", "bytes=-"] {
        let reply = fetch(ignored).await;
        assert!(reply.status == StatusCode::OK && reply.body == content, "{ignored}");
    }
    for past in [format!("bytes={size}-"), "bytes=-0".to_owned()] {
        let reply = fetch(&past).await;
        assert_eq!(reply.status, StatusCode::RANGE_NOT_SATISFIABLE);
        assert_eq!(reply.header("content-range"), format!("bytes */{size}"));
    }
    let head = church.signed_out().http(Method::HEAD, &url, "").await;
    assert_eq!((head.header("content-length"), head.body.len()), (size.to_string().as_str(), 0));
}

#[tokio::test]
async fn a_link_only_reads_and_only_until_it_expires() {
    let church = TestChurch::new().await;
    let url = stream_link(&church).await;
    let anyone = church.signed_out();

    assert_eq!(anyone.get(&url[..url.len() - 6]).await.status, StatusCode::FORBIDDEN);
    assert_eq!(anyone.http(Method::DELETE, &url, "").await.status, StatusCode::METHOD_NOT_ALLOWED);
    assert_eq!(anyone.get(&url).await.status, StatusCode::OK);
    church.advance(SignedDuration::from_mins(61));
    assert_eq!(anyone.get(&url).await.json()["error"]["message"], "This link has expired. Ask for a new one.");
}

#[tokio::test]
async fn a_download_is_named_for_the_item_with_its_accents() {
    let church = TestChurch::new().await;
    let id = published(&church.admin, &[("title", "Noël: \"Él vive\"")]).await;
    let member = church.member("Ann Hale").await;

    let token = member.http(Method::POST, &format!("{UPLOAD}/{id}/download-token"), "").await.json();
    assert!(token["expiresAt"].text().ends_with('Z'));
    assert_eq!(
        church.signed_out().get(&token["sasUrl"].text()).await.header("content-disposition"),
        "attachment; filename=\"Noel El vive.mp3\"; filename*=UTF-8''No%C3%ABl%20%C3%89l%20vive.mp3"
    );
}

#[tokio::test]
async fn the_token_routes_refuse_whom_the_api_refuses() {
    let church = TestChurch::new().await;
    let unseen = draft(&church.admin, &[]).await;
    let public = published(&church.admin, &[]).await;
    let member = church.member("Ann Hale").await;
    for (caller, id, status) in [
        (church.signed_out(), public.as_str(), StatusCode::UNAUTHORIZED),
        (church.visitor().await, &public, StatusCode::FORBIDDEN),
        (church.child_of(&member, "Cleo Hale", &[]).await, &public, StatusCode::FORBIDDEN),
        (church.neighbour().await.admin, &public, StatusCode::NOT_FOUND),
        (member.clone(), &unseen, StatusCode::NOT_FOUND),
        (member.clone(), "no-id", StatusCode::NOT_FOUND),
    ] {
        for route in ["stream-token", "download-token"] {
            assert_eq!(caller.http(Method::POST, &format!("{UPLOAD}/{id}/{route}"), "").await.status, status);
        }
    }
}
