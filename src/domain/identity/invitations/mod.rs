//! Invitations: to ask to join, or to claim a record that is there already. Staff and ministry leaders see them all,
//! and anyone those that they made. Only a code's hash is kept.

mod delivery;
pub mod invitation;
pub mod invitation_use;
mod issuing;
mod redeeming;

pub use delivery::SendInvitation;
pub(crate) use delivery::remind;
pub use invitation::{Invitation, InvitationDelivery, InvitationId, InvitationStatus, list};
pub use issuing::{CreateInvitationInput, IssuedInvitation, create, revoke, revoke_claims_by};
pub(crate) use issuing::{ensure_claimable, invite_to_claim, may_hand_over, revoke_claims_on};
pub use redeeming::{AcceptInvitationInput, InvitationPreview, accept, preview};
pub(crate) use redeeming::{by_code, claim, claim_for, redeem, to_join_for};
