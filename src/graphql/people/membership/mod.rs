mod children;
mod invitations;
mod joining;
mod queries;
mod standing;
mod types;

pub use queries::MembershipQuery;

#[derive(Default, async_graphql::MergedObject)]
pub struct MembershipMutation(
    joining::JoiningMutation,
    invitations::InvitationMutation,
    children::ChildMutation,
    standing::StandingMutation,
);
