use crate::{
    domain::identity::accounts::{addresses, password_changes},
    graphql::prelude::*,
};

#[derive(Default)]
pub struct PasswordMutation;

#[Object(crate = "executor")]
impl PasswordMutation {
    /// Changes the viewer's password, and ends their other sign-ins. For any adult who is signed in.
    #[graphql(guard = "SignedInAdults")]
    async fn change_password(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The present password.")] current_password: String,
        #[graphql(desc = "At least 10 characters, and not easy to guess.")] new_password: String,
    ) -> Result<bool> {
        password_changes::change(ctx.scope()?, &current_password, &new_password).await.map(|()| true)
    }

    /// Mails a link that resets the password. The answer is the same whether or not the address is known, and
    /// `UNPROCESSABLE` on a server that sends no mail. For anyone.
    #[graphql(guard = "Anyone")]
    async fn request_password_reset(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The church's slug. It may be left out on a server that holds one church.")] church: Option<
            String,
        >,
        #[graphql(desc = "The sign-in address.")] email: String,
    ) -> Result<bool> {
        password_changes::request_reset(ctx.anonymous()?, church.as_deref(), email).await.map(|()| true)
    }

    /// Sets a new password, and ends all of the account's sign-ins. A second factor stays on. For anyone.
    #[graphql(guard = "Anyone")]
    async fn reset_password(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The token from the mailed link, which works once, within an hour.")] token: String,
        #[graphql(desc = "At least 10 characters, and not easy to guess.")] new_password: String,
    ) -> Result<bool> {
        password_changes::reset(ctx.anonymous()?, &token, &new_password).await.map(|()| true)
    }

    /// Mails the link that verifies a sign-in address again. The answer is the same whether or not the address is
    /// known. For anyone.
    #[graphql(guard = "Anyone")]
    async fn request_email_verification(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The church's slug. It may be left out on a server that holds one church.")] church: Option<
            String,
        >,
        #[graphql(desc = "The sign-in address.")] email: String,
    ) -> Result<bool> {
        addresses::request_verification(ctx.anonymous()?, church.as_deref(), email).await.map(|()| true)
    }

    /// Mails a link to a new address, which becomes the viewer's sign-in address once it is verified. Their contact
    /// address stays. For any adult who is signed in.
    #[graphql(guard = "SignedInAdults")]
    async fn change_sign_in_email(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The present password.")] password: String,
        #[graphql(desc = "The address to sign in with.")] new_email: String,
    ) -> Result<bool> {
        addresses::request_change(ctx.scope()?, &password, new_email).await.map(|()| true)
    }

    /// Verifies a sign-in address. For anyone.
    #[graphql(guard = "Anyone")]
    async fn verify_email(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The token from the mailed link, which works once, within two days.")] token: String,
    ) -> Result<bool> {
        addresses::verify(ctx.anonymous()?, &token).await.map(|()| true)
    }
}
