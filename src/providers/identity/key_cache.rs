//! An issuer's public keys: fetched when first needed, renewed by age and on rotation, and never in a flood.

use std::sync::Arc;

use jiff::SignedDuration;
use jsonwebtoken::{
    Algorithm, AlgorithmFamily, DecodingKey,
    jwk::{Jwk, PublicKeyUse},
};
use parking_lot::RwLock;
use reqwest::Client;
use serde::Deserialize;
use tokio::sync::{Mutex, OwnedMutexGuard};
use url::Url;

use super::{
    IdentityError,
    remote::{self, Fault},
    token::Unverified,
};
use heritage_platform::{clock::Clock, time::Instant};

/// A key that the issuer withdraws stops working within this time.
const FRESH_FOR: SignedDuration = SignedDuration::from_mins(5);
/// How long the last keys serve while the issuer cannot be reached.
const USABLE_FOR: SignedDuration = SignedDuration::from_hours(24);
/// However many strange tokens arrive, the issuer is asked no more often than this.
const FETCH_EVERY: SignedDuration = SignedDuration::from_secs(10);
const MAX_KEYS: usize = 32;

#[derive(Debug)]
pub enum KeySource {
    /// OpenID Connect discovery for this issuer.
    Discovery(String),
    KeySet(String),
}

#[derive(Debug)]
pub struct KeyCache {
    provider: String,
    source: KeySource,
    http: Client,
    clock: Clock,
    held: RwLock<Option<Arc<Fetched>>>,
    /// Locked for the length of a fetch, so that there is one at a time.
    last_attempt: Arc<Mutex<Option<Attempt>>>,
}

#[derive(Debug)]
struct Fetched {
    at: Instant,
    keys: Vec<PublicKey>,
}

#[derive(Clone, Copy, Debug)]
struct Attempt {
    at: Instant,
    succeeded: bool,
}

impl KeyCache {
    pub fn new(provider: &str, source: KeySource, http: Client, clock: Clock) -> Arc<Self> {
        let provider = provider.to_owned();
        Arc::new(Self { provider, source, http, clock, held: RwLock::default(), last_attempt: Arc::default() })
    }

    pub async fn check_signature(self: &Arc<Self>, token: &Unverified<'_>) -> Result<(), IdentityError> {
        let turn = match self.age_of_key_for(token) {
            Some(age) if age < FRESH_FOR => return Ok(()),
            // One caller renews ageing keys, and the others do not wait for it.
            Some(_) => match self.last_attempt.clone().try_lock_owned() {
                Ok(turn) => turn,
                Err(_) => return Ok(()),
            },
            // Clerk keeps its key id through a rotation, so any bad signature may mean new keys.
            None => self.last_attempt.clone().lock_owned().await,
        };
        // In a task of its own, so that a caller who hangs up does not waste everyone's turn.
        let reachable = tokio::spawn(self.clone().renew(turn)).await.unwrap_or(false);
        match self.age_of_key_for(token) {
            Some(_) => Ok(()),
            None if reachable => Err(IdentityError::Refused("it is not signed by a key of its issuer")),
            None => Err(IdentityError::Unavailable(self.provider.clone())),
        }
    }

    /// How long ago we fetched the key that signed `token`, if we hold one that is still usable.
    fn age_of_key_for(&self, token: &Unverified<'_>) -> Option<SignedDuration> {
        let held = self.held.read().clone()?;
        let age = self.since(held.at);
        (age < USABLE_FOR && held.keys.iter().any(|key| key.signed(token))).then_some(age)
    }

    /// Whether the issuer answered, now or a moment ago.
    async fn renew(self: Arc<Self>, mut last: OwnedMutexGuard<Option<Attempt>>) -> bool {
        if let Some(recent) = last.filter(|attempt| self.since(attempt.at) < FETCH_EVERY) {
            return recent.succeeded;
        }
        let fetched = self.fetch().await;
        let attempt = Attempt { at: self.clock.now(), succeeded: fetched.is_ok() };
        match fetched {
            Ok(keys) => *self.held.write() = Some(Arc::new(Fetched { at: attempt.at, keys })),
            Err(fault) => tracing::warn!(provider = %self.provider, %fault, "cannot fetch a sign-in provider's keys"),
        }
        *last = Some(attempt);
        attempt.succeeded
    }

    async fn fetch(&self) -> Result<Vec<PublicKey>, Fault> {
        #[derive(Deserialize)]
        struct KeySet {
            keys: Vec<serde_json::Value>,
        }

        let address = match &self.source {
            KeySource::Discovery(issuer) => self.discover(issuer).await?,
            KeySource::KeySet(address) => address.clone(),
        };
        let set: KeySet = remote::fetch(self.http.get(address)).await?;
        Ok(set.keys.into_iter().filter_map(PublicKey::read).take(MAX_KEYS).collect())
    }

    async fn discover(&self, issuer: &str) -> Result<String, Fault> {
        #[derive(Deserialize)]
        struct Configuration {
            issuer: String,
            jwks_uri: String,
        }

        let address = format!("{}/.well-known/openid-configuration", issuer.trim_end_matches('/'));
        let found: Configuration = remote::fetch(self.http.get(address)).await?;
        if found.issuer != issuer {
            return Err(Fault(format!("it calls itself {:?}, and the setting must match exactly", found.issuer)));
        }
        let issuer_is_local = Url::parse(issuer).is_ok_and(|url| remote::is_loopback(&url));
        match Url::parse(&found.jwks_uri) {
            Ok(url) if remote::is_secure(&url) && (issuer_is_local || !remote::is_loopback(&url)) => Ok(url.into()),
            _ => Err(Fault("its jwks_uri is not a public https address".into())),
        }
    }

    /// A clock that was set back makes things look old, not new.
    fn since(&self, then: Instant) -> SignedDuration {
        self.clock.now().duration_since(*then).abs()
    }
}

#[derive(Debug)]
struct PublicKey {
    id: Option<String>,
    /// The one algorithm that the key is for, if the issuer names one.
    algorithm: Option<Algorithm>,
    key: DecodingKey,
}

impl PublicKey {
    /// `None` for anything but a public signing key. One odd key must not spoil the rest of the set.
    fn read(json: serde_json::Value) -> Option<Self> {
        let jwk: Jwk = serde_json::from_value(json).ok()?;
        let key = DecodingKey::from_jwk(&jwk).ok().filter(|key| key.family() != AlgorithmFamily::Hmac)?;
        let algorithm = jwk.common.key_algorithm.map(Algorithm::try_from).transpose().ok()?;
        let signs = matches!(jwk.common.public_key_use, None | Some(PublicKeyUse::Signature));
        signs.then_some(Self { id: jwk.common.key_id, algorithm, key })
    }

    fn signed(&self, token: &Unverified<'_>) -> bool {
        (token.key_id.is_none() || token.key_id == self.id)
            && self.key.family() == token.algorithm.family()
            && self.algorithm.is_none_or(|only| only == token.algorithm)
            && jsonwebtoken::crypto::verify(token.signature, token.message.as_bytes(), &self.key, token.algorithm)
                .unwrap_or(false)
    }
}
