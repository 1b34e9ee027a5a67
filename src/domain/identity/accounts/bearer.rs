//! From a request's bearer token to its viewer.

use super::{
    access_token, api_key,
    holders::{self, Holder},
    provider_session, sign_ins,
};
use crate::domain::{identity::stations, prelude::*};

/// The scope of whoever holds this token, ours or a provider's, as the database has them now.
pub async fn authenticate(anonymous: &Anonymous, token: &str) -> Result<Scope> {
    if token.starts_with(api_key::TOKEN_PREFIX) {
        return Box::pin(api_key::authenticate(anonymous, token)).await;
    }
    if token.starts_with(stations::TOKEN_PREFIX) {
        return Box::pin(stations::authenticate(anonymous, token)).await;
    }
    // Our own tokens name no issuer.
    let id = match anonymous.hub().providers.identity.named_by(token) {
        Ok(provider) => provider_session::resume(anonymous, provider.name(), &provider.verify(token).await?).await?,
        Err(_) => access_token::read(anonymous.hub(), token)?.0,
    };
    let Holder { member, church, leads_or_guards, .. } =
        holders::of(anonymous, id).await?.ok_or_else(sign_ins::ended)?;
    sign_ins::ensure_may_sign_in(&member).map_err(|_| sign_ins::ended())?;
    let scope = anonymous.enter(church);
    Ok(scope.acting_as(Viewer { may_have_charges: leads_or_guards, ..sign_ins::viewer(&scope, &member, id).await? }))
}
