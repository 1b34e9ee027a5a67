use super::steps::*;
use crate::support::*;

async fn save(client: &Client, input: Value) -> Answer {
    let save = "mutation($input: SaveMediaProgressInput!) {
        saveMediaProgress(input: $input) { positionSeconds furthestSeconds isCompleted } }";
    client.send(save, json!({ "input": input })).await
}

async fn pause(client: &Client, id: &str, seconds: i32) -> Answer {
    save(client, json!({ "itemId": id, "positionSeconds": seconds })).await
}

async fn to_continue(client: &Client) -> Vec<String> {
    let page = client.query("{ continueListening { nodes { item { id } } } }").await;
    page["nodes"].as_array().unwrap().iter().map(|progress| progress["item"].id()).collect()
}

#[tokio::test]
async fn progress_resumes_where_the_player_was_and_completes_near_the_end() {
    let church = TestChurch::new().await;
    let id = published(&church.admin, &[]).await;
    let member = church.member("Ann Hale").await;

    for (sent, position, furthest, completed) in
        [(60, 60, 60, false), (20, 20, 60, false), (96, 96, 96, true), (102, 100, 100, true), (5, 5, 100, true)]
    {
        let expected = json!({ "positionSeconds": position, "furthestSeconds": furthest, "isCompleted": completed });
        assert_eq!(pause(&member, &id, sent).await.value(), expected);
    }
    assert!(to_continue(&member).await.is_empty());
    save(&member, json!({ "itemId": id, "positionSeconds": 5, "isCompleted": false })).await.value();
    assert_eq!(to_continue(&member).await, [id.as_str()]);
    for outside in [-1, 200] {
        pause(&member, &id, outside).await.assert_invalid(&["positionSeconds"]);
    }
}

#[tokio::test]
async fn continue_listening_is_the_members_own_and_drops_what_they_may_no_longer_see() {
    let church = TestChurch::new().await;
    let first = published(&church.admin, &[]).await;
    let second = published(&church.admin, &[]).await;
    let member = church.member("Ann Hale").await;
    for id in [&first, &second, &first] {
        pause(&member, id, 30).await.value();
    }

    assert_eq!(to_continue(&member).await, [first.as_str(), second.as_str()]);
    let as_admin = look_up(&church.admin, "mediaItem", &first, "{ myProgress { positionSeconds } }").await;
    assert_eq!((as_admin, to_continue(&church.admin).await), (json!({ "myProgress": null }), vec![]));
    act(&church.admin, "unpublishMediaItem", &first, "{ id }").await.value();
    church.assert_denied("NOT_FOUND", pause(&member, &first, 40)).await;
    assert_eq!(to_continue(&member).await, [second.as_str()]);
    act(&church.admin, "deleteMediaItem", &second, "").await.value();
    assert_eq!(church.rows().await["media_progress"].len(), 1);
}

#[tokio::test]
async fn two_devices_saving_at_once_keep_one_record() {
    let church = TestChurch::new().await;
    let id = published(&church.admin, &[]).await;
    let member = church.member("Ann Hale").await;

    let (phone, laptop) = tokio::join!(pause(&member, &id, 70), pause(&member, &id, 10));
    assert_eq!((phone.code(), laptop.code()), (None, None));
    assert_eq!(pause(&member, &id, 1).await.value()["furthestSeconds"], 70);
}

#[tokio::test]
async fn a_first_save_that_meets_the_items_deletion_finds_no_item() {
    let church = TestChurch::new().await;
    let member = church.member("Ann Hale").await;
    for _ in 0..8 {
        let id = published(&church.admin, &[]).await;
        let (deleted, saved) = tokio::join!(act(&church.admin, "deleteMediaItem", &id, ""), pause(&member, &id, 10));
        deleted.value();
        assert!(matches!(saved.code(), None | Some("NOT_FOUND")), "{}", saved.message());
    }
}
