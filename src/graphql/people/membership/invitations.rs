use crate::{
    domain::identity::invitations::{
        self, AcceptInvitationInput, CreateInvitationInput, Invitation, InvitationId, IssuedInvitation,
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct InvitationMutation;

#[Object(crate = "executor")]
impl InvitationMutation {
    /// Invites people to ask to join, or one person to claim their record. For ministry leaders, and holders of
    /// `OFFICE` or `PASTORAL`. Only those holders invite to a record, and only admins to one that has a sign-in, a role
    /// above `MEMBER`, a grant or a group to lead. A code fails if the record is in a group that its maker cannot see.
    #[graphql(guard = "Can(Right::InvitePeople)")]
    async fn create_invitation(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The invitation.")] input: CreateInvitationInput,
    ) -> Result<IssuedInvitation> {
        invitations::create(ctx.scope()?, input).await
    }

    /// Stops an invitation from working. For its maker, and for all who may create invitations.
    #[graphql(guard = "Adults")]
    async fn revoke_invitation(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The invitation.")] id: InvitationId,
    ) -> Result<Invitation> {
        invitations::revoke(ctx.scope()?, id).await
    }

    /// Claims a record with a password, which replaces any earlier way of signing in to it. `signIn` comes next. An
    /// address that someone else signs in with gets the same answer, but the code is spent and its owner is told. For
    /// anyone.
    #[graphql(guard = "Anyone")]
    async fn accept_invitation(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The code and the new sign-in.")] input: AcceptInvitationInput,
    ) -> Result<bool> {
        invitations::accept(ctx.anonymous()?, input).await.map(|()| true)
    }
}
