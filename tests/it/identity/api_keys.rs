use heritage::domain::kernel::scope::{Grant, Role};
use jiff::SignedDuration;

use crate::support::*;

const CREATE: &str =
    "mutation($input: CreateApiKeyInput!) { createApiKey(input: $input) { token apiKey { id prefix } } }";
const RENAME: &str = r#"mutation($id: ID!) { updateMember(id: $id, input: { firstName: "Anna" }) { id } }"#;
const DIRECTORY: &str = "{ members { nodes { firstName } } }";

/// A program with a new key of `owner`'s, whose `id` is the key's.
async fn program(owner: &Client, scopes: &[&str]) -> Client {
    let issued = owner.ask(CREATE, json!({ "input": { "name": "Newsletter", "scopes": scopes } })).await;
    assert!(issued["token"].text().starts_with(&issued["apiKey"]["prefix"].text()));
    let mut program = owner.server.bearing(&issued["token"].text());
    program.id = issued["apiKey"].id();
    program
}

#[tokio::test]
async fn a_key_acts_as_its_owner_is_stored_hashed_and_is_named_in_the_audit_log() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Hale").await;
    let office = church.with_grant(Grant::Office).await;
    let sync = program(&office, &["WRITE_PEOPLE"]).await;
    let last_use = async || office.query("{ apiKeys { nodes { lastUsedAt } } }").await["nodes"][0]["lastUsedAt"].take();
    assert!(last_use().await.is_null());

    sync.ask(RENAME, json!({ "id": ann.id })).await;
    assert!(sync.query(DIRECTORY).await.each("firstName").contains(&"Anna".into()) && last_use().await.is_string());
    let entry =
        church.admin.query("{ auditLog(first: 1) { nodes { callerKind actor { id } apiKey { name } } } }").await;
    assert_eq!(
        entry["nodes"][0],
        json!({ "callerKind": "API_KEY", "actor": { "id": office.id }, "apiKey": { "name": "Newsletter" } })
    );
    assert!(!format!("{:?}", church.rows().await).contains(sync.token.as_ref().unwrap()));
    assert_eq!(ann.query("{ apiKeys { totalCount } }").await["totalCount"], 0);
    church.assert_denied("NOT_FOUND", ann.act("revokeApiKey", &sync.id, "id")).await;
}

#[tokio::test]
async fn no_path_leads_outside_a_keys_scopes() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Hale").await;
    church.group("Choir", "OPEN", &[&ann], &[]).await;
    let groups = program(&church.admin, &["READ_GROUPS"]).await;
    let roster = groups.query("{ groups { nodes { name memberships { nodes { member { id } } } } } }").await;
    assert_eq!(roster["nodes"][0]["memberships"]["nodes"][0]["member"].id(), ann.id);

    for detour in [
        DIRECTORY.to_owned(),
        "{ groups { nodes { leaders { member { ...Name } } } } } fragment Name on Member { firstName }".into(),
        format!(r#"{{ node(id: "{}") {{ ... on Member {{ email }} }} }}"#, ann.id),
        r#"{ search(text: "ann") { members { displayName } } }"#.into(),
        "{ viewer { member { email } } }".into(),
        "{ groups { nodes { threads { totalCount } } } }".into(),
        r#"mutation { createGroup(input: { name: "Band" }) { id } }"#.into(),
    ] {
        church.assert_denied("FORBIDDEN", groups.send(&detour, Value::Null)).await;
    }
    assert_eq!(groups.post("/api/v1/imports/people", "text/csv", "First,Last\nA,B").await.status, 403);
}

#[tokio::test]
async fn no_scope_reaches_notes_roles_or_another_credential() {
    let church = TestChurch::new().await;
    let pastor = church
        .person("Pat Pastor", |person| {
            person.role = Role::Admin;
            person.grants = [Grant::Pastoral].into_iter().collect();
        })
        .await;
    let all = ["WRITE_PEOPLE", "WRITE_GROUPS", "WRITE_CALENDAR", "WRITE_ANNOUNCEMENTS", "WRITE_MEDIA"];
    let everything = program(&pastor, &all).await;
    everything.query(DIRECTORY).await;
    for request in [
        "{ me { pastoralNotes { nodes { id } } } }".to_owned(),
        "{ me { signInName } }".into(),
        "{ auditLog { totalCount } }".into(),
        r#"mutation { createApiKey(input: { name: "More", scopes: [READ_PEOPLE] }) { token } }"#.into(),
        "mutation { issueCalendarFeed { url } }".into(),
        "mutation { setUpMfa { secret } }".into(),
        format!(r#"mutation {{ setMemberRole(id: "{}", role: MEMBER) {{ id }} }}"#, church.admin.id),
    ] {
        church.assert_denied("FORBIDDEN", everything.send(&request, Value::Null)).await;
    }
    assert_eq!(post_file(&everything, "/api/v1/church/logo", &[], "a.png", b"").await.status, 403);
    let upload = crate::media::steps::draft(&everything, &[]).await;
    assert_eq!(everything.look_up("mediaItem", &upload, "status").await["status"], "DRAFT");
}

#[tokio::test]
async fn a_key_never_holds_more_than_its_owner_does_now() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Hale").await;
    let owner = church.with_role(Role::Admin).await;
    let sync = program(&owner, &["WRITE_PEOPLE"]).await;
    sync.query(DIRECTORY).await;

    church.set_role(&owner, Role::MinistryLeader).await;
    church.assert_denied("FORBIDDEN", sync.send(RENAME, json!({ "id": ann.id }))).await;
    church.suspend(&owner).await;
    sync.send(DIRECTORY, Value::Null).await.assert_code("UNAUTHENTICATED");
    church.admin.act("reinstateMember", &owner.id, "id").await.value();
    sync.query(DIRECTORY).await;

    church.deactivate(&owner).await;
    church.admin.act("reinstateMember", &owner.id, "id").await.value();
    church.set_role(&owner, Role::Admin).await;
    sync.send(DIRECTORY, Value::Null).await.assert_code("UNAUTHENTICATED");
}

#[tokio::test]
async fn a_key_stops_when_it_is_revoked_or_expires() {
    let church = TestChurch::new().await;
    let revoked = program(&church.admin, &["READ_PEOPLE"]).await;
    let kept = program(&church.admin, &["READ_PEOPLE"]).await;
    let bad = json!({ "input": { "name": "", "scopes": [], "expiresAt": "2001-01-01T00:00:00Z" } });
    church.admin.send(CREATE, bad).await.assert_invalid(&["name", "scopes", "expiresAt"]);
    church.admin.act("revokeApiKey", &revoked.id, "id").await.value();
    revoked.send(DIRECTORY, Value::Null).await.assert_code("UNAUTHENTICATED");

    church.advance(SignedDuration::from_hours(364 * 24));
    kept.query(DIRECTORY).await;
    church.advance(SignedDuration::from_hours(25));
    kept.send(DIRECTORY, Value::Null).await.assert_code("UNAUTHENTICATED");
}
