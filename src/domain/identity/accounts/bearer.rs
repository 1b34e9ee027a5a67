//! From a request's bearer token to its viewer.

use std::sync::LazyLock;

use sea_orm::{ConnectionTrait, Statement};

use super::{access_token, api_key, provider_session, sign_ins};
use crate::domain::{
    kernel::{record::column_list, scope::Church},
    people::members::{self, Member},
    prelude::*,
};

/// Every request runs it, so it is written out once.
static SIGNED_IN: LazyLock<String> = LazyLock::new(|| {
    format!(
        "SELECT {}, {}, {} FROM sessions \
         JOIN members ON members.id = sessions.member_id \
         JOIN churches ON churches.id = sessions.church_id \
         WHERE sessions.id = $1 AND sessions.expires_at > $2",
        column_list::<Member>(),
        column_list::<Church>(),
        members::LEADS_OR_GUARDS,
    )
});

/// The scope of whoever holds this token, ours or a provider's, as the database has them now.
pub async fn authenticate(anonymous: &Anonymous, token: &str) -> Result<Scope> {
    if token.starts_with(api_key::TOKEN_PREFIX) {
        return Box::pin(api_key::authenticate(anonymous, token)).await;
    }
    // Our own tokens name no issuer.
    let id = match anonymous.hub().providers.identity.named_by(token) {
        Ok(provider) => provider_session::resume(anonymous, provider.name(), &provider.verify(token).await?).await?,
        Err(_) => access_token::read(anonymous.hub(), token)?.0,
    };
    let query = Statement::from_sql_and_values(
        anonymous.get_database_backend(),
        &*SIGNED_IN,
        [id.into(), anonymous.now().into()],
    );
    let found =
        anonymous.connection().rows(query, |row| Ok((Member::by_place(row)?, Church::by_place(row)?, row.take()?)));
    let (member, church, leads_or_guards) = found.await?.pop().ok_or_else(sign_ins::ended)?;
    sign_ins::ensure_may_sign_in(&member).map_err(|_| sign_ins::ended())?;
    let scope = anonymous.enter(church);
    Ok(scope.acting_as(Viewer { may_have_charges: leads_or_guards, ..sign_ins::viewer(&scope, &member, id).await? }))
}
