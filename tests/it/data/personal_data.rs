use heritage::{
    domain::{
        data::personal_data::{self, inventory},
        identity::accounts::Credential,
        kernel::{
            files::{self, FileKind, Upload},
            scope::{ChildArea, Grant, Role},
        },
        messaging::notifications::{self, Letter},
        people::{care::photo::MemberPhoto, members::Member},
    },
    platform::id::Id,
};

use super::{exporting::attend, *};

const EXPORT: &str = "mutation($id: ID!) { exportMemberData(id: $id) { records } }";
const ERASE: &str = "mutation($id: ID!) { eraseMember(id: $id) { displayName status } }";

fn about(person: &Client) -> Value {
    json!({ "id": person.id })
}

async fn records(viewer: &Client, person: &Client) -> Value {
    viewer.ask(EXPORT, about(person)).await["records"].clone()
}

async fn write_note(pastor: &Client, person: &Client, body: &str) {
    let write = "mutation($id: ID!, $body: String!) { createPastoralNote(memberId: $id, body: $body) { id } }";
    pastor.ask(write, json!({ "id": person.id, "body": body })).await;
}

async fn give_photo(church: &TestChurch, person: &Client) {
    let picture = files::images::sample([1, 2, 3]).unwrap();
    let upload = Upload::from_bytes(&church.scope, FileKind::Picture { max_side: 64 }, "quillfeather.png", picture);
    let staged = upload.await.unwrap().stage(&church.scope).await.unwrap();
    let tx = church.scope.begin().await.unwrap();
    let member_id = person.id.parse().unwrap();
    let file_id = staged.keep(&tx).await.unwrap().id;
    tx.insert(MemberPhoto { id: Id::generate(), church_id: tx.church_id(), member_id, file_id }).await.unwrap();
    tx.commit().await.unwrap();
}

#[tokio::test]
async fn a_person_and_their_guardian_get_their_data_and_a_neighbour_does_not() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Lee").await;
    let other = church.member("Bo Ray").await;
    let kit = church.child_of(&ann, "Kit Lee", &[]).await;
    attend(&church, &ann, "Harvest", "2026-10-04").await;

    let own = records(&ann, &ann).await;
    assert_eq!(
        (own["members"].each("first_name"), own["attendance"].each("event")),
        (vec!["Ann".into()], vec!["Harvest".into()])
    );
    assert_eq!(records(&ann, &kit).await["members"].each("first_name"), ["Kit"]);
    assert_eq!(church.history_of(&kit.id).await.last().unwrap(), "member.data_exported");
    church.assert_denied("FORBIDDEN", other.send(EXPORT, about(&ann))).await;
    church.assert_denied("NOT_FOUND", other.send(EXPORT, about(&kit))).await;
    church.assert_denied("FORBIDDEN", kit.send(EXPORT, about(&ann))).await;
}

#[tokio::test]
async fn erasure_spares_those_whose_names_contain_the_erased_one() {
    let church = TestChurch::new().await;
    church.sign_up("ann@example.org", "Ann").await.value();
    church.sign_up("joann@example.org", "JoAnn").await.value();
    let waiting = church.admin.query("{ approvals { nodes { subject { ... on Member { id } } } } }").await;
    church.admin.ask(ERASE, json!({ "id": waiting["nodes"][0]["subject"].id() })).await;
    let inbox = church.admin.query("{ notifications { nodes { body } } }").await;
    assert_eq!(inbox.each("body"), ["JoAnn Reed asks to join."]);
}

#[tokio::test]
async fn an_export_opens_no_pastoral_note_or_confidential_group() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Lee").await;
    let office = church.with_grant(Grant::Office).await;
    let pastor =
        church.person("Pat Pastor", |pat| pat.grants = [Grant::Pastoral, Grant::Office].into_iter().collect()).await;
    write_note(&pastor, &ann, "Grieving").await;
    church.group("Recovery", "CONFIDENTIAL", &[], &[&ann]).await;

    for (viewer, expected) in [(&ann, (false, true)), (&office, (false, false)), (&pastor, (true, false))] {
        let text = records(viewer, &ann).await.to_string();
        assert_eq!((text.contains("Grieving"), text.contains("Recovery")), expected);
    }
    assert!(!records(&church.admin, &ann).await.to_string().contains("Grieving"));
    let reads = church.admin.query(r#"{ auditLog(filter: { action: "pastoral_note.read" }) { totalCount } }"#).await;
    assert_eq!(reads["totalCount"], 1);
}

