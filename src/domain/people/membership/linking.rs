//! Someone who is in the records already may ask to join as if new. Their sign-in is then given to the record.

use serde_json::json;

use super::standing;
use crate::domain::{
    identity::{
        accounts::{Credential, LinkedIdentity, credential, identity, sign_ins},
        invitations,
        second_factor::{self, SecondFactor, factor, recovery_codes},
    },
    people::members::Member,
    prelude::*,
};

pub async fn link_applicant(scope: &Scope, applicant: MemberId, id: MemberId) -> Result<Member> {
    let tx = scope.begin().await?;
    tx.lock_church().await?;
    let newcomer = tx.lock(applicant).await?;
    let person = tx.lock(id).await?.unchanged();
    ensure!(applicant != id, invalid("memberId", "must be someone other than the applicant"));
    ensure!(newcomer.status == MemberStatus::PendingApproval, conflict("That applicant is no longer waiting."));
    invitations::ensure_claimable(&person)?;
    move_sign_in(&tx, newcomer, id).await?;
    tx.finish(person).await
}

/// The newcomer's own record is closed, and their request withdrawn. Lock the church and both people first.
pub(super) async fn move_sign_in(tx: &Tx, newcomer: Locked<Member>, id: MemberId) -> Result<()> {
    let applicant = newcomer.id;
    if let Some(theirs) = credential::of(tx, applicant).one(tx).await? {
        credential::remove(tx, applicant).await?;
        let kept = credential::of(tx, id).has_any(tx).await?;
        ensure!(!kept || theirs.password_hash.is_none(), conflict("They have a sign-in address already."));
        if !kept {
            tx.insert(Credential { member_id: id, ..theirs }).await?;
        }
    }
    let owner = Expr::value(id);
    let identities = tx.update::<LinkedIdentity>().filter(identity::Column::MemberId.eq(applicant));
    identities.col_expr(identity::Column::MemberId, owner.clone()).exec(tx).await?;
    // A sign-in that had a second factor must not lose it on the way.
    if second_factor::is_on(tx, applicant).await? && !second_factor::is_on(tx, id).await? {
        second_factor::remove(tx, id).await?;
        sign_ins::end_all(tx, id).await?;
        let moved = tx.update::<SecondFactor>().filter(factor::Column::MemberId.eq(applicant));
        moved.col_expr(factor::Column::MemberId, owner.clone()).exec(tx).await?;
        let codes = tx.update::<recovery_codes::RecoveryCode>().filter(recovery_codes::Column::MemberId.eq(applicant));
        codes.col_expr(recovery_codes::Column::MemberId, owner).exec(tx).await?;
    }
    invitations::revoke_claims_on(tx, id).await?;
    standing::close_account(tx, newcomer).await?;
    tx.audit(id, "applicant_linked", json!({ "applicant_id": applicant })).await
}
