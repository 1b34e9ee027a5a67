//! Roles and status. Each change locks the church, so that two admins cannot remove each other at once.

use super::role_ledger;
use crate::domain::{
    identity::accounts::{self, sign_ins},
    messaging::notifications::{self, Message, NotificationSource},
    people::{
        background_checks,
        families::{self, custody::Custody},
        members::{self, FamilyRole, Member, guardianship, member::Column},
    },
    prelude::*,
};

pub async fn set_role(scope: &Scope, id: MemberId, role: Role) -> Result<Member> {
    let tx = scope.begin().await?;
    tx.lock_church().await?;
    let mut person = tx.lock(id).await?;
    require_takes_role(&person)?;
    if role >= Role::MinistryLeader && role > person.role {
        background_checks::ensure_may_see_children(&person)?;
    }
    if role != Role::Admin {
        ensure_another_admin(&tx, &person).await?;
    }
    person.role = role;
    person.is_guest &= role == Role::Visitor;
    let person = role_ledger::change(&tx, person, "role_set").await?;
    tx.finish(person).await
}

pub(crate) fn require_takes_role(person: &Member) -> Result<()> {
    ensure!(!person.is_child, unprocessable("A child has no role but MEMBER."));
    let is_admitted = matches!(person.status, MemberStatus::Active | MemberStatus::Suspended);
    ensure!(is_admitted, unprocessable("Only someone who has been admitted, and has not left, can be given a role."));
    Ok(())
}

/// Replaces a person's staff grants.
pub async fn set_grants(scope: &Scope, id: MemberId, grants: Vec<Grant>) -> Result<Member> {
    let tx = scope.begin().await?;
    let mut person = tx.lock(id).await?;
    let only_takes_away = grants.iter().all(|grant| person.grants.contains(*grant));
    ensure!(only_takes_away || person.is_active_adult(), unprocessable("Only an active adult can be given a grant."));
    if !only_takes_away {
        background_checks::ensure_may_see_children(&person)?;
    }
    person.grants = grants.into_iter().collect();
    if person.grants.contains(Grant::Pastoral) && !person.before().grants.contains(Grant::Pastoral) {
        tell_pastors(&tx, &person).await?;
    }
    let person = role_ledger::change(&tx, person, "grants_set").await?;
    tx.finish(person).await
}

/// Those who write pastoral notes must know who can read them.
async fn tell_pastors(tx: &Tx, newcomer: &Member) -> Result<()> {
    let pastors = members::active(tx).filter(sql::has_flag(Column::Grants, Grant::Pastoral));
    let pastors = pastors.filter(Column::Id.ne(tx.viewer().id)).values(Column::Id, tx).await?;
    let how = if newcomer.id == tx.viewer().id { "has given themselves" } else { "was given" };
    let body = format!("{} {how} the PASTORAL grant.", newcomer.name());
    let message =
        Message::new(NotificationSource::System, newcomer.id.any(), "Someone new can read pastoral notes", body);
    notifications::send(tx, message, pastors).await
}

pub async fn suspend(scope: &Scope, id: MemberId) -> Result<Member> {
    let tx = scope.begin().await?;
    tx.lock_church().await?;
    let mut person = tx.lock(id).await?;
    ensure!(person.status == MemberStatus::Active, conflict("Only an active member can be suspended."));
    ensure_another_admin(&tx, &person).await?;
    person.status = MemberStatus::Suspended;
    sign_ins::end_all(&tx, id).await?;
    let custody = Custody::around(&tx, id, None).await?;
    let person = tx.change(person, "suspended").await?;
    custody.follow_up(&tx).await?;
    tx.finish(person).await
}

/// Lets a suspended or deactivated person back in. Children who left with them are reinstated one by one.
pub async fn reinstate(scope: &Scope, id: MemberId) -> Result<Member> {
    let tx = scope.begin().await?;
    tx.lock_church().await?;
    let mut person = tx.lock(id).await?;
    ensure!(!person.is_deceased, conflict("Their death is recorded. If that is a mistake, call undoDeath."));
    let was_shut_out = matches!(person.status, MemberStatus::Suspended | MemberStatus::Deactivated);
    ensure!(
        was_shut_out && person.erased_at.is_none(),
        conflict("Only a suspended or deactivated person can be reinstated.")
    );
    let is_looked_after = !person.is_child || has_active_guardian(&tx, &person).await?;
    ensure!(is_looked_after, unprocessable("Reinstate one of the child's guardians first."));
    // Deactivation frees a spouse's place, so someone else may have it by now.
    if let (MemberStatus::Deactivated, Some(FamilyRole::Spouse), Some(family)) =
        (person.status, person.family_role, person.family_id)
    {
        ensure!(
            !families::has_spouse(&tx, family).await?,
            conflict("Their family has another spouse now. Move them out of that place first.")
        );
    }
    person.status = MemberStatus::Active;
    let custody = Custody::around(&tx, id, None).await?;
    let person = tx.change(person, "reinstated").await?;
    custody.follow_up(&tx).await?;
    tx.finish(person).await
}

/// Also deactivates the children who are left with no active guardian.
pub async fn deactivate(scope: &Scope, id: MemberId) -> Result<Member> {
    let tx = scope.begin().await?;
    tx.lock_church().await?;
    let person = tx.lock(id).await?;
    ensure!(person.status != MemberStatus::Deactivated, conflict("They are already deactivated."));
    ensure_another_admin(&tx, &person).await?;
    let custody = Custody::around(&tx, id, None).await?;
    let person = close_account(&tx, person).await?;
    custody.follow_up(&tx).await?;

    let wards =
        tx.all::<Member>().filter(guardianship::wards_of(&tx, id)).filter(Column::Status.ne(MemberStatus::Deactivated));
    for child in tx.lock_where::<Member>(wards).await? {
        if !has_active_guardian(&tx, &child).await? {
            close_account(&tx, child).await?;
        }
    }
    tx.finish(person).await
}

pub(super) async fn close_account(tx: &Tx, person: Locked<Member>) -> Result<Member> {
    close(tx, person, "deactivated", Departure::Deactivated).await
}

pub(super) async fn close(tx: &Tx, mut person: Locked<Member>, verb: &str, how: Departure) -> Result<Member> {
    let id = person.id;
    // Someone who comes back starts again as a plain member.
    person.status = MemberStatus::Deactivated;
    person.role = person.role.min(Role::Member);
    person.grants = Flags::default();
    let person = role_ledger::change(tx, person, verb).await?;
    tx.publish(DomainEvent::PersonLeft { id, how }).await?;
    Ok(person)
}

async fn has_active_guardian(tx: &Tx, child: &Member) -> Result<bool> {
    members::active(tx).filter(guardianship::guardians_of(tx, child.id, child.family_id)).has_any(tx).await
}

/// Fails if `person` is the only active admin who can sign in. Lock the church first.
pub async fn ensure_another_admin(tx: &Tx, person: &Member) -> Result<()> {
    if person.as_viewer().is_admin() {
        let others = members::active(tx)
            .filter(Column::Role.eq(Role::Admin))
            .filter(Column::Id.ne(person.id))
            .filter(background_checks::has_not_failed())
            .filter(accounts::has_sign_in(tx));
        ensure!(others.has_any(tx).await?, conflict("This is the last admin. Make someone else an admin first."));
    }
    Ok(())
}
