//! From a request's bearer token to its viewer.

use sea_orm::{ExprTrait, JoinType};

use super::{
    access_token, provider_session,
    session::{self, Column, Session},
};
use crate::{
    domain::{
        members::{Member, member},
        prelude::*,
        scope::{Church, church},
    },
    platform::sql::Joined,
};

/// The scope of whoever holds this token, ours or a provider's, as the database has them now.
pub async fn authenticate(lobby: &Lobby, token: &str) -> Result<Scope> {
    // Our own tokens name no issuer.
    let id = match lobby.hub().providers.identity.named_by(token) {
        Ok(provider) => provider_session::resume(lobby, provider.name(), &provider.verify(token).await?).await?,
        Err(_) => access_token::read(lobby.hub(), token)?.0,
    };
    let session = lobby.across_churches::<Session>().filter(Column::Id.eq(id));
    let mut query = session.filter(Column::ExpiresAt.gt(lobby.now())).into_query();
    query
        .join(JoinType::InnerJoin, member::Entity, member::Column::Id.into_expr().eq(Column::MemberId.into_expr()))
        .join(JoinType::InnerJoin, church::Entity, church::Column::Id.into_expr().eq(Column::ChurchId.into_expr()));
    let found = Joined::<Member, Church>::one(query, lobby).await?;
    let Joined(member, church) =
        found.filter(|found| session::ensure_may_sign_in(&found.0).is_ok()).ok_or_else(session::ended)?;
    let scope = lobby.enter(church);
    Ok(scope.acting_as(session::viewer(&scope, &member, id).await?))
}
