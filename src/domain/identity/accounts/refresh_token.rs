//! Each refresh token works once. A used one that comes back was copied, so its whole session ends.

use super::sign_ins::{self, Session, SignIn};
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

pub(super) async fn issue(tx: &Tx, sign_in: &SignIn) -> Result<String> {
    let token = random_token();
    let stored = RefreshToken {
        id: Id::generate(),
        church_id: sign_in.church_id,
        session_id: sign_in.id,
        token_hash: hash_token(&token),
        used_at: None,
        expires_at: sign_in.expires_at,
    };
    tx.insert(stored).await?;
    Ok(token)
}

pub async fn refresh(anonymous: &Anonymous, token: &str) -> Result<Session> {
    let known = anonymous.across_churches::<RefreshToken>().filter(Column::TokenHash.eq(hash_token(token.trim())));
    let known =
        known.filter(Column::ExpiresAt.gt(anonymous.now())).one(anonymous).await?.ok_or_else(sign_ins::ended)?;
    let scope = anonymous.enter_by_id(known.church_id).await?;
    let gone = |error| if let Error::NotFound(_) = error { sign_ins::ended() } else { error };

    let tx = scope.begin().await?;
    let mut sign_in = tx.lock_any(known.session_id).await.map_err(gone)?;
    let mut presented = tx.lock_any(known.id).await.map_err(gone)?;
    if presented.used_at.is_some() {
        sign_ins::revoke(&tx, &sign_in, "refresh_token_reused").await?;
        tx.commit().await?;
        return Err(sign_ins::ended());
    }
    let member = tx.get_any(sign_in.member_id).await?;
    sign_ins::ensure_may_sign_in(&member).map_err(|_| sign_ins::ended())?;

    presented.used_at = Some(tx.now());
    tx.save(presented).await?;
    let expired = tx.delete::<RefreshToken>().filter(Column::SessionId.eq(sign_in.id));
    expired.filter(Column::ExpiresAt.lte(tx.now())).exec(&tx).await?;
    sign_in.renew(&tx);
    let sign_in = tx.save(sign_in).await?;
    let signed_in = sign_ins::hand_over(&scope, &tx, &sign_in, member).await?;
    tx.finish(signed_in).await
}
