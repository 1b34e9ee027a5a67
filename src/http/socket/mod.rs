//! Subscriptions over `graphql-transport-ws`.
//!
//! The library's own handler would check the token only once, run mutations, take any number of streams and close with
//! the wrong codes.

mod protocol;
mod seat;

use std::{collections::BTreeMap, convert::Infallible, sync::Arc, time::Duration};

use axum::{
    extract::WebSocketUpgrade,
    http::{HeaderMap, header},
    response::Response,
};
use serde_json::json;
use tokio::time::{MissedTickBehavior, interval_at, sleep, timeout};

use self::{
    protocol::{ClientMessage, Close, PROTOCOL, Peer},
    seat::Seat,
};
use super::caller::bearer;
use crate::{
    domain::{
        identity::accounts,
        kernel::{
            jobs, limits,
            scope::{Anonymous, Scope},
        },
        messaging::notifications::live::{self, Event},
    },
    graphql::{
        request::Params,
        subscriptions::{Watch, refusal},
    },
    platform::{
        error::Error,
        id::{ChurchId, MemberId},
    },
};

const MAX_MESSAGE_BYTES: usize = 64 * 1024;
const MAX_SUBSCRIPTIONS: usize = 20;
const TIME_TO_SIGN_IN: Duration = Duration::from_secs(10);
/// How soon a quiet socket notices that its sign-in has ended. Nothing is ever sent without a fresh check.
const RECHECK: Duration = Duration::from_secs(3);
/// With many sockets each waits longer, so that all of them together check 50 times a second.
const RECHECK_FOR_EACH_SOCKET: Duration = Duration::from_millis(20);
/// Proxies drop a connection that is silent for a minute.
const KEEP_ALIVE: Duration = Duration::from_secs(25);

pub fn accept(upgrade: WebSocketUpgrade, anonymous: Anonymous, headers: &HeaderMap) -> Response {
    let authorization = headers.get(header::AUTHORIZATION).and_then(|value| value.to_str().ok()).map(str::to_owned);
    upgrade
        .protocols([PROTOCOL])
        .max_message_size(MAX_MESSAGE_BYTES)
        .max_frame_size(MAX_MESSAGE_BYTES)
        // The default is 128 KiB for each socket, most of which only ever read a pong.
        .read_buffer_size(4096)
        .on_upgrade(async |socket| {
            let mut peer = Peer::new(socket);
            let Err(close) = converse(&mut peer, anonymous, authorization).await;
            peer.close(close).await;
        })
}

async fn converse(peer: &mut Peer, anonymous: Anonymous, header: Option<String>) -> Result<Infallible, Close> {
    let authorization = timeout(TIME_TO_SIGN_IN, peer.greeting()).await.map_err(|_| Close::NO_GREETING)??.or(header);
    let token = authorization.as_deref().and_then(bearer).ok_or(Close::NO_TOKEN)?;
    let scope = accounts::authenticate(&anonymous, token).await?;
    if accounts::api_key::in_use(&scope).is_some() {
        return Err(Error::forbidden("No API key can subscribe. Use a webhook.").into());
    }
    let member = scope.viewer().id;
    let seat = Seat::take(anonymous.hub(), scope.allowance_id()).ok_or(Close::TOO_MANY_SOCKETS)?;
    let mut events = live::listen(&scope).await?;
    peer.send(json!({ "type": "connection_ack" }).to_string()).await?;

    let mut session =
        Session { peer, anonymous: &anonymous, token, church: scope.church_id(), member, watches: BTreeMap::new() };
    let mut recheck = std::pin::pin!(sleep(recheck_after(&seat)));
    let mut keep_alive = interval_at(tokio::time::Instant::now() + KEEP_ALIVE, KEEP_ALIVE);
    keep_alive.set_missed_tick_behavior(MissedTickBehavior::Delay);
    loop {
        tokio::select! {
            message = session.peer.receive() => session.obey(message?).await?,
            event = events.recv() => session.pass_on(&event.map_err(|_| Close::MISSED_EVENTS)?).await?,
            () = &mut recheck => {
                session.scope().await?;
                recheck.set(sleep(recheck_after(&seat)));
            }
            _ = keep_alive.tick() => session.peer.keep_alive().await?,
        }
    }
}

/// Each socket draws its own time, so that those which opened together do not check together.
fn recheck_after(seat: &Seat) -> Duration {
    let sockets = u32::try_from(seat.sockets_open()).unwrap_or(u32::MAX);
    jobs::jittered(RECHECK.max(RECHECK_FOR_EACH_SOCKET * sockets) * 5 / 6)
}

/// A socket that has signed in.
struct Session<'a> {
    peer: &'a mut Peer,
    anonymous: &'a Anonymous,
    token: &'a str,
    church: ChurchId,
    member: MemberId,
    watches: BTreeMap<String, Watch>,
}

impl Session<'_> {
    async fn scope(&mut self) -> Result<Scope, Close> {
        Ok(accounts::authenticate(self.anonymous, self.token).await?)
    }

    async fn obey(&mut self, message: ClientMessage) -> Result<(), Close> {
        match message {
            ClientMessage::ConnectionInit { .. } => return Err(Close::GREETED_TWICE),
            ClientMessage::Ping {} => self.peer.pong().await?,
            ClientMessage::Pong {} => {}
            ClientMessage::Subscribe { id, payload } => self.subscribe(id, payload).await?,
            ClientMessage::Complete { id } => drop(self.watches.remove(&id)),
        }
        Ok(())
    }

    async fn subscribe(&mut self, id: String, params: Params) -> Result<(), Close> {
        if self.watches.contains_key(&id) {
            return Err(Close::ID_IN_USE);
        }
        if self.watches.len() >= MAX_SUBSCRIPTIONS {
            let error = Error::unprocessable(format!("A socket holds at most {MAX_SUBSCRIPTIONS} subscriptions."));
            return self.peer.error(&id, &refusal(error)).await;
        }
        match Watch::start(params, &self.scope().await?).await {
            Ok(watch) => drop(self.watches.insert(id, watch)),
            Err(errors) => self.peer.error(&id, &errors).await?,
        }
        Ok(())
    }

    async fn pass_on(&mut self, event: &Arc<Event>) -> Result<(), Close> {
        let concerned = self.watches.iter().filter(|(_, watch)| event.may_concern(watch.topic(), self.member));
        for id in concerned.map(|(id, _)| id.clone()).collect::<Vec<_>>() {
            let turn = limits::admit_event(self.anonymous, self.church).await?;
            let scope = self.scope().await?;
            let Some(watch) = self.watches.get(&id) else { continue };
            let answer = watch.answer(&scope, event).await;
            // A client that reads slowly must not keep the turn.
            drop(turn);
            match answer {
                // Most likely the viewer has lost the role that it needs.
                Some(answer) if answer.data == async_graphql::Value::Null => {
                    self.watches.remove(&id);
                    self.peer.error(&id, &answer.errors).await?;
                }
                Some(answer) => self.peer.next(&id, &answer).await?,
                None => {}
            }
        }
        Ok(())
    }
}
