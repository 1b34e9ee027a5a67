//! The client of Cloudflare Stream, against its stand-in.

use std::path::Path;

use axum::http::StatusCode;
use futures_util::{TryStreamExt, future::try_join_all};
use heritage::providers::live::{LiveError, LiveOptions, LiveStreams};
use jiff::SignedDuration;
use serde_json::json;

use super::{cloudflare::Cloudflare, fixture, setup};

async fn connected() -> (Cloudflare, LiveStreams) {
    let cloudflare = Cloudflare::start().await;
    let streams = LiveStreams::new(&cloudflare.options(), &setup(Path::new(""))).unwrap();
    (cloudflare, streams)
}

#[tokio::test]
async fn an_input_records_needs_signed_playback_and_reports_its_state_in_either_shape() {
    let (cloudflare, streams) = connected().await;
    let service = streams.service().unwrap();
    let input = service.create_input("Carols").await.unwrap();

    let recording = cloudflare.account().inputs[&input.id]["recording"].clone();
    assert_eq!((&recording["mode"], &recording["requireSignedURLs"]), (&json!("automatic"), &json!(true)));
    for (status, connected) in [
        (json!(null), false),
        (json!("connected"), true),
        (json!({ "current": { "state": "connected" } }), true),
        (json!("client_disconnect"), false),
    ] {
        cloudflare.account().status = status;
        assert_eq!(service.input(&input.id).await.unwrap().connected, connected);
    }
}

#[tokio::test]
async fn a_congregation_arriving_together_shares_one_token_for_a_while() {
    let cloudflare = Cloudflare::start().await;
    let setup = setup(Path::new(""));
    let streams = LiveStreams::new(&cloudflare.options(), &setup).unwrap();
    let service = streams.service().unwrap();

    try_join_all((0..50).map(|_| service.playback("input1"))).await.unwrap();
    assert_eq!(cloudflare.account().tokens_issued, 1);
    setup.clock.advance(SignedDuration::from_mins(6));
    assert!(service.playback("input1").await.unwrap().hls_url.ends_with("/playable.2/manifest/video.m3u8"));
}

#[tokio::test]
async fn a_recording_downloads_once_its_mp4_is_made() {
    let (cloudflare, streams) = connected().await;
    let service = streams.service().unwrap();

    assert!(service.download("video1").await.unwrap().is_none());
    assert_eq!(cloudflare.account().mp4.replace("ready"), Some("inprogress"));
    let download = service.download("video1").await.unwrap().unwrap();
    assert_eq!(download.map_ok(Vec::from).try_concat().await.unwrap(), fixture("clip.mp4"));
}

#[tokio::test]
async fn a_refusal_is_told_from_an_outage() {
    let (cloudflare, streams) = connected().await;
    let fail_with = async |status| {
        cloudflare.account().failure = Some(status);
        streams.service().unwrap().create_input("Carols").await.unwrap_err()
    };
    assert!(
        matches!(fail_with(StatusCode::FORBIDDEN).await, LiveError::Refused(why) if why.contains("Sample refusal"))
    );
    assert!(matches!(fail_with(StatusCode::TOO_MANY_REQUESTS).await, LiveError::Unavailable(_)));
}

#[test]
fn half_a_set_up_names_what_is_missing() {
    let options = LiveOptions { cloudflare_account_id: Some("sample".into()), ..LiveOptions::default() };
    let faults = LiveStreams::new(&options, &setup(Path::new(""))).unwrap_err();
    let named: Vec<_> = faults.iter().filter_map(|fault| fault.split(' ').next()).collect();
    assert_eq!(named, ["HERITAGE_CLOUDFLARE_API_TOKEN", "HERITAGE_CLOUDFLARE_STREAM_URL"]);
}

#[tokio::test]
async fn where_an_input_gets_no_token_its_running_video_does() {
    let (cloudflare, streams) = connected().await;
    let service = streams.service().unwrap();
    cloudflare.account().signs_only_videos = true;
    assert!(matches!(service.playback("input1").await, Err(LiveError::Missing)));
    cloudflare.account().recordings.insert("video1", "live-inprogress");
    assert!(service.playback("input1").await.unwrap().hls_url.ends_with("/playable.1/manifest/video.m3u8"));
}
