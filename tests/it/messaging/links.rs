use heritage::domain::kernel::scope::AppAddress;

use super::scene::Scene;
use crate::support::*;

#[tokio::test]
async fn mail_and_the_inbox_link_to_the_subject_in_the_app_unless_its_group_is_confidential() {
    let church = Scene::new().await;
    church.hub.provide(AppAddress("https://app.hub.test/".parse().ok()));
    let ruth = church.with_mail("ruth").await;
    let secret = church.group("Recovery", "CONFIDENTIAL", &[], &[&ruth]).await;
    let draft = r#"mutation($group: ID) { createAnnouncement(input: { title: "A", body: "B", audience: { groupId: $group } }) { id } }"#;
    for group in [None, Some(secret)] {
        let id = church.admin.ask(draft, json!({ "group": group })).await.id();
        church.admin.act("submitAnnouncement", &id, "id").await.value();
        church.admin.act("approve", &church.pending().await[0], "id").await.value();
        church.run_jobs().await;

        let page = format!("https://app.hub.test/news/{id}");
        assert_eq!(ruth.query("{ notifications(first: 1) { nodes { url } } }").await.each("url"), [page.as_str()]);
        let mail = church.smtp.received_by("ruth@example.org").pop().unwrap();
        let link = if group.is_some() { "https://app.hub.test/inbox" } else { &page };
        assert!(mail.text().contains(link) && mail.html().contains(&format!(r#"href="{link}""#)), "{}", mail.text());
    }
}

#[tokio::test]
async fn a_bad_app_address_or_webhook_origin_stops_the_start() {
    let install = Install::new().await;
    for flag in ["--app-url", "--webhook-trusted-origins"] {
        let refused = install.run(&["serve", "--listen", "127.0.0.1:0", flag, "app"], "");
        assert!(!refused.status.success() && String::from_utf8_lossy(&refused.stderr).contains(flag));
    }
}
