//! The messages and close codes of `graphql-transport-ws`.

use std::{borrow::Cow, time::Duration};

use async_graphql::{Response, ServerError};
use axum::extract::ws::{CloseFrame, Message, WebSocket};
use serde::Deserialize;
use serde_json::{Map, Value, json};
use tokio::time::timeout;

use crate::{graphql::request::Params, platform::error::Error};

pub const PROTOCOL: &str = "graphql-transport-ws";
/// A client that takes nothing for this long is dropped, so one message is the most that ever waits for it.
const TIME_TO_READ: Duration = Duration::from_secs(10);
const MAX_REASON: usize = 123;

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum ClientMessage {
    ConnectionInit { payload: Option<Map<String, Value>> },
    Ping {},
    Pong {},
    Subscribe { id: String, payload: Params },
    Complete { id: String },
}

/// Why a socket ends. Clients connect again after 1013 and 4403.
pub struct Close(u16, Cow<'static, str>);

impl Close {
    const GONE: Self = Self::new(1000, "");
    const UNREADABLE: Self = Self::new(1009, "A message is too large, or its frames are not valid.");
    pub const MISSED_EVENTS: Self = Self::new(1013, "Some events were missed. Connect again, and query to catch up.");
    const BAD_MESSAGE: Self = Self::new(4400, "That is not a message of graphql-transport-ws.");
    const NOT_GREETED: Self = Self::new(4401, "Send connection_init first.");
    pub const NO_TOKEN: Self = Self::new(4403, r#"Send {"authorization": "Bearer <token>"} in connection_init."#);
    const WRONG_PROTOCOL: Self = Self::new(4406, "Ask for the subprotocol graphql-transport-ws.");
    pub const NO_GREETING: Self = Self::new(4408, "No connection_init came in time.");
    pub const ID_IN_USE: Self = Self::new(4409, "A subscription with that id is already open.");
    pub const GREETED_TWICE: Self = Self::new(4429, "Send connection_init only once.");
    pub const TOO_MANY_SOCKETS: Self = Self::new(4429, "This member has too many sockets open.");

    const fn new(code: u16, reason: &'static str) -> Self {
        Self(code, Cow::Borrowed(reason))
    }
}

impl From<Error> for Close {
    fn from(error: Error) -> Self {
        error.report();
        Self(if error.cause().is_some() { 1013 } else { 4403 }, error.to_string().into())
    }
}

pub struct Peer(WebSocket);

impl Peer {
    pub fn new(socket: WebSocket) -> Self {
        Self(socket)
    }

    /// Waits for `connection_init`, and returns the `authorization` in it, however that is capitalized.
    pub async fn greeting(&mut self) -> Result<Option<String>, Close> {
        self.0.protocol().ok_or(Close::WRONG_PROTOCOL)?;
        loop {
            match self.receive().await? {
                ClientMessage::ConnectionInit { payload } => {
                    let found =
                        payload.into_iter().flatten().find(|(name, _)| name.eq_ignore_ascii_case("authorization"));
                    return Ok(found.and_then(|(_, value)| value.as_str().map(str::to_owned)));
                }
                ClientMessage::Ping {} => self.pong().await?,
                ClientMessage::Pong {} => {}
                ClientMessage::Subscribe { .. } | ClientMessage::Complete { .. } => return Err(Close::NOT_GREETED),
            }
        }
    }

    /// Loses nothing if it is cancelled.
    pub async fn receive(&mut self) -> Result<ClientMessage, Close> {
        loop {
            match self.0.recv().await {
                Some(Ok(Message::Text(text))) => return serde_json::from_str(&text).map_err(|_| Close::BAD_MESSAGE),
                Some(Ok(Message::Binary(_))) => return Err(Close::BAD_MESSAGE),
                Some(Ok(Message::Ping(_) | Message::Pong(_))) => {}
                Some(Err(_)) => return Err(Close::UNREADABLE),
                Some(Ok(Message::Close(_))) | None => return Err(Close::GONE),
            }
        }
    }

    pub async fn next(&mut self, id: &str, answer: &Response) -> Result<(), Close> {
        // Written out, because a `Value` would put the answer's fields in another order than the client asked for.
        let payload = serde_json::to_string(answer).map_err(Error::from)?;
        self.send(format!(r#"{{"type":"next","id":{},"payload":{payload}}}"#, json!(id))).await
    }

    /// Ends one subscription.
    pub async fn error(&mut self, id: &str, errors: &[ServerError]) -> Result<(), Close> {
        self.send(json!({ "type": "error", "id": id, "payload": errors }).to_string()).await
    }

    pub async fn pong(&mut self) -> Result<(), Close> {
        self.send(json!({ "type": "pong" }).to_string()).await
    }

    pub async fn keep_alive(&mut self) -> Result<(), Close> {
        self.send(Message::Ping(Default::default())).await
    }

    pub async fn send(&mut self, message: impl Into<Message>) -> Result<(), Close> {
        timeout(TIME_TO_READ, self.0.send(message.into()))
            .await
            .map_err(|_| Close::MISSED_EVENTS)?
            .map_err(|_| Close::GONE)
    }

    pub async fn close(mut self, Close(code, reason): Close) {
        let reason = &reason[..reason.floor_char_boundary(MAX_REASON)];
        self.send(Message::Close(Some(CloseFrame { code, reason: reason.into() }))).await.ok();
        // Hanging up with input unread would reset the connection, and the client might never see why.
        timeout(Duration::from_secs(1), async { while let Some(Ok(_)) = self.0.recv().await {} }).await.ok();
    }
}
