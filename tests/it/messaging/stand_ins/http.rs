//! An HTTP server that records each request, and answers from a script or else as its service would.

use std::{collections::VecDeque, sync::Arc};

use axum::{
    Json, Router,
    body::Bytes,
    http::{HeaderMap, StatusCode, Uri},
    response::{AppendHeaders, IntoResponse},
};
use parking_lot::Mutex;
use serde_json::Value;
use tokio::net::TcpListener;
use tokio_util::task::AbortOnDropHandle;

pub struct HttpStandIn {
    pub url: String,
    state: Arc<Mutex<State>>,
    _server: AbortOnDropHandle<()>,
}

#[derive(Default)]
struct State {
    script: VecDeque<Reply>,
    requests: Vec<Request>,
}

#[derive(Clone, Debug)]
pub struct Request {
    pub path: String,
    pub body: Bytes,
    headers: HeaderMap,
}

pub enum Reply {
    Json(u16, Value),
    Header(u16, &'static str, String),
    /// Takes the request and never answers.
    Silence,
}

impl HttpStandIn {
    pub async fn start(service: fn(&Request) -> Reply) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let state = Arc::<Mutex<State>>::default();
        let shared = state.clone();
        let router = Router::new().fallback(async move |uri: Uri, headers: HeaderMap, body: Bytes| {
            let reply = shared.lock().reply_to(Request { path: uri.path().to_owned(), headers, body }, service);
            let status = |code| StatusCode::from_u16(code).unwrap();
            match reply {
                Reply::Json(code, body) => (status(code), Json(body)).into_response(),
                Reply::Header(code, name, value) => (status(code), AppendHeaders([(name, value)])).into_response(),
                Reply::Silence => std::future::pending().await,
            }
        });
        let server = tokio::spawn(async { axum::serve(listener, router).await.unwrap() });
        Self { url, state, _server: AbortOnDropHandle::new(server) }
    }

    /// Queues the answer to one request.
    pub fn answer(&self, reply: Reply) {
        self.state.lock().script.push_back(reply);
    }

    pub fn requests(&self) -> Vec<Request> {
        self.state.lock().requests.clone()
    }
}

impl State {
    fn reply_to(&mut self, request: Request, service: fn(&Request) -> Reply) -> Reply {
        let reply = self.script.pop_front().unwrap_or_else(|| service(&request));
        self.requests.push(request);
        reply
    }
}

impl Request {
    pub fn header(&self, name: &str) -> &str {
        self.headers.get(name).map_or("", |value| value.to_str().unwrap())
    }

    pub fn field(&self, name: &str) -> Option<String> {
        url::form_urlencoded::parse(&self.body).find(|(key, _)| key == name).map(|(_, value)| value.into_owned())
    }

    pub fn json(&self) -> Value {
        serde_json::from_slice(&self.body).unwrap()
    }
}
