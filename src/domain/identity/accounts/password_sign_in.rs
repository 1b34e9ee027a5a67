use serde_json::json;

use super::{Credential, Session, credential, letters::MailLink, passwords, sign_ins};
use crate::domain::{kernel::limits::guesses::Target, messaging::notifications, people::members::Member, prelude::*};

/// An adult's sign-in.
#[derive(Default, InputObject)]
pub struct SignInInput {
    /// The church's slug. It may be left out on a server that holds one church.
    pub church: Option<String>,
    /// The sign-in address, in any case.
    pub email: String,
    /// The password.
    pub password: String,
    /// A code from the authenticator app, or a recovery code, for accounts with a second factor.
    pub mfa_code: Option<String>,
}

/// A child's sign-in.
#[derive(Default, InputObject)]
pub struct SignInChildInput {
    /// The church's slug. It may be left out on a server that holds one church.
    pub church: Option<String>,
    /// The name that a guardian chose, in any case.
    pub username: String,
    /// The PIN or password that a guardian chose.
    pub password: String,
}

pub async fn sign_in(anonymous: &Anonymous, input: SignInInput) -> Result<Session> {
    let scope = anonymous.enter_by_slug(input.church.as_deref()).await?;
    let refusal = if notifications::mail_is_set_up(&scope) { no_match_or_unverified() } else { no_match() };
    let (tx, member, _) = prove(&scope, &input.email, &input.password, false).await?.ok_or(refusal)?;
    finish(&scope, tx, member, input.mfa_code.as_deref()).await
}

pub async fn sign_in_child(anonymous: &Anonymous, input: SignInChildInput) -> Result<Session> {
    let scope = anonymous.enter_by_slug(input.church.as_deref()).await?;
    let (tx, child, _) = prove(&scope, &input.username, &input.password, true).await?.ok_or_else(no_match)?;
    finish(&scope, tx, child, None).await
}

fn no_match() -> Error {
    Error::unauthenticated("That name and password do not match.")
}

fn no_match_or_unverified() -> Error {
    Error::unauthenticated("That name and password do not match, or the address still awaits its mailed link.")
}

async fn finish(scope: &Scope, tx: Tx, member: Member, mfa_code: Option<&str>) -> Result<Session> {
    let tx = sign_ins::let_in(tx, &member, mfa_code).await?;
    let session = sign_ins::start(&tx, &member, "password").await?;
    let signed_in = sign_ins::hand_over(scope, &tx, &session, member).await?;
    tx.finish(signed_in).await
}

/// A transaction in which the password's owner is locked, or `None` once a wrong guess has been counted.
///
/// A name that nobody has takes the same steps as a wrong password. So does an address that awaits verification, or
/// signing up and then in would show whether it was taken.
pub(super) async fn prove(
    scope: &Scope,
    login: &str,
    password: &str,
    as_child: bool,
) -> Result<Option<(Tx, Member, Credential)>> {
    let login = credential::normalize(login);
    let target = if as_child { Target::Pin(&login) } else { Target::Password(&login) };
    target.ensure_open(scope).await?;
    // A PIN is not looked at where the gentler limit on passwords applies.
    let known = credential::by_login(scope, &login).await?.filter(|known| known.address().is_none() == as_child);
    let matches = passwords::verify(password, known.as_ref().and_then(|known| known.password_hash.clone())).await?;

    let tx = scope.begin().await?;
    let owner = known.as_ref().map_or(Id::NONE, |known| known.member_id);
    let member = tx.lock_where::<Member>(tx.all::<Member>().filter(Member::ID.eq(owner))).await?.pop();
    let turn = target.take_turn(&tx).await?;
    // The password may have been changed while this one was hashed.
    let current = credential::of(&tx, owner).one(&tx).await?;
    let mut reason = "wrong_password";
    if let (true, Some(member), Some(known), Some(current)) = (matches, member, known, current)
        && current.password_hash == known.password_hash
    {
        if !(current.awaits_verification() && notifications::mail_is_set_up(&tx)) {
            turn.right(&tx).await?;
            return Ok(Some((tx, member.unchanged(), current)));
        }
        MailLink::Verification { login: current.login }.queue(&tx).await?;
        reason = "unverified";
    }
    turn.wrong(&tx).await?;
    let mut entry = tx.audit_entry(owner, "sign_in_failed");
    entry.entity_id = entry.entity_id.filter(|_| owner != Id::NONE);
    entry.new_values = Some(json!({ "reason": reason }));
    tx.insert(entry).await?;
    tx.finish(None).await
}

/// Asks the viewer for their password again, before a change that a borrowed device should not be able to make.
pub(super) async fn prove_again(scope: &Scope, field: &str, password: &str) -> Result<(Tx, Credential)> {
    let own = credential::of(scope, scope.viewer().id).one(scope).await?.filter(|own| own.password_hash.is_some());
    let own = own.ok_or_else(|| Error::unprocessable("This account has no password. Ask for a reset to set one."))?;
    let proof = prove(scope, &own.login, password, false).await?;
    proof.map(|(tx, _, own)| (tx, own)).ok_or_else(|| Error::invalid(field, "must be your present password"))
}
