//! The tie between a person and their account at an identity provider.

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
        created_at: tx.now(),
    };
    tx.insert(linked).await.map(drop)
}

pub async fn unlink_all(tx: &Tx, member: MemberId) -> Result<()> {
    tx.delete::<LinkedIdentity>().filter(Column::MemberId.eq(member)).exec(tx).await?;
    Ok(())
}
