use std::net::SocketAddr;

use axum::{
    body::Body,
    extract::ConnectInfo,
    http::{Method, Request},
};
use serde_json::{Value, json};
use tower::ServiceExt;

use super::{Answer, Reply, TestServer, server::PUBLIC_URL};

/// One caller. The ids are empty for someone who is signed out.
#[derive(Clone)]
pub struct Client {
    pub server: TestServer,
    pub id: String,
    pub family_id: String,
    pub token: Option<String>,
    pub peer: SocketAddr,
    headers: Vec<(&'static str, String)>,
}

impl TestServer {
    pub fn signed_out(&self) -> Client {
        let peer = ([127, 0, 0, 1], 50_000).into();
        Client {
            server: self.clone(),
            id: String::new(),
            family_id: String::new(),
            token: None,
            peer,
            headers: Vec::new(),
        }
    }

    pub fn bearing(&self, token: &str) -> Client {
        Client { token: Some(token.into()), ..self.signed_out() }
    }
}

impl Client {
    pub fn with_header(&self, name: &'static str, value: &str) -> Self {
        let mut client = self.clone();
        client.headers.push((name, value.into()));
        client
    }

    /// `target` is a path, or a link that the server handed out.
    pub async fn http(&self, method: Method, target: &str, body: impl Into<Body>) -> Reply {
        let mut request = Request::builder()
            .method(method)
            .uri(target.strip_prefix(PUBLIC_URL).unwrap_or(target))
            .extension(ConnectInfo(self.peer));
        let authorization = self.token.as_ref().map(|token| ("authorization", format!("Bearer {token}")));
        for (name, value) in self.headers.iter().cloned().chain(authorization) {
            request = request.header(name, value);
        }
        let (head, body) =
            self.server.router.clone().oneshot(request.body(body.into()).unwrap()).await.unwrap().into_parts();
        Reply {
            status: head.status,
            headers: head.headers,
            body: axum::body::to_bytes(body, usize::MAX).await.unwrap(),
        }
    }

    pub async fn get(&self, target: &str) -> Reply {
        self.http(Method::GET, target, Body::empty()).await
    }

    pub async fn post(&self, target: &str, content_type: &str, body: impl Into<Body>) -> Reply {
        self.with_header("content-type", content_type).http(Method::POST, target, body).await
    }

    pub async fn post_graphql(&self, params: Value) -> Reply {
        self.post("/graphql", "application/json", params.to_string()).await
    }

    pub async fn send(&self, query: &str, variables: Value) -> Answer {
        Answer(self.post_graphql(json!({ "query": query, "variables": variables })).await.json())
    }

    /// The value of the operation's one root field, which must succeed.
    pub async fn ask(&self, query: &str, variables: Value) -> Value {
        self.send(query, variables).await.value()
    }

    /// [`Self::ask`], with no variables.
    pub async fn query(&self, query: &str) -> Value {
        self.ask(query, Value::Null).await
    }
}
