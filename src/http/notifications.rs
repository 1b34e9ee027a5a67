//! The unsubscribe link, and the SMS carrier's callback.

use axum::{
    body::Body,
    extract::{Path, RawQuery},
    http::{HeaderMap, header},
    response::{Html, IntoResponse, Response},
    routing::{get, post},
};

use super::Routes;
use crate::{
    domain::{
        kernel::scope::Anonymous,
        messaging::notifications::channels::{
            self, SMS_CALLBACK_PATH,
            unsubscribe::{self, Subscribers},
        },
    },
    platform::error::{Error, Result},
    providers::channels::{SMS_CALLBACK_ANSWER, SMS_SIGNATURE_HEADER},
};

const MAX_CALLBACK_BYTES: usize = 64 * 1024;

pub fn routes() -> Routes {
    Routes::new()
        .route(&format!("/{}/{{token}}", unsubscribe::PATH), get(offer_to_unsubscribe).post(unsubscribe))
        .route(&format!("/{SMS_CALLBACK_PATH}"), post(sms_callback))
}

/// Mail scanners fetch every link, so this changes nothing.
async fn offer_to_unsubscribe(anonymous: Anonymous, Path(token): Path<String>) -> Result<Response> {
    let subscribers = Subscribers::named_by(&anonymous, &token).await?;
    Ok(page(&subscribers, "<form method=\"post\"><button>Stop sending me e-mail</button></form>"))
}

async fn unsubscribe(anonymous: Anonymous, Path(token): Path<String>) -> Result<Response> {
    let subscribers = Subscribers::named_by(&anonymous, &token).await?;
    subscribers.unsubscribe().await?;
    Ok(page(&subscribers, "<p>You are unsubscribed. You can switch e-mail on again in your notification settings.</p>"))
}

fn page(subscribers: &Subscribers, content: &str) -> Response {
    let church = ammonia::clean_text(&subscribers.scope.church().name);
    let html = format!(
        "<!doctype html><html lang=\"en\"><meta charset=\"utf-8\">\
         <meta name=\"viewport\" content=\"width=device-width\"><meta name=\"color-scheme\" content=\"light dark\">\
         <title>E-mail from {church}</title><h1>E-mail from {church}</h1>{content}</html>"
    );
    let policy = "default-src 'none'; form-action 'self'; frame-ancestors 'none'";
    ([(header::CACHE_CONTROL, "no-store"), (header::CONTENT_SECURITY_POLICY, policy)], Html(html)).into_response()
}

async fn sms_callback(
    anonymous: Anonymous,
    RawQuery(query): RawQuery,
    headers: HeaderMap,
    body: Body,
) -> Result<Response> {
    let body = axum::body::to_bytes(body, MAX_CALLBACK_BYTES).await;
    let body =
        body.map_err(|_| Error::invalid("body", format!("must be a form of at most {MAX_CALLBACK_BYTES} bytes")))?;
    let form: Vec<_> = url::form_urlencoded::parse(&body).into_owned().collect();
    let signature = headers.get(SMS_SIGNATURE_HEADER).and_then(|value| value.to_str().ok()).unwrap_or_default();
    channels::take_sms_callback(&anonymous, query.as_deref(), &form, signature).await?;
    Ok(([(header::CONTENT_TYPE, "text/xml")], SMS_CALLBACK_ANSWER).into_response())
}
