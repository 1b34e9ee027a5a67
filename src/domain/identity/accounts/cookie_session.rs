//! A sign-in whose refresh token a browser keeps in a cookie.
//!
//! Tabs share the cookie and answers get lost, so a spent token comes back in honest use too. Each token's replacement
//! is therefore derived from it and from the moment at which it was spent, which lets the server see whether the
//! replacement was ever used. If it was, two browsers hold this sign-in.

use super::{
    access_token,
    refresh_token::{self, Column, Presented, RefreshToken},
    sign_ins::{self, SignIn},
};
use crate::{domain::prelude::*, platform::keys::hash_token};

/// Marks the tokens that no script has seen.
const PREFIX: &str = "cookie.";
const PURPOSE: &str = "cookie session";
/// For this long after a token is replaced, everyone who asks is given the same replacement.
const OVERLAP: SignedDuration = SignedDuration::from_mins(1);

pub struct CookieSession {
    pub cookie: String,
    pub cookie_lifetime: SignedDuration,
    pub access_token: String,
    pub expires_at: Instant,
}

/// Spends a refresh token that a page was given for one that it cannot read.
pub async fn start(anonymous: &Anonymous, refresh_token: &str) -> Result<CookieSession> {
    ensure!(!refresh_token.starts_with(PREFIX), invalid("refreshToken", "must be the refresh token of a sign-in"));
    resume(anonymous, refresh_token).await
}

/// A new access token, and what the cookie is to hold from now on.
pub async fn resume(anonymous: &Anonymous, shown: &str) -> Result<CookieSession> {
    let Presented { tx, sign_in, token, .. } = refresh_token::present(anonymous, shown).await?;
    refresh_token::holder(&tx, &sign_in).await?;
    let now = tx.now();
    let is_cookie = shown.starts_with(PREFIX);

    if let Some(spent_at) = token.used_at {
        let cookie = replacement(&tx, shown, spent_at);
        let unused =
            tx.all::<RefreshToken>().filter(Column::TokenHash.eq(hash_token(&cookie))).filter(Column::UsedAt.is_null());
        let unused = tx.lock_where::<RefreshToken>(unused).await?.pop();
        match unused {
            Some(_) if now < spent_at + OVERLAP => return hand_over(tx, &sign_in, cookie).await,
            // Its answer was lost. Should the replacement turn up after all, that is a replay.
            Some(mut lost) if is_cookie => {
                lost.used_at = Some(now);
                tx.save(lost).await?;
            }
            _ => return refresh_token::refuse_replay(tx, &sign_in).await,
        }
    } else if is_cookie && now < sign_in.refreshed_at + OVERLAP {
        return hand_over(tx, &sign_in, shown.to_owned()).await;
    }

    let sign_in = refresh_token::spend(&tx, sign_in, token, now).await?;
    let cookie = refresh_token::store(&tx, &sign_in, replacement(&tx, shown, now)).await?;
    hand_over(tx, &sign_in, cookie).await
}

/// Signs out. A sign-in that has ended already is no error.
pub async fn end(anonymous: &Anonymous, cookie: &str) -> Result<()> {
    let Presented { tx, sign_in, .. } = match refresh_token::present(anonymous, cookie).await {
        Err(Error::Unauthenticated(_)) => return Ok(()),
        presented => presented?,
    };
    let member = tx.get_any(sign_in.member_id).await?;
    sign_ins::sign_out(&tx.acting_as(Viewer { session_id: Some(sign_in.id), ..member.as_viewer() })).await?;
    tx.commit().await
}

fn replacement(scope: &Scope, token: &str, spent_at: Instant) -> String {
    let signature = scope.hub().keys.sign(PURPOSE, format!("{token} {}", spent_at.as_second()).as_bytes());
    format!("{PREFIX}{signature}")
}

async fn hand_over(tx: Tx, sign_in: &SignIn, cookie: String) -> Result<CookieSession> {
    let (access_token, expires_at) = access_token::issue(tx.hub(), sign_in)?;
    let cookie_lifetime = sign_in.expires_at.duration_since(*tx.now());
    tx.finish(CookieSession { cookie, cookie_lifetime, access_token, expires_at }).await
}
