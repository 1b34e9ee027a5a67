//! Making a church with its first admin. Only the operator does this, by a command or a printed link.

pub(crate) mod first_run;

use crate::{
    domain::{
        identity::accounts::{Credential, password_rules::check_password, passwords},
        kernel::scope::{Church, church},
        people::{
            families,
            members::{Member, NAME},
            membership::role_ledger,
        },
        prelude::*,
    },
    platform::checks::{Country, Zone},
};

pub struct NewChurch {
    pub slug: String,
    pub name: String,
    pub time_zone: String,
    pub country: String,
    pub admin_email: String,
    pub admin_password: String,
    pub admin_first_name: String,
    pub admin_last_name: String,
    pub is_demo: bool,
}

/// Returns the admin's scope. Errors name fields as the command's flags do.
pub async fn found(anonymous: &Anonymous, input: NewChurch) -> Result<Scope> {
    let mut checks = Checks::default();
    let church = Church {
        id: Id::generate(),
        slug: checks.required("--slug", input.slug, Slug),
        name: checks.required("--name", input.name, Line(120)),
        time_zone: checks.required("--time-zone", input.time_zone, Zone),
        country: checks.required("--country", input.country, Country),
        is_demo: input.is_demo,
        requires_second_approver: false,
        requires_mfa: false,
        requires_check_for_children: false,
        requires_mfa_for_children: false,
        importing_until: None,
        reviews_listings: false,
        disabled_areas: Flags::default(),
        promotion_month: None,
        promotion_day: None,
        created_at: anonymous.now(),
        accent_color: None,
        is_public: false,
        has_webhooks: false,
    };
    let email = checks.required("--admin-email", input.admin_email, Email);
    let first_name = checks.required("--admin-first-name", input.admin_first_name, NAME);
    let last_name = checks.required("--admin-last-name", input.admin_last_name, NAME);
    if let Err(wanted) = check_password(&input.admin_password) {
        checks.fail("password", wanted);
    }
    checks.done()?;
    ensure_unmixed(anonymous, church.is_demo).await?;
    let password_hash = passwords::hash(&input.admin_password).await?;

    let scope = anonymous.enter(church.clone());
    let tx = scope.begin().await?;
    tx.create(church, "created")
        .await
        .map_err(|error| error.if_duplicate("A church with that slug already exists."))?;
    let mut admin =
        Member { role: Role::Admin, email: Some(email.clone()), ..Member::new(&tx, first_name, last_name) }.indexed();
    families::found_for(&tx, &mut admin).await?;
    let admin = tx.create(admin, "created").await?;
    role_ledger::record(&tx, None, &admin).await?;
    tx.insert(Credential { verified_at: Some(tx.now()), ..Credential::new(&tx, admin.id, &email, password_hash) })
        .await?;
    tx.publish(DomainEvent::ChurchFounded).await?;
    tx.finish(scope.acting_as(admin.as_viewer())).await
}

/// Sample data and real records never share a database.
pub async fn ensure_unmixed(anonymous: &Anonymous, is_demo: bool) -> Result<()> {
    let other_kind = anonymous.across_churches::<Church>().filter(church::Column::IsDemo.ne(is_demo));
    let held = if is_demo {
        "a real church, so the demo stays out of it"
    } else {
        "the demo, so a real church stays out of it"
    };
    ensure!(
        !other_kind.has_any(anonymous).await?,
        conflict(format!("This database holds {held}. Give another --data-dir or --database-url."))
    );
    Ok(())
}

struct Slug;

impl Rule<String> for Slug {
    fn apply(&self, value: &String) -> Result<Option<String>, String> {
        let slug = value.trim().to_ascii_lowercase();
        match (1..=63).contains(&slug.len()) && slug.chars().all(|c| c.is_ascii_alphanumeric() || c == '-') {
            true => Ok(Some(slug)),
            false => Err("must be 1 to 63 letters, digits or hyphens, as grace-chapel".into()),
        }
    }
}
