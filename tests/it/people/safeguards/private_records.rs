use super::*;
use crate::identity::scene::Scene;

fn write_note(person: &Client) -> String {
    format!(r#"createPastoralNote(memberId: "{}", body: "Grieving") {{ id }}"#, person.id)
}

async fn private_reads(church: &TestChurch, person: &Client) -> usize {
    church.history_of(&person.id).await.iter().filter(|action| *action == "member.private_profile_read").count()
}

#[tokio::test]
async fn a_pastor_reads_no_note_about_themselves_and_hears_of_each_new_reader() {
    let church = TestChurch::new().await;
    let pastor = church.with_grant(Grant::Pastoral).await;
    let admin = &church.admin;
    let note = perform(&pastor, write_note(admin)).await.id();
    perform(admin, format!(r#"setMemberGrants(id: "{}", grants: [PASTORAL]) {{ id }}"#, admin.id)).await;

    assert_eq!(inbox_text(&pastor).await, "Ada Admin has given themselves the PASTORAL grant.");
    assert_eq!(admin.look_up("pastoralNote", &note, "body").await, Value::Null);
    assert_eq!(admin.query("{ pastoralNotes { totalCount } }").await["totalCount"], 0);
    let field = r#"createCustomField(input: { name: "Concern", kind: TEXT, seenBy: PASTORS }) { id }"#;
    let value = format!(r#"{{ fieldId: "{}", value: "Grieving" }}"#, perform(&pastor, field).await.id());
    perform(&pastor, format!(r#"setCustomValues(memberId: "{}", values: [{value}]) {{ id }}"#, admin.id)).await;
    assert!(!perform(admin, export(admin)).await.to_string().contains("Grieving"));
    church.assert_denied("NOT_FOUND", attempt(admin, format!(r#"deletePastoralNote(id: "{note}")"#))).await;
}

#[tokio::test]
async fn a_notes_audit_entries_lie_beside_no_entry_about_its_subject() {
    let server = TestServer::new().await;
    server.set_time("2030-06-15T18:00:00Z");
    let church = server.church("grace").await;
    let Household { ruth, .. } = Household::of(&church).await;
    let pastor = church.with_grant(Grant::Pastoral).await;
    perform(&pastor, write_note(&ruth)).await;
    profile(&pastor, &ruth, "family { address { line1 } } pastoralNotes { nodes { body } }").await;

    let log = church.admin.query("{ auditLog(first: 100) { nodes { id entityId action createdAt } } }").await;
    let entries = log["nodes"].as_array().unwrap();
    let oldest = &entries[entries.len() - 2..];
    assert_eq!(json!(oldest).each("action"), ["pastoral_note.read", "pastoral_note.created"]);
    for entry in oldest {
        assert!(entry["createdAt"].text().starts_with("2030-06-15T05:00:00"), "{entry}");
        for id in [entry.id(), entry["entityId"].text()] {
            let (seconds, _) = id.parse::<uuid::Uuid>().unwrap().get_timestamp().unwrap().to_unix();
            assert_eq!(seconds % 86_400, 5 * 3600, "the id gives the time away");
        }
    }
}

#[tokio::test]
async fn an_export_waits_for_a_required_second_factor() {
    let church = TestChurch::new().await;
    let leader = church.with_role(Role::GroupLeader).await;
    perform(&church.admin, "setMfaRequirement(required: true) { id }").await;
    church.assert_denied("MFA_REQUIRED", attempt(&leader, export(&leader))).await;
}

#[tokio::test]
async fn the_old_address_hears_that_messages_now_go_elsewhere() {
    let church = Scene::with_mail().await;
    let ruth = church.person("Ruth Moss", |ruth| ruth.email = Some("ruth@example.org".into())).await;
    perform(&church.with_grant(Grant::Office).await, edit(&ruth, r#"email: "clerk@example.org""#)).await;

    assert_eq!(church.inbox_of(&ruth).await, ["Your contact details were changed"]);
    let mail = church.smtp.received_by("ruth@example.org");
    assert!(mail.len() == 1 && mail[0].text().contains("no longer come to this address"));

    let contacts = r#"kind: EMAIL, contacts: [{ value: "other@example.org" }]"#;
    perform(&church.admin, format!(r#"setMemberContacts(id: "{}", {contacts}) {{ id }}"#, ruth.id)).await;
    church.run_jobs().await;
    assert_eq!(church.smtp.received_by("clerk@example.org").len(), 1);
}

#[tokio::test]
async fn reading_private_details_by_search_or_in_the_audit_log_is_recorded() {
    let church = TestChurch::new().await;
    let Household { ruth, .. } = Household::of(&church).await;
    perform(&ruth, edit(&ruth, r#"email: "hidden@example.org""#)).await;
    let log = |id: &str| format!(r#"{{ auditLog(filter: {{ entityId: "{id}" }}) {{ nodes {{ newValues }} }} }}"#);

    let reads = [
        (r#"{ members(search: "ruth") { nodes { id } } }"#.to_owned(), 0),
        (r#"{ members(search: "hidden@") { totalCount } }"#.to_owned(), 1),
        (log(&ruth.id), 2),
        (log(&ruth.family_id), 3),
        (r#"{ search(text: "refuge") { families { id } } }"#.to_owned(), 4),
    ];
    for (query, recorded) in reads {
        church.admin.query(&query).await;
        assert_eq!(private_reads(&church, &ruth).await, recorded, "{query}");
    }
}
