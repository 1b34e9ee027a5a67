use heritage::domain::kernel::scope::{Grant, Role};
use jiff::SignedDuration;

use super::*;

const CREATE: &str = "mutation($input: CreateMemberInput!) { createMember(input: $input) {
    id role status stage gender phone isChild familyRole firstVisitOn isBaptized signInName
    storageConsent { isGiven } communicationConsent { isGiven } family { id name } } }";
const UPDATE: &str = "mutation($id: ID!, $input: UpdateMemberInput!) { updateMember(id: $id, input: $input) {
    isBaptized baptizedOn communicationConsent { isGiven recordedAt } } }";
const FILTERED: &str = "query($filter: MemberFilter) { members(filter: $filter) { nodes { firstName } } }";

#[tokio::test]
async fn the_office_records_a_newcomer_who_has_no_sign_in() {
    let church = TestChurch::new().await;
    let office = church.with_grant(Grant::Office).await;
    let input = json!({
        "firstName": " Lena ", "lastName": "Kovač", "phone": "312 555 0142", "stage": "NEWCOMER", "gender": "FEMALE",
        "firstVisitOn": "2020-01-05", "baptizedOn": "2020-04-12", "storageConsent": true,
    });
    let lena = office.ask(CREATE, json!({ "input": input })).await;

    let expected = json!({
        "id": lena["id"], "role": "MEMBER", "status": "ACTIVE", "stage": "NEWCOMER", "gender": "FEMALE",
        "phone": "+13125550142", "isChild": false, "familyRole": "PRIMARY", "firstVisitOn": "2020-01-05",
        "isBaptized": true, "signInName": null, "storageConsent": { "isGiven": true }, "communicationConsent": null,
        "family": { "id": lena["family"]["id"], "name": "Kovač family" },
    });
    assert_eq!(lena, expected);
    assert_eq!(church.history_of(&lena.id()).await, ["member.created"]);

    let son = json!({ "firstName": "Ivo", "lastName": "Kovač", "isChild": true, "familyId": lena["family"]["id"] });
    let son = office.ask(CREATE, json!({ "input": son })).await;
    assert_eq!((&son["familyRole"], &son["family"]), (&json!("CHILD"), &lena["family"]));
}

#[tokio::test]
async fn a_faulty_record_names_every_field_and_leaves_nothing_behind() {
    let church = TestChurch::new().await;
    let before = church.rows().await;
    let input = json!({
        "firstName": " ", "lastName": "Reed", "email": "reed", "firstVisitOn": "2999-01-01", "isChild": true,
        "isBaptized": false, "baptizedOn": "2020-01-01",
    });
    let answer = church.admin.send(CREATE, json!({ "input": input })).await;
    answer.assert_invalid(&["firstName", "email", "firstVisitOn", "baptizedOn", "familyId"]);
    assert_eq!(church.rows().await, before);

    let second_head =
        json!({ "firstName": "Tom", "lastName": "Reed", "familyId": church.admin.family_id, "familyRole": "PRIMARY" });
    church.assert_denied("CONFLICT", church.admin.send(CREATE, json!({ "input": second_head }))).await;
}

#[tokio::test]
async fn only_the_office_records_stage_and_baptism() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    for input in [json!({ "stage": "MEMBER" }), json!({ "isBaptized": true }), json!({ "firstVisitOn": null })] {
        church.assert_denied("FORBIDDEN", ruth.send(UPDATE, json!({ "id": ruth.id, "input": input }))).await;
    }

    let set = async |input: Value| church.admin.ask(UPDATE, json!({ "id": ruth.id, "input": input })).await;
    assert_eq!(set(json!({ "baptizedOn": "2001-06-03" })).await["isBaptized"], true);
    assert_eq!(set(json!({ "baptizedOn": null })).await["isBaptized"], true);
    set(json!({ "baptizedOn": "2001-06-03" })).await;
    assert_eq!(set(json!({ "isBaptized": false })).await["baptizedOn"], Value::Null);
}

#[tokio::test]
async fn a_consent_is_dated_when_it_changes_and_not_when_it_is_repeated() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let answer = async |is_given: Value| {
        church.advance(SignedDuration::from_mins(1));
        let input = json!({ "communicationConsent": is_given });
        ruth.ask(UPDATE, json!({ "id": ruth.id, "input": input })).await["communicationConsent"].clone()
    };

    let given = answer(json!(true)).await;
    assert!(given["recordedAt"].is_string());
    assert_eq!(answer(json!(true)).await, given);
    let withdrawn = answer(json!(false)).await;
    assert_eq!(withdrawn["isGiven"], false);
    assert_ne!(withdrawn["recordedAt"], given["recordedAt"]);
    assert_eq!(answer(Value::Null).await, Value::Null);
}

#[tokio::test]
async fn care_facts_are_hidden_from_other_members_and_the_stage_from_its_subject() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let input = json!({ "stage": "VISITOR", "gender": "FEMALE", "isBaptized": true });
    church.admin.ask(UPDATE, json!({ "id": ruth.id, "input": input })).await;
    let fields = "stage gender isBaptized";

    let all = json!({ "stage": "VISITOR", "gender": "FEMALE", "isBaptized": true });
    for viewer in [church.with_grant(Grant::ReadOnly).await, church.with_role(Role::MinistryLeader).await] {
        assert_eq!(profile(&viewer, &ruth, fields).await, all);
        assert_eq!(viewer.ask(FILTERED, json!({ "filter": { "stage": "VISITOR" } })).await.each("firstName"), ["Ruth"]);
    }
    assert_eq!(profile(&ruth, &ruth, fields).await, json!({ "stage": null, "gender": "FEMALE", "isBaptized": true }));
    for viewer in [church.member("Gil Shaw").await, church.with_role(Role::GroupLeader).await] {
        assert_eq!(profile(&viewer, &ruth, fields).await, json!({ "stage": null, "gender": null, "isBaptized": null }));
        viewer.send(FILTERED, json!({ "filter": { "stage": "VISITOR" } })).await.assert_code("FORBIDDEN");
    }
}
