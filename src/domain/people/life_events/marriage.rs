use super::{ensure_not_own, living_in, set_marital_status};
use crate::domain::{
    approvals::{self, approval},
    people::{
        background_checks,
        details::MaritalStatus,
        families::{self, Family, custody::Custody},
        members::{FamilyRole, Member, NAME, NoLaterThan, member::Column},
    },
    prelude::*,
};

/// A wedding of two people who are in the records.
#[derive(InputObject)]
pub struct RecordMarriageInput {
    /// The one whose home they share. If that is their parents', the couple gets a new one.
    pub member_id: MemberId,
    /// The one who moves in, with the household that they head.
    pub spouse_id: MemberId,
    /// By default, today.
    pub married_on: Option<Day>,
    /// The family name that both have from now on. By default, each keeps their own.
    pub last_name: Option<String>,
}

pub async fn marry(scope: &Scope, input: RecordMarriageInput) -> Result<Family> {
    scope.require(Access::Can(Right::ManageFamilies))?;
    let tx = scope.begin().await?;
    tx.lock_church().await?;
    let mut host = tx.lock(input.member_id).await?;
    let mut spouse = tx.lock(input.spouse_id).await?;
    let mut checks = Checks::default();
    checks.that(host.id != spouse.id, "spouseId", "must be someone else");
    let married_on = checks.required("marriedOn", input.married_on.unwrap_or(tx.today()), NoLaterThan(tx.today()));
    let last_name = checks.optional("lastName", input.last_name, NAME);
    checks.done()?;
    let couple = [host.id, spouse.id];
    ensure_not_own(tx.viewer(), couple.map(Some))?;

    // Everyone who will live with them.
    let mut household = Vec::new();
    for person in [&host, &spouse] {
        ensure!(person.is_active() && !person.is_child, unprocessable("Both must be active adults."));
        if person.is_parent() {
            let others = living_in(&tx, person.family_id).filter(Column::Id.is_not_in(couple)).all(&tx).await?;
            ensure!(
                !others.iter().any(Member::is_parent),
                conflict(format!("{} has a spouse on record. Record a separation or a death first.", person.name()))
            );
            household.extend(others);
        }
    }
    for person in [&host, &spouse] {
        let gains_a_child = household
            .iter()
            .any(|other| other.is_child && (other.family_id != person.family_id || !person.is_parent()));
        if gains_a_child && !tx.viewer().is_admin() {
            background_checks::ensure_may_see_children(person)?;
        }
    }
    household.sort_by_key(|person| person.id);
    household.dedup_by_key(|person| person.id);
    let ids: Vec<_> = household.iter().map(|person| person.id).collect();
    let custody = Custody::of(&tx, &ids).await?;

    for person in [&mut host, &mut spouse] {
        if person.is_parent() {
            // A spouse who was asked for would now be a third.
            approvals::withdraw_where(&tx, approval::Column::FamilyId.eq(person.family_id.unwrap_or(Id::NONE))).await?;
        }
        person.last_name = last_name.clone().unwrap_or_else(|| person.last_name.clone());
        person.reindex();
        set_marital_status(&tx, person.id, MaritalStatus::Married, Some(married_on)).await?;
    }
    if !host.is_parent() {
        families::found_for(&tx, &mut host).await?;
    }
    let home = host.family_id;
    let is_placed = spouse.family_id == home && spouse.is_parent();
    if !is_placed {
        let free_place =
            if host.family_role == Some(FamilyRole::Primary) { FamilyRole::Spouse } else { FamilyRole::Primary };
        spouse.family_id = home;
        spouse.family_role = Some(free_place);
    }
    tx.change(host, "married").await?;
    tx.change(spouse, "married").await?;
    for mut person in tx.lock_where::<Member>(tx.all::<Member>().filter(among(Column::Id, ids))).await? {
        person.family_id = home;
        tx.change(person, "moved").await?;
    }
    custody.follow_up(&tx).await?;
    let family = tx.get(home.unwrap_or(Id::NONE)).await?;
    tx.finish(family).await
}
