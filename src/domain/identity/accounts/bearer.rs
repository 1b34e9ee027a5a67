//! From a request's bearer token to its viewer.

use std::sync::LazyLock;

use sea_orm::{ConnectionTrait, Statement};

use super::{access_token, provider_session, session};
use crate::{
    domain::{
        kernel::{record::column_list, scope::Church},
        people::members::{self, Member},
        prelude::*,
    },
    platform::row::Cells,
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
        members::HAS_CHARGES,
    )
});

/// The scope of whoever holds this token, ours or a provider's, as the database has them now.
pub async fn authenticate(lobby: &Lobby, token: &str) -> Result<Scope> {
    // Our own tokens name no issuer.
    let id = match lobby.hub().providers.identity.named_by(token) {
        Ok(provider) => provider_session::resume(lobby, provider.name(), &provider.verify(token).await?).await?,
        Err(_) => access_token::read(lobby.hub(), token)?.0,
    };
    let query =
        Statement::from_sql_and_values(lobby.get_database_backend(), &*SIGNED_IN, [id.into(), lobby.now().into()]);
    let row = lobby.query_one_raw(query).await?.ok_or_else(session::ended)?;
    let mut cells = Cells::of(&row);
    let (member, church, has_charges) = (Member::read(&mut cells)?, Church::read(&mut cells)?, cells.take()?);
    session::ensure_may_sign_in(&member).map_err(|_| session::ended())?;
    let scope = lobby.enter(church);
    Ok(scope.acting_as(Viewer { may_have_charges: has_charges, ..session::viewer(&scope, &member, id).await? }))
}
