//! Who is in which family. Every admitted adult has one, and no child is left without a home.

use super::{Family, custody::Custody};
use crate::domain::{
    approvals::{self, approval},
    people::{
        background_checks,
        members::{
            self, FamilyRole, Member,
            guardianship::{self, Guardianship},
            member::Column,
        },
    },
    prelude::*,
};

/// What becomes of a parent's guardianship of the children whom they leave.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Guardians {
    End,
    /// They become a named guardian.
    Stay,
}

/// Makes a family of one for `person`, who is still to be saved.
pub async fn found_for(tx: &Tx, person: &mut Member) -> Result<()> {
    let name = if person.last_name.is_empty() { &person.first_name } else { &person.last_name };
    let family = tx.create(Family::new(tx, format!("{name} family")), "created").await?;
    person.family_id = Some(family.id);
    person.family_role = Some(FamilyRole::Primary);
    Ok(())
}

pub async fn has_spouse(scope: &Scope, family: FamilyId) -> Result<bool> {
    holding(scope, family, FamilyRole::Spouse).filter(Column::Status.ne(MemberStatus::Deactivated)).has_any(scope).await
}

pub async fn move_member(scope: &Scope, id: MemberId, family: FamilyId, role: Option<FamilyRole>) -> Result<Member> {
    move_to(scope, id, family, role, Guardians::End).await
}

pub(crate) async fn move_to(
    scope: &Scope,
    id: MemberId,
    family: FamilyId,
    role: Option<FamilyRole>,
    guardians: Guardians,
) -> Result<Member> {
    let tx = scope.begin().await?;
    tx.lock_church().await?;
    tx.lock(family).await?;
    let mut person = tx.lock(id).await?;
    let has_primary = holding(&tx, family, FamilyRole::Primary).filter(Column::Id.ne(id)).has_any(&tx).await?;
    let has_left = person.status == MemberStatus::Deactivated;
    let role = role.unwrap_or(match (person.is_child, has_primary || has_left) {
        (true, _) => FamilyRole::Child,
        (false, true) => FamilyRole::Other,
        (false, false) => FamilyRole::Primary,
    });
    if (person.family_id, person.family_role) == (Some(family), Some(role)) {
        return Ok(person.unchanged());
    }
    ensure!(!person.is_child || role == FamilyRole::Child, unprocessable("A child can only be a family's child."));
    // It would make them the guardian of that family's children.
    ensure!(id != tx.viewer().id || tx.viewer().is_admin(), forbidden("Someone else must move you."));
    // So would taking in a child. One who has no family yet is being created.
    let is_taken_in =
        person.is_child && person.family_id.is_some_and(|home| home != family) && tx.viewer().family_id == Some(family);
    ensure!(!is_taken_in || tx.viewer().is_admin(), forbidden("Someone else must move a child into your family."));
    let admitted = !matches!(person.status, MemberStatus::PendingApproval | MemberStatus::Rejected);
    ensure!(admitted, unprocessable("Only approval puts an applicant in a family."));
    ensure!(
        role != FamilyRole::Primary || !has_left,
        unprocessable("Someone who has left cannot be a primary member.")
    );
    ensure!(
        role != FamilyRole::Spouse || !person.is_deceased,
        unprocessable("Someone who has died cannot be a spouse.")
    );
    ensure!(role != FamilyRole::Primary || !has_primary, conflict("The family already has a primary member."));
    ensure!(
        role != FamilyRole::Spouse || !has_spouse(&tx, family).await?,
        conflict("The family already has a spouse.")
    );

    person.family_id = Some(family);
    person.family_role = Some(role);
    let person = save_placement(&tx, person, "moved", guardians).await?;
    tx.finish(person).await
}

/// Takes an adult out of their family and into a new one of their own.
pub async fn remove_member(scope: &Scope, family: FamilyId, id: MemberId) -> Result<Member> {
    take_out(scope, family, id, Guardians::End).await
}

pub(crate) async fn take_out(scope: &Scope, family: FamilyId, id: MemberId, guardians: Guardians) -> Result<Member> {
    let tx = scope.begin().await?;
    tx.lock_church().await?;
    tx.lock(family).await?;
    let mut person = tx.lock(id).await?;
    ensure!(person.family_id == Some(family), NotFound("member of that family"));
    ensure!(!person.is_child, unprocessable("A child must have a home: move them to another family instead."));
    found_for(&tx, &mut person).await?;
    if person.is_deceased {
        person.family_role = Some(FamilyRole::Other);
    }
    let person = save_placement(&tx, person, "left_family", guardians).await?;
    tx.finish(person).await
}

