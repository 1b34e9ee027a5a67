//! How a person signs in, with no secret in it.

use async_graphql::SimpleObject;

use super::{LinkedIdentity, credential, identity};
use crate::domain::{
    members::{Member, guardianship, member},
    prelude::*,
    second_factor::{
        SecondFactor, factor,
        recovery_codes::{self, RecoveryCode},
    },
};

/// How a person signs in.
#[derive(Clone, SimpleObject)]
pub struct Account {
    /// The address that an adult signs in with, which may differ from their contact address.
    pub email: Option<String>,
    /// Whether they have shown that they read its mail.
    pub is_email_verified: bool,
    /// The name that a child signs in with.
    pub username: Option<String>,
    /// Whether they have a password or a PIN.
    pub has_password: bool,
    /// The issuers of the identities that they sign in with.
    pub issuers: Vec<String>,
    /// Whether a second factor is on.
    pub has_mfa: bool,
    /// How many recovery codes they have not used.
    pub recovery_codes_left: i64,
}

/// The accounts that the viewer may see: their own, their wards', applicants' for an approver, and all for an admin.
pub async fn by_members(scope: &Scope, ids: Vec<MemberId>) -> Result<HashMap<MemberId, Account>> {
    let viewer = scope.viewer();
    let is_applicant = member::Column::Status.eq(MemberStatus::PendingApproval);
    let readable = Condition::any()
        .add(Member::ID.eq(viewer.id))
        .add_option(viewer.is_adult_member().then(|| guardianship::wards_of(scope, viewer.id)))
        .add_option(viewer.is_at_least(Role::MinistryLeader).then_some(is_applicant))
        .add_option(viewer.is_admin().then(|| Member::ID.is_not_null()));
    let people =
        scope.all::<Member>().filter(among(Member::ID, ids)).filter(readable).filter(super::has_sign_in(scope));
    let ids: Vec<MemberId> = people.values(Member::ID, scope).await?;

    let mut credentials = credential::by_members(scope, ids.clone()).await?;
    let identities = scope.all::<LinkedIdentity>().filter(among(identity::Column::MemberId, ids.clone()));
    let mut identities = group_by(identities.all(scope).await?, |linked| linked.member_id);
    let factors = scope.all::<SecondFactor>().filter(among(factor::Column::MemberId, ids.clone()));
    let with_factor: Vec<MemberId> =
        factors.filter(factor::Column::ConfirmedAt.is_not_null()).values(factor::Column::MemberId, scope).await?;
    let codes = scope.all::<RecoveryCode>().filter(among(recovery_codes::Column::MemberId, ids.clone()));
    let codes: HashMap<MemberId, i64> = codes.totals_by(recovery_codes::Column::MemberId, scope).await?;

    let account = |id| {
        let own = credentials.remove(&id);
        let email = own.as_ref().and_then(|own| own.address()).map(str::to_owned);
        let account = Account {
            is_email_verified: email.is_some() && own.as_ref().is_some_and(|own| own.verified_at.is_some()),
            has_password: own.as_ref().is_some_and(|own| own.password_hash.is_some()),
            username: own.filter(|_| email.is_none()).map(|own| own.login),
            email,
            issuers: identities.remove(&id).into_iter().flatten().map(|linked| linked.issuer).collect(),
            has_mfa: with_factor.contains(&id),
            recovery_codes_left: codes.get(&id).copied().unwrap_or(0),
        };
        (id, account)
    };
    Ok(ids.into_iter().map(account).collect())
}