#[tokio::test]
async fn what_was_sent_to_a_confidential_group_is_in_no_outsiders_export() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Lee").await;
    let office = church.with_grant(Grant::Office).await;
    let gil = church.with_role(Role::GroupLeader).await;
    let kit = church.child_of(&ann, "Kit Lee", ChildArea::ALL).await;
    let secret = json!({ "id": church.group("Recovery", "CONFIDENTIAL", &[&gil], &[&kit]).await });
    let open = json!({ "id": church.group("Juniors", "OPEN", &[&gil], &[&kit]).await });
    let discuss =
        r#"mutation($id: ID!) { createGroupThread(groupId: $id, input: { title: "Hi", body: "Hi" }) { id } }"#;
    let write = r#"mutation($id: ID) { sendMessage(input: { groupId: $id, title: "Recovery", body: "Hi" }) { id } }"#;
    let announce = r#"mutation($id: ID) {
        createAnnouncement(input: { title: "Recovery", body: "Hi", audience: { groupId: $id } }) { id }
    }"#;
    gil.ask(discuss, open).await;
    gil.ask(discuss, secret.clone()).await;
    gil.ask(write, secret.clone()).await;
    let announcement = gil.ask(announce, secret).await.id();
    gil.act("submitAnnouncement", &announcement, "id").await.value();
    let approve = r#"mutation($id: ID!) { approve(id: $id, note: "Good for Recovery") { id } }"#;
    church.admin.ask(approve, json!({ "id": church.pending().await[0] })).await;
    church.run_jobs().await;
    kit.act("markAnnouncementRead", &announcement, "id").await.value();

    let childs = records(&ann, &kit).await;
    assert_eq!(childs["notifications"].each("body"), ["Juniors", "Recovery", "Hi"]);
    assert!(!records(&office, &kit).await.to_string().contains("Recovery"));
    assert!(!records(&office, &gil).await.to_string().contains("Recovery"));
    assert_eq!(records(&church.admin, &gil).await["approvals"].each("note"), ["Good for Recovery"]);
}

#[tokio::test]
async fn erasure_leaves_no_trace_and_keeps_totals() {
    let church = TestChurch::new().await;
    let sign_up = "mutation($input: SignUpInput!) { signUp(input: $input) }";
    let input = json!({ "email": "zeb@example.org", "password": PASSWORD, "firstName": "Zebedee", "lastName": "Quillfeather",
        "phone": "312-555-0177", "note": "I keep bees" });
    church.signed_out().with_header("user-agent", "ZebsPhone").ask(sign_up, json!({ "input": input })).await;
    let request =
        church.admin.query("{ approvals { nodes { id subject { ... on Member { id } } } } }").await["nodes"][0].clone();
    church
        .admin
        .ask(r#"mutation($id: ID!) { approve(id: $id, note: "The beekeeper") { id } }"#, json!({ "id": request.id() }))
        .await;
    let zeb = church.sign_in_as(request["subject"].id().parse().unwrap()).await.with_header("user-agent", "ZebsPhone");
    import(&church.admin, "ID,Name,Email,Address\nQ-77,Zebedee Quillfeather,zeb@example.org,9 Hive Lane\n").await;
    let rename = r#"mutation($id: ID!) { updateMember(id: $id, input: { displayName: "Zeb Q" }) { id displayName } }"#;
    zeb.ask(rename, about(&zeb)).await;
    let keyed = church.admin.with_header("idempotency-key", "rename");
    keyed.ask(rename, about(&zeb)).await;
    write_note(&church.with_grant(Grant::Pastoral).await, &zeb, "Worried about his bees").await;
    attend(&church, &zeb, "Harvest", "2026-10-04").await;
    give_photo(&church, &zeb).await;
    let photo = records(&zeb, &zeb).await["member_photos"][0]["file"].text();
    assert_eq!(zeb.get(&photo).await.status, StatusCode::OK);
    church.run_jobs().await;
    let tx = church.scope.begin().await.unwrap();
    let letter = Letter { to: "zeb@example.org".into(), subject: "Hello".into(), text: String::new(), link: None };
    notifications::send_mail(&tx, letter).await.unwrap();
    tx.commit().await.unwrap();

    let words = [
        "zebedee",
        "quillfeather",
        "zeb@",
        "zeb q",
        "3125550177",
        " bees",
        "beekeeper",
        "hive lane",
        "q-77",
        "zebsphone",
        "mail.send",
    ];
    let found = async || {
        let stored = format!("{:?}", church.rows().await).to_lowercase();
        words.into_iter().filter(|word| stored.contains(word)).collect::<Vec<_>>()
    };
    assert_eq!(found().await, words);
    let erased = church.admin.ask(ERASE, about(&zeb)).await;
    assert_eq!(erased, json!({ "displayName": "Erased person", "status": "DEACTIVATED" }));
    assert_eq!(found().await, [""; 0]);

    church.run_jobs().await;
    assert_eq!(church.signed_out().get(&photo).await.status, StatusCode::NOT_FOUND);
    keyed.send(rename, about(&zeb)).await.assert_code("CONFLICT");
    zeb.send("{ me { id } }", Value::Null).await.assert_code("UNAUTHENTICATED");
    assert_eq!(church.rows().await["attendance"].len(), 1);
    assert_eq!(church.history_of(&zeb.id).await.last().unwrap(), "member.erased");
    church.assert_denied("CONFLICT", church.admin.send(ERASE, about(&zeb))).await;
}

#[tokio::test]
async fn a_spouse_keeps_the_family_and_an_admin_cannot_erase_themselves() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Lee").await;
    let bob = church.spouse_of(&ann, "Bob Lee").await;
    church.admin.ask(ERASE, about(&ann)).await;
    let bobs = records(&bob, &bob).await;
    assert_eq!(
        (&bobs["members"][0]["family_role"], &bobs["families"][0]["name"]),
        (&json!("PRIMARY"), &json!("Lee family"))
    );
    church.assert_denied("UNPROCESSABLE", church.admin.send(ERASE, about(&church.admin))).await;
}

