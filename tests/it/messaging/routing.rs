//! Who gets what, over which channel.

use heritage::domain::{
    kernel::scope::{ChildArea, Role},
    people::members::{FamilyRole, Member},
};

use super::scene::{Scene, approve, choose, submitted, urgent};
use crate::support::*;

const PHONES: [&str; 3] = ["+13125550101", "+13125550102", "+13125550103"];

#[tokio::test]
async fn preferences_govern_every_channel_but_the_inbox_and_urgent_texts() {
    let scene = Scene::new().await;
    scene.with_phone("all", PHONES[0]).await;
    let fewer = scene.with_phone("fewer", PHONES[1]).await;
    let none = scene
        .person("none Sample", |person| {
            (person.phone, person.email) = (Some(PHONES[2].into()), Some("none@example.org".into()))
        })
        .await;
    choose(&fewer, json!({ "suppressNonUrgentSms": true })).await;
    choose(&none, json!({ "notifyBySms": false })).await;
    let chosen = choose(&none, json!({ "notifyByEmail": false })).await;
    let expected =
        json!({ "notifyByEmail": false, "notifyBySms": false, "notifyByPush": true, "suppressNonUrgentSms": false });
    assert_eq!(chosen, expected);

    scene.announce("Picnic", Value::Null).await;
    scene.announce("Parking", json!({ "priority": "IMPORTANT" })).await;
    scene.announce("Flood", urgent()).await;
    assert_eq!(scene.texted("Picnic"), PHONES[..1]);
    assert_eq!(scene.texted("Parking"), PHONES[..2]);
    assert_eq!(scene.texted("Flood"), PHONES);
    assert!(scene.smtp.received().is_empty());
    assert_eq!(scene.inbox_of(&none).await, ["Flood", "Parking", "Picnic"]);

    let clear = "mutation { updateNotificationPreferences(input: { notifyByPush: null }) { notifyByPush } }";
    scene.assert_denied("VALIDATION_ERROR", fewer.send(clear, Value::Null)).await;
}

#[tokio::test]
async fn someone_who_refused_consent_gets_no_broadcast_but_is_still_written_to() {
    let scene = Scene::new().await;
    let ruth = scene
        .person("Ruth Sample", |ruth| {
            ruth.email = Some("ruth@example.org".into());
            ruth.phone = Some(PHONES[0].into());
            ruth.communication_consent = Some(false);
        })
        .await;
    scene.announce("Flood", urgent()).await;
    assert!(scene.smtp.received().is_empty() && scene.twilio.requests().is_empty());

    let write = r#"mutation($id: ID!) { sendMessage(input: { memberId: $id, title: "Rota", body: "Thanks" }) { id } }"#;
    scene.admin.ask(write, json!({ "id": ruth.id })).await;
    assert_eq!(scene.inbox_of(&ruth).await, ["Rota", "Flood"]);
    assert_eq!(scene.mailed("Rota"), ["ruth@example.org"]);
}

#[tokio::test]
async fn spouses_who_share_an_address_get_one_copy_whose_link_unsubscribes_both() {
    let scene = Scene::new().await;
    for (name, email) in [("Ann Lee", "lees@example.org"), ("Bob Lee", "Lees@example.org")] {
        scene.person(name, |lee| (lee.email, lee.phone) = (Some(email.into()), Some(PHONES[0].into()))).await;
    }
    let id = scene.announce("Picnic", Value::Null).await;
    assert_eq!((scene.mailed("Picnic").len(), scene.texted("Picnic").len()), (1, 1));
    assert_eq!(scene.statuses(&id, "EMAIL").await, ["Ann SENT", "Bob SENT"]);

    let mail = &scene.smtp.received()[0];
    let link = mail.header("List-Unsubscribe").unwrap().trim_matches(['<', '>']).to_owned();
    assert!(mail.text().contains(&link));
    let anyone = scene.signed_out();
    let before = scene.rows().await;
    let click =
        async |link: &str| anyone.post(link, "application/x-www-form-urlencoded", "List-Unsubscribe=One-Click").await;
    assert!(anyone.get(&link).await.text().contains("<form method=\"post\">"));
    assert_eq!(click(&format!("{link}AAAA")).await.status, 404);
    assert_eq!(scene.rows().await, before);

    assert_eq!(click(&link).await.status, 200);
    scene.announce("Supper", Value::Null).await;
    assert_eq!((scene.mailed("Supper").len(), scene.texted("Supper").len()), (0, 1));
}

#[tokio::test]
async fn spouses_whose_addresses_part_before_a_retry_each_get_a_copy() {
    let scene = Scene::new().await;
    let ann = scene.person("Ann Lee", |ann| ann.email = Some("lees@example.org".into())).await;
    scene.person("Bob Lee", |bob| bob.email = Some("lees@example.org".into())).await;
    scene.smtp.answer("RCPT", "451 later");
    scene.announce("Picnic", Value::Null).await;

    let change = r#"mutation($id: ID!) { updateMember(id: $id, input: { email: "ann@example.org" }) { id } }"#;
    scene.admin.ask(change, json!({ "id": ann.id })).await;
    scene.advance(jiff::SignedDuration::from_mins(1));
    scene.run_jobs().await;
    assert_eq!(scene.mailed("Picnic"), ["ann@example.org", "lees@example.org"]);
}

