//! GraphQL over HTTP. The library's own handler would run mutations over GET and read bodies of any size or type.

use std::collections::HashMap;

use async_graphql::parser::types::OperationType;
use axum::{
    body::Body,
    extract::{Query, WebSocketUpgrade, rejection::QueryRejection, ws::rejection::WebSocketUpgradeRejection},
    http::{HeaderMap, HeaderValue, StatusCode, header},
    response::{IntoResponse, Response},
};
use mime::Mime;
use serde::{Deserialize, de::DeserializeOwned};

use super::{observe::OperationName, public, socket};
use crate::{
    graphql::{
        context::Caller,
        request::{self, Answer, Params, Plan, limits::MAX_BODY_BYTES},
    },
    platform::{
        error::{Error, Result},
        keys::hash_token,
    },
};

/// A request that is no GraphQL request at all.
type Rejection = (StatusCode, Error);

pub async fn get(
    caller: Caller,
    headers: HeaderMap,
    upgrade: Result<WebSocketUpgrade, WebSocketUpgradeRejection>,
    query: Result<Query<HashMap<String, String>>, QueryRejection>,
) -> Response {
    match upgrade {
        Ok(upgrade) => socket::accept(upgrade, caller.lobby, &headers),
        Err(_) => {
            let params =
                query.map_err(|_| Error::invalid("query", "must be URL-encoded")).and_then(|query| from_url(query.0));
            answer(caller, &headers, params.map_err(bad_request), false).await
        }
    }
}

pub async fn post(caller: Caller, headers: HeaderMap, body: Body) -> Response {
    answer(caller, &headers, from_body(&headers, body).await, true).await
}

async fn answer(caller: Caller, headers: &HeaderMap, params: Result<Params, Rejection>, may_mutate: bool) -> Response {
    let Some(format) = Format::accepted_by(headers) else {
        let error = Error::invalid("Accept", "must allow application/graphql-response+json or application/json");
        return Format::Json.reject((StatusCode::NOT_ACCEPTABLE, error));
    };
    let read = |params: Params| Ok((idempotency_key(headers, &params)?, params.completed()?));
    let (key, plan) = match params.and_then(|params| read(params).map_err(bad_request)) {
        Ok((key, Some(params))) => (key, Plan::new(params)),
        Ok((_, None)) => return format.respond(Answer::unknown_hash()),
        Err(rejection) => return format.reject(rejection),
    };
    match plan {
        Err(error) => format.respond(Answer::refusal(error)),
        Ok(plan) if plan.kind == OperationType::Subscription => {
            format.respond(Answer::refusal(Error::invalid("query", "is a subscription, which needs a WebSocket")))
        }
        Ok(plan) if plan.is_mutation() && !may_mutate => {
            let rejection =
                (StatusCode::METHOD_NOT_ALLOWED, Error::invalid("query", "is a mutation, which needs POST"));
            ([(header::ALLOW, "POST")], format.reject(rejection)).into_response()
        }
        Ok(mut plan) => {
            let is_public = !may_mutate && plan.is_public();
            let name = plan.name.clone().map(OperationName).map(axum::Extension);
            let answer = request::execute(plan, caller, key).await;
            let tag = (is_public && !answer.has_errors).then(|| hash_token(&String::from_utf8_lossy(&answer.body)));
            let response = (name, format.respond(answer)).into_response();
            match tag {
                Some(tag) => ([(header::VARY, "accept")], public::for_anyone(headers, &tag, response)).into_response(),
                None => response,
            }
        }
    }
}

fn bad_request(error: Error) -> Rejection {
    (StatusCode::BAD_REQUEST, error)
}

fn from_url(mut query: HashMap<String, String>) -> Result<Params> {
    let mut json = |name: &str| {
        query.remove(name).filter(|text| !text.is_empty()).map(|text| parse(name, text.as_bytes())).transpose()
    };
    let variables = json("variables")?.flatten();
    let extensions = json("extensions")?.flatten();
    let operation_name = query.remove("operationName");
    let params = Params { query: query.remove("query"), operation_name, variables, extensions };
    Ok(Sent { params, on_error: query.remove("onError").filter(|text| !text.is_empty()) }.into())
}

/// A request with the `onError` parameter of the specification's proposal, which wins over the extension of that name.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Sent {
    #[serde(flatten)]
    params: Params,
    on_error: Option<String>,
}

