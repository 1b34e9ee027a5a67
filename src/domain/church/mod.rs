//! A church's settings and campuses. Everyone who is signed in sees them, and admins change them.

pub mod campus;
pub mod founding;
pub(crate) mod public;

pub use campus::Campus;

use crate::{
    domain::{
        kernel::{
            files::{Staged, illustration},
            scope::Church,
        },
        prelude::*,
    },
    platform::checks::{Country, Zone},
};

/// Changes to the church. A field that is left out stays as it is.
#[derive(Default, InputObject)]
pub struct UpdateChurchInput {
    /// The name that members see.
    pub name: Patch<String>,
    /// An IANA zone. Existing events keep their own.
    pub time_zone: Patch<String>,
    /// An ISO 3166-1 alpha-2 code.
    pub country: Patch<String>,
    /// Whether even ministry leaders and admins need someone else to approve their announcements.
    pub requires_second_approver: Patch<bool>,
    /// Whether everyone who sees other people's children needs a current background check. Record your own first.
    pub requires_check_for_children: Patch<bool>,
    /// Whether everyone who sees other people's children needs a second factor.
    pub requires_mfa_for_children: Patch<bool>,
    /// Six hexadecimal digits, as `#1f6f5c`. Null clears it.
    pub accent_color: Patch<String>,
    /// Whether anyone may read `publicChurch`: its name, logo and campuses, and what is marked public.
    pub is_public: Patch<bool>,
}

pub async fn update(scope: &Scope, input: UpdateChurchInput) -> Result<Church> {
    let tx = scope.begin().await?;
    let mut church = tx.lock_church().await?;
    let mut checks = Checks::default();
    checks.patch("name", &mut church.name, input.name, Line(120));
    checks.patch("timeZone", &mut church.time_zone, input.time_zone, Zone);
    checks.patch("country", &mut church.country, input.country, Country);
    checks.patch("requiresSecondApprover", &mut church.requires_second_approver, input.requires_second_approver, Any);
    let demand = input.requires_check_for_children;
    checks.that(
        demand != Patch::Value(true) || tx.viewer().is_cleared_on(tx.today()),
        "requiresCheckForChildren",
        "would take away your own rights; record your background check first",
    );
    checks.patch("requiresCheckForChildren", &mut church.requires_check_for_children, demand, Any);
    checks.patch("requiresMfaForChildren", &mut church.requires_mfa_for_children, input.requires_mfa_for_children, Any);
    checks.patch_optional("accentColor", &mut church.accent_color, input.accent_color, HexColor);
    checks.patch("isPublic", &mut church.is_public, input.is_public, Any);
    checks.done()?;
    let church = tx.change(church, "updated").await?;
    tx.finish(church).await
}

/// Replaces the logo, or with `None` removes it.
pub(crate) async fn set_logo(scope: &Scope, logo: Option<Staged>) -> Result<Church> {
    let tx = scope.begin().await?;
    let church = tx.lock_church().await?.unchanged();
    illustration::set(&tx, church.id, logo).await?;
    tx.finish(church).await
}

/// Pages put it in their styles, so it can be nothing but a colour.
struct HexColor;

impl Rule<String> for HexColor {
    fn apply(&self, value: &String) -> Result<Option<String>, String> {
        let color = value.trim().to_ascii_lowercase();
        match color.strip_prefix('#') {
            Some(digits) if digits.len() == 6 && digits.chars().all(|c| c.is_ascii_hexdigit()) => Ok(Some(color)),
            _ if color.is_empty() => Ok(None),
            _ => Err("must be # and six hexadecimal digits, as #1f6f5c".into()),
        }
    }
}
