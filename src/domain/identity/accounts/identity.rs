//! The tie between a person and their account at an identity provider.

use super::credential::aside_mark;
use crate::{domain::prelude::*, providers::identity::Identity};

pub type LinkedIdentity = Model;
pub type LinkedIdentityId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "identities")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: LinkedIdentityId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub issuer: String,
    pub subject: String,
    /// When the person's sign-ins were last ended. An ID token from before that is refused.
    pub tokens_from: Option<Instant>,
    pub created_at: Instant,
}
record!(LinkedIdentityId, "identity");

pub(super) fn is(identity: &Identity) -> Condition {
    Condition::all().add(Column::Issuer.eq(&identity.issuer)).add(Column::Subject.eq(&identity.subject))
}

/// The person of this church whom `identity` signs in.
pub async fn owner(scope: &Scope, identity: &Identity) -> Result<Option<MemberId>> {
    Ok(scope.all::<LinkedIdentity>().filter(is(identity)).one(scope).await?.map(|linked| linked.member_id))
}

pub async fn link(tx: &Tx, member_id: MemberId, identity: &Identity) -> Result<()> {
    let issuer = identity.issuer.clone();
    let subject = identity.subject.clone();
    tx.audit(member_id, "identity_linked", serde_json::json!({ "issuer": issuer })).await?;
    let linked = LinkedIdentity {
        id: Id::generate(),
        church_id: tx.church_id(),
        member_id,
        issuer,
        subject,
        tokens_from: None,
        created_at: tx.now(),
    };
    tx.insert(linked).await.map(drop)
}

pub async fn unlink_all(tx: &Tx, member: MemberId) -> Result<()> {
    tx.delete::<LinkedIdentity>().filter(Column::MemberId.eq(member)).exec(tx).await?;
    Ok(())
}

pub(super) async fn refuse_earlier_tokens(tx: &Tx, member: MemberId) -> Result<()> {
    let linked = tx.update::<LinkedIdentity>().filter(Column::MemberId.eq(member));
    linked.col_expr(Column::TokensFrom, Expr::value(tx.now())).exec(tx).await?;
    Ok(())
}

/// Whether an ID token was issued before its person's sign-ins were last ended.
pub(super) async fn is_from_before(scope: &Scope, identity: &Identity) -> Result<bool> {
    let Some(token) = &identity.id_token else { return Ok(false) };
    let linked = scope.all::<LinkedIdentity>().filter(is(identity)).one(scope).await?;
    Ok(token.issued_at < linked.and_then(|linked| linked.tokens_from).map(|from| from.as_second()))
}

/// As [`super::credential::set_aside`], for a person's accounts at providers.
pub(crate) async fn set_aside(tx: &Tx, member: MemberId) -> Result<()> {
    for mut linked in lock_all(tx, member).await? {
        linked.subject.push_str(&aside_mark(member));
        tx.save(linked).await?;
    }
    Ok(())
}

pub(crate) async fn take_back(tx: &Tx, member: MemberId) -> Result<()> {
    for mut linked in lock_all(tx, member).await? {
        linked.subject = linked.subject.replace(&aside_mark(member), "");
        let at_issuer = tx.all::<LinkedIdentity>().filter(Column::Issuer.eq(&linked.issuer));
        if !at_issuer.filter(Column::Subject.eq(&linked.subject)).has_any(tx).await? {
            tx.save(linked).await?;
        }
    }
    Ok(())
}

async fn lock_all(tx: &Tx, member: MemberId) -> Result<Vec<Locked<LinkedIdentity>>> {
    tx.lock_where(tx.all::<LinkedIdentity>().filter(Column::MemberId.eq(member))).await
}
