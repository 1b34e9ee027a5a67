//! A client of `graphql-transport-ws`, and the tests of the protocol and its limits.

use std::time::Duration;

use futures_util::{SinkExt, StreamExt};
use heritage::{
    domain::messaging::notifications::live::{self, Event},
    platform::id::Id,
};
use tokio::net::TcpStream;
use tokio_tungstenite::{
    MaybeTlsStream, WebSocketStream,
    tungstenite::{ClientRequestBuilder, Message},
};

use crate::support::*;

pub const INBOX: &str = "subscription { notificationReceived { title } }";

pub struct Socket(WebSocketStream<MaybeTlsStream<TcpStream>>);

impl Socket {
    async fn connect(server: &TestServer, shape: impl FnOnce(ClientRequestBuilder) -> ClientRequestBuilder) -> Self {
        let request = ClientRequestBuilder::new(format!("ws://{}/graphql", server.listen().await).parse().unwrap());
        Self(tokio_tungstenite::connect_async(shape(request)).await.unwrap().0)
    }

    async fn open(server: &TestServer) -> Self {
        Self::connect(server, |request| request.with_sub_protocol("graphql-transport-ws")).await
    }

    async fn greeting(client: &Client) -> Self {
        let mut socket = Self::open(&client.server).await;
        let authorization = client.token.as_ref().map(|token| format!("Bearer {token}"));
        socket.send(json!({ "type": "connection_init", "payload": { "Authorization": authorization } })).await;
        socket
    }

    pub async fn of(client: &Client) -> Self {
        let mut socket = Self::greeting(client).await;
        assert_eq!(socket.receive().await, json!({ "type": "connection_ack" }));
        socket
    }

    pub async fn watching(client: &Client, query: &str) -> Self {
        let mut socket = Self::of(client).await;
        assert_eq!(socket.subscribe("1", query).await, None);
        socket
    }

    /// The code of the refusal, if there is one. Messages are answered in order, so a pong shows that there is none.
    pub async fn subscribe(&mut self, id: &str, query: &str) -> Option<String> {
        self.send(json!({ "type": "subscribe", "id": id, "payload": { "query": query } })).await;
        self.send(json!({ "type": "ping" })).await;
        let answer = self.receive().await;
        if answer["type"] == "pong" {
            return None;
        }
        assert_eq!(self.receive().await["type"], "pong");
        Some(answer["payload"][0]["extensions"]["code"].text())
    }

    pub async fn send(&mut self, message: Value) {
        self.0.send(Message::text(message.to_string())).await.unwrap();
    }

    /// The next message, or `{"closed": code}`.
    pub async fn receive(&mut self) -> Value {
        loop {
            match tokio::time::timeout(Duration::from_secs(120), self.0.next()).await.unwrap().unwrap().unwrap() {
                Message::Text(text) => return serde_json::from_str(&text).unwrap(),
                Message::Close(frame) => return json!({ "closed": u16::from(frame.unwrap().code) }),
                _ => {}
            }
        }
    }

    /// The value of the next event's one field.
    pub async fn event(&mut self) -> Value {
        let message = self.receive().await;
        assert_eq!(message["type"], "next", "{message}");
        Answer(message["payload"].clone()).value()
    }

    pub async fn assert_closes(&mut self, code: u16) {
        assert_eq!(self.receive().await, json!({ "closed": code }));
    }
}

#[tokio::test]
async fn a_client_that_can_set_headers_may_send_its_token_in_one() {
    let church = TestChurch::new().await;
    let authorization = format!("Bearer {}", church.admin.token.as_ref().unwrap());
    let with_token = |request: ClientRequestBuilder| {
        request.with_sub_protocol("graphql-transport-ws").with_header("authorization", authorization)
    };
    let mut socket = Socket::connect(&church, with_token).await;
    socket.send(json!({ "type": "connection_init" })).await;
    assert_eq!(socket.receive().await["type"], "connection_ack");
    church.admin.query("mutation { signOut }").await;
    socket.assert_closes(4403).await;
}

#[tokio::test]
async fn a_client_that_breaks_the_protocol_is_closed_with_its_code() {
    let church = TestChurch::new().await;
    let subscribe = json!({ "type": "subscribe", "id": "1", "payload": { "query": INBOX } });
    for (message, code) in
        [(json!({ "type": "connection_init" }), 4429), (json!({ "type": "start" }), 4400), (subscribe.clone(), 4409)]
    {
        let mut socket = Socket::watching(&church.admin, INBOX).await;
        socket.send(message).await;
        socket.assert_closes(code).await;
    }
    let mut hasty = Socket::open(&church).await;
    hasty.send(subscribe).await;
    hasty.assert_closes(4401).await;
    Socket::connect(&church, |request| request).await.assert_closes(4406).await;
    Socket::greeting(&church.signed_out()).await.assert_closes(4403).await;
    Socket::greeting(&church.bearing("forged")).await.assert_closes(4403).await;
}

#[tokio::test]
async fn a_socket_runs_one_subscription_field_at_a_time_and_nothing_else() {
    let church = TestChurch::new().await;
    let mut socket = Socket::of(&church.admin).await;
    let before = church.rows().await;
    let deep = format!(
        "subscription {{ announcementPublished {{ author {}{{ id }}{} }} }}",
        "{ family { members ".repeat(20),
        "} }".repeat(20)
    );
    for query in [
        "mutation { signOut }",
        "{ me { id } }",
        "subscription { nothing }",
        "subscription { __typename }",
        "subscription { a: notificationReceived { id } b: notificationReceived { id } }",
        &deep,
    ] {
        assert_eq!(socket.subscribe("1", query).await.as_deref(), Some("VALIDATION_ERROR"), "{query}");
    }
    assert_eq!(church.rows().await, before);
}

#[tokio::test]
async fn streams_sockets_and_frames_are_capped() {
    let church = TestChurch::new().await;
    let mut socket = Socket::of(&church.admin).await;
    for id in 0..20 {
        assert_eq!(socket.subscribe(&id.to_string(), INBOX).await, None);
    }
    assert_eq!(socket.subscribe("more", INBOX).await.unwrap(), "UNPROCESSABLE");
    socket.send(json!({ "type": "complete", "id": "0" })).await;
    assert_eq!(socket.subscribe("more", INBOX).await, None);

    let mut others = Vec::new();
    for _ in 1..20 {
        others.push(Socket::of(&church.admin).await);
    }
    Socket::greeting(&church.admin).await.assert_closes(4429).await;
    socket.send(json!({ "type": "ping", "payload": { "padding": "x".repeat(65 * 1024) } })).await;
    socket.assert_closes(1009).await;
    Socket::of(&church.admin).await;
}

#[tokio::test]
async fn a_reader_that_falls_behind_is_cut_off_rather_than_buffered_for() {
    let church = TestChurch::new().await;
    let mut socket = Socket::watching(&church.admin, "subscription { approvalQueueChanged { id } }").await;
    let tx = church.scope.begin().await.unwrap();
    for _ in 0..live::BACKLOG * 3 {
        live::publish(&tx, Event::ApprovalChanged(Id::generate())).await.unwrap();
    }
    tx.commit().await.unwrap();
    socket.assert_closes(1013).await;
}