impl From<Sent> for Params {
    fn from(Sent { mut params, on_error }: Sent) -> Self {
        if let Some(on_error) = on_error {
            params.extensions.get_or_insert_default().insert("onError".into(), on_error.into());
        }
        params
    }
}

async fn from_body(headers: &HeaderMap, body: Body) -> Result<Params, Rejection> {
    // A form on another site can send text/plain, but not this.
    let content_type = headers.get(header::CONTENT_TYPE).and_then(|value| value.to_str().ok()?.parse::<Mime>().ok());
    let is_utf8 = |mime: &Mime| mime.get_param(mime::CHARSET).is_none_or(|charset| charset == mime::UTF_8);
    if !content_type.is_some_and(|mime| mime.essence_str() == "application/json" && is_utf8(&mime)) {
        return Err((
            StatusCode::UNSUPPORTED_MEDIA_TYPE,
            Error::invalid("Content-Type", "must be application/json, in UTF-8"),
        ));
    }
    let too_large = |_| {
        (
            StatusCode::PAYLOAD_TOO_LARGE,
            Error::invalid("body", format!("must arrive whole, and be at most {MAX_BODY_BYTES} bytes")),
        )
    };
    let bytes = axum::body::to_bytes(body, MAX_BODY_BYTES).await.map_err(too_large)?;
    if bytes.trim_ascii_start().starts_with(b"[") {
        return Err(bad_request(Error::invalid("body", "must be one request, not a batch")));
    }
    parse::<Sent>("body", &bytes).map(Params::from).map_err(bad_request)
}

fn parse<T: DeserializeOwned>(field: &str, json: &[u8]) -> Result<T> {
    serde_json::from_slice(json)
        .map_err(|error| Error::invalid(field, format!("must be a JSON object of the right form: {error}")))
}

fn idempotency_key(headers: &HeaderMap, params: &Params) -> Result<Option<String>> {
    let in_header = headers.get("idempotency-key").map(|key| key.to_str().ok());
    let in_body = params
        .extensions
        .as_ref()
        .and_then(|extensions| extensions.get("clientRequestId"))
        .filter(|key| !key.is_null());
    let key = in_header.or(in_body.map(|key| key.as_str()));
    key.map(|key| key.map(str::to_owned).ok_or_else(|| Error::invalid("Idempotency-Key", "must be text"))).transpose()
}

#[derive(Clone, Copy, PartialEq)]
enum Format {
    /// Older clients expect 200 for any well-formed request.
    Json,
    GraphqlResponse,
}

impl Format {
    fn accepted_by(headers: &HeaderMap) -> Option<Self> {
        let accept = headers
            .get(header::ACCEPT)
            .and_then(|value| value.to_str().ok())
            .filter(|accept| !accept.trim().is_empty());
        let offers = accept.unwrap_or("*/*").split(',').filter_map(|offer| {
            let mime = offer.trim().parse::<Mime>().ok()?;
            let weight = mime.get_param("q").and_then(|weight| weight.as_str().parse().ok()).unwrap_or(1.0_f32);
            match mime.essence_str() {
                "application/graphql-response+json" => Some((Self::GraphqlResponse, weight)),
                "application/json" | "application/*" | "*/*" => Some((Self::Json, weight)),
                _ => None,
            }
        });
        let best = offers
            .filter(|(_, weight)| *weight > 0.0)
            .reduce(|best, offer| if offer.1 > best.1 { offer } else { best });
        best.map(|(format, _)| format)
    }

    fn respond(self, answer: Answer) -> Response {
        let content_type = match self {
            Self::Json => "application/json; charset=utf-8",
            Self::GraphqlResponse => "application/graphql-response+json; charset=utf-8",
        };
        let status =
            if answer.is_refusal && self == Self::GraphqlResponse { StatusCode::BAD_REQUEST } else { StatusCode::OK };
        let headers = [(header::CONTENT_TYPE, content_type), (header::CACHE_CONTROL, "no-store")];
        let retry_after = answer.retry_after.map(|wait| [(header::RETRY_AFTER, wait.as_secs().max(1))]);
        (status, headers.map(|(name, value)| (name, HeaderValue::from_static(value))), retry_after, answer.body)
            .into_response()
    }

    fn reject(self, (status, error): Rejection) -> Response {
        (status, self.respond(Answer::refusal(error))).into_response()
    }
}
