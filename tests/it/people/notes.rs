use heritage::domain::kernel::scope::{Grant, Role};

use super::*;

const SECRET: &str = "Struggling since the funeral";
const CREATE: &str =
    "mutation($member: ID!, $body: String!) { createPastoralNote(memberId: $member, body: $body) { id } }";
const UPDATE: &str =
    "mutation($id: ID!, $body: String!) { updatePastoralNote(id: $id, body: $body) { body editedAt } }";
const ONE: &str = "query($id: ID!) { pastoralNote(id: $id) { body } }";
const NESTED: &str = "pastoralNotes { nodes { body } totalCount }";

async fn write_note(pastor: &Client, about: &Client) -> String {
    pastor.ask(CREATE, json!({ "member": about.id, "body": SECRET })).await.id()
}

#[tokio::test]
async fn nobody_without_the_grant_finds_a_note_on_any_path() {
    let church = TestChurch::new().await;
    let pastor = church.with_grant(Grant::Pastoral).await;
    let ruth = church.member("Ruth Moss").await;
    let note = write_note(&pastor, &ruth).await;

    let office = church.with_grant(Grant::Office).await;
    let minister = church.with_role(Role::MinistryLeader).await;
    for viewer in [&church.admin, &office, &minister, &ruth] {
        assert_eq!(profile(viewer, &ruth, NESTED).await, json!({ "pastoralNotes": null }));
        viewer.send(ONE, json!({ "id": note })).await.assert_code("FORBIDDEN");
    }
    let export = "mutation($id: ID!) { exportMemberData(id: $id) { records } }";
    assert!(!church.admin.ask(export, json!({ "id": ruth.id })).await.to_string().contains(SECRET));
    let their_pastor = church.neighbour().await.with_grant(Grant::Pastoral).await;
    assert_eq!(their_pastor.ask(ONE, json!({ "id": note })).await, Value::Null);
    assert_eq!(church.history_of(&note).await, ["pastoral_note.created"]);
}

#[tokio::test]
async fn each_reading_is_audited_on_every_path() {
    let church = TestChurch::new().await;
    let pastor = church.with_grant(Grant::Pastoral).await;
    let ruth = church.member("Ruth Moss").await;
    let note = write_note(&pastor, &ruth).await;

    assert_eq!(pastor.ask(ONE, json!({ "id": note })).await["body"], SECRET);
    assert_eq!(pastor.query(&format!("{{ {NESTED} }}")).await.each("body"), [SECRET]);
    assert_eq!(profile(&pastor, &ruth, NESTED).await["pastoralNotes"].each("body"), [SECRET]);
    let in_a_mutation = format!("mutation($id: ID!) {{ updateMember(id: $id, input: {{}}) {{ {NESTED} }} }}");
    let keyed = pastor.with_header("idempotency-key", "once");
    assert_eq!(keyed.ask(&in_a_mutation, json!({ "id": ruth.id })).await["pastoralNotes"].each("body"), [SECRET]);

    let log = "{ auditLog(filter: { action: \"pastoral_note.read\" }) { nodes { entityId actor { id } } } }";
    let read = json!({ "entityId": note, "actor": { "id": pastor.id } });
    assert_eq!(church.admin.query(log).await["nodes"], json!([read, read, read, read]));
}

#[tokio::test]
async fn a_notes_words_and_subject_are_stored_nowhere_but_in_the_note() {
    let church = TestChurch::new().await;
    let pastor = church.with_grant(Grant::Pastoral).await;
    let ruth = church.member("Ruth Moss").await;
    let note = write_note(&pastor.with_header("idempotency-key", "once"), &ruth).await;
    pastor.ask(UPDATE, json!({ "id": note, "body": format!("{SECRET}, and better now") })).await;
    let tables_holding = async |text: &str| {
        let tables = church.rows().await.into_iter().filter(|(_, rows)| rows.iter().any(|row| row.contains(text)));
        tables.map(|(table, _)| table).collect::<Vec<_>>()
    };
    assert_eq!(tables_holding(SECRET).await, ["pastoral_notes"]);

    pastor.ask(&on_id("deletePastoralNote", ""), json!({ "id": note })).await;
    assert_eq!(tables_holding(SECRET).await, [""; 0]);
    let log = "query($id: ID!) { auditLog(filter: { entityId: $id }) { nodes { oldValues newValues } } }";
    let blank = json!({ "oldValues": null, "newValues": null });
    assert_eq!(church.admin.ask(log, json!({ "id": note })).await["nodes"], json!([blank, blank, blank]));
}

#[tokio::test]
async fn a_note_is_its_authors_until_they_stop_being_a_pastor() {
    let church = TestChurch::new().await;
    let author = church.with_grant(Grant::Pastoral).await;
    let colleague = church.with_grant(Grant::Pastoral).await;
    let note = write_note(&author, &church.member("Ruth Moss").await).await;
    let delete = on_id("deletePastoralNote", "");

    author.send(UPDATE, json!({ "id": note, "body": " " })).await.assert_invalid(&["body"]);
    church.assert_denied("FORBIDDEN", colleague.send(UPDATE, json!({ "id": note, "body": "Mine now" }))).await;
    church.assert_denied("FORBIDDEN", colleague.send(&delete, json!({ "id": note }))).await;
    church.deactivate(&author).await;
    assert_eq!(colleague.ask(&delete, json!({ "id": note })).await, note);
}
