//! A stand-in on loopback, with real keys, for an OpenID Connect issuer and for Clerk.

use std::{collections::HashMap, sync::Arc};

use aws_lc_rs::{
    rand::SystemRandom,
    rsa::{self, KeySize},
    signature::{ECDSA_P256_SHA256_FIXED_SIGNING, EcdsaKeyPair, KeyPair, RSA_PKCS1_SHA256},
};
use axum::{
    Json, Router,
    extract::{Path, Request, State},
    http::{HeaderMap, StatusCode},
    middleware::{Next, from_fn_with_state},
    response::IntoResponse,
    routing::{get, post},
};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use heritage::{
    platform::{clock::Clock, keys::Secret},
    providers::identity::IdentityOptions,
};
use parking_lot::{Mutex, MutexGuard};
use serde_json::{Value, json};
use tokio::net::TcpListener;
use tokio_util::task::AbortOnDropHandle;

pub const CLIENT_ID: &str = "church-app";
pub const SITE: &str = "https://app.example.org";
pub const SECRET_KEY: &str = "sample-clerk-secret-key";

pub fn encode(bytes: impl AsRef<[u8]>) -> String {
    URL_SAFE_NO_PAD.encode(bytes)
}

pub enum Key {
    Rsa(rsa::KeyPair),
    Elliptic(EcdsaKeyPair),
}

impl Key {
    pub fn rsa() -> Self {
        Self::Rsa(rsa::KeyPair::generate(KeySize::Rsa2048).unwrap())
    }

    pub fn elliptic() -> Self {
        Self::Elliptic(EcdsaKeyPair::generate(&ECDSA_P256_SHA256_FIXED_SIGNING).unwrap())
    }

    pub fn jwk(&self, id: &str) -> Value {
        match self {
            Self::Rsa(pair) => {
                let public = rsa::PublicKeyComponents::<Vec<u8>>::from(pair.public_key());
                json!({ "kty": "RSA", "use": "sig", "alg": "RS256", "kid": id, "n": encode(public.n), "e": encode(public.e) })
            }
            Self::Elliptic(pair) => {
                let (x, y) = pair.public_key().as_ref()[1..].split_at(32);
                json!({ "kty": "EC", "crv": "P-256", "kid": id, "x": encode(x), "y": encode(y) })
            }
        }
    }

    pub fn sign(&self, id: &str, claims: &Value) -> String {
        let algorithm = if matches!(self, Self::Rsa(_)) { "RS256" } else { "ES256" };
        let header = json!({ "alg": algorithm, "kid": id });
        let message = format!("{}.{}", encode(header.to_string()), encode(claims.to_string()));
        let signature = match self {
            Self::Rsa(pair) => {
                let mut signature = vec![0; pair.public_modulus_len()];
                pair.sign(&RSA_PKCS1_SHA256, &SystemRandom::new(), message.as_bytes(), &mut signature).unwrap();
                encode(signature)
            }
            Self::Elliptic(pair) => encode(pair.sign(&SystemRandom::new(), message.as_bytes()).unwrap()),
        };
        format!("{message}.{signature}")
    }
}

/// What the issuer holds and has seen, for a test to change and read.
pub struct Records {
    pub key: Key,
    pub key_id: String,
    /// Published ahead of the signing key.
    pub other_keys: Vec<Value>,
    pub calls_itself: String,
    pub down: bool,
    /// Makes every answer a 429 with this `Retry-After`.
    pub retry_after: Option<&'static str>,
    pub key_fetches: usize,
    pub requests: usize,
    pub users: HashMap<String, Value>,
    pub invitations: Vec<Value>,
    /// An address that has an account already, and so cannot be invited.
    pub registered: Option<&'static str>,
}

type Shared = Arc<Mutex<Records>>;

pub struct Issuer {
    pub url: String,
    records: Shared,
    _server: AbortOnDropHandle<()>,
}

