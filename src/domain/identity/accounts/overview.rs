//! The ways of signing in, with no secret in them.

use async_graphql::SimpleObject;

use super::{LinkedIdentity, credential, identity};
use crate::domain::{
    identity::second_factor::{
        self,
        recovery_codes::{self, RecoveryCode},
    },
    people::members::guardianship,
    prelude::*,
};

/// How a person signs in. The name that they use is `Member.signInName`.
#[derive(SimpleObject)]
pub struct Account {
    /// Whether they have a password or a PIN.
    pub has_password: bool,
    /// The issuers of the identities that they sign in with.
    pub issuers: Vec<String>,
    /// Whether a second factor is on.
    pub has_mfa: bool,
    /// Whether the church requires one of them.
    pub is_mfa_required: bool,
    /// How many recovery codes they have not used.
    pub recovery_codes_left: i64,
}

/// An identity provider that this server trusts.
#[derive(SimpleObject)]
pub struct SignInProvider {
    /// Its short name, as `clerk` or `google`.
    pub name: String,
    /// The `iss` of its tokens.
    pub issuer: String,
}

/// For the person, who is by default the viewer, and for their guardians and admins.
pub async fn account(scope: &Scope, id: Option<MemberId>) -> Result<Option<Account>> {
    let id = id.unwrap_or(scope.viewer().id);
    if id != scope.viewer().id && !scope.viewer().is_admin() && !guardianship::is_ward(scope, id).await? {
        return Ok(None);
    }
    let own = credential::of(scope, id).one(scope).await?;
    let identities = scope.all::<LinkedIdentity>().filter(identity::Column::MemberId.eq(id));
    let issuers: Vec<String> = identities.values(identity::Column::Issuer, scope).await?;
    if own.is_none() && issuers.is_empty() {
        return Ok(None);
    }
    let codes = scope.all::<RecoveryCode>().filter(recovery_codes::Column::MemberId.eq(id));
    Ok(Some(Account {
        has_password: own.is_some_and(|own| own.password_hash.is_some()),
        issuers,
        has_mfa: second_factor::is_on(scope, id).await?,
        is_mfa_required: second_factor::is_required(scope, &scope.get_any(id).await?.as_viewer()),
        recovery_codes_left: codes.total(scope).await?,
    }))
}

pub fn providers(anonymous: &Anonymous) -> Vec<SignInProvider> {
    let trusted = anonymous.hub().providers.identity.iter();
    trusted.map(|provider| SignInProvider { name: provider.name().into(), issuer: provider.issuer().into() }).collect()
}
