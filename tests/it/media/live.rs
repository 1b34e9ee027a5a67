use axum::http::StatusCode;
use heritage::providers::ProviderOptions;
use jiff::SignedDuration;

use super::{
    cloudflare::{Cloudflare, LIVE_SECRET, STREAM_KEY},
    fixture,
    steps::*,
};
use crate::support::*;

const SCHEDULE: &str = "mutation($input: ScheduleLiveEventInput!) { scheduleLiveEvent(input: $input) { id } }";

/// A church whose admin has scheduled a service for the baptized.
struct Broadcast {
    church: TestChurch,
    cloudflare: Cloudflare,
    id: String,
}

impl Broadcast {
    async fn in_minutes(minutes: i64) -> Self {
        let cloudflare = Cloudflare::start().await;
        let providers = ProviderOptions { live: cloudflare.options(), ..ProviderOptions::default() };
        let church = TestServer::with(providers, Default::default()).await.church("grace").await;
        let start = church.scope.now() + SignedDuration::from_mins(minutes);
        let input = json!({ "title": "Communion", "accessTier": "BAPTIZED_ONLY", "scheduledAt": start });
        let id = church.admin.ask(SCHEDULE, json!({ "input": input })).await.id();
        church.run_jobs().await;
        Self { church, cloudflare, id }
    }

    fn encoder(&self, state: &str) {
        self.cloudflare.account().status = json!(state);
    }

    async fn leader(&self) -> Client {
        self.church.again(&self.church.admin).await
    }

    async fn status_after(&self, minutes: i64) -> String {
        self.church.advance(SignedDuration::from_mins(minutes));
        self.church.run_jobs().await;
        look_up(&self.leader().await, "liveEvent", &self.id, "{ status }").await["status"].text()
    }

    async fn callback(&self, secret: &str) -> StatusCode {
        let news = json!({ "data": { "input_id": "input1", "event_type": "live_input.connected" } });
        let sender = self.church.signed_out().with_header("cf-webhook-auth", secret);
        sender.post("/api/v1/webhooks/cloudflare", "application/json", news.to_string()).await.status
    }

    async fn items(&self) -> Value {
        self.leader().await.query("{ mediaItems { nodes { id status processingProblem } } }").await
    }
}

#[tokio::test]
async fn without_cloudflare_the_error_says_what_to_set() {
    let church = TestChurch::new().await;
    let answer = church.admin.send(SCHEDULE, json!({ "input": { "title": "Carols" } })).await;
    answer.assert_code("UNPROCESSABLE");
    assert!(answer.message().contains("HERITAGE_CLOUDFLARE_API_TOKEN"));
}

#[tokio::test]
async fn leaders_get_the_key_and_the_entitled_get_playback() {
    let Broadcast { church, id, cloudflare: _running } = Broadcast::in_minutes(0).await;
    let baptized = church.person("Bea Lamb", |person| person.is_baptized = true).await;
    let other = church.member("Ann Hale").await;

    assert_eq!(act(&church.admin, "liveBroadcastKey", &id, "{ streamKey }").await.value()["streamKey"], STREAM_KEY);
    assert_eq!(church.history_of(&id).await, ["live_event.scheduled", "live_event.key_revealed"]);
    assert!(!format!("{:?}", church.rows().await).contains(STREAM_KEY));
    church.assert_denied("FORBIDDEN", act(&baptized, "liveBroadcastKey", &id, "{ streamKey }")).await;

    let playback = act(&baptized, "liveStreamLink", &id, "{ hlsUrl }").await.value();
    assert!(playback["hlsUrl"].text().ends_with("/playable.1/manifest/video.m3u8"));
    church.assert_denied("NOT_FOUND", act(&other, "liveStreamLink", &id, "{ hlsUrl }")).await;
    assert_eq!(other.query("{ liveEvents { totalCount } }").await["totalCount"], 0);
}

