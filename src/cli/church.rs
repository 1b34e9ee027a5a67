use super::settings::Storage;
use crate::{
    domain::{
        church::founding::{self, NewChurch},
        kernel::scope::Origin,
    },
    platform::error::Result,
};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Create a church and its first admin. It works beside a running server
    Create(Create),
}

#[derive(clap::Args)]
pub struct Create {
    /// Short name by which people sign in, as grace-chapel
    #[arg(long, env = "HERITAGE_SLUG")]
    slug: String,

    /// Full name, as "Grace Chapel"
    #[arg(long, env = "HERITAGE_NAME")]
    name: String,

    /// IANA zone, as America/Chicago
    #[arg(long, env = "HERITAGE_TIME_ZONE", value_name = "ZONE")]
    time_zone: String,

    /// Two-letter code by which phone numbers and dates are read, as US
    #[arg(long, env = "HERITAGE_COUNTRY", value_name = "CC")]
    country: String,

    /// Address with which the first admin signs in
    #[arg(long, env = "HERITAGE_ADMIN_EMAIL", value_name = "ADDRESS")]
    admin_email: String,

    /// The first admin's given name
    #[arg(long, env = "HERITAGE_ADMIN_FIRST_NAME", value_name = "NAME", default_value = "Church")]
    admin_first_name: String,

    /// The first admin's family name
    #[arg(long, env = "HERITAGE_ADMIN_LAST_NAME", value_name = "NAME", default_value = "Admin")]
    admin_last_name: String,

    /// Read the first admin's password from the first line of standard input
    #[arg(long, env = "HERITAGE_PASSWORD_STDIN", required = true)]
    password_stdin: bool,

    #[command(flatten)]
    storage: Storage,
}

impl Command {
    pub async fn run(self) -> Result<()> {
        let Self::Create(Create {
            slug,
            name,
            time_zone,
            country,
            admin_email,
            admin_first_name,
            admin_last_name,
            storage,
            ..
        }) = self;
        let admin_password = super::password_from_stdin()?;
        let church = NewChurch {
            slug,
            name,
            time_zone,
            country,
            admin_email,
            admin_password,
            admin_first_name,
            admin_last_name,
            is_demo: false,
        };
        let hub = storage.open().await?;
        let admin = founding::found(&hub.anonymous(Origin::default()), church).await?;
        say!(
            "Created {}. Its admin can now sign in, with the church \"{}\".",
            admin.church().name,
            admin.church().slug
        );
        hub.database.close().await
    }
}
