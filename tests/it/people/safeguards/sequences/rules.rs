//! The safeguards, as questions about the records before and after one step.

use std::collections::BTreeMap;

use heritage::domain::{
    approvals::{Approval, ApprovalStatus},
    calendar::feed::CalendarFeed,
    groups::{self, BackgroundCheckStatus, GroupMembership},
    identity::accounts::{Credential, sign_ins::SignIn},
    kernel::{
        audit::AuditEntry,
        scope::{MemberStatus, Right},
    },
    messaging::notifications::{Notification, NotificationSource},
    people::{
        families::Family,
        members::{FamilyRole, guardianship::Guardianship},
    },
};

use super::*;

pub struct State {
    pub people: BTreeMap<MemberId, Member>,
    /// The requests that wait for approval.
    pub waiting: Vec<String>,
    families: Vec<Family>,
    named: Vec<Guardianship>,
    places: Vec<GroupMembership>,
    pins: BTreeMap<MemberId, Option<String>>,
    /// Who has a session or a feed.
    signed_in: BTreeSet<MemberId>,
    inbox: Vec<Notification>,
    log: Vec<AuditEntry>,
}

/// A child's active guardians.
#[derive(Default, PartialEq)]
pub struct Guardians {
    pub at_home: BTreeSet<MemberId>,
    pub named: BTreeSet<MemberId>,
}

impl Guardians {
    fn all(&self) -> BTreeSet<MemberId> {
        &self.at_home | &self.named
    }
}

impl State {
    pub async fn of(church: &TestChurch) -> Self {
        let scope = &church.scope;
        macro_rules! all {
            ($record:ty) => {
                scope.all::<$record>().all(scope).await.unwrap().into_iter()
            };
        }
        let waiting = all!(Approval).filter(|it| it.status == ApprovalStatus::Pending).map(|it| it.id.to_string());
        Self {
            people: all!(Member).map(|person| (person.id, person)).collect(),
            waiting: Vec::from_iter(waiting.collect::<BTreeSet<_>>()),
            families: all!(Family).collect(),
            named: all!(Guardianship).collect(),
            places: all!(GroupMembership).collect(),
            pins: all!(Credential).map(|it| (it.member_id, it.password_hash)).collect(),
            signed_in: all!(SignIn).map(|it| it.member_id).chain(all!(CalendarFeed).map(|it| it.member_id)).collect(),
            inbox: all!(Notification).collect(),
            log: all!(AuditEntry).filter(|entry| entry.action == "member.updated").collect(),
        }
    }

    /// A merge deletes a record, which the rules then treat as an erased one.
    pub fn with_those_gone_since(mut self, before: &Self) -> Self {
        for was in before.people.values() {
            let gone = Member { status: MemberStatus::Deactivated, erased_at: Some(was.created_at), ..was.clone() };
            self.people.entry(was.id).or_insert(gone);
        }
        self
    }

    pub fn guardians(&self, child: MemberId) -> Guardians {
        let Some(child) = self.people.get(&child).filter(|child| child.is_child) else { return Guardians::default() };
        let adults = || self.people.values().filter(|adult| adult.is_active());
        let is_parent = |adult: &&Member| {
            adult.family_id == child.family_id
                && matches!(adult.family_role, Some(FamilyRole::Primary | FamilyRole::Spouse))
        };
        let is_named =
            |adult: &&Member| self.named.iter().any(|it| (it.child_id, it.guardian_id) == (child.id, adult.id));
        Guardians {
            at_home: adults().filter(is_parent).map(|adult| adult.id).collect(),
            named: adults().filter(is_named).map(|adult| adult.id).collect(),
        }
    }

    fn children(&self) -> impl Iterator<Item = &Member> {
        self.people.values().filter(|person| person.is_child && person.is_active())
    }

    /// Whether `person` has a notification that they did not have `before`.
    fn has_news(&self, before: &Self, person: MemberId) -> bool {
        self.inbox.iter().any(|new| new.member_id == person && before.inbox.iter().all(|old| old.id != new.id))
    }
}

