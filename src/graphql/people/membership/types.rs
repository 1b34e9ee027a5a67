use crate::{
    domain::{
        approvals::Approval,
        identity::{
            accounts::letters,
            invitations::{
                Invitation, InvitationDelivery, InvitationId, InvitationStatus, IssuedInvitation,
                invitation_use::{self, InvitationUse},
            },
        },
        kernel::scope::Grant,
        people::membership::{
            NewAdult, SpouseRequest,
            role_ledger::{RoleAssignment, RoleAssignmentId},
        },
    },
    graphql::prelude::*,
};

/// An invitation to ask to join, or to claim a record.
#[Object(crate = "executor")]
impl Invitation {
    /// Its id.
    fn id(&self) -> InvitationId {
        self.id
    }

    /// Whether it still works.
    fn status(&self, ctx: &Context<'_>) -> Result<InvitationStatus> {
        Ok(self.status_at(ctx.scope()?.now()))
    }

    /// The address that it is for. If it is to claim a record, only its maker and admins see this.
    fn email(&self, ctx: &Context<'_>) -> Result<Option<&str>> {
        let viewer = ctx.scope()?.viewer();
        let may_see = !self.is_personal() || self.created_by_id == Some(viewer.id) || viewer.is_admin();
        Ok(self.email.as_deref().filter(|_| may_see))
    }

    /// The record that it claims.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.member_id).await
    }

    /// Whether those who use it are members at once.
    fn admits(&self) -> bool {
        self.admits
    }

    /// How it reaches the person.
    fn delivery(&self) -> InvitationDelivery {
        self.delivery
    }

    /// How many people may use it.
    fn max_uses(&self) -> i32 {
        self.max_uses
    }

    /// How many have.
    fn use_count(&self) -> i32 {
        self.uses
    }

    /// When it stops working. Null is never.
    fn expires_at(&self) -> Option<Instant> {
        self.expires_at
    }

    /// Who made it.
    async fn created_by(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.created_by_id).await
    }

    /// When it was made.
    fn created_at(&self) -> Instant {
        self.created_at
    }

    /// Its uses by people whom the viewer may see, oldest first.
    async fn uses(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Page<InvitationUse>> {
        Ok(ctx.batch(invitation_use::pages, (self.id, ctx.page(first, after)?)).await?.unwrap_or_default())
    }
}

/// One use of an invitation.
#[Object(crate = "executor")]
impl InvitationUse {
    /// Who used it.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.member_id)).await
    }

    /// When.
    fn used_at(&self) -> Instant {
        self.used_at
    }
}

/// An invitation that has just been made. Its code is shown this once, and only if the server does not send it.
#[Object(crate = "executor")]
impl IssuedInvitation {
    /// The invitation.
    async fn invitation(&self) -> &Invitation {
        &self.invitation
    }

    /// The code, for an app that has its own form.
    fn code(&self) -> Option<&str> {
        self.code.as_deref()
    }

    /// The link to pass on, which holds the code.
    fn link(&self, ctx: &Context<'_>) -> Result<Option<String>> {
        let scope = ctx.scope()?;
        Ok(self.code.as_deref().map(|code| letters::page(scope, "invitation", code)))
    }
}

/// What asking for a spouse makes.
#[Object(crate = "executor")]
impl SpouseRequest {
    /// The request that waits for an approver.
    async fn approval(&self) -> &Approval {
        &self.approval
    }

    /// The spouse's invitation to claim their record.
    async fn invitation(&self) -> &IssuedInvitation {
        &self.invitation
    }
}

/// A child who has become an adult.
#[Object(crate = "executor")]
impl NewAdult {
    /// Their record.
    async fn member(&self) -> &Member {
        &self.member
    }

    /// Their invitation to choose a sign-in, if an address was given.
    async fn invitation(&self) -> Option<&IssuedInvitation> {
        self.invitation.as_ref()
    }
}

/// A role or a staff grant that someone was given. Exactly one of `role` and `grant` is set.
#[Object(crate = "executor")]
impl RoleAssignment {
    /// Its id.
    fn id(&self) -> RoleAssignmentId {
        self.id
    }

    /// Who was given it.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.member_id)).await
    }

    /// The role.
    fn role(&self) -> Option<Role> {
        self.role
    }

    /// The staff grant.
    fn grant(&self) -> Option<Grant> {
        self.staff_grant
    }

    /// Who gave it. Null for the server's operator.
    async fn granted_by(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.granted_by_id).await
    }

    /// When.
    fn granted_at(&self) -> Instant {
        self.granted_at
    }

    /// Who took it away, or gave another role in its place.
    async fn revoked_by(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.revoked_by_id).await
    }

    /// When. Null while it is held.
    fn revoked_at(&self) -> Option<Instant> {
        self.revoked_at
    }
}
