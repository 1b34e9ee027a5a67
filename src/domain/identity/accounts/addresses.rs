//! Verifying the address that someone signs in with, and moving to another.

use serde_json::Value::Null;

use super::{
    Credential, credential,
    letters::{self, MailLink},
    mailed_token::{self, Purpose},
    password_sign_in,
};
use crate::domain::prelude::*;

/// Answers the same whether or not the address is known.
pub async fn request_verification(anonymous: &Anonymous, church: Option<&str>, email: String) -> Result<()> {
    let scope = anonymous.enter_by_slug(church).await?;
    let login = credential::normalize(&checks::required("email", email, Email)?);
    letters::ensure_can_mail(&scope)?;
    let tx = scope.begin().await?;
    MailLink::Verification { login }.queue(&tx).await?;
    tx.commit().await
}

/// Nothing changes until the new address is verified.
pub async fn request_change(scope: &Scope, password: &str, new_email: String) -> Result<()> {
    let address = credential::normalize(&checks::required("newEmail", new_email, Email)?);
    letters::ensure_can_mail(scope)?;
    let (tx, own) = password_sign_in::prove_again(scope, "password", password).await?;
    MailLink::NewAddress { login: own.login, address }.queue(&tx).await?;
    tx.commit().await
}

pub async fn verify(anonymous: &Anonymous, token: &str) -> Result<()> {
    let token = mailed_token::find(anonymous, Purpose::Verification, token).await?;
    let (tx, owner) = mailed_token::spend(anonymous, &token).await?;
    let own = credential::of(&tx, owner.id).one(&tx).await?.ok_or(Error::NotFound("account"))?;
    let moves = own.login != token.address;
    if moves {
        letters::tell_of_change(&tx, owner.id, "Your sign-in address was changed").await?;
    }
    let verified = Credential { login: token.address, verified_at: Some(tx.now()), ..own };
    ensure!(credential::replace(&tx, &verified).await?, conflict("Another account signs in with that address."));
    tx.audit(owner.id, if moves { "sign_in_address_changed" } else { "address_verified" }, Null).await?;
    tx.commit().await
}
