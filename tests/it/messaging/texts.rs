//! SMS, which is never sent twice, and what the carrier says afterwards.

use jiff::SignedDuration;

use super::{
    scene::{Scene, urgent},
    stand_ins::{Reply, signed_by_twilio},
};
use crate::support::*;

const PHONE: &str = "+13125550101";
const INCOMING: &str = "http://hub.test/api/v1/sms/callback";

async fn report(scene: &Scene, url: &str, fields: &[(&str, &str)]) {
    let (form, signature) = signed_by_twilio(url, fields);
    let carrier = scene.signed_out().with_header("x-twilio-signature", &signature);
    assert_eq!(carrier.post(url, "application/x-www-form-urlencoded", form).await.status, 200);
}

#[tokio::test]
async fn a_text_of_unknown_fate_is_not_sent_again_and_reports_in_any_order_settle_it() {
    let scene = Scene::new().await;
    scene.with_phone("Ruth", PHONE).await;
    scene.twilio.answer(Reply::Json(500, json!({})));
    let id = scene.announce("Flood", urgent()).await;
    scene.advance(SignedDuration::from_hours(6));
    scene.run_jobs().await;
    assert_eq!(scene.texted("Flood"), [PHONE]);
    assert_eq!(scene.statuses(&id, "SMS").await, ["Ruth UNKNOWN"]);

    let url = scene.twilio.requests()[0].field("StatusCallback").unwrap();
    let before = scene.rows().await;
    let (form, signature) = signed_by_twilio(INCOMING, &[("MessageStatus", "delivered")]);
    let stranger = scene.signed_out().with_header("x-twilio-signature", &signature);
    assert_eq!(stranger.post(&url, "application/x-www-form-urlencoded", form).await.status, 403);
    assert_eq!(scene.rows().await, before);

    for status in ["delivered", "sent", "delivered"] {
        report(&scene, &url, &[("MessageStatus", status)]).await;
        assert_eq!(scene.statuses(&id, "SMS").await, ["Ruth DELIVERED"]);
    }
}

#[tokio::test]
async fn a_number_that_has_opted_out_gets_not_even_urgent_texts_until_it_texts_start() {
    let scene = Scene::new().await;
    let ruth = scene.with_phone("Ruth", PHONE).await;
    scene.twilio.answer(Reply::Json(400, json!({ "code": 21610 })));
    let id = scene.announce("First", urgent()).await;
    assert_eq!(scene.statuses(&id, "SMS").await, ["Ruth FAILED"]);
    assert_eq!(ruth.query("{ notificationPreferences { hasOptedOutOfSms } }").await["hasOptedOutOfSms"], true);
    scene.announce("Second", urgent()).await;
    report(&scene, INCOMING, &[("From", PHONE), ("Body", " start ")]).await;
    scene.announce("Third", urgent()).await;
    report(&scene, INCOMING, &[("From", PHONE), ("Body", "Stop")]).await;
    scene.announce("Fourth", urgent()).await;

    assert_eq!(["First", "Second", "Third", "Fourth"].map(|title| scene.texted(title).len()), [1, 0, 1, 0]);
}

#[tokio::test]
async fn a_429_holds_the_whole_channel_for_as_long_as_it_asks() {
    let scene = Scene::new().await;
    scene.with_phone("Ruth", PHONE).await;
    scene.twilio.answer(Reply::Header(429, "retry-after", "240".into()));
    let id = scene.announce("First", Value::Null).await;
    scene.advance(SignedDuration::from_secs(30));
    scene.announce("Second", Value::Null).await;
    assert_eq!(scene.twilio.requests().len(), 1);

    scene.advance(SignedDuration::from_secs(240));
    scene.run_jobs().await;
    assert_eq!((scene.texted("First").len(), scene.texted("Second").len()), (2, 1));
    assert_eq!(scene.statuses(&id, "SMS").await, ["Ruth SENT"]);
}

#[tokio::test]
async fn a_text_keeps_to_the_cheap_alphabet_says_how_to_stop_and_expires_with_its_announcement() {
    let scene = Scene::new().await;
    scene.with_phone("Ruth", PHONE).await;
    let expiry = scene.scope.now() + SignedDuration::from_hours(1);
    scene.announce("“Ruth’s” café — soon…", json!({ "expiresAt": expiry })).await;
    scene.announce("“Привет”", Value::Null).await;

    let texts = scene.twilio.requests();
    let body = "Grace Chapel: \"Ruth's\" café - soon...\nDetails follow.\nReply STOP to opt out.";
    assert_eq!(texts[0].field("Body").unwrap(), body);
    assert!((3_000..=3_600).contains(&texts[0].field("ValidityPeriod").unwrap().parse::<u32>().unwrap()));
    assert!(texts[1].field("Body").unwrap().contains("“Привет”"));
    assert_eq!(texts[1].field("ValidityPeriod").unwrap(), "36000");
}

#[test]
fn segments_are_counted_as_carriers_bill_them() {
    let counts = [("a", 160), ("a", 161), ("€", 80), ("€", 81), ("ł", 70), ("ł", 71), ("a", 307)]
        .map(|(character, count)| heritage::providers::channels::segments(&character.repeat(count)));
    assert_eq!(counts, [1, 2, 1, 2, 1, 2, 3]);
}

#[tokio::test]
async fn a_server_may_text_only_those_whose_consent_is_on_record() {
    let scene = Scene::with(|options| options.sms_needs_consent = true).await;
    scene.with_phone("Never asked", "+13125550102").await;
    scene
        .person("Ruth Sample", |ruth| {
            ruth.phone = Some(PHONE.into());
            ruth.communication_consent = Some(true);
        })
        .await;
    scene.announce("Flood", urgent()).await;
    assert_eq!(scene.texted("Flood"), [PHONE]);
}
