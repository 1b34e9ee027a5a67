use super::settings::{InChurch, Storage};
use crate::{
    domain::identity::accounts::password_changes,
    platform::{error::Result, root_secret},
};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Give a locked-out admin, or any adult, a new password. It works beside a running server
    ResetPassword(ResetPassword),
    /// Let the next start use another secret key. Second factors and browser push subscriptions then stop working
    ForgetSecretKey(Storage),
}

#[derive(clap::Args)]
pub struct ResetPassword {
    /// The address with which they sign in
    #[arg(long, env = "HERITAGE_EMAIL", value_name = "ADDRESS")]
    email: String,

    /// Read the new password from the first line of standard input
    #[arg(long, env = "HERITAGE_PASSWORD_STDIN", required = true)]
    password_stdin: bool,

    /// Also switch off their second factor, for a lost phone
    #[arg(long, env = "HERITAGE_REMOVE_MFA")]
    remove_mfa: bool,

    #[command(flatten)]
    church: InChurch,
}

impl Command {
    pub async fn run(self) -> Result<()> {
        match self {
            Self::ResetPassword(reset) => reset.run().await,
            Self::ForgetSecretKey(storage) => {
                let database = storage.existing_database().await?;
                root_secret::forget_fingerprint(&database).await?;
                say!("The next start takes the secret key that it is given or finds, or else makes one.");
                database.close().await
            }
        }
    }
}

impl ResetPassword {
    async fn run(self) -> Result<()> {
        let Self { email, remove_mfa, church, .. } = self;
        let password = super::password_from_stdin()?;
        let scope = church.enter().await?;
        let person = password_changes::rescue(&scope, &email, &password, remove_mfa).await?;
        say!("{} can sign in with the new password, and is signed out everywhere.", person.name());
        scope.hub().database.close().await
    }
}
