//! Each refresh token works once. A used one that comes back was copied, so its whole session ends.

use super::sign_ins::{self, Session, SignIn};
use crate::{
    domain::{people::members::Member, prelude::*},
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
    store(tx, sign_in, random_token()).await
}

pub(super) async fn store(tx: &Tx, sign_in: &SignIn, token: String) -> Result<String> {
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

/// A token that a client has shown, locked together with its sign-in.
pub(super) struct Presented {
    pub scope: Scope,
    pub tx: Tx,
    pub sign_in: Locked<SignIn>,
    pub token: Locked<RefreshToken>,
}

pub(super) async fn present(anonymous: &Anonymous, token: &str) -> Result<Presented> {
    let known = anonymous.across_churches::<RefreshToken>().filter(Column::TokenHash.eq(hash_token(token)));
    let known =
        known.filter(Column::ExpiresAt.gt(anonymous.now())).one(anonymous).await?.ok_or_else(sign_ins::ended)?;
    let scope = anonymous.enter_by_id(known.church_id).await?;
    let gone = |error| if let Error::NotFound(_) = error { sign_ins::ended() } else { error };

    let tx = scope.begin().await?;
    let sign_in = tx.lock_any(known.session_id).await.map_err(gone)?;
    let token = tx.lock_any(known.id).await.map_err(gone)?;
    Ok(Presented { scope, tx, sign_in, token })
}

/// Ends the sign-in of a token that was copied, and fails.
pub(super) async fn refuse_replay<T>(tx: Tx, sign_in: &SignIn) -> Result<T> {
    sign_ins::revoke(&tx, sign_in, "refresh_token_reused").await?;
    tx.commit().await?;
    Err(sign_ins::ended())
}

/// The person who signed in, while they still may.
pub(super) async fn holder(tx: &Tx, sign_in: &SignIn) -> Result<Member> {
    let member = tx.get_any(sign_in.member_id).await?;
    sign_ins::ensure_may_sign_in(&member).map_err(|_| sign_ins::ended())?;
    Ok(member)
}

/// Marks the token as used at `now`, and renews its sign-in for the next one.
pub(super) async fn spend(
    tx: &Tx,
    mut sign_in: Locked<SignIn>,
    mut token: Locked<RefreshToken>,
    now: Instant,
) -> Result<SignIn> {
    token.used_at = Some(now);
    tx.save(token).await?;
    let expired = tx.delete::<RefreshToken>().filter(Column::SessionId.eq(sign_in.id));
    expired.filter(Column::ExpiresAt.lte(now)).exec(tx).await?;
    sign_in.renew(tx);
    tx.save(sign_in).await
}

pub async fn refresh(anonymous: &Anonymous, token: &str) -> Result<Session> {
    let Presented { scope, tx, sign_in, token } = present(anonymous, token.trim()).await?;
    if token.used_at.is_some() {
        return refuse_replay(tx, &sign_in).await;
    }
    let member = holder(&tx, &sign_in).await?;
    let sign_in = spend(&tx, sign_in, token, tx.now()).await?;
    let signed_in = sign_ins::hand_over(&scope, &tx, &sign_in, member).await?;
    tx.finish(signed_in).await
}
