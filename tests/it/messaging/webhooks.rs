use std::time::Duration;

use aws_lc_rs::hmac;
use base64::{Engine, engine::general_purpose::STANDARD};
use heritage::{
    domain::kernel::{housekeeping, worker},
    providers::{ProviderOptions, channels::ChannelOptions},
};
use jiff::SignedDuration;
use tokio_util::{sync::CancellationToken, task::AbortOnDropHandle};

use super::stand_ins::{HttpStandIn, Reply};
use crate::support::*;

const CREATE: &str = "mutation($input: CreateWebhookInput!) { createWebhook(input: $input) { secret webhook { id } } }";
const RENAME: &str = "mutation($id: ID!, $name: String) { updateMember(id: $id, input: { firstName: $name }) { id } }";

async fn receiver() -> HttpStandIn {
    HttpStandIn::start(|_| Reply::Json(200, json!({}))).await
}

async fn church_trusting(receivers: &[&HttpStandIn]) -> TestChurch {
    let webhook_trusted_origins = receivers.iter().map(|receiver| receiver.url.clone()).collect();
    let channels = ChannelOptions { webhook_trusted_origins, ..Default::default() };
    TestServer::with(ProviderOptions { channels, ..Default::default() }, Default::default()).await.church("grace").await
}

/// The webhook's id and secret.
async fn subscribe(church: &TestChurch, url: &str, events: &[&str]) -> (String, String) {
    let issued = church.admin.ask(CREATE, json!({ "input": { "url": url, "events": events } })).await;
    (issued["webhook"].id(), issued["secret"].text())
}

async fn rename(church: &TestChurch, name: &str) -> Answer {
    church.admin.send(RENAME, json!({ "id": church.admin.id, "name": name })).await
}

async fn latest(church: &TestChurch, webhook: &str) -> Value {
    let log =
        "query($id: ID!) { webhookDeliveries(webhookId: $id) { nodes { id status attempts responseStatus problem } } }";
    church.again(&church.admin).await.ask(log, json!({ "id": webhook })).await["nodes"][0].clone()
}

fn types(receiver: &HttpStandIn) -> Vec<String> {
    receiver.requests().iter().map(|request| request.json()["type"].text()).collect()
}

fn last_is_signed_with(receiver: &HttpStandIn, secret: &str) -> bool {
    let request = receiver.requests().pop().unwrap();
    let key = hmac::Key::new(hmac::HMAC_SHA256, &STANDARD.decode(secret.strip_prefix("whsec_").unwrap()).unwrap());
    let head = format!("{}.{}.", request.header("webhook-id"), request.header("webhook-timestamp"));
    let signature = format!("v1,{}", STANDARD.encode(hmac::sign(&key, &[head.as_bytes(), &request.body].concat())));
    request.header("webhook-signature").split(' ').any(|sent| sent == signature)
}

#[tokio::test]
async fn a_change_is_posted_signed_with_its_id_and_nothing_personal() {
    let receiver = receiver().await;
    let church = church_trusting(&[&receiver]).await;
    let (id, secret) = subscribe(&church, &receiver.url, &["MEMBER_UPDATED"]).await;
    rename(&church, " ").await.assert_invalid(&["firstName"]);
    rename(&church, "Adelaide").await.value();
    church.group("Choir", "OPEN", &[], &[]).await;
    rename(&church.neighbour().await, "Other").await.value();
    church.run_jobs().await;

    let [request] = &receiver.requests()[..] else { panic!("{:?}", receiver.requests()) };
    let data = json!({ "id": church.admin.id, "churchId": church.scope.church_id() });
    let timestamp = request.json()["timestamp"].text();
    assert_eq!(request.json(), json!({ "type": "member.updated", "timestamp": timestamp, "data": data }));
    assert!(last_is_signed_with(&receiver, &secret));
    let logged = latest(&church, &id).await;
    assert_eq!((logged.id().as_str(), &logged["status"]), (request.header("webhook-id"), &json!("DELIVERED")));
    assert!(!format!("{:?}", church.rows().await).contains(&secret["whsec_".len()..]));
}

