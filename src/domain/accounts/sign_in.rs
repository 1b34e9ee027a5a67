use super::{SignedIn, credential, passwords, session};
use crate::domain::prelude::*;

/// An adult's sign-in.
#[derive(Default, InputObject)]
pub struct SignInInput {
    /// The church's slug. It may be left out on a server that holds one church.
    pub church: Option<String>,
    /// The sign-in address, in any case.
    pub email: String,
    /// The password.
    pub password: String,
    /// A code from the second factor, for accounts that have one.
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

pub async fn sign_in(lobby: &Lobby, input: SignInInput) -> Result<SignedIn> {
    with_password(&lobby.enter_by_slug(input.church.as_deref()).await?, &input.email, &input.password, false).await
}

pub async fn sign_in_child(lobby: &Lobby, input: SignInChildInput) -> Result<SignedIn> {
    with_password(&lobby.enter_by_slug(input.church.as_deref()).await?, &input.username, &input.password, true).await
}

async fn with_password(scope: &Scope, login: &str, password: &str, as_child: bool) -> Result<SignedIn> {
    let credential = credential::by_login(scope, login).await?;
    let stored = credential.as_ref().and_then(|credential| credential.password_hash.clone());
    if passwords::verify(password, stored).await?
        && let Some(credential) = credential
        && let member = scope.get_any(credential.member_id).await?
        && member.is_child == as_child
    {
        return session::open(scope, member).await;
    }
    Err(Error::unauthenticated("That name and password do not match."))
}
