//! Each refresh token works once. A used one that comes back was copied, so its whole session ends.

use super::session::{self, Session, SignedIn};
use crate::{
    domain::prelude::*,
    platform::{
        id::SessionId,
        keys::{hash_token, random_token},
    },
};

pub type RefreshToken = Model;
pub type RefreshTokenId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "refresh_tokens")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: RefreshTokenId,
    pub church_id: ChurchId,
    pub session_id: SessionId,
    pub token_hash: String,
    pub used_at: Option<Instant>,
    pub expires_at: Instant,
}
record!(RefreshTokenId, "refresh token");

pub(super) async fn issue(tx: &Tx, session: &Session) -> Result<String> {
    let token = random_token();
    let stored = RefreshToken {
        id: Id::generate(),
        church_id: session.church_id,
        session_id: session.id,
        token_hash: hash_token(&token),
        used_at: None,
        expires_at: session.expires_at,
    };
    tx.insert(stored).await?;
    Ok(token)
}

pub async fn refresh(lobby: &Lobby, token: &str) -> Result<SignedIn> {
    let known = lobby.across_churches::<RefreshToken>().filter(Column::TokenHash.eq(hash_token(token.trim())));
    let known = known.filter(Column::ExpiresAt.gt(lobby.now())).one(lobby).await?.ok_or_else(session::ended)?;
    let scope = lobby.enter_by_id(known.church_id).await?;
    let gone = |error| if let Error::NotFound(_) = error { session::ended() } else { error };

    let tx = scope.begin().await?;
    let mut session = tx.lock_any(known.session_id).await.map_err(gone)?;
    let mut presented = tx.lock_any(known.id).await.map_err(gone)?;
    if presented.used_at.is_some() {
        session::revoke(&tx, &session, "refresh_token_reused").await?;
        tx.commit().await?;
        return Err(session::ended());
    }
    let member = tx.get_any(session.member_id).await?;
    session::ensure_may_sign_in(&member).map_err(|_| session::ended())?;

    presented.used_at = Some(tx.now());
    tx.save(presented).await?;
    let expired = tx.delete::<RefreshToken>().filter(Column::SessionId.eq(session.id));
    expired.filter(Column::ExpiresAt.lte(tx.now())).exec(&tx).await?;
    session.renew(&tx);
    let session = tx.save(session).await?;
    let signed_in = session::hand_over(&scope, &tx, &session, member).await?;
    tx.finish(signed_in).await
}
