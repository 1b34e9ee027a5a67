//! Naming guardians beyond a child's own parents, and listing who answers for whom.

use super::access;
use crate::domain::{
    people::{
        background_checks,
        families::{self, custody::Custody},
        members::{
            Member,
            guardianship::{self, Guardianship},
            member,
        },
    },
    prelude::*,
};

const MAX_NAMED: i64 = 10;

/// Each child's guardians, of those whom the viewer sees. It is for whoever sees the child.
pub async fn of_children(scope: &Scope, ids: Vec<MemberId>) -> Result<HashMap<MemberId, Vec<Member>>> {
    let children =
        scope.visible::<Member>().filter(among(member::Column::Id, ids)).filter(member::Column::IsChild.eq(true));
    let children = children.all(scope).await?;
    let named = named_in(scope, guardianship::Column::ChildId, &children).await?;
    let adults = related(scope, &children, named.iter().map(|link| link.guardian_id), false).await?;
    let guardians = |child| adults.iter().filter(|adult| answers_for(adult, child, &named)).cloned().collect();
    Ok(children.iter().map(|child| (child.id, guardians(child))).collect())
}

/// The children whom each adult answers for, of those whom the viewer sees.
pub async fn wards(scope: &Scope, ids: Vec<MemberId>) -> Result<HashMap<MemberId, Vec<Member>>> {
    let adults = scope.visible::<Member>().filter(among(member::Column::Id, ids)).all(scope).await?;
    let named = named_in(scope, guardianship::Column::GuardianId, &adults).await?;
    let children = related(scope, &adults, named.iter().map(|link| link.child_id), true).await?;
    let wards = |adult| children.iter().filter(|child| answers_for(adult, child, &named)).cloned().collect();
    Ok(adults.iter().map(|adult| (adult.id, wards(adult))).collect())
}

async fn named_in(scope: &Scope, column: guardianship::Column, people: &[Member]) -> Result<Vec<Guardianship>> {
    Ok(scope.all::<Guardianship>().filter(among(column, people.iter().map(|person| person.id))).all(scope).await?)
}

/// The children, or the adults, who are named or who share a family with one of `people`.
async fn related(
    scope: &Scope,
    people: &[Member],
    named: impl Iterator<Item = MemberId>,
    is_child: bool,
) -> Result<Vec<Member>> {
    let homes = among(member::Column::FamilyId, people.iter().filter_map(|person| person.family_id));
    let related = scope
        .visible::<Member>()
        .filter(Condition::any().add(homes).add(among(member::Column::Id, named)))
        .filter(member::Column::IsChild.eq(is_child))
        .filter(member::Column::IsDeceased.eq(false))
        .filter(member::Column::ArchivedAt.is_null());
    Ok(related.order_by_asc(member::Column::SortName).order_by_asc(member::Column::Id).all(scope).await?)
}

fn answers_for(adult: &Member, child: &Member, named: &[Guardianship]) -> bool {
    is_parent(adult, child) || named.iter().any(|link| (link.guardian_id, link.child_id) == (adult.id, child.id))
}

fn is_parent(adult: &Member, child: &Member) -> bool {
    adult.family_id == child.family_id && adult.is_parent()
}

/// For the child's parents and admins. Every other guardian is told.
pub async fn add(scope: &Scope, child_id: MemberId, guardian_id: MemberId) -> Result<Member> {
    let tx = scope.begin().await?;
    let child = lock_child(&tx, child_id).await?;
    guardianship::require_keys(&tx, child.family_id)?;
    ensure!(
        guardian_id != tx.viewer().id || tx.viewer().is_admin(),
        forbidden("Someone else must name you as a guardian.")
    );
    let guardian = tx.find(guardian_id).await?.filter(Member::is_active_adult);
    let guardian = guardian.ok_or_else(|| Error::invalid("guardianId", "must be the id of an active adult member"))?;
    ensure!(!is_parent(&guardian, &child), conflict("As a parent, they are already a guardian."));
    background_checks::ensure_may_see_children(&guardian)?;
    ensure!(
        links_of(&tx, child_id).total(&tx).await? < MAX_NAMED,
        unprocessable(format!("A child can have at most {MAX_NAMED} named guardians."))
    );
    let custody = Custody::of(&tx, &[child_id]).await?;
    let link = Guardianship::new(&tx, child_id, guardian_id);
    tx.create(link, "created").await.map_err(|error| error.if_duplicate("They are already a guardian."))?;
    custody.follow_up(&tx).await?;
    tx.finish(child).await
}

/// For the child's parents, the office, and a guardian who steps down.
pub async fn remove(scope: &Scope, child_id: MemberId, guardian_id: MemberId) -> Result<MemberId> {
    let tx = scope.begin().await?;
    let child = lock_child(&tx, child_id).await?;
    if guardian_id != tx.viewer().id {
        families::lock_as_parent(&tx, child.family_id.unwrap_or(Id::NONE)).await?;
    }
    let link = links_of(&tx, child_id).filter(guardianship::Column::GuardianId.eq(guardian_id)).one(&tx).await?;
    let custody = Custody::of(&tx, &[child_id]).await?;
    tx.remove(link.ok_or(Error::NotFound("named guardian of that child"))?, "removed").await?;
    let was_active = tx.get_any(guardian_id).await?.is_active();
    ensure!(
        !(was_active && child.is_active()) || guardianship::active_guardians(&tx, &child).has_any(&tx).await?,
        conflict("This is the child's last active guardian. Add another first.")
    );
    custody.follow_up(&tx).await?;
    tx.finish(guardian_id).await
}

/// Takes the church's lock too, as deactivation does, so that a child cannot lose two guardians at once.
async fn lock_child(tx: &Tx, id: MemberId) -> Result<Member> {
    tx.lock_church().await?;
    let child = access::lock_person(tx, id).await?;
    ensure!(child.is_child, unprocessable("Only a child has guardians."));
    Ok(child)
}

fn links_of(scope: &Scope, child: MemberId) -> SelectOf<Guardianship> {
    scope.all::<Guardianship>().filter(guardianship::Column::ChildId.eq(child))
}
