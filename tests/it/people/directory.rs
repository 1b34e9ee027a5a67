use heritage::domain::{
    kernel::scope::{Grant, Role},
    people::members::ContactPrivacy,
};

use crate::support::*;

const UPDATE: &str = "mutation($id: ID!, $input: UpdateMemberInput!) { updateMember(id: $id, input: $input) { displayName email phone } }";

async fn found(viewer: &Client, search: &str) -> Vec<String> {
    let members = viewer
        .ask(
            "query($search: String) { members(search: $search) { totalCount nodes { displayName } } }",
            json!({ "search": search }),
        )
        .await;
    assert_eq!(members["totalCount"], members["nodes"].as_array().unwrap().len());
    members.each("displayName")
}

async fn reachable(church: &TestChurch, privacy: ContactPrivacy) -> Client {
    church
        .person("Ann Hale", |ann| {
            (ann.email, ann.phone, ann.contact_privacy) =
                (Some("wren@example.org".into()), Some("+13125550142".into()), privacy)
        })
        .await
}

#[tokio::test]
async fn the_directory_sorts_by_last_name_whatever_the_case_and_accents() {
    let church = TestChurch::new().await;
    for name in ["Amy Van Dyke", "Zoe Van", "Ed de Vries", "Al Émile", "Bo Ezra"] {
        church.member(name).await;
    }
    assert_eq!(
        found(&church.admin, "").await,
        ["Ada Admin", "Ed de Vries", "Al Émile", "Bo Ezra", "Zoe Van", "Amy Van Dyke"]
    );
}

#[tokio::test]
async fn search_takes_words_in_any_order_and_has_no_wildcards() {
    let church = TestChurch::new().await;
    church.member("Zoë O’Brien").await;
    church.member("Max 100%_!*?[]").await;
    assert_eq!(found(&church.admin, "o'brien  ZOE").await, ["Zoë O’Brien"]);
    for search in ["%", "_", "!", "*", "?", "[", "]", "[]"] {
        assert_eq!(found(&church.admin, search).await, ["Max 100%_!*?[]"]);
    }
    for search in ["z_e", "z?e", "z*e", "[z]oe"] {
        assert!(found(&church.admin, search).await.is_empty(), "{search}");
    }
}

#[tokio::test]
async fn contact_details_and_search_follow_their_owners_choice() {
    for (privacy, to_member, to_leader) in [
        (ContactPrivacy::Private, false, false),
        (ContactPrivacy::Leaders, false, true),
        (ContactPrivacy::Members, true, true),
    ] {
        let church = TestChurch::new().await;
        let ann = reachable(&church, privacy).await;
        let move_in =
            r#"mutation($id: ID!) { updateFamily(id: $id, input: { address: { city: "Exampleton" } }) { id } }"#;
        ann.ask(move_in, json!({ "id": ann.family_id })).await;
        let viewers = [
            (church.with_role(Role::CommsAuthor).await, to_member),
            (church.with_role(Role::GroupLeader).await, to_leader),
            (church.spouse_of(&ann, "Bob Hale").await, true),
            (church.with_grant(Grant::ReadOnly).await, true),
        ];
        let bob = json!({ "id": viewers[2].0.id, "input": { "contactPrivacy": "MEMBERS" } });
        church.admin.ask(UPDATE, bob).await;
        for (viewer, sees) in viewers {
            let seen = viewer.look_up("member", &ann.id, "email phone family { address { city } }").await;
            assert_eq!(
                [&seen["email"], &seen["phone"], &seen["family"]["address"]].map(|detail| !detail.is_null()),
                [sees; 3],
                "{privacy:?}"
            );
            for search in ["wren@", "(312) 555-0142"] {
                assert_eq!(!found(&viewer, search).await.is_empty(), sees, "{privacy:?} {search}");
            }
        }
    }
}

#[tokio::test]
async fn staff_reading_a_private_profile_is_audited_once() {
    let church = TestChurch::new().await;
    let ann = reachable(&church, ContactPrivacy::Private).await;
    church.admin.look_up("member", &ann.id, "displayName").await;
    church.admin.look_up("member", &ann.id, "email phone").await;
    assert_eq!(church.history_of(&ann.id).await, ["member.signed_in", "member.private_profile_read"]);
}

