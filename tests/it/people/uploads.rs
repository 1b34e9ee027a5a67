use heritage::domain::kernel::files::images;

use super::*;

async fn upload(caller: &Client, path: &str, name: &str, content: &[u8]) -> Reply {
    post_file(caller, path, &[], name, content).await
}

async fn set_photo(caller: &Client, person: &Client) -> u16 {
    let path = format!("/api/v1/members/{}/photo", person.id);
    upload(caller, &path, "me.png", &images::sample([10, 20, 30]).unwrap()).await.status.as_u16()
}

async fn photo_link(viewer: &Client, person: &Client) -> String {
    profile(viewer, person, "photo { url }").await["photo"]["url"].text()
}

#[tokio::test]
async fn a_new_photo_replaces_the_old_one_in_the_store_too() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let gil = church.member("Gil Shaw").await;
    let fetch = async |link: &str| {
        church.run_jobs().await;
        church.signed_out().get(link).await
    };
    assert_eq!(set_photo(&ruth, &ruth).await, 201);
    let first = photo_link(&gil, &ruth).await;
    assert!(fetch(&first).await.header("content-type").starts_with("image/"));

    assert_eq!(set_photo(&church.admin, &ruth).await, 201);
    let second = photo_link(&gil, &ruth).await;
    assert_eq!((fetch(&first).await.status.as_u16(), fetch(&second).await.status.as_u16()), (404, 200));

    let remove = on_id("removeMemberPhoto", "{ photo { url } }");
    church.assert_denied("FORBIDDEN", gil.send(&remove, json!({ "id": ruth.id }))).await;
    assert_eq!(ruth.ask(&remove, json!({ "id": ruth.id })).await["photo"], Value::Null);
    assert_eq!(fetch(&second).await.status, 404);
}

#[tokio::test]
async fn a_refused_photo_leaves_nothing_behind() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let gil = church.member("Gil Shaw").await;
    let visitor = church.visitor().await;
    let ivy = church.child_of(&ruth, "Ivy Moss", &[]).await;
    let outsider = church.neighbour().await.admin;
    let before = church.rows().await;

    assert_eq!(set_photo(&church.signed_out(), &ruth).await, 401);
    assert_eq!(set_photo(&gil, &ruth).await, 403);
    assert_eq!(set_photo(&visitor, &visitor).await, 403);
    assert_eq!(set_photo(&ivy, &ivy).await, 403);
    assert_eq!(set_photo(&gil, &ivy).await, 404);
    assert_eq!(set_photo(&outsider, &ruth).await, 404);
    let script = upload(&ruth, &format!("/api/v1/members/{}/photo", ruth.id), "me.png", b"<script></script>").await;
    assert_eq!(script.json()["error"]["code"], "validation_error");
    assert_eq!(church.rows().await, before);
    assert_eq!(set_photo(&ruth, &ivy).await, 201);
}

#[tokio::test]
async fn a_groups_file_is_for_its_own_people_until_it_is_deleted() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let gil = church.member("Gil Shaw").await;
    let group = church.group("Riverside", "OPEN", &[], &[&ruth]).await;
    let path = format!("/api/v1/groups/{group}/files");
    let link_to = on_id("groupFileLink", "{ url }");

    let before = church.rows().await;
    assert_eq!(upload(&gil, &path, "rota.txt", b"Gil").await.status, 403);
    assert_eq!(church.rows().await, before);
    let shared = upload(&ruth, &path, "rota.txt", b"Ruth, then Peter").await.json();
    let listed = group_as(&ruth, &group, "resources { nodes { title url file { name } } }").await;
    assert_eq!(
        listed["resources"]["nodes"],
        json!([{ "title": "rota.txt", "url": null, "file": { "name": "rota.txt" } }])
    );

    church.assert_denied("NOT_FOUND", gil.send(&link_to, shared.clone())).await;
    let link = ruth.ask(&link_to, shared.clone()).await["url"].text();
    assert_eq!(church.signed_out().get(&link).await.text(), "Ruth, then Peter");
    ruth.ask(&on_id("deleteGroupResource", ""), shared).await;
    church.run_jobs().await;
    assert_eq!(church.signed_out().get(&link).await.status, 404);
}
