use super::doings::*;

async fn create(who: &Client, name: &str, more: &str) -> Answer {
    attempt(who, format!(r#"createSisterCommunity(input: {{ name: "{name}", location: "Waco", {more} }}) {{ id }}"#))
        .await
}

async fn edit(who: &Client, id: &str, changes: &str) -> Answer {
    attempt(who, format!(r#"updateSisterCommunity(id: "{id}", input: {{ {changes} }}) {{ id }}"#)).await
}

#[tokio::test]
async fn members_see_active_communities_and_leaders_see_all_with_contacts() {
    let church = TestChurch::new().await;
    let member = church.member("Ruth Moss").await;
    let leader = church.with_role(Role::GroupLeader).await;
    let private =
        r#"contactName: "Ezra", contactEmail: "ezra@example.org", contactPhone: "312 555 0100", notes: "Ask in May""#;
    let hope = create(&church.admin, "Hope", &format!("{private}, status: PROSPECTIVE")).await.value().id();
    assert!(listed(&member, "sisterCommunities(status: PROSPECTIVE)", "name").await.is_empty());
    assert!(look(&member, "sisterCommunity", &hope, "id").await.is_null());
    assert_eq!(listed(&leader, "sisterCommunities", "name").await, ["Hope"]);

    edit(&church.admin, &hope, "status: ACTIVE").await.value();
    let fields = "contactName contactEmail contactPhone notes";
    assert_eq!(
        look(&member, "sisterCommunity", &hope, fields).await,
        json!({ "contactName": null, "contactEmail": null, "contactPhone": null, "notes": null })
    );
    assert_eq!(look(&leader, "sisterCommunity", &hope, fields).await["contactPhone"], "+13125550100");
    assert_eq!(listed(&member, r#"sisterCommunities(search: "waco")"#, "name").await, ["Hope"]);
    assert!(listed(&member, r#"sisterCommunities(search: "ezra")"#, "name").await.is_empty());

    perform(&church.admin, format!(r#"deleteSisterCommunity(id: "{hope}")"#)).await;
    assert_eq!(
        church.history_of(&hope).await,
        ["sister_community.created", "sister_community.updated", "sister_community.deleted"]
    );
}

#[tokio::test]
async fn a_website_is_http_or_https() {
    let church = TestChurch::new().await;
    let faults = r#"website: "javascript:alert(1)", contactEmail: "nobody""#;
    create(&church.admin, "Hope", faults).await.assert_invalid(&["website", "contactEmail"]);
}

#[tokio::test]
async fn two_edits_at_once_are_both_kept() {
    let church = TestChurch::new().await;
    let hope = create(&church.admin, "Hope", "").await.value().id();
    assert_eq!(
        winners([r#"name: "Faith""#, r#"region: "Texas""#].map(|change| edit(&church.admin, &hope, change))).await,
        2
    );
    assert_eq!(listed(&church.admin, r#"sisterCommunities(search: "faith texas")"#, "id").await, [hope]);
}
