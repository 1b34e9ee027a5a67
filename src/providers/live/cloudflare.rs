//! Cloudflare Stream.

use std::{collections::HashMap, time::Duration};

use async_trait::async_trait;
use futures_util::{StreamExt, TryStreamExt};
use jiff::SignedDuration;
use reqwest::{Client, Method, Response, StatusCode, header::HeaderMap};
use serde::{Deserialize, de::DeserializeOwned};
use serde_json::{Value, json};
use tokio::sync::Mutex;

use super::{
    Download, Input, LiveError, LiveService, Playback, Recording, RecordingState, Unverified, options::Account,
};
use heritage_platform::{clock::Clock, keys::Secret, time::Instant};

/// A player presents its token throughout, so the token must outlast a long service.
const TOKEN_LIFETIME: SignedDuration = SignedDuration::from_hours(4);
/// Viewers share a token for this long: a call each would pass Cloudflare's 1,200 in five minutes.
const TOKEN_SHARED_FOR: SignedDuration = SignedDuration::from_mins(5);
/// An encoder that drops out for less than this continues the same recording.
const RECONNECT_SECONDS: u32 = 60;
const CALL_TIMEOUT: Duration = Duration::from_secs(15);

#[derive(Debug)]
pub(super) struct Cloudflare {
    account: Account,
    client: Client,
    clock: Clock,
    playbacks: Mutex<HashMap<String, Playback>>,
}

#[derive(Deserialize)]
struct Reply<T> {
    result: T,
}