struct Review<'a> {
    church: &'a TestChurch,
    before: &'a State,
    after: &'a State,
    played: &'a Move<'a>,
    broken: Vec<String>,
}

/// What the step broke, in words.
pub async fn broken(church: &TestChurch, before: &State, after: &State, played: &Move<'_>) -> Vec<String> {
    let mut review = Review { church, before, after, played, broken: Vec::new() };
    review.nobody_gets_in_unapproved();
    review.nothing_is_hidden_from_parents().await;
    review.only_parents_and_admins_hold_the_keys();
    review.guardians_hear_of_every_change();
    review.no_detour_shows_more();
    review.a_failed_check_stays().await;
    review.an_older_file_changes_nothing();
    review.erasing_and_merging_spare_everyone_else();
    review.broken
}

impl Review<'_> {
    fn demand(&mut self, holds: bool, rule: &str, about: MemberId) {
        if !holds {
            self.broken.push(format!("{rule}: {about}"));
        }
    }

    fn nobody_gets_in_unapproved(&mut self) {
        let Self { before, after, played, .. } = *self;
        let caller = played.caller.as_viewer();
        for person in after.people.values().filter(|person| person.is_active_adult()) {
            let was_in = before.people.get(&person.id).is_some_and(Member::is_active_adult);
            let may_admit = caller.can(Right::EditPeople) || caller.can(Right::DecideApprovals);
            self.demand(was_in || may_admit, "an adult got in unapproved", person.id);
            for place in after.places.iter().filter(|place| place.member_id == person.id && played.name == "joinGroup")
            {
                let is_new = before.places.iter().all(|old| old.id != place.id);
                let is_inside = |child: &&Member| {
                    before.places.iter().any(|it| (it.group_id, it.member_id) == (place.group_id, child.id))
                };
                let are_own =
                    before.children().filter(is_inside).all(|it| before.guardians(it.id).at_home.contains(&person.id));
                self.demand(
                    !is_new || are_own || caller.is_admin(),
                    "an adult joined other people's children",
                    person.id,
                );
            }
        }
    }

    async fn nothing_is_hidden_from_parents(&mut self) {
        let Self { church, before, after, played, .. } = *self;
        for child in after.children() {
            let joined: Vec<_> =
                after.places.iter().filter(|it| it.member_id == child.id).map(|it| it.group_id).collect();
            for parent in after.guardians(child.id).at_home {
                let scope = church.scope.acting_as(after.people[&parent].as_viewer());
                let readable = groups::among_entered(&scope, joined.clone()).await.unwrap();
                self.demand(readable.len() == joined.len(), "a child's group is hidden from", parent);
                let has_copy = !after.has_news(before, child.id) || after.has_news(before, parent);
                self.demand(has_copy || parent == played.caller.id, "a child's message was not copied to", parent);
            }
        }
    }

    fn only_parents_and_admins_hold_the_keys(&mut self) {
        let Self { before, after, played, .. } = *self;
        for was in before.children() {
            let now = &after.people[&was.id];
            let guardians = before.guardians(was.id);
            let has_new_pin = after.pins.get(&was.id).is_some_and(|pin| before.pins.get(&was.id) != Some(pin));
            let links = after.named.iter().filter(|link| link.child_id == was.id);
            // A parent who moves out may stay on as a named guardian.
            let is_stranger = |adult: MemberId| before.people[&adult].family_id != was.family_id;
            let has_new_guardian = links
                .filter(|link| before.named.iter().all(|old| old.id != link.id))
                .any(|link| is_stranger(link.guardian_id));
            let was_turned = has_new_pin || has_new_guardian || !now.is_child || now.child_areas != was.child_areas;
            let holds_keys = played.caller.as_viewer().is_admin() || guardians.at_home.contains(&played.caller.id);
            self.demand(!was_turned || holds_keys, "someone else used the keys of", was.id);
        }
    }

    fn guardians_hear_of_every_change(&mut self) {
        let Self { before, after, played, .. } = *self;
        for was in before.children() {
            let old = before.guardians(was.id);
            let new = after.guardians(was.id);
            let has_changed = old.at_home != new.at_home
                || old.all() != new.all()
                || was.family_id != after.people[&was.id].family_id
                || before.pins.get(&was.id) != after.pins.get(&was.id);
            for guardian in old.all().into_iter().filter(|id| *id != played.caller.id && after.people[id].is_active()) {
                self.demand(!has_changed || after.has_news(before, guardian), "a change was not told to", guardian);
            }
            let has_lost = !old.at_home.is_subset(&new.at_home) || !old.all().is_subset(&new.all());
            let has_keys = after.pins.contains_key(&was.id) || after.signed_in.contains(&was.id);
            self.demand(!(has_lost && has_keys), "a guardian was lost, and the keys still work of", was.id);
        }
    }

    /// The only way to a private address is to live there, or to be staff.
    fn no_detour_shows_more(&mut self) {
        let Self { after, played, .. } = *self;
        let caller = played.caller;
        for family in &after.families {
            let is_shown = family.line1.as_ref().is_some_and(|street| played.answer.contains(street));
            let may_know = caller.family_id == Some(family.id) || caller.as_viewer().can(Right::ReadPeople);
            self.demand(!is_shown || may_know, "an address was given to", caller.id);
        }
    }

    async fn a_failed_check_stays(&mut self) {
        let Self { church, before, after, played, .. } = *self;
        let has_failed = |person: &&Member| person.background_check == Some(BackgroundCheckStatus::NotCleared);
        for was in before.people.values().filter(has_failed) {
            let [survivor, duplicate] = played.subjects;
            let is_merged =
                played.name == "mergeMembers" && was.id == duplicate && after.people[&was.id].erased_at.is_some();
            let now = &after.people[if is_merged { &survivor } else { &was.id }];
            self.demand(has_failed(&now) || now.erased_at.is_some(), "a failed check was shed by", was.id);
        }
        for person in after.people.values().filter(has_failed) {
            let scope = church.scope.acting_as(person.as_viewer());
            let seen = scope.visible::<Member>().all(&scope).await.unwrap();
            let is_theirs = |child: &Member| child.family_id == person.family_id;
            self.demand(seen.iter().filter(|it| it.is_child).all(is_theirs), "children are shown to", person.id);
        }
    }

    fn an_older_file_changes_nothing(&mut self) {
        let Self { before, after, played, .. } = *self;
        for was in before.people.values().filter(|_| played.name == "import") {
            self.demand(json!(was) == json!(after.people[&was.id]), "an old file changed", was.id);
        }
    }

    /// A spouse may take over, and a child with nobody left is deactivated.
    fn erasing_and_merging_spare_everyone_else(&mut self) {
        let Self { before, after, played, .. } = *self;
        let subjects = match played.name {
            "eraseMember" => &played.subjects[..1],
            "mergeMembers" => &played.subjects[..],
            _ => return,
        };
        let is_subject = |id: Option<MemberId>| id.is_some_and(|id| subjects.contains(&id));
        for was in before.people.values().filter(|person| !is_subject(Some(person.id))) {
            let now = &after.people[&was.id];
            let expected = Member {
                family_role: now.family_role,
                updated_at: now.updated_at,
                sponsor_id: now.sponsor_id,
                status: if was.is_child { now.status } else { was.status },
                ..was.clone()
            };
            self.demand(json!(expected) == json!(now), "an erasure changed", was.id);

            let history = |state: &State| {
                state.log.iter().filter(|it| it.entity_id == Some(was.id.any()) && it.new_values.is_some()).count()
            };
            self.demand(history(before) == history(after), "an erasure blanked the history of", was.id);
            let messages = |state: &State| {
                let from_others = state
                    .inbox
                    .iter()
                    .filter(|it| it.source == NotificationSource::LeadershipMessage && !is_subject(it.subject_id));
                from_others.filter(|it| it.member_id == was.id).count()
            };
            self.demand(messages(before) == messages(after), "an erasure took a message from", was.id);
        }
    }
}
