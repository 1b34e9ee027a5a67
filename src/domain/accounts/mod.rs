//! Signing in. A person has at most one credential, and one session for each device. Nobody reads a secret back.

mod access_token;
pub mod credential;
pub mod password_rules;
pub mod passwords;
pub mod refresh_token;
pub mod session;
mod sign_in;

pub use credential::Credential;
pub use session::{SignedIn, authenticate};
pub use sign_in::{SignInChildInput, SignInInput, sign_in, sign_in_child};

pub const JOBS: &[super::scope::JobRunner] = &[];