#[tokio::test]
async fn answers_check_ins_and_memberships_are_told_too() {
    let receiver = receiver().await;
    let church = church_trusting(&[&receiver]).await;
    let events =
        ["EVENT_CREATED", "RSVP_UPDATED", "ATTENDANCE_CREATED", "ATTENDANCE_DELETED", "GROUP_MEMBERSHIP_CREATED"];
    subscribe(&church, &receiver.url, &events).await;
    let create = r#"mutation { createEvent(input: { title: "A", start: "2040-01-01T10:00:00", end: "2040-01-01T11:00:00" }) { id } }"#;
    let day = format!(r#"eventId: "{}", occurrenceDate: "2040-01-01""#, church.admin.query(create).await.id());
    church.admin.query(&format!("mutation {{ rsvp(input: {{ {day}, status: ATTENDING }}) {{ id }} }}")).await;
    let came =
        church.admin.query(&format!("mutation {{ checkIn(input: {{ {day} }}) {{ attendance {{ id }} }} }}")).await;
    church.admin.ask("mutation($id: ID!) { undoCheckIn(id: $id) }", json!({ "id": came["attendance"]["id"] })).await;
    church.group("Choir", "OPEN", &[&church.admin], &[]).await;
    church.run_jobs().await;
    let told =
        ["event.created", "rsvp.updated", "attendance.created", "attendance.deleted", "group_membership.created"];
    assert_eq!(types(&receiver), told);
}

#[tokio::test]
async fn a_failure_is_retried_for_three_days_under_one_id_and_can_then_be_resent() {
    let receiver = HttpStandIn::start(|_| Reply::Header(302, "location", "/elsewhere".into())).await;
    let church = church_trusting(&[&receiver]).await;
    let (id, _) = subscribe(&church, &receiver.url, &["MEMBER_UPDATED"]).await;
    let delivery = church.admin.act("testWebhook", &id, "id").await.value().id();
    church.run_jobs().await;
    church.run_jobs().await;
    assert_eq!(types(&receiver), ["webhook.test"]);
    for _ in 0..11 {
        church.advance(SignedDuration::from_hours(27));
        church.run_jobs().await;
    }
    let problem = "the receiver answered HTTP 302";
    assert_eq!(
        latest(&church, &id).await,
        json!({ "id": delivery, "status": "FAILED", "attempts": 10, "responseStatus": 302, "problem": problem })
    );

    receiver.answer(Reply::Json(204, json!({})));
    church.again(&church.admin).await.act("resendWebhookDelivery", &delivery, "id").await.value();
    church.run_jobs().await;
    assert_eq!(latest(&church, &id).await["status"], "DELIVERED");
    let requests = receiver.requests();
    assert!(requests.len() == 11 && requests.iter().all(|it| it.path == "/" && it.header("webhook-id") == delivery));

    church.advance(SignedDuration::from_hours(31 * 24));
    housekeeping::prune(&church.anonymous()).await.unwrap();
    assert!(latest(&church, &id).await.is_null());
}

#[tokio::test]
async fn a_receiver_that_is_gone_is_switched_off_and_changes_cost_what_they_did_before() {
    let receiver = HttpStandIn::start(|_| Reply::Json(410, json!({}))).await;
    let church = church_trusting(&[&receiver]).await;
    let without = church.statements(rename(&church, "A")).await;
    let (id, _) = subscribe(&church, &receiver.url, &["MEMBER_UPDATED"]).await;
    assert_eq!(church.statements(rename(&church, "B")).await, without + 2);
    rename(&church, "C").await.value();
    church.run_jobs().await;

    assert_eq!((receiver.requests().len(), latest(&church, &id).await["status"].text()), (1, "FAILED".into()));
    assert_eq!(church.admin.look_up("node", &id, "... on Webhook { isEnabled }").await["isEnabled"], false);
    assert_eq!(church.statements(rename(&church, "D")).await, without);
    church.assert_denied("CONFLICT", church.admin.act("testWebhook", &id, "id")).await;
    church.admin.act("deleteWebhook", &id, "id").await.value();
    assert!(!church.rows().await.contains_key("webhook_deliveries"));
}

#[tokio::test]
async fn a_replaced_secret_signs_beside_the_new_one_for_a_day() {
    let receiver = receiver().await;
    let church = church_trusting(&[&receiver]).await;
    let (id, old) = subscribe(&church, &receiver.url, &["MEMBER_UPDATED"]).await;
    let new = church.admin.act("rotateWebhookSecret", &id, "secret").await.value()["secret"].text();
    for old_still_signs in [true, false] {
        church.again(&church.admin).await.act("testWebhook", &id, "id").await.value();
        church.run_jobs().await;
        assert_eq!([&old, &new].map(|secret| last_is_signed_with(&receiver, secret)), [old_still_signs, true]);
        church.advance(SignedDuration::from_hours(25));
    }
}

#[tokio::test]
async fn nothing_is_sent_to_the_servers_own_network_unless_the_operator_trusts_it() {
    let inside = receiver().await;
    let church = church_trusting(&[]).await;
    for url in [inside.url.clone(), inside.url.replace("http:", "https:")] {
        let input = json!({ "input": { "url": url, "events": ["MEMBER_UPDATED"] } });
        church.admin.send(CREATE, input).await.assert_invalid(&["url"]);
    }
    let by_name = inside.url.replace("http://127.0.0.1", "https://localhost");
    let (id, _) = subscribe(&church, &by_name, &["MEMBER_UPDATED"]).await;
    rename(&church, "A").await.value();
    church.run_jobs().await;
    assert!(latest(&church, &id).await["problem"].text().contains("not at a public address"));
    assert!(inside.requests().is_empty());
}

#[tokio::test]
async fn a_receiver_that_never_answers_delays_no_other() {
    let silent = HttpStandIn::start(|_| Reply::Silence).await;
    let prompt = receiver().await;
    let church = church_trusting(&[&silent, &prompt]).await;
    subscribe(&church, &silent.url, &["MEMBER_UPDATED"]).await;
    subscribe(&church, &prompt.url, &["MEMBER_UPDATED"]).await;
    for name in ["A", "B", "C"] {
        rename(&church, name).await.value();
    }
    let _worker = AbortOnDropHandle::new(tokio::spawn(worker::work(church.hub.clone(), CancellationToken::new())));
    let arrivals = async {
        while prompt.requests().len() < 3 || silent.requests().is_empty() {
            tokio::time::sleep(Duration::from_millis(10)).await;
        }
    };
    tokio::time::timeout(Duration::from_secs(120), arrivals).await.unwrap();
    assert_eq!(silent.requests().len(), 1);
}