#[tokio::test]
async fn polling_alone_follows_a_broadcast_through_an_outage_to_its_archive() {
    let live = Broadcast::in_minutes(0).await;
    live.encoder("connected");
    assert_eq!(live.status_after(1).await, "LIVE");
    live.encoder("client_disconnect");
    live.cloudflare.account().failure = Some(StatusCode::BAD_GATEWAY);
    assert_eq!(live.status_after(1).await, "LIVE");
    live.cloudflare.account().failure = None;
    assert_eq!(live.status_after(1).await, "ENDED");
    live.church.assert_denied("CONFLICT", act(&live.church.admin, "deleteLiveEvent", &live.id, "")).await;

    live.cloudflare.account().recordings.insert("video1", "ready");
    assert_eq!(live.status_after(1).await, "ENDED");
    assert_eq!(live.items().await.each("status"), ["PROCESSING"]);
    assert_eq!(live.cloudflare.account().recordings.len(), 1);
    live.cloudflare.account().mp4 = Some("ready");
    assert_eq!(live.status_after(1).await, "ARCHIVED");
    assert!(live.cloudflare.account().recordings.is_empty(), "the service's copy still takes up its storage");

    let admin = &live.church.admin;
    let event = look_up(admin, "liveEvent", &live.id, "{ archivedItem { id title status accessTier } }").await;
    let id = event["archivedItem"].id();
    let expected = json!({ "id": id, "title": "Communion", "status": "DRAFT", "accessTier": "BAPTIZED_ONLY" });
    assert_eq!(event["archivedItem"], expected);
    let link = act(admin, "mediaStreamLink", &id, "{ url }").await.value();
    assert_eq!(admin.get(&link["url"].text()).await.body, fixture("clip.mp4"));
    assert_eq!(live.church.inbox_of(admin).await, ["Recording: Communion"]);

    act(admin, "deleteMediaItem", &id, "").await.value();
    live.status_after(1).await;
    assert!(live.items().await.each("id").is_empty(), "a deleted recording came back");
}

#[tokio::test]
async fn only_a_verified_callback_is_heard_and_a_rehearsal_does_not_end_the_event() {
    let live = Broadcast::in_minutes(24 * 60).await;
    live.encoder("connected");

    assert_eq!(live.callback("a guess").await, StatusCode::UNAUTHORIZED);
    assert_eq!(live.status_after(1).await, "SCHEDULED");
    assert_eq!(live.callback(LIVE_SECRET).await, StatusCode::NO_CONTENT);
    assert_eq!(live.status_after(0).await, "LIVE");
    live.encoder("client_disconnect");
    // The same news again, late: what counts is what the service says now.
    live.callback(LIVE_SECRET).await;
    assert_eq!(live.status_after(0).await, "SCHEDULED");
}

#[tokio::test]
async fn a_recording_that_cannot_be_fetched_says_why_and_is_tried_again() {
    let live = Broadcast::in_minutes(0).await;
    live.cloudflare.account().recordings.insert("video1", "ready");
    live.cloudflare.account().mp4 = Some("error");
    assert_eq!(live.status_after(60).await, "ENDED");

    let items = live.items().await;
    let leader = live.leader().await;
    assert!(items.each("processingProblem")[0].contains("could not make an mp4"));
    live.church.assert_denied("CONFLICT", act(&leader, "publishMediaItem", &items.each("id")[0], "{ id }")).await;
    assert_eq!(live.church.inbox_of(&leader).await, ["Recording: Communion"]);

    assert_eq!(live.status_after(11).await, "ENDED");
    assert_eq!(live.church.inbox_of(&live.leader().await).await, ["Recording: Communion"], "told twice");
    live.cloudflare.account().mp4 = Some("ready");
    assert_eq!(live.status_after(12).await, "ARCHIVED");
    assert!(live.items().await["nodes"][0]["processingProblem"].is_null());
}

#[tokio::test]
async fn an_event_moved_earlier_is_followed_and_a_deleted_one_loses_its_input() {
    let live = Broadcast::in_minutes(7 * 24 * 60).await;
    let update = "mutation($id: ID!, $at: DateTime) { updateLiveEvent(id: $id, input: { scheduledAt: $at }) { id } }";
    let admin = &live.church.admin;
    admin.send(update, json!({ "id": live.id, "at": "2001-01-01T10:00:00Z" })).await.assert_invalid(&["scheduledAt"]);
    admin.ask(update, json!({ "id": live.id, "at": live.church.scope.now() })).await;
    live.church.run_jobs().await;
    live.encoder("connected");
    assert_eq!(live.status_after(1).await, "LIVE");

    act(admin, "deleteLiveEvent", &live.id, "").await.value();
    live.church.run_jobs().await;
    assert!(live.cloudflare.account().inputs.is_empty());
}

#[tokio::test]
async fn the_leader_hears_once_of_a_refused_broadcast_and_of_a_lost_recording() {
    let live = Broadcast::in_minutes(0).await;
    let error = json!({ "error": { "code": "ERR_STORAGE_QUOTA_EXHAUSTED" } });
    let news =
        json!({ "data": { "input_id": "input1", "event_type": "live_input.errored", "live_input_errored": error } });
    for secret in ["a guess", LIVE_SECRET, LIVE_SECRET] {
        let sender = live.church.signed_out().with_header("cf-webhook-auth", secret);
        sender.post("/api/v1/webhooks/cloudflare", "application/json", news.to_string()).await;
    }
    live.cloudflare.account().recordings.insert("video1", "error");
    live.status_after(1).await;
    live.status_after(90).await;

    let told = live.leader().await.query("{ notifications { nodes { body } } }").await.each("body");
    assert!(told.len() == 2 && told[0].contains("a recording") && told[1].contains("storage is full"), "{told:?}");
}
