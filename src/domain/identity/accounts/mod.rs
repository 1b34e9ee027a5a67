//! Signing in. A person has at most one credential, any number of providers' identities, and one session for each
//! device. They and admins see their sessions. Nobody reads a secret back.
//!
//! A change to how someone signs in locks their member row, so that it takes turns with their sign-ins.

mod access_token;
pub mod addresses;
pub(crate) mod api_key;
mod bearer;
pub(crate) mod cookie_session;
pub mod credential;
mod holders;
pub mod identity;
pub mod letters;
pub mod mailed_token;
pub mod mfa;
pub mod overview;
pub mod password_changes;
pub mod password_rules;
mod password_sign_in;
pub mod passwords;
pub mod provider_session;
pub mod refresh_token;
pub mod sign_ins;

pub use bearer::authenticate;
pub use credential::Credential;
pub use identity::LinkedIdentity;
pub use password_sign_in::{SignInChildInput, SignInInput, sign_in, sign_in_child};
pub use sign_ins::Session;

use crate::domain::{kernel::scope::JobRunner, people::members::member, prelude::*};

pub const JOBS: &[JobRunner] = &[JobRunner::of::<letters::MailLink>()];

/// The condition on people that they have some way to sign in.
pub fn has_sign_in(scope: &Scope) -> Condition {
    Condition::any()
        .add(member::Column::Id.in_subquery(scope.all::<Credential>().only(credential::Column::MemberId)))
        .add(member::Column::Id.in_subquery(scope.all::<LinkedIdentity>().only(identity::Column::MemberId)))
}