#[tokio::test]
async fn erasing_someone_with_one_name_and_no_address_touches_nobody_else() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Lee").await;
    let al = church.member("Al ").await;
    let tx = church.scope.begin().await.unwrap();
    let source = notifications::NotificationSource::Group;
    let message = notifications::Message::new(source, Id::generate(), "All welcome", "Altar rota");
    notifications::send(&tx, message, vec![ann.id.parse().unwrap()]).await.unwrap();
    tx.commit().await.unwrap();
    church.admin.ask(ERASE, about(&al)).await;
    assert_eq!(church.inbox_of(&ann).await, ["All welcome"]);
}

#[tokio::test]
async fn everyone_in_the_sample_church_can_be_exported_and_erased() {
    let server = TestServer::new().await;
    let founders = server.demo_church().await;
    let admin = founders.with_role(Role::Admin).await;
    let tx = founders.scope.begin().await.unwrap();
    tx.insert(Credential::new(&tx, admin.id.parse().unwrap(), "robin@example.com", String::new())).await.unwrap();
    tx.commit().await.unwrap();
    // A stranger's answers are nobody's until they have been reviewed.
    for waiting in admin.query("{ formSubmissions { nodes { id } } }").await.each("id") {
        admin.act("acceptFormSubmission", &waiting, "id").await.value();
    }
    let people = founders.scope.all::<Member>().all(&founders.scope).await.unwrap();
    for person in people.iter().filter(|person| person.id.to_string() != admin.id) {
        let own = personal_data::export(&founders.scope.acting_as(person.as_viewer()), person.id).await.unwrap();
        assert!(!serde_json::to_string(&own.records.0).unwrap().contains("$argon2"));
        admin.ask(ERASE, json!({ "id": person.id })).await;
    }
    let rows = server.rows().await;
    let the_admins = ["credentials", "sessions", "refresh_tokens", "notifications", "deliveries"];
    for table in inventory::all().iter().filter(|table| table.is_deleted() && !the_admins.contains(&table.name)) {
        assert_eq!(rows.get(table.name), None, "{}", table.name);
    }
    let stored = format!("{rows:?}");
    for detail in people.iter().flat_map(|person| [&person.email, &person.phone]).flatten() {
        assert!(!stored.contains(detail), "{detail}");
    }
}
