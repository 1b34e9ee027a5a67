//! Failures, crashes and queues.

use std::{collections::BTreeSet, time::Duration};

use heritage::{
    domain::{
        kernel::{
            jobs::{self, QueuedJob},
            worker,
        },
        messaging::notifications::{
            self, Letter,
            channels::{Delivery, delivery},
        },
    },
    providers::ProviderOptions,
};
use jiff::SignedDuration;
use sea_orm::{ColumnTrait, QueryFilter};
use tokio_util::{sync::CancellationToken, task::AbortOnDropHandle};

use super::{
    scene::{Scene, approved, eventually, urgent},
    stand_ins::{Reply, SmtpStandIn},
};
use crate::support::*;

const FAILED: &str = "{ failedDeliveries { nodes { id status attempts reason } } }";

async fn wait_and_work(scene: &Scene, hours: i64) {
    scene.advance(SignedDuration::from_hours(hours));
    scene.run_jobs().await;
}

async fn congregation(scene: &Scene, size: usize) {
    for n in 0..size {
        let email = format!("p{n}@example.org");
        let phone = format!("+131255501{n:02}");
        scene.person(&format!("p{n} Sample"), |person| (person.email, person.phone) = (Some(email), Some(phone))).await;
    }
}

#[tokio::test]
async fn a_passing_failure_is_tried_ten_times_and_then_waits_for_an_admin() {
    let scene = Scene::new().await;
    scene.with_mail("ruth").await;
    (0..10).for_each(|_| scene.smtp.answer("RCPT", "451 later"));
    let id = scene.announce("Picnic", Value::Null).await;
    assert_eq!(scene.statuses(&id, "EMAIL").await, ["ruth QUEUED"]);
    for _ in 0..12 {
        wait_and_work(&scene, 3).await;
    }
    let admin = scene.again(&scene.admin).await;
    let failed = &admin.query(FAILED).await["nodes"][0];
    assert_eq!(
        (&failed["attempts"], failed["reason"].text()),
        (&json!(10), "the mail server put it off (SMTP 451)".into())
    );
    assert!(scene.smtp.received().is_empty());

    let retry = "mutation($id: ID!) { retryDelivery(id: $id) { status } }";
    assert_eq!(admin.ask(retry, json!({ "id": failed["id"] })).await["status"], "QUEUED");
    scene.run_jobs().await;
    assert_eq!(scene.mailed("Picnic"), ["ruth@example.org"]);
    scene.assert_denied("CONFLICT", admin.send(retry, json!({ "id": failed["id"] }))).await;
}

