//! The two records, and whether this caller may join them.

use std::collections::BTreeSet;

use super::fields::{MergeChoice, MergeField, MergeSide};
use crate::domain::{
    identity::{accounts, invitations},
    people::{
        details::{self, MemberDetails},
        families::Family,
        members::{Member, guardianship, member::Column},
    },
    prelude::*,
};

#[derive(Clone)]
pub(super) struct Side {
    pub person: Member,
    pub details: MemberDetails,
    pub family: Option<Family>,
    pub campus: Option<String>,
    pub housemates: i64,
    pub signs_in: bool,
    /// A child's guardians, or an adult's wards.
    pub bonds: BTreeSet<MemberId>,
}

impl Side {
    pub async fn of(scope: &Scope, person: Member) -> Result<Self> {
        let id = person.id;
        let everyone = || scope.all::<Member>();
        let housemates = everyone().filter(Column::FamilyId.eq(person.family_id.unwrap_or(Id::NONE)));
        let bonded = match person.is_child {
            true => guardianship::guardians_of(scope, id, person.family_id),
            false => guardianship::wards_of(scope, id),
        };
        let details = details::of_people(scope, vec![id]).await?.remove(&id);
        Ok(Self {
            details: details.unwrap_or_else(|| MemberDetails::new(scope, id)),
            family: scope.find(person.family_id.unwrap_or(Id::NONE)).await?,
            campus: scope.find(person.campus_id.unwrap_or(Id::NONE)).await?.map(|campus| campus.name),
            housemates: housemates.filter(Column::Id.ne(id)).total(scope).await?,
            signs_in: everyone().filter(Column::Id.eq(id)).filter(accounts::has_sign_in(scope)).has_any(scope).await?,
            bonds: everyone().filter(bonded).values::<MemberId>(Column::Id, scope).await?.into_iter().collect(),
            person,
        })
    }

    /// Whether it has no sign-in and carries no rights, so that the office may hand it over.
    pub async fn is_plain(&self, scope: &Scope) -> Result<bool> {
        let office = Viewer { role: Role::Member, ..*scope.viewer() };
        invitations::may_hand_over(scope, &office, &self.person).await
    }
}

pub(super) struct Pair {
    pub survivor: Side,
    pub duplicate: Side,
    /// The fields that do not stay as the survivor has them.
    pub taken: Vec<(MergeField, MergeSide)>,
}

impl Pair {
    pub async fn of(scope: &Scope, survivor: Member, duplicate: Member, choices: &[MergeChoice]) -> Result<Self> {
        ensure!(survivor.id != duplicate.id, invalid("duplicateId", "must be someone other than the survivor"));
        let is_possible = |choice: &MergeChoice| choice.keep != MergeSide::Both || choice.field.can_keep_both();
        ensure!(
            choices.iter().all(is_possible),
            invalid("choices", "can keep BOTH only of allergies and medical notes")
        );
        let chosen: HashMap<_, _> = choices.iter().map(|choice| (choice.field, choice.keep)).collect();
        ensure!(chosen.len() == choices.len(), invalid("choices", "must name each field at most once"));

        let survivor = Side::of(scope, survivor).await?;
        let duplicate = Side::of(scope, duplicate).await?;
        let kept =
            |field: &MergeField| chosen.get(field).copied().unwrap_or_else(|| field.suggested(&survivor, &duplicate));
        let taken = MergeField::ALL.iter().map(|field| (*field, kept(field)));
        let taken = taken.filter(|(_, keep)| *keep != MergeSide::Survivor).collect();
        Ok(Self { survivor, duplicate, taken })
    }

    pub fn takes(&self, field: MergeField) -> bool {
        self.taken.iter().any(|(taken, _)| *taken == field)
    }

    /// Whether the merge would hand over a sign-in or rights, or change who answers for a child.
    pub async fn needs_admin(&self, scope: &Scope) -> Result<bool> {
        let Self { survivor, duplicate, .. } = self;
        let keeps_bonds = match survivor.person.is_child || self.takes(MergeField::Family) {
            true => duplicate.bonds == survivor.bonds,
            false => duplicate.bonds.is_subset(&survivor.bonds),
        };
        Ok(!(keeps_bonds && survivor.is_plain(scope).await? && duplicate.is_plain(scope).await?))
    }

    /// Fails if the two cannot be merged, or not by this caller.
    pub fn check(&self, viewer: &Viewer, needs_admin: bool) -> Result<()> {
        let ours = &self.survivor.person;
        let theirs = &self.duplicate.person;
        ours.ensure_not_erased()?;
        theirs.ensure_not_erased()?;
        ensure!(
            viewer.is_admin() || !needs_admin,
            forbidden("Only an admin merges records that sign in, carry rights, or differ in who answers for a child.")
        );
        ensure!(theirs.id != viewer.id, unprocessable("Keep your own record, and merge the other into it."));
        ensure!(ours.is_child == theirs.is_child, unprocessable("A child and an adult cannot be merged."));
        ensure!(
            !(self.survivor.signs_in && self.duplicate.signs_in),
            conflict("Both records sign in, so they may be two people. They cannot be merged.")
        );
        let is_shut_out = matches!(theirs.status, MemberStatus::Suspended | MemberStatus::Rejected);
        ensure!(
            (!is_shut_out || theirs.status == ours.status) && theirs.is_deceased == ours.is_deceased,
            conflict("One record is of someone who is suspended, was refused or has died. Settle that first.")
        );
        ensure!(
            standing(ours) >= standing(theirs),
            conflict("Keep the record that is in better standing, and merge the other into it.")
        );
        ensure!(
            !self.takes(MergeField::Role) || standing(ours) == standing(theirs),
            invalid("choices", "can keep the duplicate's ROLE only where the two are in the same standing")
        );
        ensure!(
            !self.takes(MergeField::Family) || theirs.family_id.is_some(),
            invalid("choices", "cannot keep the duplicate's FAMILY, since it has none")
        );
        Ok(())
    }
}

/// The survivor keeps its status, so the record that ranks higher has to be the one that stays.
fn standing(person: &Member) -> u8 {
    match person.as_viewer().status {
        MemberStatus::Active if !person.is_guest => 3,
        MemberStatus::Active => 2,
        MemberStatus::PendingApproval => 1,
        _ => 0,
    }
}
