//! A short-lived JWT that names a session. It carries no rights: those are read from the database each time.

use jsonwebtoken::{Algorithm, DecodingKey, EncodingKey, Header, Validation};

use super::sign_ins::SignIn;
use crate::{
    domain::{kernel::scope::Hub, prelude::*},
    platform::id::SessionId,
};

const LIFETIME: SignedDuration = SignedDuration::from_mins(15);
const PURPOSE: &str = "access token";

#[derive(Serialize, Deserialize)]
struct Claims {
    sub: MemberId,
    sid: SessionId,
    exp: i64,
}

/// The token, and when it expires.
pub fn issue(hub: &Hub, sign_in: &SignIn) -> Result<(String, Instant)> {
    let claims = Claims { sub: sign_in.member_id, sid: sign_in.id, exp: (hub.clock.now() + LIFETIME).as_second() };
    let key = EncodingKey::from_secret(&hub.keys.derive(PURPOSE)).map_err(Error::internal)?;
    let token = jsonwebtoken::encode(&Header::new(Algorithm::HS256), &claims, &key).map_err(Error::internal)?;
    Ok((token, jiff::Timestamp::from_second(claims.exp).map_err(Error::internal)?.into()))
}

/// The token's session, and when the token expires.
pub fn read(hub: &Hub, token: &str) -> Result<(SessionId, Instant)> {
    let key = DecodingKey::from_secret(&hub.keys.derive(PURPOSE)).map_err(Error::internal)?;
    let mut validation = Validation::new(Algorithm::HS256);
    // The library would go by the system's clock.
    validation.validate_exp = false;
    let decoded = jsonwebtoken::decode::<Claims>(token, &key, &validation);
    let claims = decoded.map_err(|_| Error::unauthenticated("The access token is not one of this server's."))?.claims;
    let expires_at = jiff::Timestamp::from_second(claims.exp).map_err(Error::internal)?.into();
    ensure!(hub.clock.now() < expires_at, unauthenticated("The access token has expired. Call refreshSession."));
    Ok((claims.sid, expires_at))
}
