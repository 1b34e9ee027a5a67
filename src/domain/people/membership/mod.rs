//! How people come into the church, and how their standing changes: joining, invitations, spouses, children, roles
//! and leaving. Admins see the ledger of roles, and each person their own part of it.

pub mod archiving;
mod child_accounts;
mod children;
pub(crate) mod death;
mod joining;
mod linking;
mod provider_sign_in;
pub mod role_ledger;
mod spouses;
mod standing;

pub use child_accounts::{NewAdult, make_adult, remove_child_sign_in, set_child_areas, set_child_sign_in};
pub use children::{AddChildInput, add_child};
pub use joining::{RequestToJoinInput, SignUpInput, admit, refuse, request_to_join, sign_up};
pub use linking::link_applicant;
pub use provider_sign_in::{SignInWithProviderInput, sign_in_with_provider};
pub use spouses::{RequestSpouseInput, SpouseRequest, request_spouse};
pub(crate) use standing::require_takes_role;
pub use standing::{deactivate, ensure_another_admin, reinstate, set_grants, set_role, suspend};

use crate::domain::identity::invitations;
use crate::domain::kernel::scope::JobRunner;

pub const JOBS: &[JobRunner] = &[JobRunner::of::<invitations::SendInvitation>()];
