//! A token that proves that its holder reads the mail of an address. It works once.

use crate::{
    domain::{people::members::Member, prelude::*},
    platform::keys::{hash_token, random_token},
};

pub type MailedToken = Model;
pub type MailedTokenId = Id<Entity>;

text_enum! {
    /// What a mailed token is good for.
    pub enum Purpose {
        /// Choosing a new password.
        PasswordReset,
        /// Verifying a sign-in address, or moving to a new one.
        Verification,
    }
}

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "mailed_tokens")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: MailedTokenId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub purpose: Purpose,
    pub address: String,
    pub token_hash: String,
    pub expires_at: Instant,
}
record!(MailedTokenId, "mailed token");

/// Earlier tokens stay good, so that a stranger who asks for more cannot spoil the one that its owner is about to use.
pub(super) async fn issue(tx: &Tx, member_id: MemberId, purpose: Purpose, address: &str) -> Result<String> {
    let expired = tx.delete::<MailedToken>().filter(Column::MemberId.eq(member_id));
    expired.filter(Column::ExpiresAt.lte(tx.now())).exec(tx).await?;
    let token = random_token();
    let hours = if purpose == Purpose::PasswordReset { 1 } else { 48 };
    let stored = MailedToken {
        id: Id::generate(),
        church_id: tx.church_id(),
        member_id,
        purpose,
        address: address.to_owned(),
        token_hash: hash_token(&token),
        expires_at: tx.now() + SignedDuration::from_hours(hours),
    };
    tx.insert(stored).await?;
    Ok(token)
}

pub(super) async fn find(anonymous: &Anonymous, purpose: Purpose, token: &str) -> Result<MailedToken> {
    let found = anonymous.across_churches::<MailedToken>().filter(Column::TokenHash.eq(hash_token(token.trim())));
    let found = found.filter(Column::Purpose.eq(purpose)).filter(Column::ExpiresAt.gt(anonymous.now()));
    found.one(anonymous).await?.ok_or_else(spent)
}

/// Uses up a token and its owner's others. In the transaction, the owner is locked and is the viewer.
pub(super) async fn spend(anonymous: &Anonymous, token: &MailedToken) -> Result<(Tx, Member)> {
    let scope = anonymous.enter_by_id(token.church_id).await?;
    let owner = scope.get_any(token.member_id).await?;
    let tx = scope.acting_as(owner.as_viewer()).begin().await?;
    tx.lock_any(owner.id).await?;
    if !tx.all::<MailedToken>().filter(Column::Id.eq(token.id)).has_any(&tx).await? {
        return Err(spent());
    }
    void_all(&tx, owner.id).await?;
    Ok((tx, owner))
}

pub(super) async fn void_all(tx: &Tx, member: MemberId) -> Result<()> {
    tx.delete::<MailedToken>().filter(Column::MemberId.eq(member)).exec(tx).await?;
    Ok(())
}

fn spent() -> Error {
    Error::invalid("token", "is unknown, used or expired; ask for a new link")
}
