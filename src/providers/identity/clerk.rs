//! Clerk: session tokens, and the Backend API for what they leave out.

use std::{sync::Arc, time::Duration};

use async_trait::async_trait;
use reqwest::{Client, Method, RequestBuilder, StatusCode, header::RETRY_AFTER};
use serde::Deserialize;
use serde_json::{Value, json};
use url::Url;

use super::{
    Identity,
    IdentityError::{self, Refused},
    IdentityProvider, Invited, Profile,
    key_cache::{KeyCache, KeySource},
    remote::{self, Fault},
    token,
};
use heritage_platform::{clock::Clock, keys::Secret};

pub const NAME: &str = "clerk";
pub const API_URL: &str = "https://api.clerk.com/v1";
const API_VERSION: &str = "2026-05-12";
const SKEW_SECONDS: f64 = 5.0;

#[derive(Debug)]
pub struct Clerk {
    issuer: String,
    /// The origins whose pages may hold a token for us.
    authorized_parties: Vec<String>,
    keys: Arc<KeyCache>,
    backend: Backend,
    clock: Clock,
}

#[derive(Debug)]
pub struct Backend {
    pub url: Url,
    pub secret_key: Secret,
    pub http: Client,
}

#[derive(Deserialize)]
struct SessionToken {
    sid: Option<String>,
    azp: Option<String>,
    sts: Option<String>,
    act: Option<Value>,
}

impl Clerk {
    pub fn new(issuer: &str, authorized_parties: Vec<String>, http: Client, backend: Backend, clock: &Clock) -> Self {
        let source = KeySource::KeySet(format!("{issuer}/.well-known/jwks.json"));
        let keys = KeyCache::new(NAME, source, http, clock.clone());
        Self { issuer: issuer.to_owned(), authorized_parties, keys, backend, clock: clock.clone() }
    }
}

#[async_trait]
impl IdentityProvider for Clerk {
    fn name(&self) -> &str {
        NAME
    }

    fn issuer(&self) -> &str {
        &self.issuer
    }

    async fn verify(&self, token: &str) -> Result<Identity, IdentityError> {
        let claims = token::verify::<SessionToken>(token, &self.keys, self.clock.now(), SKEW_SECONDS).await?;
        let own = claims.own;
        if !self.is_issuer(&claims.iss) {
            return Err(Refused("it comes from another issuer"));
        }
        // A native app has no origin, so its tokens name no party.
        if own.azp.is_some_and(|origin| !self.authorized_parties.contains(&origin)) {
            return Err(Refused("it was made for a site that is not among the authorized parties"));
        }
        if own.sts.is_some_and(|status| status != "active") {
            return Err(Refused("the sign-in at Clerk is unfinished"));
        }
        // Access to Clerk's dashboard must not open a member's records.
        if own.act.is_some() {
            return Err(Refused("it belongs to someone impersonating the user"));
        }
        // The same keys sign tokens that are made from templates for other services. Those have no session.
        let session = own.sid.filter(|id| token::is_plain_id(id)).ok_or(Refused("it is not a session token"))?;
        Ok(Identity {
            issuer: claims.iss,
            subject: claims.sub,
            session: Some(session),
            id_token: None,
            claimed: Profile::default(),
        })
    }

    async fn profile(&self, identity: &Identity) -> Result<Profile, IdentityError> {
        match self.backend.user(&identity.subject).await.map_err(unavailable)? {
            Some(user) if !user.banned && !user.locked => Ok(user.into()),
            _ => Err(Refused("its user is deleted, banned or locked at Clerk")),
        }
    }

    fn sends_invitations(&self) -> bool {
        true
    }

    async fn invite(&self, email: &str, days: u16) -> Result<Invited, IdentityError> {
        self.backend.invite(email, days).await.map_err(unavailable)
    }
}

fn unavailable(fault: Fault) -> IdentityError {
    tracing::warn!(%fault, "a call to Clerk's Backend API failed");
    IdentityError::Unavailable(NAME.to_owned())
}

impl Backend {
    async fn user(&self, id: &str) -> Result<Option<User>, Fault> {
        let response = self.request(Method::GET, &["users", id]).send().await?;
        if response.status() == StatusCode::NOT_FOUND {
            return Ok(None);
        }
        remote::read(response.error_for_status()?).await.map(Some)
    }

    async fn invite(&self, email: &str, days: u16) -> Result<Invited, Fault> {
        let post = |invitation: &Value| self.request(Method::POST, &["invitations"]).json(invitation).send();
        let mut invitation = json!({ "email_address": email, "expires_in_days": days.clamp(1, 365) });
        let mut response = post(&invitation).await?;
        // An earlier invitation is in the way. Asked for outright, this would also invite those who have an account.
        if response.status() == StatusCode::BAD_REQUEST {
            invitation["ignore_existing"] = true.into();
            response = post(&invitation).await?;
        }
        // Most likely the address is registered already.
        if matches!(response.status(), StatusCode::BAD_REQUEST | StatusCode::UNPROCESSABLE_ENTITY) {
            return Ok(Invited::NotSent);
        }
        let wait = response.headers().get(RETRY_AFTER).and_then(|wait| wait.to_str().ok()?.parse::<u16>().ok());
        if let (StatusCode::TOO_MANY_REQUESTS, Some(seconds)) = (response.status(), wait) {
            return Ok(Invited::PutOff(Duration::from_secs(seconds.into())));
        }
        remote::read::<Value>(response.error_for_status()?).await.map(|_| Invited::Sent)
    }

    fn request(&self, method: Method, path: &[&str]) -> RequestBuilder {
        let mut url = self.url.clone();
        if let Ok(mut segments) = url.path_segments_mut() {
            segments.pop_if_empty().extend(path);
        }
        self.http.request(method, url).bearer_auth(self.secret_key.expose()).header("Clerk-API-Version", API_VERSION)
    }
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct User {
    first_name: Option<String>,
    last_name: Option<String>,
    primary_email_address_id: Option<String>,
    primary_phone_number_id: Option<String>,
    email_addresses: Vec<Contact>,
    phone_numbers: Vec<Contact>,
    banned: bool,
    locked: bool,
}

#[derive(Deserialize)]
struct Contact {
    id: Option<String>,
    #[serde(alias = "email_address", alias = "phone_number")]
    value: String,
    verification: Option<Verification>,
}

#[derive(Deserialize)]
struct Verification {
    status: String,
}

impl From<User> for Profile {
    fn from(user: User) -> Self {
        Self {
            verified_emails: verified(user.email_addresses, user.primary_email_address_id).collect(),
            verified_phone: verified(user.phone_numbers, user.primary_phone_number_id).next(),
            first_name: user.first_name,
            last_name: user.last_name,
        }
    }
}

/// The verified contacts, the primary one first.
fn verified(mut contacts: Vec<Contact>, primary: Option<String>) -> impl Iterator<Item = String> {
    contacts.retain(|contact| contact.verification.as_ref().is_some_and(|check| check.status == "verified"));
    contacts.sort_by_key(|contact| contact.id != primary);
    contacts.into_iter().map(|contact| contact.value)
}
