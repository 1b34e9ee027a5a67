use crate::{
    domain::{
        identity::accounts::mfa::{self, MfaSetup},
        kernel::scope::Church,
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct SecondFactorMutation;

#[Object(crate = "executor")]
impl SecondFactorMutation {
    /// Makes a secret for an authenticator app. Nothing is asked for until `confirmMfa`. For any adult who is signed
    /// in.
    #[graphql(guard = "SignedInAdults")]
    async fn set_up_mfa(&self, ctx: &Context<'_>) -> Result<MfaSetup> {
        mfa::set_up(ctx.scope()?).await
    }

    /// Switches the second factor on, and ends the viewer's other sign-ins. Returns ten recovery codes, which are never
    /// shown again. For any adult who is signed in.
    #[graphql(guard = "SignedInAdults")]
    async fn confirm_mfa(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The six digits that the app shows now.")] code: String,
    ) -> Result<Vec<String>> {
        mfa::confirm(ctx.scope()?, &code).await
    }

    /// Switches the viewer's second factor off. Where the church requires one, their rights lapse until they set up
    /// another. For any adult who is signed in.
    #[graphql(guard = "SignedInAdults")]
    async fn disable_mfa(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "A code from the authenticator app, or a recovery code.")] code: String,
    ) -> Result<bool> {
        mfa::disable(ctx.scope()?, &code).await.map(|()| true)
    }

    /// Replaces the viewer's recovery codes, and returns the new ones. For any adult who is signed in.
    #[graphql(guard = "SignedInAdults")]
    async fn renew_recovery_codes(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "A code from the authenticator app, or a recovery code.")] code: String,
    ) -> Result<Vec<String>> {
        mfa::renew_recovery_codes(ctx.scope()?, &code).await
    }

    /// Switches off the second factor of someone else who has lost it, and ends their sign-ins. For admins.
    #[graphql(guard = "AtLeast(Role::Admin)")]
    async fn reset_member_mfa(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] id: MemberId,
    ) -> Result<Member> {
        mfa::reset(ctx.scope()?, id).await
    }

    /// Sets whether group leaders and above, and holders of a grant, must have a second factor. Until they set one up,
    /// they get `MFA_REQUIRED` for whatever a visitor could not do. For admins.
    #[graphql(guard = "AtLeast(Role::Admin)")]
    async fn set_mfa_requirement(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Whether they must.")] required: bool,
    ) -> Result<Church> {
        mfa::require(ctx.scope()?, required).await
    }
}