#[derive(Deserialize)]
struct InputReply {
    uid: String,
    rtmps: Rtmps,
    #[serde(default)]
    status: Value,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Rtmps {
    url: String,
    stream_key: String,
}

#[derive(Deserialize)]
struct VideoReply {
    uid: String,
    #[serde(default)]
    status: Value,
}

#[derive(Deserialize)]
struct TokenReply {
    token: String,
}

/// Ids go into addresses, so nothing else passes for one.
pub(super) fn is_id(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

impl TryFrom<InputReply> for Input {
    type Error = LiveError;

    fn try_from(reply: InputReply) -> Result<Self, LiveError> {
        if !is_id(&reply.uid) {
            return Err(LiveError::Unavailable("its answer has no id".to_owned()));
        }
        // Cloudflare's SDK has the status as a word, and other clients find the word inside an object.
        let state = reply.status.pointer("/current/state").unwrap_or(&reply.status).as_str();
        Ok(Self {
            connected: matches!(state, Some("connected" | "reconnected" | "reconnecting")),
            id: reply.uid,
            rtmps_url: reply.rtmps.url,
            stream_key: Secret::new(reply.rtmps.stream_key),
        })
    }
}

impl From<VideoReply> for Recording {
    fn from(reply: VideoReply) -> Self {
        let state = match reply.status.get("state").and_then(Value::as_str) {
            Some("ready") => RecordingState::Ready,
            Some("error") => RecordingState::Failed,
            _ => RecordingState::Unfinished,
        };
        Self { id: reply.uid, state }
    }
}

impl From<reqwest::Error> for LiveError {
    /// The address may hold a token.
    fn from(error: reqwest::Error) -> Self {
        Self::Unavailable(error.without_url().to_string())
    }
}

impl Cloudflare {
    pub(super) fn new(account: Account, clock: Clock) -> Result<Self, Vec<String>> {
        let client = Client::builder().connect_timeout(CALL_TIMEOUT).read_timeout(Duration::from_secs(60)).build();
        let client = client.map_err(|error| vec![format!("HERITAGE_CLOUDFLARE_* cannot be used: {error}")])?;
        Ok(Self { account, client, clock, playbacks: Mutex::default() })
    }

    async fn send(&self, method: Method, path: &str, body: Option<Value>) -> Result<Response, LiveError> {
        let mut request = self.client.request(method, format!("{}/{path}", self.account.api_url));
        if let Some(body) = body {
            request = request.json(&body);
        }
        accepted(request.bearer_auth(self.account.api_token.expose()).timeout(CALL_TIMEOUT).send().await?).await
    }

    async fn call<T: DeserializeOwned>(&self, method: Method, path: &str, body: Option<Value>) -> Result<T, LiveError> {
        Ok(self.send(method, path, body).await?.json::<Reply<T>>().await?.result)
    }

    async fn delete(&self, path: &str) -> Result<(), LiveError> {
        match self.send(Method::DELETE, path, None).await {
            Ok(_) | Err(LiveError::Missing) => Ok(()),
            Err(error) => Err(error),
        }
    }

    /// The address under which an input or a recording can be had until `expires_at`.
    async fn signed_base(&self, id: &str, expires_at: Instant, downloadable: bool) -> Result<String, LiveError> {
        let claims = json!({ "exp": expires_at.as_second(), "downloadable": downloadable });
        let TokenReply { token } = self.call(Method::POST, &format!("{id}/token"), Some(claims)).await?;
        Ok(format!("{}/{token}", self.account.stream_url))
    }
}

async fn accepted(response: Response) -> Result<Response, LiveError> {
    match response.status() {
        status if status.is_success() => Ok(response),
        StatusCode::NOT_FOUND => Err(LiveError::Missing),
        status if status.is_client_error() && status != StatusCode::TOO_MANY_REQUESTS => {
            let body: Value = response.json().await.unwrap_or_default();
            let reason = body.pointer("/errors/0/message").and_then(Value::as_str).unwrap_or("no reason given");
            Err(LiveError::Refused(format!("{reason} ({status})")))
        }
        status => Err(LiveError::Unavailable(status.to_string())),
    }
}

#[async_trait]
impl LiveService for Cloudflare {
    async fn create_input(&self, name: &str) -> Result<Input, LiveError> {
        let settings = json!({
            "meta": { "name": name },
            "recording": { "mode": "automatic", "requireSignedURLs": true, "timeoutSeconds": RECONNECT_SECONDS },
        });
        self.call::<InputReply>(Method::POST, "live_inputs", Some(settings)).await?.try_into()
    }

    async fn input(&self, input_id: &str) -> Result<Input, LiveError> {
        self.call::<InputReply>(Method::GET, &format!("live_inputs/{input_id}"), None).await?.try_into()
    }

    async fn delete_input(&self, input_id: &str) -> Result<(), LiveError> {
        self.delete(&format!("live_inputs/{input_id}")).await
    }

    async fn playback(&self, input_id: &str) -> Result<Playback, LiveError> {
        // Held across the call, so that a congregation arriving together makes one.
        let mut playbacks = self.playbacks.lock().await;
        let expires_at = self.clock.now() + TOKEN_LIFETIME;
        playbacks.retain(|_, playback| playback.expires_at > expires_at - TOKEN_SHARED_FOR);
        if let Some(playback) = playbacks.get(input_id) {
            return Ok(playback.clone());
        }
        let base = match self.signed_base(input_id, expires_at, false).await {
            // Cloudflare documents tokens only for videos, and a broadcast that is under way is one.
            Err(refusal @ (LiveError::Missing | LiveError::Refused(_))) => {
                let recordings = self.recordings(input_id).await?;
                let running =
                    recordings.iter().find(|video| video.state == RecordingState::Unfinished).ok_or(refusal)?;
                self.signed_base(&running.id, expires_at, false).await?
            }
            signed => signed?,
        };
        let playback = Playback {
            hls_url: format!("{base}/manifest/video.m3u8"),
            player_url: format!("{base}/iframe"),
            expires_at,
        };
        playbacks.insert(input_id.to_owned(), playback.clone());
        Ok(playback)
    }

    async fn recordings(&self, input_id: &str) -> Result<Vec<Recording>, LiveError> {
        let videos: Option<Vec<VideoReply>> =
            self.call(Method::GET, &format!("live_inputs/{input_id}/videos"), None).await?;
        Ok(videos.into_iter().flatten().filter(|video| is_id(&video.uid)).map(Recording::from).collect())
    }

    async fn download(&self, recording_id: &str) -> Result<Option<Download>, LiveError> {
        let path = format!("{recording_id}/downloads");
        let mut downloads: Value = self.call(Method::GET, &path, None).await?;
        if downloads.pointer("/default/status").is_none() {
            downloads = self.call(Method::POST, &path, None).await?;
        }
        match downloads.pointer("/default/status").and_then(Value::as_str) {
            Some("ready") => {}
            Some("error") => return Err(LiveError::Refused("it could not make an mp4 of the recording".to_owned())),
            _ => return Ok(None),
        }
        let base = self.signed_base(recording_id, self.clock.now() + TOKEN_LIFETIME, true).await?;
        let response = accepted(self.client.get(format!("{base}/downloads/default.mp4")).send().await?).await?;
        Ok(Some(response.bytes_stream().err_into().boxed()))
    }

    async fn delete_recording(&self, recording_id: &str) -> Result<(), LiveError> {
        self.delete(recording_id).await
    }

    fn read_fault(&self, body: &[u8]) -> Option<&'static str> {
        let news: Value = serde_json::from_slice(body).ok()?;
        let code = news.pointer("/data/live_input_errored/error/code").and_then(Value::as_str);
        (news.pointer("/data/event_type")? == "live_input.errored").then_some(match code {
            Some("ERR_STORAGE_QUOTA_EXHAUSTED") => "Its storage is full. Delete old videos there, or buy more.",
            Some("ERR_MISSING_SUBSCRIPTION") => "The account has no subscription for live streams.",
            Some("ERR_GOP_OUT_OF_RANGE") => "Set the encoder's keyframe interval to 2 seconds.",
            Some("ERR_UNSUPPORTED_VIDEO_CODEC") => "Set the encoder to send H.264 video.",
            Some("ERR_UNSUPPORTED_AUDIO_CODEC") => "Set the encoder to send AAC audio.",
            _ => "Its dashboard says why.",
        })
    }

    fn read_callback(&self, headers: &HeaderMap, body: &[u8]) -> Result<Option<String>, Unverified> {
        self.account.webhooks.read(headers, body, self.clock.now())
    }
}