#[tokio::test]
async fn a_child_gets_the_inbox_alone_and_one_guardian_gets_the_rest() {
    let scene = Scene::new().await;
    let mother = scene.with_mail("mother").await;
    let other_mother = scene.with_mail("other").await;
    let of_the_family = async |name: &str, role| {
        let shape = |person: &mut Member| {
            person.family_id = mother.family_id.parse().ok();
            person.family_role = Some(role);
            person.email = Some(format!("{name}@example.org"));
            person.is_child = role == FamilyRole::Child;
            person.child_areas = ChildArea::ALL.iter().copied().collect();
        };
        scene.person(&format!("{name} Sample"), shape).await
    };
    let father = of_the_family("father", FamilyRole::Spouse).await;
    let teen = of_the_family("teen", FamilyRole::Child).await;
    let toddler = scene.child_of(&other_mother, "toddler Sample", &[]).await;
    let choir = scene.group("Choir", "OPEN", &[], &[&teen, &toddler]).await;
    let to_choir = json!({ "audience": { "groupId": choir } });

    scene.announce("Practice", to_choir.clone()).await;
    assert_eq!(scene.mailed("Practice"), ["mother@example.org", "other@example.org"]);
    assert!(scene.inbox_of(&teen).await.contains(&"Practice".into()));
    assert!(scene.inbox_of(&father).await.contains(&"Practice".into()));
    assert!(scene.inbox_of(&other_mother).await.contains(&"Practice".into()));

    choose(&mother, json!({ "notifyByEmail": false })).await;
    scene.announce("Concert", to_choir).await;
    assert_eq!(scene.mailed("Concert"), ["father@example.org", "other@example.org"]);
    assert!(scene.smtp.received_by("teen@example.org").is_empty());
}

#[tokio::test]
async fn an_urgent_message_for_a_child_goes_to_the_guardian_with_a_phone() {
    let scene = Scene::new().await;
    let mother = scene.with_mail("mother").await;
    let as_father = |father: &mut Member| {
        father.family_id = mother.family_id.parse().ok();
        father.family_role = Some(FamilyRole::Spouse);
        father.phone = Some(PHONES[0].into());
    };
    scene.person("father Sample", as_father).await;
    let child = scene.child_of(&mother, "toddler Sample", &[]).await;
    let nursery = scene.group("Nursery", "OPEN", &[], &[&child]).await;
    scene.announce("Fire", json!({ "priority": "URGENT", "audience": { "groupId": nursery } })).await;
    assert_eq!(scene.texted("Fire"), PHONES[..1]);
}

#[tokio::test]
async fn what_is_said_to_a_confidential_group_stays_in_the_inbox() {
    let scene = Scene::new().await;
    let ruth = scene.with_mail("ruth").await;
    scene.set_role(&ruth, Role::GroupLeader).await;
    let group = scene.group("Recovery", "CONFIDENTIAL", &[&ruth], &[]).await;
    let (_, approval) = submitted(&ruth, "Recovery meets early", json!({ "audience": { "groupId": group } })).await;
    approve(&scene.admin, &approval).await;

    assert_eq!(scene.inbox_of(&ruth).await[0], "Recovery meets early");
    assert!(!scene.mailed("You have a new message").is_empty());
    assert!(scene.smtp.received().iter().all(|mail| !(mail.html() + &mail.source).contains("Recovery")));
}

#[tokio::test]
async fn mail_holds_the_whole_body_and_a_title_stays_text() {
    let scene = Scene::new().await;
    scene.with_mail("ruth").await;
    let body = format!("<p>{}</p><p>The <b>end</b><script>alert(1)</script></p>", "word ".repeat(200));
    scene.announce("<img src=x> & co", json!({ "body": body })).await;

    let mail = &scene.smtp.received()[0];
    assert_eq!(mail.header("Subject").unwrap(), "<img src=x> & co");
    assert!(mail.text().contains("word\n\nThe end\n"), "{}", mail.text());
    let html = mail.html();
    assert!(html.contains("&lt;img src=x&gt; &amp; co") && html.contains("<b>end</b>"), "{html}");
    assert!(!html.contains("<img") && !html.contains("<script"), "{html}");
}

#[tokio::test]
async fn a_flood_of_requests_to_join_reaches_only_the_inbox() {
    const WAITING: &str = "A request waits for approval";
    let scene = Scene::new().await;
    let minister = scene.with_mail("minister").await;
    scene.set_role(&minister, Role::MinistryLeader).await;
    for n in 0..12 {
        scene.sign_up(&format!("new{n}@example.org"), "Nia").await.value();
    }
    assert_eq!(scene.inbox_of(&minister).await.iter().filter(|title| *title == WAITING).count(), 12);
    assert_eq!(scene.mailed(WAITING).len(), 10);
}
