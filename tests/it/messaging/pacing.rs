//! Churches take turns, and providers get no more than they can take.

use std::num::{NonZeroU8, NonZeroU32};

use heritage::domain::{
    kernel::worker,
    messaging::notifications::{self, Letter},
};
use jiff::SignedDuration;
use tokio_util::{sync::CancellationToken, task::AbortOnDropHandle};

use super::{
    scene::{Scene, approved, eventually, urgent},
    stand_ins::SmtpStandIn,
};
use crate::support::*;

async fn with_mailboxes(scene: &Scene, count: usize) {
    for n in 0..count {
        scene.with_mail(&format!("p{n}")).await;
    }
}

async fn work_after(scene: &Scene, seconds: i64) {
    scene.advance(SignedDuration::from_secs(seconds));
    scene.run_jobs().await;
}

#[tokio::test]
async fn a_small_churchs_mail_waits_for_one_batch_of_a_large_ones() {
    let scene = Scene::new().await;
    with_mailboxes(&scene, 30).await;
    approved(&scene, "Large", Value::Null).await;
    approved(&scene.neighbour().await, "Small", Value::Null).await;
    scene.run_jobs().await;

    let subjects: Vec<_> = scene.smtp.received().iter().map(|mail| mail.header("Subject").unwrap()).collect();
    assert_eq!((subjects.len(), subjects.iter().position(|subject| subject == "Small")), (31, Some(8)));
}

#[tokio::test]
async fn one_churchs_job_that_hangs_holds_up_no_other_churchs_of_its_kind() {
    let scene = Scene::new().await;
    let neighbour = scene.neighbour().await;
    scene.smtp.answer("RCPT TO:<slow@", SmtpStandIn::SILENCE);
    for (scope, name) in [(&scene.scope, "slow"), (&scene.scope, "later"), (&neighbour.scope, "ruth")] {
        let letter =
            Letter { to: format!("{name}@example.org"), subject: "Hello".into(), text: "Hi".into(), link: None };
        let tx = scope.begin().await.unwrap();
        notifications::send_mail(&tx, letter).await.unwrap();
        tx.commit().await.unwrap();
    }
    let _worker = AbortOnDropHandle::new(tokio::spawn(worker::work(scene.hub.clone(), CancellationToken::new())));
    eventually(|| !scene.smtp.received().is_empty()).await;
    assert_eq!(scene.mailed("Hello"), ["ruth@example.org"]);
}

#[tokio::test]
async fn a_relay_that_defers_pauses_the_lane_and_the_other_copies_keep_their_tries() {
    let scene = Scene::new().await;
    with_mailboxes(&scene, 30).await;
    (0..8).for_each(|_| scene.smtp.answer("RCPT", "421 slow down"));
    scene.announce("Picnic", Value::Null).await;
    assert_eq!(scene.smtp.commands("RCPT").len(), 8);

    work_after(&scene, 7).await;
    assert_eq!((scene.mailed("Picnic").len(), scene.smtp.commands("RCPT").len()), (30, 38));
}

#[tokio::test]
async fn one_full_mailbox_pauses_nothing() {
    let scene = Scene::new().await;
    with_mailboxes(&scene, 20).await;
    scene.smtp.answer("RCPT", "452 mailbox full");
    scene.announce("Picnic", Value::Null).await;
    assert!(scene.mailed("Picnic").len() >= 19);
}

#[tokio::test]
async fn mail_keeps_to_the_connections_and_the_rate_that_are_set() {
    let scene = Scene::with(|options| options.smtp_connections = NonZeroU8::new(3)).await;
    with_mailboxes(&scene, 10).await;
    scene.announce("Picnic", Value::Null).await;
    assert_eq!((scene.mailed("Picnic").len(), scene.smtp.commands("EHLO").len()), (10, 3));

    let scene = Scene::with(|options| options.smtp_mails_per_minute = NonZeroU32::new(1)).await;
    with_mailboxes(&scene, 3).await;
    scene.announce("Picnic", Value::Null).await;
    assert_eq!(scene.mailed("Picnic").len(), 1);
    work_after(&scene, 61).await;
    assert_eq!(scene.mailed("Picnic").len(), 2);
}

#[tokio::test]
async fn paced_texts_wait_here_where_an_urgent_one_can_pass_them() {
    let scene = Scene::with(|options| options.sms_segments_per_second = NonZeroU32::new(1)).await;
    for n in 0..4 {
        scene.with_phone("Ruth", &format!("+1312555010{n}")).await;
    }
    let long = json!({ "body": "Привет. ".repeat(100) });
    scene.announce(&"Picnic ".repeat(25), long).await;
    assert_eq!(scene.texted("Picnic").len(), 1);

    approved(&scene, "Flood", urgent()).await;
    work_after(&scene, 20).await;
    assert!(scene.twilio.requests()[1].field("Body").unwrap().contains("Flood"));
}