#[tokio::test]
async fn someone_hidden_is_on_no_path_of_another_members() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Hale").await;
    let other = church.member("Eli Park").await;
    let bob = church.spouse_of(&ann, "Bob Hale").await;
    ann.ask(UPDATE, json!({ "id": ann.id, "input": { "inDirectory": false } })).await;

    assert_eq!(found(&other, "hale").await, ["Bob Hale"]);
    assert!(other.look_up("member", &ann.id, "id").await.is_null());
    let family = other.look_up("family", &ann.family_id, "primaryMember { id } members { id }").await;
    assert_eq!(family, json!({ "primaryMember": null, "members": [{ "id": bob.id }] }));
    assert_eq!(found(&bob, "hale").await, ["Ann Hale", "Bob Hale"]);
}

#[tokio::test]
async fn a_child_is_seen_by_family_staff_and_their_own_groups_leaders_alone() {
    let church = TestChurch::new().await;
    let parent = church.member("Ruth Moss").await;
    let teacher = church.member("Gil Shaw").await;
    let classmates_parent = church.member("Eli Park").await;
    let child = church.child_of(&parent, "Ivy Moss", &[]).await;
    church.group("Sunday school", "OPEN", &[&teacher], &[&child, &classmates_parent]).await;
    let minister = church.with_role(Role::MinistryLeader).await;

    for (viewer, sees) in
        [(&parent, true), (&teacher, true), (&church.admin, true), (&classmates_parent, false), (&minister, false)]
    {
        let everything = "{ members { nodes { id family { members { id } } } } groups { nodes { memberships { nodes { member { id } } } } } }";
        assert_eq!(viewer.send(everything, Value::Null).await.0.to_string().contains(&child.id), sees);
        assert_eq!(!viewer.look_up("member", &child.id, "id").await.is_null(), sees);
    }
    assert!(child.look_up("member", &classmates_parent.id, "id").await.is_null());
}

#[tokio::test]
async fn a_profile_is_edited_by_its_owner_their_guardian_and_the_office_alone() {
    let church = TestChurch::new().await;
    let parent = church.member("Ruth Moss").await;
    let other = church.with_role(Role::MinistryLeader).await;
    let child = church.child_of(&parent, "Ivy Moss", &[]).await;
    let rename = |person: &Client| json!({ "id": person.id, "input": { "displayName": "  Zoe\u{308} " } });

    church.assert_denied("FORBIDDEN", other.send(UPDATE, rename(&parent))).await;
    church.assert_denied("NOT_FOUND", other.send(UPDATE, rename(&child))).await;
    assert_eq!(parent.ask(UPDATE, rename(&child)).await["displayName"], "Zoë");
    assert_eq!(church.with_grant(Grant::Office).await.ask(UPDATE, rename(&parent)).await["displayName"], "Zoë");
}

#[tokio::test]
async fn a_new_contact_address_leaves_the_sign_in_address_alone() {
    let church = TestChurch::new().await;
    church.admin.ask(UPDATE, json!({ "id": church.admin.id, "input": { "email": "office@example.org" } })).await;
    church.sign_in_with("office@example.org", PASSWORD).await.assert_code("UNAUTHENTICATED");
    church.sign_in_with("admin@example.org", PASSWORD).await.value();
}

#[tokio::test]
async fn a_bad_update_names_each_field() {
    let church = TestChurch::new().await;
    let input = json!({ "firstName": null, "email": "nobody", "birthday": { "month": 2, "day": 30 }, "campusId": church.admin.id });
    church.admin.send(UPDATE, json!({ "id": church.admin.id, "input": input })).await.assert_invalid(&[
        "firstName",
        "email",
        "birthday",
        "campusId",
    ]);
}

#[tokio::test]
async fn a_name_is_found_however_it_is_punctuated_and_not_after_it_changes() {
    let church = TestChurch::new().await;
    let ada = church.member("Ada O'Brien-Voss").await;
    let found = async |search: &str| {
        let query = "query($search: String) { members(search: $search) { nodes { id } } }";
        church.admin.ask(query, json!({ "search": search })).await.each("id")
    };
    for search in ["Voss, Ada", "obrien", "O’Brien", "obrienvoss", "brien-v", "vo"] {
        assert_eq!(found(search).await, [ada.id.as_str()], "{search}");
    }
    assert!(found(r#"vo"ss OR NEAR( *"#).await.is_empty());

    let rename = r#"mutation($id: ID!) { updateMember(id: $id, input: { lastName: "Quill" }) { id } }"#;
    ada.ask(rename, json!({ "id": ada.id })).await;
    assert!(found("voss").await.is_empty());
    assert_eq!(found("quill").await, [ada.id.as_str()]);
}
