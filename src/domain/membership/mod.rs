//! How people come into the church, and how their standing changes: joining, spouses, children, roles and leaving.

mod children;
mod joining;
mod spouses;
mod standing;

pub use children::{AddChildInput, add_child};
pub use joining::{SignUpInput, admit, refuse, sign_up};
pub use spouses::{RequestSpouseInput, request_spouse};
pub use standing::{deactivate, ensure_another_admin, reinstate, set_role, suspend};
