use super::*;
use crate::identity::scene::{NEW_PASSWORD, Scene, invitation_code, invite};

const SHARED: &str = "moss@example.org";

async fn give_sign_in(church: &Scene, person: &Client) {
    let code = invitation_code(&church.admin, json!({ "memberId": person.id })).await;
    church.accept(&code, Some(SHARED)).await.value();
}

#[tokio::test]
async fn a_death_ends_everything_but_the_history() {
    let church = Scene::plain().await;
    let Household { ruth, peter, ivy } = Household::of(&church).await;
    let gil = church.member("Gil Shaw").await;
    let office = church.with_grant(Grant::Office).await;
    let group = church.group("Riverside", "OPEN", &[&ruth], &[&gil]).await;
    perform(&ruth, start_thread(&group, "Supper")).await;
    give_sign_in(&church, &ruth).await;
    let ruth = church.again(&ruth).await;

    let record = |day| format!(r#"recordDeath(id: "{}", diedOn: "{day}") {{ isDeceased diedOn status }}"#, ruth.id);
    attempt(&office, record("2999-01-01")).await.assert_invalid(&["diedOn"]);
    perform(&office, record("2020-02-01")).await;
    let corrected = perform(&office, record("2020-02-02")).await;
    assert_eq!(corrected, json!({ "isDeceased": true, "diedOn": "2020-02-02", "status": "DEACTIVATED" }));

    assert!(!is_signed_in(&ruth).await);
    assert!(!gil.query("{ members { nodes { id } } }").await.each("id").contains(&ruth.id));
    let seen = profile(&office, &ivy, "guardians { id } family { primaryMember { id } }").await;
    assert_eq!(
        (seen["guardians"].each("id"), seen["family"]["primaryMember"].id()),
        (vec![peter.id.clone()], peter.id.clone())
    );
    let board = group_as(&gil, &group, "leaders { id } threads { nodes { title } }").await;
    assert_eq!(board, json!({ "leaders": [], "threads": { "nodes": [{ "title": "Supper" }] } }));
    assert_eq!(perform(&church.admin, write_to("groupId", &group, "Hello")).await["recipientCount"], 1);
    church.assert_denied("CONFLICT", church.admin.act("reinstateMember", &ruth.id, "id")).await;

    give_sign_in(&church, &peter).await;
    assert_eq!(church.holder(church.sign_in(SHARED, NEW_PASSWORD).await).id, peter.id);
}

#[tokio::test]
async fn a_death_that_was_a_mistake_is_undone() {
    let church = Scene::plain().await;
    let Household { ruth, peter, .. } = Household::of(&church).await;
    let office = church.with_grant(Grant::Office).await;
    give_sign_in(&church, &ruth).await;
    church.set_role(&ruth, Role::MinistryLeader).await;
    perform(&church.admin, format!(r#"setMemberGrants(id: "{}", grants: [READ_ONLY]) {{ id }}"#, ruth.id)).await;
    let fields = "status role grants familyRole isDeceased diedOn signInName wards { id }";
    let before = profile(&office, &ruth, fields).await;

    church.assert_denied("FORBIDDEN", office.act("recordDeath", &ruth.id, "id")).await;
    church.assert_denied("UNPROCESSABLE", church.admin.act("recordDeath", &church.admin.id, "id")).await;
    church.admin.act("recordDeath", &ruth.id, "id").await.value();
    church.assert_denied("FORBIDDEN", office.act("undoDeath", &ruth.id, "id")).await;
    assert_eq!(church.admin.act("undoDeath", &ruth.id, fields).await.value(), before);

    assert_eq!(profile(&office, &peter, "familyRole").await["familyRole"], "SPOUSE");
    assert_eq!(church.holder(church.sign_in(SHARED, NEW_PASSWORD).await).id, ruth.id);
    church.assert_denied("CONFLICT", church.admin.act("undoDeath", &ruth.id, "id")).await;
}

#[tokio::test]
async fn a_false_death_is_no_way_to_take_over_an_account() {
    let church = Scene::plain().await;
    let office = church.with_grant(Grant::Office).await;
    let ruth = church.member("Ruth Moss").await;
    give_sign_in(&church, &ruth).await;

    office.act("recordDeath", &ruth.id, "id").await.value();
    give_sign_in(&church, &church.member("Gil Shaw").await).await;
    office.act("undoDeath", &ruth.id, "id").await.value();
    church.assert_denied("FORBIDDEN", invite(&office, json!({ "memberId": ruth.id }))).await;
}
