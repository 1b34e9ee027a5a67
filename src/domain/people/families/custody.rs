//! What follows from any change to who guards a child or where the child belongs, however it came about.
//!
//! Lock the church, take a [`Custody`] before the change, and call [`Custody::follow_up`] after it.

use std::collections::BTreeSet;

use crate::domain::{
    messaging::notifications::{self, Message, NotificationSource, channels::contact::in_chunks},
    people::members::{
        self, Member,
        guardianship::{self, Guardianship, PARENTS},
        member::Column,
    },
    prelude::*,
};

/// Some children and their active guardians, at one moment.
#[must_use = "call `follow_up` after the change"]
pub(crate) struct Custody(Vec<Ward>);

struct Ward {
    child: Member,
    at_home: BTreeSet<MemberId>,
    /// Named ones too.
    guardians: BTreeSet<MemberId>,
}

impl Custody {
    /// Of the children whom a change to `person` can touch: that person, their wards, and those of a family they join.
    pub(crate) async fn around(scope: &Scope, person: MemberId, joining: Option<FamilyId>) -> Result<Self> {
        let family =
            scope.all::<Member>().filter(Column::Id.eq(person)).values::<Option<FamilyId>>(Column::FamilyId, scope);
        let families: Vec<_> = family.await?.into_iter().flatten().chain(joining).collect();
        let named = scope.all::<Guardianship>().filter(guardianship::Column::GuardianId.eq(person));
        let mut ids: Vec<MemberId> = named.values(guardianship::Column::ChildId, scope).await?;
        let housed = scope.all::<Member>().filter(among(Column::FamilyId, families));
        ids.push(person);
        ids.extend(housed.values::<MemberId>(Column::Id, scope).await?);
        Self::of(scope, &ids).await
    }

    /// Of the children among any number of `people`.
    pub(crate) async fn of(scope: &Scope, people: &[MemberId]) -> Result<Self> {
        let children = scope.all::<Member>().filter(Column::IsChild.eq(true));
        let children: Vec<Member> = in_chunks(scope, children, Column::Id, people).await?;
        let ids: Vec<_> = children.iter().map(|child| child.id).collect();
        let homes: Vec<_> = children.iter().filter_map(|child| child.family_id).collect();

        let parents = members::active(scope).filter(Column::FamilyRole.is_in(PARENTS));
        let parents: Vec<Member> = in_chunks(scope, parents, Column::FamilyId, &homes).await?;
        let parents = group_by(parents, |parent| parent.family_id);
        let named = scope.all::<Guardianship>().filter(members::is_active(scope, guardianship::Column::GuardianId));
        let named: Vec<Guardianship> = in_chunks(scope, named, guardianship::Column::ChildId, &ids).await?;
        let named = group_by(named, |link| link.child_id);

        let ward = |child: Member| {
            let at_home: BTreeSet<_> = parents.get(&child.family_id).into_iter().flatten().map(|it| it.id).collect();
            let named = named.get(&child.id).into_iter().flatten().map(|link| link.guardian_id);
            Ward { guardians: named.chain(at_home.iter().copied()).collect(), at_home, child }
        };
        Ok(Self(children.into_iter().map(ward).collect()))
    }

    /// Tells the guardians, old and new, of what has changed. A child who lost one also loses their PIN, sign-ins and
    /// feeds, which that guardian may hold.
    pub(crate) async fn follow_up(self, tx: &Tx) -> Result<()> {
        let before: HashMap<_, _> = self.0.into_iter().map(|ward| (ward.child.id, ward)).collect();
        let ids: Vec<_> = before.keys().copied().collect();
        for now in Self::of(tx, &ids).await?.0 {
            if let Some(before) = before.get(&now.child.id) {
                now.follow_up_on(tx, before).await?;
            }
        }
        Ok(())
    }
}

impl Ward {
    async fn follow_up_on(&self, tx: &Tx, before: &Self) -> Result<()> {
        if before.child.family_id.is_none() {
            return tell_of_arrival(tx, &self.child).await;
        }
        let name = &self.child.first_name;
        let has_lost = !before.at_home.is_subset(&self.at_home) || !before.guardians.is_subset(&self.guardians);
        let (title, mut body) = if self.child.family_id != before.child.family_id {
            ("A child was moved to another family", format!("{name} is now recorded in another family."))
        } else if has_lost {
            ("A child's guardians have changed", format!("Someone no longer answers for {name} as they did."))
        } else if self.guardians != before.guardians || self.at_home != before.at_home {
            ("A guardian was added", format!("{name} has a new guardian. Their profile shows who."))
        } else {
            return Ok(());
        };
        if has_lost {
            tx.publish(DomainEvent::ChildKeysEnded { id: self.child.id }).await?;
            body.push_str(" Any PIN, sign-ins and feeds of theirs have ended. A parent can set a new PIN.");
        }
        // A merge, or the undoing of an import, may have deleted a former guardian.
        let concerned = members::active(tx).filter(among(Column::Id, &self.guardians | &before.guardians));
        tell(tx, &self.child, title, body, concerned.values(Column::Id, tx).await?).await
    }
}

/// Tells a child's guardians of something that was done to the child's account.
pub(crate) async fn tell_guardians(tx: &Tx, child: &Member, title: &str, body: String) -> Result<()> {
    let guardians = guardianship::active_guardians(tx, child).values(Column::Id, tx).await?;
    tell(tx, child, title, body, guardians).await
}

pub(crate) async fn tell_of_arrival(tx: &Tx, child: &Member) -> Result<()> {
    let news = format!("{} is now recorded as your child.", child.first_name);
    tell_guardians(tx, child, "A child was added to your family", news).await
}

/// The other active guardians of the children whom `adult` answers for.
pub(crate) async fn fellow_guardians(scope: &Scope, adult: MemberId) -> Result<Vec<MemberId>> {
    let wards = Custody::around(scope, adult, None).await?.0.into_iter().filter(|ward| ward.guardians.contains(&adult));
    let fellows: BTreeSet<_> = wards.flat_map(|ward| ward.guardians).filter(|guardian| *guardian != adult).collect();
    Ok(fellows.into_iter().collect())
}

/// Tells a guardian's fellows of something that decides who acts as that guardian. `news` follows the guardian's name.
pub(crate) async fn tell_fellows(tx: &Tx, adult: &Member, title: &str, news: &str) -> Result<()> {
    let mut fellows = fellow_guardians(tx, adult.id).await?;
    fellows.retain(|fellow| *fellow != tx.viewer().id);
    let body = format!("{}, a guardian of your child, {news} If that is unexpected, tell an admin.", adult.name());
    notifications::send(tx, Message::new(NotificationSource::System, adult.id.any(), title, body), fellows).await
}

async fn tell(tx: &Tx, child: &Member, title: &str, body: String, mut guardians: Vec<MemberId>) -> Result<()> {
    guardians.retain(|guardian| *guardian != tx.viewer().id && !child.is_deceased);
    notifications::send(tx, Message::new(NotificationSource::System, child.id.any(), title, body), guardians).await
}
