use heritage::domain::{
    data::refolding,
    kernel::scope::{ChildArea, Grant, Role},
    people::families::{Family, family},
};

use crate::support::*;

/// The names that each kind finds, in one list.
async fn found(client: &Client, text: &str) -> Vec<String> {
    let query = "query($text: String!) { search(text: $text) { members { name: displayName } families { name }
        groups { name } events { name: title } announcements { name: title } mediaItems { name: title } } }";
    let kinds = client.ask(query, json!({ "text": text })).await;
    let mut names: Vec<_> = kinds.as_object().unwrap().values().flat_map(|kind| kind.each("name")).collect();
    names.sort();
    names
}

#[tokio::test]
async fn one_search_finds_in_each_list_what_the_viewer_may_see() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Harvest").await;
    let gil = church.member("Gil Reed").await;
    let cleo = church.child_of(&ann, "Cleo Harvest", &[ChildArea::Calendar]).await;
    church.group("Harvest team", "OPEN", &[], &[]).await;
    church.group("Harvest recovery", "CONFIDENTIAL", &[], &[]).await;
    let event = r#"mutation { createEvent(input: { title: "Harvest fair", start: "2020-01-01T10:00:00", end: "2020-01-01T11:00:00" }) { id } }"#;
    church.admin.query(event).await;
    church
        .admin
        .query(r#"mutation { createAnnouncement(input: { title: "Draft", body: "<p>Hárvest</p>" }) { id } }"#)
        .await;
    crate::media::steps::published(&church.admin, &[("description", "Of the harvest")]).await;

    assert_eq!(found(&gil, "HARVEST").await, ["Ann Harvest", "Harvest fair", "Harvest team", "The Sower"]);
    assert_eq!(found(&cleo, "harvest").await, ["Harvest fair"]);
    assert_eq!(found(&church.admin, "harvest").await.len(), 8);
    assert!(found(&church.admin, "  ").await.is_empty() && found(&church.admin, "%").await.is_empty());
    gil.send(r#"{ search(text: "a", first: 21) { members { id } } }"#, Value::Null).await.assert_invalid(&["first"]);
}

#[tokio::test]
async fn staff_alone_find_a_family_by_its_street_even_one_from_before_an_upgrade() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Hale").await;
    let home =
        r#"mutation($id: ID!) { updateFamily(id: $id, input: { address: { line1: "4 Rue de l'Église" } }) { id } }"#;
    ann.ask(home, json!({ "id": ann.family_id })).await;
    let staff = church.with_grant(Grant::ReadOnly).await;
    assert_eq!(found(&staff, "eglise hale").await, ["Hale family"]);
    assert!(found(&church.with_role(Role::MinistryLeader).await, "eglise").await.is_empty());

    let tx = church.scope.begin().await.unwrap();
    tx.update::<Family>().col_expr(family::Column::SearchText, None::<String>.into()).exec(&tx).await.unwrap();
    tx.commit().await.unwrap();
    refolding::catch_up(&church.anonymous()).await.unwrap();
    assert_eq!(found(&staff, "eglise").await, ["Hale family"]);
}
