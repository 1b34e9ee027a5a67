//! A database with a row in every table: the demo, and what only use leaves behind.

use totp_rs::Totp;

use crate::identity::{issuer::Issuer, scene::*};

pub async fn filled_install() -> Install {
    let church = Scene::demo(Services { mail: true, identity: Some(Issuer::as_clerk), ..Default::default() }).await;
    let admin = &church.admin;

    let ruth = church.holder(church.first_sign_in("clerk.user@example.org", "verified").await);
    let app = Totp::from_url(ruth.query("mutation { setUpMfa { uri } }").await["uri"].text()).unwrap();
    let code = app.generate(church.hub.clock.now().as_second().unsigned_abs()).to_string();
    ruth.ask("mutation($code: String!) { confirmMfa(code: $code) }", json!({ "code": code })).await;

    church.sign_up("invited@example.org", Some(&invitation_code(admin, json!({})).await)).await.value();
    let announcement = &admin.query("{ announcements { nodes { id } } }").await.each("id")[0];
    admin.with_header("idempotency-key", "kept").act("markAnnouncementRead", announcement, "id").await.value();
    let people = "Person ID,Household ID,First Name,Last Name\n7,3,Zoë,Imported\n";
    assert_eq!(admin.post("/api/v1/imports/people", "text/csv", people).await.json()["created"], 1);

    let logo = heritage::domain::kernel::files::images::sample([10, 20, 30]).unwrap();
    assert!(post_file(admin, "/api/v1/church/logo", &[], "logo.png", &logo).await.status.is_success());
    let image = format!("/api/v1/events/{}/image", admin.query("{ events { nodes { id } } }").await.each("id")[0]);
    assert!(post_file(admin, &image, &[], "event.png", &logo).await.status.is_success());
    office_work(admin).await;
    church.run_jobs().await;
    Install(church.database.clone())
}

async fn office_work(admin: &Client) {
    let work = r#"mutation($id: ID!, $other: ID!) {
        setMemberContacts(id: $id, kind: PHONE, contacts: [{ label: "Work", value: "312 555 0102" }]) { id }
        markNotDuplicates(memberId: $id, otherId: $other) { id }
        createList(input: { name: "Guests", rule: { isGuest: true }, entryTask: { title: "Visit" } }) { id }
        runListAction(rule: { memberIds: [$id] }, action: { message: { title: "Hello", body: "Sample" } }, expectedCount: 1) { id }
    }"#;
    let other = &admin.query("{ members(filter: { isChild: true }) { nodes { id } } }").await.each("id")[0];
    let answer = admin.send(work, json!({ "id": admin.id, "other": other })).await;
    assert_eq!(answer.code(), None, "{answer:?}");
}
