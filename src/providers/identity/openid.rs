//! ID tokens from any OpenID Connect issuer.

use std::sync::Arc;

use async_trait::async_trait;
use reqwest::Client;
use serde::Deserialize;
use serde_json::Value;

use super::{
    IdTokenFacts, Identity,
    IdentityError::{self, Refused},
    IdentityProvider, Profile,
    key_cache::{KeyCache, KeySource},
    token,
};
use heritage_platform::{clock::Clock, keys::hash_token};

pub const GOOGLE: &str = "https://accounts.google.com";
pub const APPLE: &str = "https://appleid.apple.com";
const SKEW_SECONDS: f64 = 60.0;

#[derive(Debug)]
pub struct OpenId {
    name: String,
    issuer: String,
    client_ids: Vec<String>,
    keys: Arc<KeyCache>,
    clock: Clock,
}

#[derive(Deserialize)]
struct IdToken {
    #[serde(default)]
    aud: Value,
    azp: Option<String>,
    /// Marks a logout or security event token, which is signed like an ID token but signs nobody in.
    events: Option<Value>,
    nonce: Option<String>,
    /// The Google Workspace domain that the account belongs to.
    hd: Option<String>,
    email: Option<String>,
    #[serde(default)]
    email_verified: Value,
    phone_number: Option<String>,
    #[serde(default)]
    phone_number_verified: Value,
    given_name: Option<String>,
    family_name: Option<String>,
}

impl OpenId {
    pub fn new(name: &str, issuer: &str, client_ids: Vec<String>, http: Client, clock: &Clock) -> Self {
        let keys = KeyCache::new(name, KeySource::Discovery(issuer.to_owned()), http, clock.clone());
        Self { name: name.to_owned(), issuer: issuer.to_owned(), client_ids, keys, clock: clock.clone() }
    }

    /// Google goes on saying that another host's address is verified after it has changed hands.
    fn vouches_for_email(&self, token: &IdToken) -> bool {
        let host = token.email.as_deref().and_then(|email| email.rsplit_once('@')).map(|(_, host)| host.to_lowercase());
        let is_googles = matches!(host.as_deref(), Some("gmail.com" | "googlemail.com"))
            || token.hd.as_ref().is_some_and(|domain| !domain.is_empty());
        is_true(&token.email_verified) && (self.issuer != GOOGLE || is_googles)
    }

    /// A token for several audiences must also have been asked for by one of our clients. With one audience the
    /// party may differ: Google names the Android app there, and the server as the audience.
    fn is_for_us(&self, token: &IdToken) -> bool {
        let ours = |id: Option<&str>| id.is_some_and(|id| self.client_ids.iter().any(|client| client == id));
        match &token.aud {
            Value::Array(all) => {
                all.iter().any(|one| ours(one.as_str())) && (all.len() == 1 || ours(token.azp.as_deref()))
            }
            one => ours(one.as_str()),
        }
    }
}

#[async_trait]
impl IdentityProvider for OpenId {
    fn name(&self) -> &str {
        &self.name
    }

    fn issuer(&self) -> &str {
        &self.issuer
    }

    /// Google alone may leave the scheme out.
    fn is_issuer(&self, issuer: &str) -> bool {
        issuer == self.issuer || (self.issuer == GOOGLE && GOOGLE.strip_prefix("https://") == Some(issuer))
    }

    async fn verify(&self, token: &str) -> Result<Identity, IdentityError> {
        let claims = token::verify::<IdToken>(token, &self.keys, self.clock.now(), SKEW_SECONDS).await?;
        let own = claims.own;
        if !self.is_issuer(&claims.iss) {
            return Err(Refused("it comes from another issuer"));
        }
        if !self.is_for_us(&own) {
            return Err(Refused("it was made for another application"));
        }
        if own.events.is_some() {
            return Err(Refused("it is not an ID token"));
        }
        let is_verified = self.vouches_for_email(&own);
        let id_token = Some(IdTokenFacts {
            fingerprint: hash_token(token.rsplit_once('.').map_or(token, |(signed, _)| signed)),
            issued_at: claims.iat.map(|seconds| seconds as i64),
            nonce: own.nonce,
        });
        let claimed = Profile {
            verified_emails: own.email.filter(|_| is_verified).into_iter().collect(),
            verified_phone: own.phone_number.filter(|_| is_true(&own.phone_number_verified)),
            first_name: own.given_name,
            last_name: own.family_name,
        };
        Ok(Identity { issuer: self.issuer.clone(), subject: claims.sub, session: None, id_token, claimed })
    }
}

/// Apple writes its booleans as strings.
fn is_true(claim: &Value) -> bool {
    *claim == true || *claim == "true"
}
