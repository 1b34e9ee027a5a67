//! A stand-in for Cloudflare Stream on loopback.

use std::{collections::BTreeMap, sync::Arc};

use axum::{
    Json, Router,
    body::Bytes,
    extract::State,
    http::{HeaderMap, Method, StatusCode, Uri},
    response::{IntoResponse, Response},
};
use heritage::{platform::keys::Secret, providers::live::LiveOptions};
use parking_lot::{Mutex, MutexGuard};
use serde_json::{Value, json};

use super::fixture;

pub const LIVE_SECRET: &str = "sample-live-secret";
pub const STREAM_KEY: &str = "sample-stream-key";
const API_TOKEN: &str = "sample-api-token";

#[derive(Default)]
pub struct Account {
    /// The settings of each input, by id. The first is `input1`.
    pub inputs: BTreeMap<String, Value>,
    pub status: Value,
    /// The state of each recording, by id.
    pub recordings: BTreeMap<&'static str, &'static str>,
    /// The state of the mp4, once one has been asked for.
    pub mp4: Option<&'static str>,
    pub tokens_issued: usize,
    pub signs_only_videos: bool,
    /// What every call answers, if set.
    pub failure: Option<StatusCode>,
}

pub struct Cloudflare {
    url: String,
    account: Arc<Mutex<Account>>,
}

impl Cloudflare {
    pub async fn start() -> Self {
        let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let account = Arc::default();
        let router = Router::new().fallback(answer).with_state(Arc::clone(&account));
        tokio::spawn(async { axum::serve(listener, router).await });
        Self { url, account }
    }

    pub fn account(&self) -> MutexGuard<'_, Account> {
        self.account.lock()
    }

    pub fn options(&self) -> LiveOptions {
        LiveOptions {
            cloudflare_account_id: Some("sample".into()),
            cloudflare_api_token: Some(Secret::new(API_TOKEN)),
            cloudflare_stream_url: self.url.parse().ok(),
            cloudflare_live_webhook_secret: Some(Secret::new(LIVE_SECRET)),
            cloudflare_video_webhook_secret: None,
            cloudflare_api_url: self.url.parse().ok(),
        }
    }
}

async fn answer(
    State(account): State<Arc<Mutex<Account>>>,
    method: Method,
    uri: Uri,
    headers: HeaderMap,
    body: Bytes,
) -> Response {
    let mut account = account.lock();
    if let Some(status) = account.failure {
        return (status, Json(json!({ "success": false, "errors": [{ "message": "Sample refusal" }] })))
            .into_response();
    }
    if uri.path().starts_with("/downloadable.") && uri.path().ends_with("/downloads/default.mp4") {
        return fixture("clip.mp4").into_response();
    }
    if headers.get("authorization").is_none_or(|sent| *sent != format!("Bearer {API_TOKEN}")) {
        return StatusCode::UNAUTHORIZED.into_response();
    }
    let path: Vec<_> = uri.path().trim_start_matches("/accounts/sample/stream/").split('/').collect();
    match account.result(method.as_str(), &path, serde_json::from_slice(&body).unwrap_or_default()) {
        Some(result) => Json(json!({ "success": true, "errors": [], "result": result })).into_response(),
        None => StatusCode::NOT_FOUND.into_response(),
    }
}

impl Account {
    fn result(&mut self, method: &str, path: &[&str], body: Value) -> Option<Value> {
        Some(match (method, path) {
            ("POST", ["live_inputs"]) => {
                let id = format!("input{}", self.inputs.len() + 1);
                self.inputs.insert(id.clone(), body);
                self.input(&id)?
            }
            ("GET", ["live_inputs", id]) => self.input(id)?,
            ("DELETE", ["live_inputs", id]) => self.inputs.remove(*id).map(|_| Value::Null)?,
            ("DELETE", [id]) => self.recordings.remove(*id).map(|_| Value::Null)?,
            ("GET", ["live_inputs", _, "videos"]) => {
                self.recordings.iter().map(|(id, state)| json!({ "uid": id, "status": { "state": state } })).collect()
            }
            ("POST", [id, "token"]) if self.signs_only_videos && !self.recordings.contains_key(*id) => return None,
            ("POST", [_, "token"]) => {
                self.tokens_issued += 1;
                let scope = if body["downloadable"] == true { "downloadable" } else { "playable" };
                json!({ "token": format!("{scope}.{}", self.tokens_issued) })
            }
            ("POST", [_, "downloads"]) => json!({ "default": { "status": self.mp4.get_or_insert("inprogress") } }),
            ("GET", [_, "downloads"]) => {
                self.mp4.map_or(json!({}), |status| json!({ "default": { "status": status } }))
            }
            _ => return None,
        })
    }

    fn input(&self, id: &str) -> Option<Value> {
        let rtmps = json!({ "url": "rtmps://live.example/live/", "streamKey": STREAM_KEY });
        self.inputs.contains_key(id).then(|| json!({ "uid": id, "rtmps": rtmps, "status": self.status }))
    }
}
