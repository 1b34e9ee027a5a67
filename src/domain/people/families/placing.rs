//! Who is in which family. Every admitted adult has one, and no child is left without a home.

use super::Family;
use crate::domain::{
    approvals::{self, approval},
    people::members::{self, FamilyRole, Member, guardianship, member::Column},
    prelude::*,
};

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
    let tx = scope.begin().await?;
    tx.lock_church().await?;
    tx.lock(family).await?;
    let mut person = tx.lock(id).await?;
    let has_primary = holding(&tx, family, FamilyRole::Primary).filter(Column::Id.ne(id)).has_any(&tx).await?;
    let role = role.unwrap_or(match (person.is_child, has_primary) {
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
    ensure!(role != FamilyRole::Primary || !has_primary, conflict("The family already has a primary member."));
    ensure!(
        role != FamilyRole::Spouse || !has_spouse(&tx, family).await?,
        conflict("The family already has a spouse.")
    );

    person.family_id = Some(family);
    person.family_role = Some(role);
    let person = save_placement(&tx, person, "moved").await?;
    tx.finish(person).await
}

/// Takes an adult out of their family and into a new one of their own.
pub async fn remove_member(scope: &Scope, family: FamilyId, id: MemberId) -> Result<Member> {
    let tx = scope.begin().await?;
    tx.lock_church().await?;
    tx.lock(family).await?;
    let mut person = tx.lock(id).await?;
    ensure!(person.family_id == Some(family), NotFound("member of that family"));
    ensure!(!person.is_child, unprocessable("A child must have a home: move them to another family instead."));
    found_for(&tx, &mut person).await?;
    let person = save_placement(&tx, person, "left_family").await?;
    tx.finish(person).await
}

/// The former primary member takes the place that the new one had.
pub async fn set_primary(scope: &Scope, family: FamilyId, id: MemberId) -> Result<Family> {
    let tx = scope.begin().await?;
    let home = tx.lock(family).await?.unchanged();
    let mut person = tx.lock(id).await?;
    ensure!(person.family_id == Some(family), NotFound("member of that family"));
    ensure!(person.is_active_adult(), unprocessable("A primary member must be an active adult."));
    let is_parent = person.family_role.is_some_and(|role| guardianship::PARENTS.contains(&role));
    ensure!(
        is_parent || id != tx.viewer().id || tx.viewer().is_admin(),
        forbidden("Someone else must make you the primary member.")
    );
    for mut former in
        tx.lock_where::<Member>(holding(&tx, family, FamilyRole::Primary).filter(Column::Id.ne(id))).await?
    {
        former.family_role = person.family_role.filter(|role| *role == FamilyRole::Spouse).or(Some(FamilyRole::Other));
        tx.change(former, "family_role_set").await?;
    }
    person.family_role = Some(FamilyRole::Primary);
    tx.change(person, "family_role_set").await?;
    tx.finish(home).await
}

/// Saves a move, unless it costs a child their last active guardian. Lock the church first.
/// Where it leaves a family without its primary member, their spouse takes over.
async fn save_placement(tx: &Tx, person: Locked<Member>, verb: &str) -> Result<Member> {
    let concerned = Condition::any().add(Column::Id.eq(person.id)).add(guardianship::wards_of(tx, person.id));
    let children = looked_after(tx, concerned).await?;
    let left = person.before().family_id.filter(|_| person.before().family_role == Some(FamilyRole::Primary));
    let person = tx.change(person, verb).await?;
    if let Some(family) = left {
        // Granting it would make their new spouse the guardian of the children whom they have left.
        if person.family_id != Some(family) {
            approvals::withdraw_where(tx, approval::Column::FamilyId.eq(family)).await?;
        }
        let spouse =
            holding(tx, family, FamilyRole::Spouse).filter(Column::Id.ne(person.id)).order_by_asc(Column::Status);
        for mut spouse in tx.lock_where::<Member>(spouse.limit(1)).await? {
            spouse.family_role = Some(FamilyRole::Primary);
            tx.change(spouse, "family_role_set").await?;
        }
    }
    let still = looked_after(tx, everything().add(among(Column::Id, children.iter().copied()))).await?;
    ensure!(
        still.len() == children.len(),
        conflict("That would leave a child with no active guardian. Move the child to one, or add one, first.")
    );
    Ok(person)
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

fn holding(scope: &Scope, family: FamilyId, role: FamilyRole) -> SelectOf<Member> {
    scope.all::<Member>().filter(Column::FamilyId.eq(family)).filter(Column::FamilyRole.eq(role))
}
