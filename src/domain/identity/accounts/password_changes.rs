//! The three ways to a new password. Each ends the account's other sign-ins, and none stands in for the second factor.

use serde_json::Value::Null;

use super::{
    Credential, credential,
    letters::{self, MailLink},
    mailed_token::{self, Purpose},
    password_sign_in, passwords, sign_ins,
};
use crate::domain::{identity::second_factor, kernel::limits::guesses::Target, people::members::Member, prelude::*};

pub async fn change(scope: &Scope, current: &str, new: &str) -> Result<()> {
    let hash = passwords::hash_new("newPassword", new).await?;
    let (tx, own) = password_sign_in::prove_again(scope, "currentPassword", current).await?;
    set(&tx, own, hash, "password_changed").await?;
    tx.commit().await
}

/// Answers the same whether or not the address is known.
pub async fn request_reset(anonymous: &Anonymous, church: Option<&str>, email: String) -> Result<()> {
    let scope = anonymous.enter_by_slug(church).await?;
    let login = credential::normalize(&checks::required("email", email, Email)?);
    letters::ensure_can_mail(&scope)?;
    let tx = scope.begin().await?;
    MailLink::Reset { login }.queue(&tx).await?;
    tx.commit().await
}

pub async fn reset(anonymous: &Anonymous, token: &str, new: &str) -> Result<()> {
    let token = mailed_token::find(anonymous, Purpose::PasswordReset, token).await?;
    let hash = passwords::hash_new("newPassword", new).await?;
    let (tx, owner) = mailed_token::spend(anonymous, &token).await?;
    let own = credential::of(&tx, owner.id).one(&tx).await?.ok_or(Error::NotFound("account"))?;
    set(&tx, Credential { verified_at: own.verified_at.or(Some(tx.now())), ..own }, hash, "password_reset").await?;
    tx.commit().await
}

/// For the operator, who has the database anyway. Errors name fields as the command's flags do.
pub async fn rescue(scope: &Scope, email: &str, new: &str, remove_second_factor: bool) -> Result<Member> {
    let own = credential::by_login(scope, email).await?.filter(|own| own.address().is_some());
    let own = own.ok_or_else(|| Error::invalid("--email", "must be the sign-in address of someone in this church"))?;
    let hash = passwords::hash_new("password", new).await?;
    let tx = scope.begin().await?;
    let owner = tx.lock_any(own.member_id).await?.unchanged();
    sign_ins::ensure_may_sign_in(&owner)?;
    set(&tx, Credential { must_verify: false, ..own }, hash, "password_reset_by_operator").await?;
    if remove_second_factor {
        second_factor::remove(&tx, owner.id).await?;
        tx.audit(owner.id, "second_factor_reset", Null).await?;
    }
    Target::SecondFactor(owner.id).forgive_all(&tx).await?;
    tx.finish(owner).await
}

async fn set(tx: &Tx, own: Credential, hash: String, verb: &str) -> Result<()> {
    let own = Credential { password_hash: Some(hash), ..own };
    ensure!(credential::replace(tx, &own).await?, conflict("The account has just been changed. Try again."));
    Target::Password(&own.login).forgive_all(tx).await?;
    sign_ins::end_all_but(tx, own.member_id, tx.viewer().session_id).await?;
    tx.audit(own.member_id, verb, Null).await?;
    letters::tell_of_change(tx, own.member_id, "Your password was changed").await
}
