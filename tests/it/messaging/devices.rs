//! Push to apps and browsers.

use jiff::SignedDuration;

use super::{
    scene::{Scene, choose},
    stand_ins::{Browser, Reply},
};
use crate::support::*;

const REGISTER: &str = "mutation($input: RegisterPushTokenInput!) { registerPushToken(input: $input) { id } }";
const SUBSCRIBE: &str =
    "mutation($input: RegisterWebPushSubscriptionInput!) { registerWebPushSubscription(input: $input) { id } }";

async fn register(owner: &Client, token: &str, device: &str) {
    let input = json!({ "token": format!("ExpoPushToken[{token}]"), "platform": "IOS", "deviceId": device });
    owner.ask(REGISTER, json!({ "input": input })).await;
}

async fn devices_of(owner: &Client) -> Vec<String> {
    owner.query("{ pushDevices { deviceId } }").await.each("deviceId")
}

fn subscription(browser: &Browser) -> Value {
    let keys = &browser.subscription;
    json!({ "input": { "endpoint": keys.endpoint, "p256dh": keys.p256dh, "auth": keys.auth } })
}

#[tokio::test]
async fn a_token_belongs_to_its_latest_member_and_goes_with_their_sign_in() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Lee").await;
    let bob = church.member("Bob Ray").await;
    let elsewhere = church.neighbour().await.member("Cy Far").await;
    register(&ann, "old", "phone").await;
    register(&ann, "new", "phone").await;
    register(&ann, "shared", "tablet").await;
    assert_eq!(devices_of(&ann).await, ["tablet", "phone"]);

    register(&bob, "shared", "tablet").await;
    assert_eq!(devices_of(&ann).await, ["phone"]);
    register(&elsewhere, "shared", "tablet").await;
    assert!(devices_of(&bob).await.is_empty());

    let unregister = r#"mutation { unregisterPushToken(token: "ExpoPushToken[shared]") }"#;
    assert_eq!([bob.query(unregister).await, elsewhere.query(unregister).await], [false, true]);
    ann.query("mutation { signOut }").await;
    assert!(devices_of(&church.again(&ann).await).await.is_empty());

    let faulty = json!({ "input": { "token": "abc", "platform": "WEB" } });
    bob.send(REGISTER, faulty).await.assert_invalid(&["token", "platform"]);
}

#[tokio::test]
async fn a_dead_token_removes_itself_by_its_ticket_or_its_receipt() {
    let scene = Scene::new().await;
    let ruth = scene.member("Ruth Sample").await;
    let quiet = scene.member("Quiet Sample").await;
    for name in ["fine", "gone", "lapsed"] {
        register(&ruth, name, name).await;
    }
    register(&quiet, "quiet", "phone").await;
    choose(&quiet, json!({ "notifyByPush": false })).await;
    let id = scene.announce("Picnic", Value::Null).await;
    let batch = scene.expo.requests()[0].json();
    assert_eq!(batch.each("title"), ["Picnic"; 3]);
    assert_eq!(
        batch[0]["data"],
        json!({ "source": "ANNOUNCEMENT", "sourceId": id, "url": format!("http://hub.test/app/news/{id}") })
    );
    assert_eq!(devices_of(&ruth).await, ["lapsed", "fine"]);

    scene.advance(SignedDuration::from_mins(16));
    scene.run_jobs().await;
    assert_eq!(devices_of(&scene.again(&ruth).await).await, ["fine"]);
    assert_eq!(scene.statuses(&id, "PUSH").await, ["Ruth FAILED", "Ruth FAILED", "Ruth SENT"]);
}

#[tokio::test]
async fn a_browser_gets_an_encrypted_push_until_its_subscription_ends() {
    let scene = Scene::new().await;
    let ruth = scene.member("Ruth Sample").await;
    let browser = Browser::subscribed_at(format!("{}/send/ruth", scene.push_service.url));
    ruth.ask(SUBSCRIBE, subscription(&browser)).await;
    scene.announce("Say \"hi\" </script>", Value::Null).await;
    assert_eq!(browser.read(&scene.push_service.requests()[0])["title"], "Say \"hi\" </script>");

    scene.push_service.answer(Reply::Json(410, json!({})));
    scene.announce("Second", Value::Null).await;
    assert_eq!(ruth.query("{ pushDevices { id } }").await, json!([]));

    let untrusted = Browser::subscribed_at(format!("{}/send", scene.expo.url));
    scene.assert_denied("VALIDATION_ERROR", ruth.send(SUBSCRIBE, subscription(&untrusted))).await;
}
