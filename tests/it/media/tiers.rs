//! `BAPTIZED_ONLY`, along every path.

use axum::http::{Method, StatusCode};

use super::steps::*;
use crate::support::*;

const OVERVIEW: &str = r#"{
    all: mediaItems { totalCount }
    found: mediaItems(search: "table") { totalCount }
    tagged: mediaItems(filter: { tag: "cup" }) { totalCount }
    series: mediaSeriesList { totalCount }
}"#;

async fn counts(client: &Client) -> [u64; 4] {
    let answer = client.send(OVERVIEW, Value::Null).await.0;
    ["all", "found", "tagged", "series"].map(|list| answer["data"][list]["totalCount"].as_u64().unwrap())
}

#[tokio::test]
async fn the_unbaptized_find_no_trace_of_a_restricted_series_or_item() {
    let church = TestChurch::new().await;
    let table = series(&church.admin, json!({ "name": "At the Table", "accessTier": "BAPTIZED_ONLY" })).await;
    send_artwork(&church.admin, &table).await;
    let in_series = published(&church.admin, &[("seriesId", &table), ("tags", "cup")]).await;
    let on_its_own = published(&church.admin, &[("accessTier", "BAPTIZED_ONLY"), ("tags", "cup")]).await;
    let baptized = church.person("Bea Lamb", |person| person.is_baptized = true).await;
    let other = church.member("Ann Hale").await;

    assert_eq!((counts(&baptized).await, counts(&other).await), ([2, 1, 2, 1], [0; 4]));
    assert_eq!(look_up(&other, "mediaSeries", &table, "{ artwork { url } }").await, Value::Null);
    let theirs = podcast_address(&baptized).await;
    let ours = podcast_address(&other).await;
    let status = async |feed: &str, path: &str| church.signed_out().get(&feed.replace("feed.xml", path)).await.status;
    let paths =
        [format!("episodes/{in_series}.mp3"), format!("episodes/{on_its_own}.mp3"), format!("artwork/{table}.png")];
    for path in paths {
        assert_eq!(
            (status(&theirs, &path).await, status(&ours, &path).await),
            (StatusCode::FOUND, StatusCode::NOT_FOUND)
        );
    }
    assert_eq!(status(&ours, &format!("feed.xml?series={table}")).await, StatusCode::NOT_FOUND);
    let feed = church.signed_out().get(&ours).await.text();
    assert!(feed.contains("<channel>") && !feed.contains("<item>") && !feed.contains(&table));

    for id in [&in_series, &on_its_own] {
        let seen = look_up(&baptized, "mediaItem", id, "{ accessTier }").await;
        assert_eq!(seen["accessTier"], "BAPTIZED_ONLY");
        assert_eq!(look_up(&other, "mediaItem", id, "{ id }").await, Value::Null);
        church.assert_denied("NOT_FOUND", act(&other, "mediaStreamLink", id, "{ url }")).await;
        church.assert_denied("NOT_FOUND", act(&other, "mediaDownloadLink", id, "{ url }")).await;
        let token = other.http(Method::POST, &format!("{UPLOAD}/{id}/stream-token"), "").await;
        assert_eq!(token.status, StatusCode::NOT_FOUND);
    }
}

#[tokio::test]
async fn restricting_a_series_holds_at_once_and_follows_an_item_out_of_it() {
    let church = TestChurch::new().await;
    let member = church.member("Ann Hale").await;
    let table = series(&church.admin, json!({ "name": "At the Table" })).await;
    let id = published(&church.admin, &[("seriesId", &table), ("tags", "cup")]).await;
    assert_eq!(counts(&member).await, [1; 4]);

    let restrict = "mutation($id: ID!) { updateMediaSeries(id: $id, input: { accessTier: BAPTIZED_ONLY }) { id } }";
    church.admin.ask(restrict, json!({ "id": table })).await;
    assert_eq!(counts(&member).await, [0; 4]);
    edit(&church.admin, &id, json!({ "seriesId": null })).await.value();
    assert_eq!(counts(&member).await, [0; 4]);
    edit(&church.admin, &id, json!({ "accessTier": "MEMBERS" })).await.value();
    assert_eq!(counts(&member).await, [1, 0, 1, 0]);
}
