//! A sign-in at a provider, whose tokens may be sent as the bearer.
//!
//! Each is tied to one session of ours, and works only while that lasts. So it is listed, ended and held to the
//! second factor like any other.

use super::{
    LinkedIdentity, Session, identity,
    sign_ins::{self, SignIn},
};
use crate::{
    domain::{people::members::Member, prelude::*},
    platform::{id::SessionId, keys::hash_token},
    providers::identity::Identity,
};

/// A client that sends only the provider's tokens never refreshes, so use renews its session, this often.
const RENEWED_EVERY: SignedDuration = SignedDuration::from_hours(24);

/// Begins the key of an ID token, which is tied to its session so that it cannot start another once that is revoked.
const ID_TOKEN: &str = "id-token:";
/// Far longer than any issuer lets an ID token live.
const ID_TOKEN_KEPT_FOR: SignedDuration = SignedDuration::from_hours(30 * 24);

pub type ProviderSession = Model;
pub type ProviderSessionId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "provider_sessions")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: ProviderSessionId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub key_hash: String,
    pub session_id: SessionId,
    /// A lost device still gets fresh tokens from the provider. They must not open a new session.
    pub is_revoked: bool,
    pub created_at: Instant,
}
record!(ProviderSessionId, "provider session");

fn key_hash(identity: &Identity) -> Option<String> {
    identity
        .session
        .as_ref()
        .map(|sign_in| hash_token(&format!("{}\n{}\n{sign_in}", identity.issuer, identity.subject)))
}

/// Signs in the person whom `provider` vouches for, and commits `tx`, in which they are locked.
pub async fn sign_in(
    scope: &Scope,
    tx: Tx,
    member: Member,
    (provider, identity): (&str, &Identity),
    mfa_code: Option<&str>,
) -> Result<Session> {
    let tx = sign_ins::let_in(tx, &member, mfa_code).await?;
    let sign_in = session_for(&tx, &member, provider, identity).await?;
    let signed_in = sign_ins::hand_over(scope, &tx, &sign_in, member).await?;
    tx.finish(signed_in).await
}

async fn session_for(tx: &Tx, member: &Member, provider: &str, identity: &Identity) -> Result<SignIn> {
    ensure!(
        !identity::is_from_before(tx, identity).await?,
        unauthenticated("This token is from before your sign-ins were ended. Sign in at the provider again.")
    );
    let key_hash = match &identity.id_token {
        Some(token) => {
            forget_old_id_tokens(tx, member.id).await?;
            Some(format!("{ID_TOKEN}{}", token.fingerprint))
        }
        None => key_hash(identity),
    };
    let Some(key_hash) = key_hash else { return sign_ins::start(tx, member, provider).await };
    let mut kept = None;
    if let Some(earlier) = tx.all::<ProviderSession>().filter(Column::KeyHash.eq(&key_hash)).one(tx).await? {
        let is_ours = earlier.member_id == member.id;
        ensure!(
            !(earlier.is_revoked && is_ours),
            unauthenticated("This sign-in was ended. Sign out at the provider, then sign in again.")
        );
        let running = tx.all::<SignIn>().filter(sign_ins::Column::Id.eq(earlier.session_id));
        kept = tx.lock_where::<SignIn>(running.filter(sign_ins::Column::MemberId.eq(member.id))).await?.pop();
        tx.delete::<ProviderSession>().filter(Column::Id.eq(earlier.id)).exec(tx).await?;
    }
    let sign_in = match kept {
        Some(mut sign_in) => {
            sign_in.renew(tx);
            tx.save(sign_in).await?
        }
        None => sign_ins::start(tx, member, provider).await?,
    };
    let tie = ProviderSession {
        id: Id::generate(),
        church_id: tx.church_id(),
        member_id: member.id,
        key_hash,
        session_id: sign_in.id,
        is_revoked: false,
        created_at: tx.now(),
    };
    tx.insert(tie).await?;
    Ok(sign_in)
}

async fn forget_old_id_tokens(tx: &Tx, member: MemberId) -> Result<()> {
    let theirs = tx.delete::<ProviderSession>().filter(Column::MemberId.eq(member));
    let old = theirs.filter(Column::CreatedAt.lt(tx.now() - ID_TOKEN_KEPT_FOR));
    old.filter(Column::KeyHash.starts_with(ID_TOKEN)).exec(tx).await?;
    Ok(())
}

/// The session that a provider's token stands for: in the church where it last signed in, if there are several.
pub(super) async fn resume(anonymous: &Anonymous, provider: &str, identity: &Identity) -> Result<SessionId> {
    let key_hash = key_hash(identity).ok_or_else(exchange_first)?;
    let ties = anonymous.across_churches::<ProviderSession>().filter(Column::KeyHash.eq(key_hash));
    let Some(tie) = ties.order_by_desc(Column::CreatedAt).one(anonymous).await? else {
        return begin(anonymous, provider, identity).await;
    };
    let running = SignIn::of_church(tie.church_id).filter(sign_ins::Column::Id.eq(tie.session_id));
    let running = running.filter(sign_ins::Column::ExpiresAt.gt(anonymous.now()));
    if running
        .clone()
        .filter(sign_ins::Column::RefreshedAt.lt(anonymous.now() - RENEWED_EVERY))
        .has_any(anonymous)
        .await?
    {
        let tx = anonymous.enter_by_id(tie.church_id).await?.begin().await?;
        for mut sign_in in tx.lock_where::<SignIn>(running).await? {
            sign_in.renew(&tx);
            tx.save(sign_in).await?;
        }
        tx.commit().await?;
    }
    Ok(tie.session_id)
}

/// A known person's first request from a new device.
async fn begin(anonymous: &Anonymous, provider: &str, identity: &Identity) -> Result<SessionId> {
    let known =
        anonymous.across_churches::<LinkedIdentity>().filter(identity::is(identity)).limit(2).all(anonymous).await?;
    let [linked] = known.as_slice() else { return Err(exchange_first()) };
    let tx = anonymous.enter_by_id(linked.church_id).await?.begin().await?;
    let member = tx.lock_any(linked.member_id).await?.unchanged();
    sign_ins::ensure_may_sign_in(&member).map_err(|_| sign_ins::ended())?;
    let tx = sign_ins::let_in(tx, &member, None).await.map_err(|error| match error {
        Error::MfaRequired(_) => Error::MfaRequired("Call signInWithProvider with a code, and with no bearer.".into()),
        other => other,
    })?;
    let sign_in = session_for(&tx, &member, provider, identity).await?;
    tx.finish(sign_in.id).await
}

fn exchange_first() -> Error {
    Error::unauthenticated("Exchange this token with signInWithProvider first.")
}

pub(super) async fn revoke(tx: &Tx, sign_in: &SignIn) -> Result<()> {
    let tie = tx.update::<ProviderSession>().filter(Column::MemberId.eq(sign_in.member_id));
    tie.filter(Column::SessionId.eq(sign_in.id)).col_expr(Column::IsRevoked, Expr::value(true)).exec(tx).await?;
    Ok(())
}