impl Issuer {
    pub async fn start() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let records = Arc::new(Mutex::new(Records {
            key: Key::elliptic(),
            key_id: "first".into(),
            other_keys: Vec::new(),
            calls_itself: url.clone(),
            down: false,
            retry_after: None,
            key_fetches: 0,
            requests: 0,
            users: HashMap::new(),
            invitations: Vec::new(),
            registered: None,
        }));
        let jwks_uri = format!("{url}/.well-known/jwks.json");
        let discovery = move |State(records): State<Shared>| async move {
            Json(json!({ "issuer": records.lock().calls_itself, "jwks_uri": jwks_uri }))
        };
        let router = Router::new()
            .route("/.well-known/openid-configuration", get(discovery))
            .route("/.well-known/jwks.json", get(keys))
            .route("/v1/users/{id}", get(user))
            .route("/v1/invitations", post(invite))
            .layer(from_fn_with_state(records.clone(), count_and_fail))
            .with_state(records.clone());
        let server = tokio::spawn(async { axum::serve(listener, router).await.unwrap() });
        Self { url, records, _server: AbortOnDropHandle::new(server) }
    }

    pub fn records(&self) -> MutexGuard<'_, Records> {
        self.records.lock()
    }

    pub fn rotate(&self, key: Key, id: &str) {
        let mut records = self.records();
        records.key = key;
        records.key_id = id.into();
    }

    pub fn as_openid(&self) -> IdentityOptions {
        IdentityOptions { oidc_providers: vec![format!("sample {} {CLIENT_ID}", self.url)], ..Default::default() }
    }

    pub fn as_clerk(&self) -> IdentityOptions {
        IdentityOptions {
            clerk_issuer: Some(self.url.clone()),
            clerk_secret_key: Some(Secret::new(SECRET_KEY)),
            clerk_authorized_parties: vec![SITE.into()],
            clerk_api_url: Some(format!("{}/v1", self.url)),
            ..Default::default()
        }
    }

    /// Claims that are good for an hour, with `changes` made. A null removes a claim.
    pub fn claims(&self, clock: &Clock, changes: Value) -> Value {
        let now = clock.now().as_second();
        let mut claims = json!({ "iss": self.url, "sub": "user_1", "aud": CLIENT_ID, "iat": now, "exp": now + 3600 });
        let all = claims.as_object_mut().unwrap();
        all.extend(changes.as_object().unwrap().clone());
        all.retain(|_, value| !value.is_null());
        claims
    }

    pub fn token(&self, clock: &Clock, changes: Value) -> String {
        let records = self.records();
        records.key.sign(&records.key_id, &self.claims(clock, changes))
    }

    /// Gives Clerk a user with these addresses and their states, of which the last is the primary one.
    pub fn add_user(&self, id: &str, addresses: &[(&str, &str)]) {
        let entry = |(email, status): &(&str, &str)| json!({ "id": email, "email_address": email, "verification": { "status": status } });
        let user = json!({
            "id": id, "first_name": "Ruth", "last_name": "Okafor", "banned": false, "locked": false,
            "email_addresses": addresses.iter().map(entry).collect::<Vec<_>>(),
            "primary_email_address_id": addresses.last().map(|(email, _)| email),
            "phone_numbers": [{ "id": "phone", "phone_number": "+13125550142", "verification": null }],
            "primary_phone_number_id": "phone",
        });
        self.records().users.insert(id.into(), user);
    }
}

async fn count_and_fail(State(records): State<Shared>, request: Request, next: Next) -> impl IntoResponse {
    records.lock().requests += 1;
    let down = records.lock().down;
    let retry_after = records.lock().retry_after;
    match retry_after {
        Some(seconds) => (StatusCode::TOO_MANY_REQUESTS, [("retry-after", seconds)]).into_response(),
        None if down => StatusCode::SERVICE_UNAVAILABLE.into_response(),
        None => next.run(request).await,
    }
}

async fn keys(State(records): State<Shared>) -> Json<Value> {
    let mut records = records.lock();
    records.key_fetches += 1;
    let mut keys = records.other_keys.clone();
    keys.push(records.key.jwk(&records.key_id));
    Json(json!({ "keys": keys }))
}

fn authorize(headers: &HeaderMap) -> Result<(), StatusCode> {
    let known = headers["authorization"] == format!("Bearer {SECRET_KEY}") && headers.contains_key("clerk-api-version");
    known.then_some(()).ok_or(StatusCode::UNAUTHORIZED)
}

async fn user(State(records): State<Shared>, Path(id): Path<String>, headers: HeaderMap) -> impl IntoResponse {
    authorize(&headers)?;
    records.lock().users.get(&id).cloned().map(Json).ok_or(StatusCode::NOT_FOUND)
}

async fn invite(State(records): State<Shared>, headers: HeaderMap, Json(asked): Json<Value>) -> impl IntoResponse {
    authorize(&headers)?;
    let mut records = records.lock();
    if records.registered.is_some_and(|address| asked["email_address"] == address) {
        return Err(StatusCode::UNPROCESSABLE_ENTITY);
    }
    let is_repeat = records.invitations.iter().any(|earlier| earlier["email_address"] == asked["email_address"]);
    if is_repeat && asked["ignore_existing"] != true {
        return Err(StatusCode::BAD_REQUEST);
    }
    records.invitations.push(asked);
    Ok(Json(json!({ "id": "inv_1", "status": "pending" })))
}
