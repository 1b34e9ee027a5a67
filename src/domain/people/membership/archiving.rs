//! Putting a record away without losing it. An archived person is in no list or audience, and cannot sign in.

use crate::domain::{
    identity::accounts::{Credential, credential},
    people::{
        families::custody::Custody,
        members::{Member, guardianship, member::Column},
    },
    prelude::*,
};

pub async fn archive(scope: &Scope, id: MemberId) -> Result<Member> {
    let tx = scope.begin().await?;
    let mut person = lock_for_office(&tx, id).await?;
    require_archivable(&tx, &person)?;
    let custody = Custody::around(&tx, id, None).await?;
    person.archived_at = Some(tx.now());
    let person = tx.change(person, "archived").await?;
    tx.publish(DomainEvent::PersonLeft { id, how: Departure::Archived }).await?;
    ensure!(
        !leaves_a_child_unwatched(&tx, guardianship::wards_of(&tx, id)).await?,
        conflict("They are the last active guardian of a child who signs in. Archive the child, or add a guardian.")
    );
    custody.follow_up(&tx).await?;
    tx.finish(person).await
}

pub async fn restore(scope: &Scope, id: MemberId) -> Result<Member> {
    let tx = scope.begin().await?;
    let mut person = lock_for_office(&tx, id).await?;
    require_restorable(&tx, &person)?;
    let custody = Custody::around(&tx, id, None).await?;
    person.archived_at = None;
    let person = tx.change(person, "restored").await?;
    ensure!(
        !leaves_a_child_unwatched(&tx, everything().add(Column::Id.eq(id))).await?,
        conflict("This child signs in, and has no active guardian. Restore or add one first.")
    );
    custody.follow_up(&tx).await?;
    tx.finish(person).await
}

pub(crate) fn require_archivable(scope: &Scope, person: &Member) -> Result<()> {
    require_office(scope, person)?;
    ensure!(person.archived_at.is_none(), conflict("They are already archived."));
    ensure!(person.id != scope.viewer().id, unprocessable("You cannot archive your own record."));
    ensure!(person.role != Role::Admin, conflict("An admin cannot be archived. Give them another role first."));
    ensure!(person.status != MemberStatus::PendingApproval, conflict("Decide their request to join first."));
    Ok(())
}

pub(crate) fn require_restorable(scope: &Scope, person: &Member) -> Result<()> {
    require_office(scope, person)?;
    ensure!(person.archived_at.is_some(), conflict("They are not archived."));
    Ok(())
}

/// Archiving shuts someone out and restoring gives back all they held, so only an admin does it to a leader.
fn require_office(scope: &Scope, person: &Member) -> Result<()> {
    scope.require(Access::Can(Right::ArchivePeople))?;
    person.ensure_not_erased()?;
    ensure!(
        scope.viewer().is_admin() || (person.role <= Role::Member && person.grants.is_empty()),
        forbidden("Only an admin archives or restores someone who holds a grant, or a role above MEMBER.")
    );
    Ok(())
}

async fn lock_for_office(tx: &Tx, id: MemberId) -> Result<Locked<Member>> {
    tx.require(Access::Can(Right::ArchivePeople))?;
    tx.lock_church().await?;
    tx.lock(id).await
}

/// Whether one of these people is an active child who can sign in, and has no active guardian.
async fn leaves_a_child_unwatched(tx: &Tx, people: Condition) -> Result<bool> {
    let signing_in = Column::Id.in_subquery(tx.all::<Credential>().only(credential::Column::MemberId));
    for child in tx.all::<Member>().filter(people).filter(Column::IsChild.eq(true)).filter(signing_in).all(tx).await? {
        if child.is_active() && !guardianship::active_guardians(tx, &child).has_any(tx).await? {
            return Ok(true);
        }
    }
    Ok(false)
}
