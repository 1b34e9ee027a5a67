use super::steps::*;
use crate::support::*;

const CREATE: &str = r#"mutation($url: String!) {
    createMediaLink(input: { url: $url, title: "The Sower" }) { id status video { url embedUrl } file { name } } }"#;

#[tokio::test]
async fn a_sermon_can_be_a_link_whose_addresses_are_rebuilt_from_the_videos_id() {
    let church = TestChurch::new().await;
    let youtube = "https://www.youtube-nocookie.com/embed/sample_id-0";
    for (url, player) in [
        ("https://m.youtube.com/watch?si=tracker&v=sample_id-0", youtube),
        ("https://youtu.be/sample_id-0?t=3", youtube),
        ("http://www.youtube.com/live/sample_id-0", youtube),
        ("https://vimeo.com/123/abc9", "https://player.vimeo.com/video/123?h=abc9"),
    ] {
        let item = church.admin.ask(CREATE, json!({ "url": url })).await;
        assert!(item["video"]["embedUrl"] == player && item["status"] == "DRAFT" && item["file"].is_null(), "{item}");
    }
    for url in
        ["javascript:alert(1)", "https://youtube.com.example.org/watch?v=sample_id-0", "https://youtu.be/a\"b", ""]
    {
        church.admin.send(CREATE, json!({ "url": url })).await.assert_invalid(&["url"]);
    }
}

#[tokio::test]
async fn a_published_link_is_in_the_catalog_and_not_in_the_podcast() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Hale").await;
    let id = church.admin.ask(CREATE, json!({ "url": "https://vimeo.com/123" })).await.id();
    church.admin.act("publishMediaItem", &id, "id").await.value();
    edit(&church.admin, &id, json!({ "videoUrl": "https://vimeo.com/456" })).await.value();
    assert_eq!(ann.look_up("mediaItem", &id, "video { url }").await["video"]["url"], "https://vimeo.com/456");
    ann.act("mediaStreamLink", &id, "url").await.assert_code("CONFLICT");
    assert!(!ann.get(&podcast_address(&ann).await).await.text().contains("<item>"));

    let upload = draft(&church.admin, &[]).await;
    edit(&church.admin, &upload, json!({ "videoUrl": "https://vimeo.com/456" })).await.assert_invalid(&["videoUrl"]);
}
