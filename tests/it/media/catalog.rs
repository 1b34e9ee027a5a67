use axum::http::StatusCode;
use heritage::domain::kernel::scope::Role;

use super::{fixture, steps::*};
use crate::support::*;

async fn titles(client: &Client, variables: Value) -> Vec<String> {
    let list = "query($search: String, $filter: MediaItemFilter) {
        mediaItems(search: $search, filter: $filter) { nodes { title } } }";
    client.ask(list, variables).await.each("title")
}

#[tokio::test]
async fn members_see_an_item_only_while_it_is_published() {
    let church = TestChurch::new().await;
    let leader = church.with_role(Role::MinistryLeader).await;
    let member = church.member("Ann Hale").await;
    let id = draft(&leader, &[]).await;
    church.assert_denied("NOT_FOUND", act(&member, "mediaStreamLink", &id, "{ url }")).await;
    church.assert_denied("CONFLICT", act(&leader, "unpublishMediaItem", &id, "{ id }")).await;

    for (step, seen) in [("publish", 1), ("unpublish", 0), ("publish", 1), ("archive", 0)] {
        let mutation = format!("{step}MediaItem");
        act(&church.admin, &mutation, &id, "{ id }").await.value();
        church.assert_denied("CONFLICT", act(&leader, &mutation, &id, "{ id }")).await;
        assert_eq!(titles(&member, json!({})).await.len(), seen, "{step}");
    }
    let item = look_up(&leader, "mediaItem", &id, "{ status uploadedBy { id } publishedBy { id } }").await;
    let uploaded_by = json!({ "id": leader.id });
    let published_by = json!({ "id": church.admin.id });
    assert_eq!(item, json!({ "status": "ARCHIVED", "uploadedBy": uploaded_by, "publishedBy": published_by }));
    let history = ["uploaded", "published", "unpublished", "published", "archived"];
    assert_eq!(church.history_of(&id).await, history.map(|verb| format!("media_item.{verb}")));
}

#[tokio::test]
async fn the_catalog_is_filtered_and_searched() {
    let church = TestChurch::new().await;
    let admin = &church.admin;
    let member = church.member("Ann Hale").await;
    let carols = series(admin, json!({ "name": "Chants de Noël", "kind": "MUSIC" })).await;
    published(admin, &[("tags", "Faith,100%")]).await;
    published(admin, &[("title", "Carol"), ("speaker", "Zoë"), ("sermonDate", "2026-12-24"), ("seriesId", &carols)])
        .await;
    let film = [("title", "Film"), ("sermonDate", "2026-01-05"), ("tags", "faithful"), ("kind", "VIDEOS")];
    act(admin, "publishMediaItem", &draft_of(admin, &film, &fixture("clip.mp4")).await, "{ id }").await.value();

    assert_eq!(titles(&member, json!({})).await, ["Carol", "The Sower", "Film"]);
    for (filter, title) in [
        (json!({ "kind": "MUSIC" }), "Carol"),
        (json!({ "format": "VIDEO" }), "Film"),
        (json!({ "seriesId": carols }), "Carol"),
        (json!({ "speaker": "ZOE" }), "Carol"),
        (json!({ "tag": "faith" }), "The Sower"),
        (json!({ "from": "2026-11-01", "to": "2026-11-01" }), "The Sower"),
    ] {
        assert_eq!(titles(&member, json!({ "filter": filter })).await, [title], "{filter}");
    }
    for (search, title) in [("shaw SOWER", "The Sower"), ("noel carol", "Carol"), ("%", "The Sower")] {
        assert_eq!(titles(&member, json!({ "search": search })).await, [title], "{search}");
    }
    let backwards = r#"{ mediaItems(filter: { from: "2026-02-01", to: "2026-01-01" }) { totalCount } }"#;
    member.send(backwards, Value::Null).await.assert_invalid(&["to"]);
}

#[tokio::test]
async fn an_edit_keeps_what_it_omits_and_puts_chapters_in_order() {
    let church = TestChurch::new().await;
    let id = draft(&church.admin, &[("tags", "Faith")]).await;
    let chapter = |title: &str, offset: i32| json!({ "title": title, "offsetSeconds": offset });

    let changes = json!({ "speaker": null, "chapters": [chapter("Prayer", 60), chapter("Reading", 0)] });
    let expected = json!({
        "title": "The Sower", "speaker": null, "tags": ["Faith"], "accessTier": "MEMBERS",
        "chapters": [chapter("Reading", 0), chapter("Prayer", 60)],
    });
    assert_eq!(edit(&church.admin, &id, changes).await.value(), expected);
    assert!(titles(&church.admin, json!({ "search": "shaw" })).await.is_empty());

    let faulty = json!({ "title": null, "chapters": [chapter("Late", 101), chapter("", 5), chapter("Same", 5)] });
    let fields = ["title", "chapters.0.offsetSeconds", "chapters.1.title", "chapters"];
    edit(&church.admin, &id, faulty).await.assert_invalid(&fields);
    assert_eq!(edit(&church.admin, &id, json!({})).await.value(), expected);
}

#[tokio::test]
async fn artwork_is_replaced_and_removed_without_leaving_objects() {
    let church = TestChurch::new().await;
    let id = series(&church.admin, json!({ "name": "Psalms" })).await;
    for _ in 0..2 {
        assert_eq!(send_artwork(&church.admin, &id).await.status, StatusCode::OK);
    }
    church.run_jobs().await;

    let shown = look_up(&church.member("Ann Hale").await, "mediaSeries", &id, "{ artwork { url } }").await;
    assert_eq!(church.signed_out().get(&shown["artwork"]["url"].text()).await.header("content-type"), "image/png");
    assert_eq!(objects(&church).len(), 1);
    let bare = act(&church.admin, "removeMediaSeriesArtwork", &id, "{ artwork { url } }").await.value();
    church.run_jobs().await;
    assert_eq!((bare, objects(&church)), (json!({ "artwork": null }), vec![]));
}

#[tokio::test]
async fn a_series_has_a_name_of_its_own_and_goes_only_when_empty() {
    let church = TestChurch::new().await;
    let id = series(&church.admin, json!({ "name": "Psalms" })).await;
    let item = draft(&church.admin, &[("series", "PSALMS")]).await;

    let again = r#"mutation { createMediaSeries(input: { name: "psalms" }) { id } }"#;
    church.assert_denied("CONFLICT", church.admin.send(again, Value::Null)).await;
    church.assert_denied("CONFLICT", act(&church.admin, "deleteMediaSeries", &id, "")).await;
    edit(&church.admin, &item, json!({ "seriesId": null })).await.value();
    assert_eq!(act(&church.admin, "deleteMediaSeries", &id, "").await.value(), id);
}

#[tokio::test]
async fn nested_lists_cost_the_same_for_two_rows_and_twenty() {
    let church = TestChurch::new().await;
    let query = "{ mediaSeriesList { nodes { artwork { url } createdBy { id } items { totalCount nodes {
        accessTier series { name } file { name } myProgress { isCompleted } uploadedBy { id } } } } } }";
    let mut counts = Vec::new();
    for numbers in [0..2, 2..20] {
        for number in numbers {
            let id = series(&church.admin, json!({ "name": format!("Series {number}") })).await;
            send_artwork(&church.admin, &id).await;
            draft_of(&church.admin, &[("seriesId", &id)], &silence(1)).await;
        }
        counts.push(church.statements(church.admin.query(query)).await);
    }
    assert_eq!(counts[0], counts[1]);
}
