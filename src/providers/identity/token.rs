//! The checks that every provider's token must pass.

use std::sync::Arc;

use jsonwebtoken::{Algorithm, AlgorithmFamily, dangerous::insecure_decode_claims};
use serde::{Deserialize, de::DeserializeOwned};

use super::{
    IdentityError::{self, Refused},
    key_cache::KeyCache,
};
use heritage_platform::time::Instant;

const MAX_TOKEN_BYTES: usize = 16 * 1024;
/// OpenID Connect's own limit.
const MAX_SUBJECT_BYTES: usize = 255;
const MALFORMED: IdentityError = Refused("it is not a signed JSON Web Token with the usual claims");

/// A token taken apart, of which nothing can be believed yet.
pub struct Unverified<'a> {
    pub algorithm: Algorithm,
    pub key_id: Option<String>,
    pub message: &'a str,
    pub signature: &'a str,
}

impl<'a> Unverified<'a> {
    fn read(token: &'a str) -> Result<Self, IdentityError> {
        let header = jsonwebtoken::decode_header(token).map_err(|_| MALFORMED)?;
        if header.alg.family() == AlgorithmFamily::Hmac {
            return Err(Refused("it is not signed with a public-key algorithm"));
        }
        if header.crit.is_some() {
            return Err(Refused("it needs an extension that this server does not know"));
        }
        let (message, signature) = token.rsplit_once('.').ok_or(MALFORMED)?;
        Ok(Self { algorithm: header.alg, key_id: header.kid, message, signature })
    }
}

/// The registered claims, and those of one kind of provider.
#[derive(Deserialize)]
pub struct Claims<Own> {
    pub iss: String,
    pub sub: String,
    exp: f64,
    nbf: Option<f64>,
    pub iat: Option<f64>,
    #[serde(flatten)]
    pub own: Own,
}

pub fn claimed_issuer(token: &str) -> Result<String, IdentityError> {
    #[derive(Deserialize)]
    struct Issuer {
        iss: String,
    }

    Ok(claims::<Issuer>(token)?.iss)
}

/// The claims of a token that is in date, give or take `skew_seconds`, and signed by one of `keys`.
///
/// Time is checked here because `jsonwebtoken` would read the system's clock instead of ours.
pub async fn verify<Own: DeserializeOwned>(
    token: &str,
    keys: &Arc<KeyCache>,
    now: Instant,
    skew_seconds: f64,
) -> Result<Claims<Own>, IdentityError> {
    let claims: Claims<Own> = claims(token)?;
    let now = now.as_duration().as_secs_f64();
    if claims.exp + skew_seconds <= now {
        return Err(Refused("it has expired"));
    }
    if [claims.nbf, claims.iat].into_iter().flatten().any(|start| start - skew_seconds > now) {
        return Err(Refused("it is not valid yet"));
    }
    if !is_plain_id(&claims.sub) {
        return Err(Refused("it names no subject"));
    }
    keys.check_signature(&Unverified::read(token)?).await?;
    Ok(claims)
}

pub fn is_plain_id(id: &str) -> bool {
    (1..=MAX_SUBJECT_BYTES).contains(&id.len()) && !id.contains(char::is_control)
}

fn claims<T: DeserializeOwned>(token: &str) -> Result<T, IdentityError> {
    if token.len() > MAX_TOKEN_BYTES {
        return Err(Refused("it is too long"));
    }
    insecure_decode_claims(token).map_err(|_| MALFORMED)
}
