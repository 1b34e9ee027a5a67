//! Making a server's first church in the browser, by a link that only whoever started the server has seen.

use super::{NewChurch, found};
use crate::{
    domain::{kernel::scope::Church, prelude::*},
    platform::error::FieldError,
};

const PURPOSE: &str = "first run";
const LIVE_LINK: &str = "must be from the link that a server with no church prints";

/// A server's first church, and its admin.
#[derive(InputObject)]
pub struct FoundChurchInput {
    /// From the link that `heritage serve` prints while there is no church.
    pub token: String,
    /// The short name by which people sign in, as `grace-chapel`.
    pub slug: String,
    /// The name that members see.
    pub name: String,
    /// An IANA zone.
    pub time_zone: String,
    /// An ISO 3166-1 alpha-2 code.
    pub country: String,
    /// The admin's given name.
    pub admin_first_name: String,
    /// The admin's family name.
    pub admin_last_name: String,
    /// The address with which the admin signs in.
    pub admin_email: String,
    /// Long, and not a common one.
    pub admin_password: String,
}

/// Held while a church is made, so that a link which is used twice at once makes one.
#[derive(Default)]
struct Turn(tokio::sync::Mutex<()>);

pub(crate) async fn has_church(anonymous: &Anonymous) -> Result<bool> {
    anonymous.across_churches::<Church>().has_any(anonymous).await
}

/// It comes from the server's secret key, so it survives a restart and works on each of several servers.
pub(crate) fn link(anonymous: &Anonymous) -> String {
    let hub = anonymous.hub();
    hub.link(&format!("app/setup#{}", hub.keys.sign(PURPOSE, &[])))
}

pub(crate) async fn found_first(anonymous: &Anonymous, input: FoundChurchInput) -> Result<Church> {
    ensure!(anonymous.hub().keys.verify(PURPOSE, &[], &input.token), invalid("token", LIVE_LINK));
    let turn = anonymous.hub().shared::<Turn>();
    let _held = turn.0.lock().await;
    ensure!(!has_church(anonymous).await?, invalid("token", LIVE_LINK));
    let church = NewChurch {
        slug: input.slug,
        name: input.name,
        time_zone: input.time_zone,
        country: input.country,
        admin_email: input.admin_email,
        admin_password: input.admin_password,
        admin_first_name: input.admin_first_name,
        admin_last_name: input.admin_last_name,
        is_demo: false,
    };
    match found(anonymous, church).await {
        Ok(admin) => Ok(admin.church().clone()),
        Err(Error::Validation(faults)) => Err(Error::Validation(faults.into_iter().map(as_in_the_schema).collect())),
        Err(error) => Err(error),
    }
}

/// [`found`] names fields as the command's flags do.
fn as_in_the_schema(fault: FieldError) -> FieldError {
    let field = match fault.field.trim_start_matches("--") {
        "time-zone" => "timeZone",
        "admin-email" => "adminEmail",
        "admin-first-name" => "adminFirstName",
        "admin-last-name" => "adminLastName",
        "password" => "adminPassword",
        same => same,
    };
    FieldError { field: field.to_owned(), message: fault.message }
}
