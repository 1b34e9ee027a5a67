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

    church.run_jobs().await;
    Install(church.database.clone())
}