/// The former primary member takes the place that the new one had.
pub async fn set_primary(scope: &Scope, family: FamilyId, id: MemberId) -> Result<Family> {
    let tx = scope.begin().await?;
    tx.lock_church().await?;
    let home = tx.lock(family).await?.unchanged();
    let mut person = tx.lock(id).await?;
    ensure!(person.family_id == Some(family), NotFound("member of that family"));
    ensure!(person.is_active_adult(), unprocessable("A primary member must be an active adult."));
    ensure!(
        person.is_parent() || id != tx.viewer().id || tx.viewer().is_admin(),
        forbidden("Someone else must make you the primary member.")
    );
    let custody = Custody::around(&tx, id, None).await?;
    for mut former in
        tx.lock_where::<Member>(holding(&tx, family, FamilyRole::Primary).filter(Column::Id.ne(id))).await?
    {
        former.family_role = person.family_role.filter(|role| *role == FamilyRole::Spouse).or(Some(FamilyRole::Other));
        tx.change(former, "family_role_set").await?;
    }
    person.family_role = Some(FamilyRole::Primary);
    ensure_may_guard(&tx, &person).await?;
    tx.change(person, "family_role_set").await?;
    custody.follow_up(&tx).await?;
    tx.finish(home).await
}

/// Saves a move, unless it costs a child their last active guardian. Lock the church first.
/// Where it leaves a family without its primary member, their spouse takes over.
async fn save_placement(tx: &Tx, person: Locked<Member>, verb: &str, guardians: Guardians) -> Result<Member> {
    ensure_may_guard(tx, &person).await?;
    let custody = Custody::around(tx, person.id, person.family_id).await?;
    settle_named(tx, &person, guardians).await?;
    let concerned = Condition::any().add(Column::Id.eq(person.id)).add(guardianship::wards_of(tx, person.id));
    let children = looked_after(tx, concerned).await?;
    let left = person.before().family_id.filter(|_| person.before().family_role == Some(FamilyRole::Primary));
    let person = tx.change(person, verb).await?;
    if let Some(family) = left {
        // Granting it would make their new spouse the guardian of the children whom they have left.
        if person.family_id != Some(family) {
            approvals::withdraw_where(tx, approval::Column::FamilyId.eq(family)).await?;
        }
        promote_spouse(tx, family, person.id).await?;
    }
    let still = looked_after(tx, everything().add(among(Column::Id, children.iter().copied()))).await?;
    ensure!(
        still.len() == children.len(),
        conflict("That would leave a child with no active guardian. Move the child to one, or add one, first.")
    );
    custody.follow_up(tx).await?;
    Ok(person)
}

/// Gives the place that `former` has left, as the primary member, to a spouse who is still here.
pub(crate) async fn promote_spouse(tx: &Tx, family: FamilyId, former: MemberId) -> Result<()> {
    let spouse = holding(tx, family, FamilyRole::Spouse)
        .filter(Column::Id.ne(former))
        .filter(Column::Status.ne(MemberStatus::Deactivated))
        .filter(Column::ArchivedAt.is_null());
    for mut spouse in tx.lock_where::<Member>(spouse.limit(1)).await? {
        spouse.family_role = Some(FamilyRole::Primary);
        tx.change(spouse, "family_role_set").await?;
    }
    Ok(())
}

/// Only an admin makes someone whose background check failed the parent of children who were not theirs.
async fn ensure_may_guard(tx: &Tx, person: &Locked<Member>) -> Result<()> {
    let was_parent = person.before().is_parent() && person.before().family_id == person.family_id;
    let is_new_parent = person.is_parent() && !was_parent;
    if is_new_parent && !tx.viewer().is_admin() && children_of(tx, person.family_id).has_any(tx).await? {
        background_checks::ensure_may_see_children(person)?;
    }
    Ok(())
}

/// Makes a parent who leaves their place a named guardian of the family's children, or sees to it that they are none.
async fn settle_named(tx: &Tx, person: &Locked<Member>, guardians: Guardians) -> Result<()> {
    let before = person.before();
    if !before.is_parent() || (person.is_parent() && person.family_id == before.family_id) {
        return Ok(());
    }
    for child_id in children_of(tx, before.family_id).values::<MemberId>(Column::Id, tx).await? {
        // They may have been named before they moved in.
        let named = tx.all::<Guardianship>().filter(guardianship::Column::ChildId.eq(child_id));
        match (named.filter(guardianship::Column::GuardianId.eq(person.id)).one(tx).await?, guardians) {
            (Some(link), Guardians::End) => _ = tx.remove(link, "removed").await?,
            (None, Guardians::Stay) => _ = tx.create(Guardianship::new(tx, child_id, person.id), "created").await?,
            _ => {}
        }
    }
    Ok(())
}

fn children_of(scope: &Scope, family: Option<FamilyId>) -> SelectOf<Member> {
    scope.all::<Member>().filter(Column::FamilyId.eq(family.unwrap_or(Id::NONE))).filter(Column::IsChild.eq(true))
}

/// Those of `people` who are active children with an active guardian.
async fn looked_after(tx: &Tx, people: Condition) -> Result<Vec<MemberId>> {
    let mut ids = Vec::new();
    for child in members::active(tx).filter(people).filter(Column::IsChild.eq(true)).all(tx).await? {
        if guardianship::active_guardians(tx, &child).has_any(tx).await? {
            ids.push(child.id);
        }
    }
    Ok(ids)
}

pub(crate) fn holding(scope: &Scope, family: FamilyId, role: FamilyRole) -> SelectOf<Member> {
    scope.all::<Member>().filter(Column::FamilyId.eq(family)).filter(Column::FamilyRole.eq(role))
}
