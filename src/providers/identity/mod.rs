//! Services that vouch for who someone is: Clerk, Google, Apple and any other OpenID Connect issuer.
//!
//! A provider proves identity and nothing else. Roles and status always come from our own records.

mod clerk;
mod key_cache;
mod openid;
mod options;
mod remote;
mod token;

use heritage_platform::error::Error;
use std::{fmt::Debug, sync::Arc, time::Duration};

use async_trait::async_trait;
pub use options::IdentityOptions;

use super::Setup;

/// Someone whose token has been verified. Issuer and subject together name them for good.
#[derive(Clone, Debug)]
pub struct Identity {
    pub issuer: String,
    pub subject: String,
    /// The provider's own sign-in. Only a token that has one may stand in for our access token.
    pub session: Option<String>,
    /// Set for an OpenID Connect ID token, which names no sign-in and so has to be known by itself.
    pub id_token: Option<IdTokenFacts>,
    claimed: Profile,
}

#[derive(Clone, Debug)]
pub struct IdTokenFacts {
    /// A hash of what was signed. The signature is left out, since some kinds can be altered and stay good.
    pub fingerprint: String,
    /// In seconds since 1970.
    pub issued_at: Option<i64>,
    pub nonce: Option<String>,
}

/// What a provider knows of a person. An address or number that it has not verified is left out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Profile {
    /// The main address comes first.
    pub verified_emails: Vec<String>,
    pub verified_phone: Option<String>,
    pub first_name: Option<String>,
    pub last_name: Option<String>,
}

/// What became of a request that a provider invite someone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Invited {
    Sent,
    /// The provider sends no invitations, or none to an address that it already knows.
    NotSent,
    /// The provider has sent its share for now, and asks for this long a wait.
    PutOff(Duration),
}

/// The text of either kind is fit to show to the caller, and holds nothing from the token.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum IdentityError {
    #[error("The sign-in token was refused: {0}.")]
    Refused(&'static str),
    #[error("The sign-in provider {0} cannot be reached just now. Try again shortly.")]
    Unavailable(String),
}

impl From<IdentityError> for Error {
    fn from(error: IdentityError) -> Self {
        match error {
            IdentityError::Refused(_) => Self::unauthenticated(error.to_string()),
            IdentityError::Unavailable(_) => Self::unavailable(error.to_string(), &error),
        }
    }
}

#[async_trait]
pub trait IdentityProvider: Debug + Send + Sync {
    /// A short name for people, as `google`.
    fn name(&self) -> &str;

    fn issuer(&self) -> &str;

    /// Whether `issuer`, as a token spells it, is this provider.
    fn is_issuer(&self, issuer: &str) -> bool {
        issuer == self.issuer()
    }

    /// Checks the token's signature, algorithm, issuer, time, and that it was made for us.
    async fn verify(&self, token: &str) -> Result<Identity, IdentityError>;

    async fn profile(&self, identity: &Identity) -> Result<Profile, IdentityError> {
        Ok(identity.claimed.clone())
    }

    fn sends_invitations(&self) -> bool {
        false
    }

    /// Has the provider mail an invitation to its own sign-up page, where accepting verifies the address.
    async fn invite(&self, _email: &str, _days: u16) -> Result<Invited, IdentityError> {
        Ok(Invited::NotSent)
    }
}

/// The providers that this server trusts.
#[derive(Clone, Debug, Default)]
pub struct IdentityProviders(Vec<Arc<dyn IdentityProvider>>);

impl IdentityProviders {
    /// Calls no provider, so that one being down cannot stop the server from starting.
    pub fn new(options: &IdentityOptions, setup: &Setup) -> Result<Self, Vec<String>> {
        options.providers(setup).map(Self)
    }

    pub fn iter(&self) -> impl Iterator<Item = &dyn IdentityProvider> {
        self.0.iter().map(AsRef::as_ref)
    }

    /// The provider that `token` claims to come from, which has yet to verify it.
    pub fn named_by(&self, token: &str) -> Result<&dyn IdentityProvider, IdentityError> {
        let issuer = token::claimed_issuer(token)?;
        let provider = self.iter().find(|provider| provider.is_issuer(&issuer));
        provider.ok_or(IdentityError::Refused("its issuer is not one that this server trusts"))
    }

    pub fn can_invite(&self) -> bool {
        self.iter().any(IdentityProvider::sends_invitations)
    }

    /// Invites through the first provider that will.
    pub async fn invite(&self, email: &str, days: u16) -> Result<Invited, IdentityError> {
        for provider in self.iter() {
            let invited = provider.invite(email, days).await?;
            if invited != Invited::NotSent {
                return Ok(invited);
            }
        }
        Ok(Invited::NotSent)
    }
}
