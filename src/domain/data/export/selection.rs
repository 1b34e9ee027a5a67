//! Whom an export is of, and which of their contact details its viewer may read.

use std::collections::HashSet;

use crate::domain::{
    kernel::scope::by_ids,
    people::{
        families::{Address, Family},
        lists::{self, MemberListId, MemberRule},
        members::{
            self, FamilyRole, Member, MemberFilter,
            contact::{self, ContactAccess},
            member::Column,
        },
    },
    prelude::*,
};

pub enum Selection {
    Filter(MemberFilter),
    Rule(Box<MemberRule>),
    List(MemberListId),
}

impl Selection {
    /// Each person and their family, by name.
    pub(super) async fn people(self, scope: &Scope) -> Result<Vec<(MemberId, Option<FamilyId>)>> {
        let people = match self {
            Self::Filter(filter) => members::filtered(scope, None, filter)?,
            Self::Rule(rule) => scope.all::<Member>().filter(lists::matching(scope, &rule).await?),
            Self::List(id) => {
                let rule = scope.get(id).await?.stored_rule()?;
                scope.all::<Member>().filter(lists::matching(scope, &rule).await?)
            }
        };
        let people = people.filter(Column::ErasedAt.is_null()).order_by_asc(Column::SortName).order_by_asc(Column::Id);
        Ok(people.select_only().columns([Column::Id, Column::FamilyId]).into_tuple().all(scope).await?)
    }
}

/// The homes and the contact details of some people, as the viewer may see them.
pub(super) struct Contacts {
    families: HashMap<FamilyId, Family>,
    closed: HashSet<MemberId>,
    closed_homes: HashSet<FamilyId>,
}

impl Contacts {
    /// Logs each private profile among `people` as read.
    pub async fn of(scope: &Scope, people: &[&Member]) -> Result<Self> {
        let private =
            people.iter().filter(|person| matches!(contact::access(scope.viewer(), person), ContactAccess::Audited));
        let private: Vec<_> = private.map(|person| person.id).collect();
        if !private.is_empty() {
            contact::record_reads(scope, private).await?;
        }
        let homes: Vec<FamilyId> = people.iter().filter_map(|person| person.family_id).collect();
        let ids: Vec<MemberId> = people.iter().map(|person| person.id).collect();
        let concerned =
            || Condition::any().add(among(Column::Id, ids.clone())).add(among(Column::FamilyId, homes.clone()));
        let readable = scope.all::<Member>().filter(concerned()).filter(contact::is_readable(scope));
        let readable: HashSet<MemberId> = readable.values(Column::Id, scope).await?.into_iter().collect();
        let everyone = scope.all::<Member>().filter(concerned()).select_only();
        let mut unreadable: Vec<(MemberId, Option<FamilyId>, Option<FamilyRole>)> =
            everyone.columns([Column::Id, Column::FamilyId, Column::FamilyRole]).into_tuple().all(scope).await?;
        unreadable.retain(|(id, ..)| !readable.contains(id));
        // One adult's choice closes the address of the whole family.
        let adults = unreadable.iter().filter(|(.., role)| *role != Some(FamilyRole::Child));
        let closed_homes = adults.filter_map(|(_, family, _)| *family).collect();
        let closed = unreadable.iter().map(|(id, ..)| *id).collect();
        Ok(Self { families: by_ids(scope, homes).await?, closed, closed_homes })
    }

    pub fn is_open(&self, person: &Member) -> bool {
        !self.closed.contains(&person.id)
    }

    pub fn family_of(&self, person: &Member) -> Option<&Family> {
        self.families.get(&person.family_id?)
    }

    pub fn address_of(&self, person: &Member) -> Address {
        let family =
            self.family_of(person).filter(|family| self.is_open(person) && !self.closed_homes.contains(&family.id));
        family.and_then(Family::home).unwrap_or_default()
    }
}