#[tokio::test]
async fn a_refusal_is_final_and_a_retry_of_all_leaves_what_may_have_gone() {
    let scene = Scene::new().await;
    congregation(&scene, 2).await;
    scene.twilio.answer(Reply::Json(401, json!({ "code": 20003 })));
    scene.twilio.answer(Reply::Json(500, json!({})));
    scene.announce("Picnic", Value::Null).await;
    wait_and_work(&scene, 3).await;
    assert_eq!(scene.texted("Picnic").len(), 2);

    let admin = scene.again(&scene.admin).await;
    assert_eq!(
        admin.query(r#"mutation { retryFailedDeliveries(channel: SMS, since: "2020-01-01T00:00:00Z") }"#).await,
        1
    );
    scene.run_jobs().await;
    assert_eq!(scene.texted("Picnic").len(), 3);
    assert_eq!(admin.query(FAILED).await.each("status"), ["UNKNOWN"]);
}

#[tokio::test]
async fn someone_suspended_in_the_meantime_gets_nothing_and_their_spouse_still_does() {
    let scene = Scene::new().await;
    let early = scene.with_mail("early").await;
    let late = scene.with_mail("late").await;
    let sharer = scene.with_mail("shared").await;
    scene.person("spouse Sample", |spouse| spouse.email = Some("shared@example.org".into())).await;
    let id = approved(&scene, "Picnic", Value::Null).await;
    scene.suspend(&early).await;
    (0..2).for_each(|_| scene.smtp.answer("RCPT", "451 later"));
    scene.run_jobs().await;
    scene.suspend(&late).await;
    scene.suspend(&sharer).await;
    wait_and_work(&scene, 1).await;

    assert_eq!(scene.mailed("Picnic"), ["shared@example.org"]);
    assert_eq!(scene.statuses(&id, "EMAIL").await, ["late SKIPPED", "shared SKIPPED", "spouse SENT"]);
    assert_eq!(scene.statuses(&id, "IN_APP").await.len(), 4);
}

#[tokio::test]
async fn expiring_an_announcement_stops_what_has_not_left() {
    let scene = Scene::new().await;
    scene.with_mail("ruth").await;
    scene.smtp.answer("RCPT", "451 later");
    let id = scene.announce("Mistake", Value::Null).await;
    scene.admin.ask("mutation($id: ID!) { expireAnnouncement(id: $id) { id } }", json!({ "id": id })).await;
    wait_and_work(&scene, 1).await;
    assert_eq!(scene.statuses(&id, "EMAIL").await, ["ruth SKIPPED"]);
    assert!(scene.smtp.received().is_empty());
}

#[tokio::test]
async fn what_is_urgent_overtakes_a_broadcast_that_was_queued_first() {
    let scene = Scene::new().await;
    congregation(&scene, 10).await;
    scene.twilio.answer(Reply::Header(429, "retry-after", "200".into()));
    scene.announce("Picnic", Value::Null).await;
    scene.announce("Flood", urgent()).await;
    let before = scene.twilio.requests().len();
    wait_and_work(&scene, 1).await;

    let is_flood: Vec<_> =
        scene.twilio.requests()[before..].iter().map(|text| text.field("Body").unwrap().contains("Flood")).collect();
    assert_eq!(is_flood, [vec![true; 10], vec![false; 7]].concat());
}

#[tokio::test]
async fn a_mail_server_that_hangs_delays_no_text_and_no_inbox() {
    let scene = Scene::new().await;
    congregation(&scene, 10).await;
    (0..100).for_each(|_| scene.smtp.answer("EHLO", SmtpStandIn::SILENCE));
    post_letter(&scene).await;
    let _worker = AbortOnDropHandle::new(tokio::spawn(worker::work(scene.hub.clone(), CancellationToken::new())));
    eventually(|| scene.smtp.commands("EHLO").len() == 1).await;
    approved(&scene, "Picnic", Value::Null).await;

    eventually(|| scene.texted("Picnic").len() == 10).await;
    assert!(scene.smtp.commands("EHLO").len() <= 9, "the texts waited for mail to time out");
}

#[tokio::test]
async fn slow_work_keeps_its_lease() {
    let scene = Scene::new().await;
    scene.with_mail("ruth").await;
    (0..2).for_each(|_| scene.smtp.answer("EHLO", SmtpStandIn::SILENCE));
    post_letter(&scene).await;
    approved(&scene, "Picnic", Value::Null).await;
    let _worker = AbortOnDropHandle::new(tokio::spawn(worker::work(scene.hub.clone(), CancellationToken::new())));
    eventually(|| scene.smtp.commands("EHLO").len() == 2).await;

    let lease_ends = async || {
        let job = scene.scope.all::<QueuedJob>().filter(jobs::Column::Kind.eq("mail.send")).one(&scene.scope);
        let mail = scene.scope.all::<Delivery>().filter(delivery::Column::DueAt.is_not_null()).one(&scene.scope);
        [job.await.unwrap().unwrap().run_at, mail.await.unwrap().unwrap().due_at.unwrap()]
    };
    let first = lease_ends().await;
    let renewed = async {
        while lease_ends().await.iter().zip(&first).any(|(now, first)| now <= first) {
            tokio::time::sleep(Duration::from_millis(100)).await;
        }
    };
    tokio::time::timeout(Duration::from_secs(120), renewed).await.unwrap();
    assert_eq!(scene.smtp.commands("EHLO").len(), 2);
}

#[tokio::test]
async fn mail_that_is_never_confirmed_goes_three_times_at_most() {
    let scene = Scene::new().await;
    scene.with_mail("ruth").await;
    (0..10).for_each(|_| scene.smtp.answer(SmtpStandIn::END_OF_MESSAGE, SmtpStandIn::HANG_UP));
    let id = scene.announce("Picnic", Value::Null).await;
    for _ in 0..4 {
        wait_and_work(&scene, 1).await;
    }
    assert_eq!(scene.smtp.commands("DATA").len(), 3);
    assert_eq!(scene.statuses(&id, "EMAIL").await, ["ruth UNKNOWN"]);
}

#[tokio::test]
async fn after_a_kill_in_mid_broadcast_everybody_gets_it_and_no_text_goes_twice() {
    let scene = Scene::new().await;
    congregation(&scene, 20).await;
    let id = approved(&scene, "Picnic", Value::Null).await;
    scene.smtp.answer("RCPT TO:<p10@", SmtpStandIn::SILENCE);
    scene.twilio.answer(Reply::Silence);

    let options = &scene.options;
    let server = Install(scene.database.clone()).serve(&[
        "--smtp-url",
        options.smtp_url.as_ref().unwrap().expose(),
        "--mail-from",
        "office@example.org",
        "--twilio-url",
        &scene.twilio.url,
        "--twilio-account-sid",
        options.twilio_account_sid.as_ref().unwrap(),
        "--twilio-auth-token",
        options.twilio_auth_token.as_ref().unwrap().expose(),
        "--twilio-from",
        "+12025550100",
        "--channel-timeout-seconds",
        "250",
    ]);
    eventually(|| scene.smtp.received().len() == 15 && scene.twilio.requests().len() == 4).await;
    drop(server);
    wait_and_work(&scene, 1).await;

    let mails = scene.smtp.received();
    let copies: BTreeSet<_> = mails.iter().map(|mail| (&mail.to, mail.header("Message-ID"))).collect();
    assert_eq!((copies.len(), mails.len()), (20, 27));
    let texted = scene.texted("Picnic");
    assert_eq!((BTreeSet::from_iter(&texted).len(), texted.len()), (20, 20));
    assert_eq!(scene.statuses(&id, "SMS").await.iter().filter(|status| status.ends_with("UNKNOWN")).count(), 4);
    assert_eq!(scene.rows().await["notifications"].len(), 21);
}

#[tokio::test]
async fn two_servers_working_one_queue_send_everything_once() {
    let scene = Scene::new().await;
    congregation(&scene, 30).await;
    let providers = ProviderOptions { channels: scene.options.clone(), ..Default::default() };
    let second = TestServer::on(scene.database.clone(), providers, Default::default()).await;
    approved(&scene, "Picnic", Value::Null).await;
    let stop = CancellationToken::new();
    let workers = [&scene.hub, &second.hub].map(|hub| tokio::spawn(worker::work(hub.clone(), stop.clone())));
    eventually(|| scene.smtp.received().len() >= 30 && scene.twilio.requests().len() >= 30).await;
    stop.cancel();
    futures_util::future::try_join_all(workers).await.unwrap();
    wait_and_work(&scene, 1).await;

    assert_eq!((scene.mailed("Picnic").len(), scene.texted("Picnic").len()), (30, 30));
    assert_eq!(scene.rows().await["notifications"].len(), 31);
}

async fn post_letter(scene: &Scene) {
    let link = Some(("Reset it".into(), "http://hub.test/reset/s3cret".into()));
    let letter = Letter { to: "ruth@example.org".into(), subject: "Your password".into(), text: "Hello".into(), link };
    let tx = scene.scope.begin().await.unwrap();
    notifications::send_mail(&tx, letter).await.unwrap();
    tx.commit().await.unwrap();
}

#[tokio::test]
async fn a_letter_is_sealed_while_it_waits_and_an_admin_can_retry_or_discard_it() {
    let scene = Scene::new().await;
    for _ in 0..2 {
        scene.smtp.answer("RCPT", "550 no");
        post_letter(&scene).await;
    }
    scene.run_jobs().await;
    let stored = scene.rows().await["jobs"].concat();
    assert!(!stored.contains("s3cret") && !stored.contains("ruth@"));
    let failed = scene.admin.query("{ failedJobs { nodes { id kind attempts } } }").await;
    assert_eq!((failed.each("kind"), &failed["nodes"][0]["attempts"]), (vec!["mail.send".to_owned(); 2], &json!(1)));

    let ids = failed.each("id");
    scene.admin.ask("mutation($id: ID!) { retryJob(id: $id) { id } }", json!({ "id": ids[0] })).await;
    scene.admin.ask("mutation($id: ID!) { discardJob(id: $id) }", json!({ "id": ids[1] })).await;
    scene.run_jobs().await;
    assert_eq!(scene.mailed("Your password"), ["ruth@example.org"]);
    assert!(scene.smtp.received()[0].text().contains("\nhttp://hub.test/reset/s3cret\n"));
    assert_eq!(scene.admin.query("{ failedJobs { totalCount } }").await["totalCount"], 0);
}
