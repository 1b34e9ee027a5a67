//! Who is calling. A handler takes a `Scope` to demand a sign-in, and a `Anonymous` where a token in the link stands in for one.

use std::{convert::Infallible, net::SocketAddr, sync::Arc};

use axum::{
    extract::{ConnectInfo, FromRequestParts},
    http::{header, request::Parts},
};

use crate::{
    domain::{
        data::import,
        identity::accounts,
        kernel::{
            limits,
            scope::{Access, Anonymous, Hub, Origin, Scope},
        },
    },
    graphql::context::Caller,
    platform::{error::Error, text::shorten},
};

pub const SIGN_IN_FIRST: &str = "Sign in, and send the access token as `Authorization: Bearer <token>`.";

impl FromRequestParts<Arc<Hub>> for Anonymous {
    type Rejection = Infallible;

    async fn from_request_parts(parts: &mut Parts, hub: &Arc<Hub>) -> Result<Self, Infallible> {
        Ok(hub.anonymous(Origin {
            ip_address: parts.extensions.get::<ConnectInfo<SocketAddr>>().map(|peer| peer.ip().to_canonical()),
            user_agent: parts
                .headers
                .get(header::USER_AGENT)
                .map(|agent| shorten(&String::from_utf8_lossy(agent.as_bytes()), 300)),
        }))
    }
}

impl FromRequestParts<Arc<Hub>> for Caller {
    type Rejection = Infallible;

    async fn from_request_parts(parts: &mut Parts, hub: &Arc<Hub>) -> Result<Self, Infallible> {
        let anonymous = Anonymous::from_request_parts(parts, hub).await?;
        let scope = match parts.headers.get(header::AUTHORIZATION).and_then(|value| bearer(value.to_str().ok()?)) {
            Some(token) => accounts::authenticate(&anonymous, token).await,
            None => Err(Error::unauthenticated(SIGN_IN_FIRST)),
        };
        let scope = match scope {
            Ok(scope) => import::wait_for_end(&scope).await.map(|()| scope),
            refused => refused,
        };
        Ok(Self { lobby: anonymous, scope: scope.and_then(|scope| limits::charge_member(&scope).map(|()| scope)) })
    }
}

impl FromRequestParts<Arc<Hub>> for Scope {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, hub: &Arc<Hub>) -> Result<Self, Error> {
        let Ok(caller) = Caller::from_request_parts(parts, hub).await;
        let scope = caller.scope?;
        // A station has only its part of GraphQL.
        scope.require(Access::SignedIn)?;
        super::key_scopes::check(&scope, parts).await?;
        Ok(scope)
    }
}

/// The token in an `Authorization` value.
pub fn bearer(value: &str) -> Option<&str> {
    value.split_once(' ').filter(|(scheme, _)| scheme.eq_ignore_ascii_case("bearer")).map(|(_, token)| token.trim())
}
