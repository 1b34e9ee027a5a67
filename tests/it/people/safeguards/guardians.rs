//! Who holds a child's keys, and who hears when that changes.

use super::*;
use crate::identity::scene::{Scene, invitation_code, invite, sign_in_child};

fn move_out(parent: &Client, more: &str) -> String {
    format!(r#"removeFamilyMember(familyId: "{}", memberId: "{}" {more}) {{ id }}"#, parent.family_id, parent.id)
}

#[tokio::test]
async fn neither_a_named_guardian_nor_the_office_holds_a_childs_keys() {
    let church = TestChurch::new().await;
    let Household { ruth, ivy, .. } = Household::of(&church).await;
    let sitter = church.member("Sid Gray").await;
    let office = church.with_grant(Grant::Office).await;
    let club = church.group("Chess", "OPEN", &[], &[]).await;
    perform(&ruth, add_guardian(&ivy, &sitter)).await;

    let keys = [
        set_pin(&ivy),
        format!(r#"removeChildSignIn(id: "{}") {{ id }}"#, ivy.id),
        format!(r#"setChildAreas(id: "{}", areas: []) {{ id }}"#, ivy.id),
        format!(r#"makeChildAdult(id: "{}") {{ member {{ id }} }}"#, ivy.id),
        add_guardian(&ivy, &church.member("Gil Shaw").await),
    ];
    for call in &keys {
        church.assert_denied("FORBIDDEN", attempt(&sitter, call)).await;
        church.assert_denied("FORBIDDEN", attempt(&office, call)).await;
    }
    let join = format!(r#"joinGroup(groupId: "{club}", childId: "{}") {{ id }}"#, ivy.id);
    for call in [edit(&ivy, r#"firstName: "Eve""#), export(&ivy), join] {
        church.assert_denied("FORBIDDEN", attempt(&sitter, call)).await;
    }
    let sibling = format!(r#"firstName: "Ben", lastName: "Moss", username: "ben", password: "{PIN}""#);
    let add = format!(r#"addChild(familyId: "{}", input: {{ {sibling} }}) {{ id }}"#, ruth.family_id);
    church.assert_denied("FORBIDDEN", attempt(&office, add)).await;
}

#[tokio::test]
async fn losing_a_guardian_in_any_way_ends_the_childs_pin_sign_ins_and_feeds() {
    let ways: [fn(&Client) -> String; 6] = [
        |peter| move_out(peter, ""),
        |peter| move_out(peter, "keepGuardianship: true"),
        |peter| format!(r#"suspendMember(id: "{}") {{ id }}"#, peter.id),
        |peter| format!(r#"archiveMember(id: "{}") {{ id }}"#, peter.id),
        |peter| format!(r#"recordDeath(id: "{}") {{ id }}"#, peter.id),
        |peter| format!(r#"eraseMember(id: "{}") {{ id }}"#, peter.id),
    ];
    let church = TestChurch::new().await;
    for way in ways {
        let Household { ruth, peter, ivy } = Household::of(&church).await;
        let calendar = perform(&ivy, "issueCalendarFeed { url }").await["url"].text();
        let podcast = perform(&ivy, "issuePodcastFeed { url }").await["url"].text();
        let call = way(&peter);
        perform(&church.admin, &call).await;

        assert!(!is_signed_in(&ivy).await, "{call}");
        sign_in_child(&church.signed_out(), "ivy", PIN).await.assert_code("UNAUTHENTICATED");
        for feed in [calendar, podcast] {
            assert_eq!(church.signed_out().get(&feed).await.status, 404, "{call}");
        }
        assert_eq!(church.inbox_of(&ruth).await, ["A child's guardians have changed"], "{call}");
    }
}

#[tokio::test]
async fn the_caller_says_whether_a_parent_who_moves_out_stays_a_guardian() {
    let church = TestChurch::new().await;
    for (more, guardians) in [("", vec!["Ruth"]), ("keepGuardianship: true", vec!["Peter", "Ruth"])] {
        let Household { ruth, peter, ivy } = Household::of(&church).await;
        perform(&church.admin, move_out(&peter, more)).await;

        assert_eq!(profile(&ruth, &ivy, "guardians { firstName }").await["guardians"].each("firstName"), guardians);
        assert!(!profile(&peter, &ivy, "family { address { line1 } }").await.to_string().contains(STREET));
        assert!(!attempt(&peter, export(&ivy)).await.has_data());
    }
}

#[tokio::test]
async fn a_parent_lists_and_ends_a_childs_sign_ins_and_feeds() {
    let church = TestChurch::new().await;
    let Household { ruth, peter, ivy } = Household::of(&church).await;
    let sitter = church.member("Sid Gray").await;
    perform(&ruth, add_guardian(&ivy, &sitter)).await;
    assert_eq!(church.inbox_of(&peter).await, ["A guardian was added", "A child's sign-in was changed"]);

    for kind in ["Calendar", "Podcast"] {
        perform(&ivy, format!("issue{kind}Feed {{ url }}")).await;
        let revoke = format!(r#"revoke{kind}Feed(memberId: "{}")"#, ivy.id);
        church.assert_denied("FORBIDDEN", attempt(&sitter, &revoke)).await;
        assert_eq!(perform(&peter, &revoke).await, true);
    }
    let list = format!(r#"{{ signIns(memberId: "{}") {{ nodes {{ id }} }} }}"#, ivy.id);
    let sign_in = &peter.query(&list).await.each("id")[0];
    assert!(sitter.query(&list).await.each("id").is_empty());
    church.assert_denied("NOT_FOUND", sitter.act("endSignIn", sign_in, "id")).await;
    peter.act("endSignIn", sign_in, "id").await.value();
    assert!(!is_signed_in(&ivy).await);
}

#[tokio::test]
async fn one_member_of_staff_cannot_both_add_a_spouse_and_hold_their_invitation() {
    let church = Scene::plain().await;
    let office = church.with_grant(Grant::Office).await;
    let ruth = church.member("Ruth Moss").await;
    church.child_of(&ruth, "Ivy Moss", &[]).await;
    let code = invitation_code(&office, json!({ "memberId": ruth.id })).await;
    church.accept(&code, Some("ruth@example.org")).await.value();
    let ruth = church.again(&ruth).await;

    let name = r#"firstName: "Sam", lastName: "Moss""#;
    let request = format!(r#"familyId: "{}", input: {{ {name}, email: "sam@example.org" }}"#, ruth.family_id);
    church
        .assert_denied("FORBIDDEN", attempt(&office, format!("requestSpouse({request}) {{ approval {{ id }} }}")))
        .await;

    let input = format!(r#"{name}, familyId: "{}", familyRole: SPOUSE"#, ruth.family_id);
    let sam = perform(&office, format!("createMember(input: {{ {input} }}) {{ id }}")).await.id();
    church.assert_denied("FORBIDDEN", invite(&office, json!({ "memberId": sam }))).await;

    let code = invitation_code(&church.with_grant(Grant::Pastoral).await, json!({ "memberId": sam })).await;
    church.accept(&code, Some("sam@example.org")).await.value();
    assert_eq!(
        church.inbox_of(&ruth).await,
        ["A guardian has taken up their account", "A guardian was invited to sign in", "A guardian was added"]
    );
}

#[tokio::test]
async fn a_spouse_who_has_left_does_not_become_the_primary_member() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let peter = church.spouse_of(&ruth, "Peter Moss").await;
    church.deactivate(&peter).await;
    perform(&church.admin, move_out(&ruth, "")).await;

    assert_eq!(profile(&church.admin, &peter, "familyRole").await["familyRole"], "SPOUSE");
    let place = format!(r#"familyId: "{}", memberId: "{}", role: PRIMARY"#, peter.family_id, peter.id);
    church.assert_denied("UNPROCESSABLE", attempt(&church.admin, format!("moveFamilyMember({place}) {{ id }}"))).await;
}

#[tokio::test]
async fn a_parent_who_moves_out_takes_the_collectors_whom_they_named() {
    let church = TestChurch::new().await;
    let Household { ruth, peter, ivy } = Household::of(&church).await;
    for (parent, name) in [(&ruth, "Gran Moss"), (&peter, "Pat Friend")] {
        perform(parent, format!(r#"addCollector(input: {{ childId: "{}", name: "{name}" }}) {{ id }}"#, ivy.id)).await;
    }
    perform(&church.admin, move_out(&peter, "keepGuardianship: true")).await;

    let collectors = church.rows().await.remove("collectors").unwrap();
    assert!(collectors.len() == 1 && collectors[0].contains("Gran Moss"), "{collectors:?}");
}

#[tokio::test]
async fn a_parent_hears_when_an_import_adds_a_guardian_and_no_undo_takes_one_away() {
    let church = TestChurch::new().await;
    let mut file =
        "Person ID,First Name,Last Name,Family ID,Family Role\n1,Dana,Cole,7,Head\n3,Ivy,Cole,7,Child\n".to_owned();
    church.admin.post("/api/v1/imports/people", "text/csv", file.clone()).await;
    let dana = church.admin.query(r#"{ members(search: "Dana") { nodes { id } } }"#).await.each("id").remove(0);
    let dana = church.sign_in_as(dana.parse().unwrap()).await;

    file.push_str("2,Dirk,Cole,7,Spouse\n");
    church.admin.post("/api/v1/imports/people", "text/csv", file).await;
    let latest = church.admin.query("{ imports { nodes { id } } }").await.each("id").remove(0);
    church.admin.act("undoImport", &latest, "__typename").await.value();
    assert_eq!(church.inbox_of(&dana).await, ["A guardian was added"]);
    assert_eq!(dana.query("{ me { wards { guardians { id } } } }").await["wards"][0]["guardians"].each("id").len(), 2);
}
