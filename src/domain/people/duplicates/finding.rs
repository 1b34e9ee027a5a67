use std::{cmp::Reverse, collections::BTreeSet};

use sea_orm::{ExprTrait, sea_query::Func};

use super::{
    distinct,
    likeness::{Likeness, MatchReason, bare},
};
use crate::domain::{
    people::{
        contact_points::{self, ContactKind, ContactPoint, PREFERRED},
        families::{Family, family},
        members::{
            Birthday, Member, NAME,
            contact::{self, ContactAccess},
            member::{BornBy, Column},
        },
    },
    prelude::*,
};

/// Of those who share a detail, each is compared with so many that follow by first name. It bounds the work where
/// hundreds have the office's phone.
const NEIGHBOURS: usize = 12;
const MAX_MATCHES: usize = 10;
/// As many as keep a statement within SQLite's depth.
const PEOPLE_AT_ONCE: usize = 100;

#[derive(Clone)]
pub struct DuplicateCandidate {
    /// The older record.
    pub member_id: MemberId,
    pub other_id: MemberId,
    pub reasons: Vec<MatchReason>,
}

#[derive(Clone)]
pub struct LikelyMatch {
    pub member: Member,
    pub reasons: Vec<MatchReason>,
}

/// What is known of someone who may be in the records already.
#[derive(Clone, Default, InputObject)]
pub struct PersonToMatch {
    /// Their given name.
    pub first_name: String,
    /// Their family name.
    pub last_name: String,
    /// Their e-mail address.
    pub email: Option<String>,
    /// Read by the church's country unless it begins with `+`.
    pub phone: Option<String>,
    /// Their day of birth.
    pub birthday: Option<Birthday>,
}

/// The pairs that may each be one person, those with the most reasons first.
pub async fn candidates(scope: &Scope, page: PageRequest) -> Result<Page<DuplicateCandidate>> {
    scope.require(Access::Can(Right::MergePeople))?;
    let mut people = compared(scope, everything()).await?;
    let dismissed = distinct::pairs(scope).await?;
    people.sort_by(|(_, a), (_, b)| (&a.first, &a.last).cmp(&(&b.first, &b.last)));

    // Two are only ever alike if they share something besides a name, so no others are compared.
    let mut sharing: HashMap<String, Vec<usize>> = HashMap::new();
    for (place, (_, it)) in people.iter().enumerate() {
        let initial = it.last.chars().next().unwrap_or_default();
        let born = it.birthday.map(|born| format!("{}-{} {initial}", born.month, born.day));
        let details = it.emails.iter().chain(&it.phones).chain(&it.street).cloned();
        for detail in details.chain(born).chain(it.family.map(|id| id.to_string())) {
            sharing.entry(detail).or_default().push(place);
        }
    }
    let mut pairs = BTreeSet::new();
    for places in sharing.values() {
        for (at, place) in places.iter().enumerate() {
            pairs.extend(places.iter().skip(at + 1).take(NEIGHBOURS).map(|other| (*place, *other)));
        }
    }
    let found = pairs.into_iter().filter_map(|(one, other)| {
        let (one, its_likeness) = &people[one];
        let (other, their_likeness) = &people[other];
        let (member_id, other_id) = distinct::pair(one.id, other.id);
        let reasons = its_likeness.reasons(their_likeness);
        let is_open = member_id != other_id && !dismissed.contains(&(member_id, other_id));
        (is_open && !reasons.is_empty() && its_likeness.is_likely(their_likeness, &reasons))
            .then_some(DuplicateCandidate { member_id, other_id, reasons })
    });
    Page::sorted_by(found.collect(), &page, |pair| (Reverse(pair.reasons.len()), pair.member_id, pair.other_id))
}

/// For someone who is about to be entered.
pub async fn matches_for(scope: &Scope, input: PersonToMatch) -> Result<Vec<LikelyMatch>> {
    let mut checks = Checks::default();
    let person = PersonToMatch {
        first_name: checks.required("firstName", input.first_name, NAME),
        last_name: checks.required("lastName", input.last_name, NAME),
        email: checks.optional("email", input.email, Email),
        phone: checks.optional("phone", input.phone, Phone(&scope.church().country)),
        birthday: checks.optional("birthday", input.birthday, BornBy(scope.today())),
    };
    checks.done()?;
    Ok(matches_for_each(scope, vec![person]).await?.pop().unwrap_or_default())
}

/// For each of `people` in turn, whose details have been checked.
pub async fn matches_for_each(scope: &Scope, people: Vec<PersonToMatch>) -> Result<Vec<Vec<LikelyMatch>>> {
    let likeness = |person: PersonToMatch| Likeness {
        first: bare(&person.first_name),
        last: bare(&person.last_name),
        emails: person.email.map(|email| email.to_lowercase()).into_iter().collect(),
        phones: person.phone.into_iter().collect(),
        birthday: person.birthday,
        ..Likeness::default()
    };
    let wanted: Vec<_> = people.into_iter().map(likeness).collect();
    let mut found = Vec::new();
    for wanted in wanted.chunks(PEOPLE_AT_ONCE) {
        let near = wanted.iter().fold(nothing(), |any, likeness| any.add(might_match(scope, likeness)));
        let others = compared(scope, near).await?;
        found.extend(wanted.iter().map(|likeness| best(likeness, others.iter())));
    }
    Ok(found)
}

/// For each of these people, the others whom they may be.
pub async fn matches_of(scope: &Scope, ids: Vec<MemberId>) -> Result<HashMap<MemberId, Vec<LikelyMatch>>> {
    let mut found = HashMap::new();
    let dismissed = distinct::pairs(scope).await?;
    for ids in ids.chunks(PEOPLE_AT_ONCE) {
        let wanted = compared(scope, everything().add(among(Column::Id, ids.to_vec()))).await?;
        let near = wanted.iter().fold(nothing(), |any, (_, likeness)| any.add(might_match(scope, likeness)));
        let others = compared(scope, near).await?;
        for (person, likeness) in &wanted {
            let is_open = |id: MemberId| id != person.id && !dismissed.contains(&distinct::pair(id, person.id));
            found.insert(person.id, best(likeness, others.iter().filter(|(other, _)| is_open(other.id))));
        }
    }
    Ok(found)
}

/// A person looks at these before anything is linked, so the very same name is worth showing by itself.
fn best<'a>(wanted: &Likeness, others: impl Iterator<Item = &'a (Member, Likeness)>) -> Vec<LikelyMatch> {
    let mut matches = Vec::new();
    for (member, likeness) in others {
        let reasons = wanted.reasons(likeness);
        if reasons == [MatchReason::SameName] || (!reasons.is_empty() && wanted.is_likely(likeness, &reasons)) {
            matches.push(LikelyMatch { member: member.clone(), reasons });
        }
    }
    matches.sort_by_key(|found| (Reverse(found.reasons.len()), found.member.id));
    matches.truncate(MAX_MATCHES);
    matches
}

/// A rough condition, which [`best`] then narrows.
fn might_match(scope: &Scope, wanted: &Likeness) -> Condition {
    let start: String = wanted.last.chars().take(2).collect();
    let values = wanted.emails.iter().chain(&wanted.phones).cloned().collect::<Vec<_>>();
    let further = scope
        .all::<ContactPoint>()
        .filter(Expr::from(Func::lower(contact_points::Column::Value.into_expr())).is_in(values));
    Condition::any()
        .add_option((!start.is_empty()).then(|| sql::contains(Column::SearchName, &start)))
        .add(Expr::from(Func::lower(Column::Email.into_expr())).is_in(wanted.emails.clone()))
        .add(among(Column::Phone, wanted.phones.clone()))
        .add(Column::Id.in_subquery(further.only(contact_points::Column::MemberId)))
}

/// The people who meet `wanted` and whom the viewer sees, each with the details that the viewer may read.
async fn compared(scope: &Scope, wanted: Condition) -> Result<Vec<(Member, Likeness)>> {
    let people = scope.visible::<Member>().filter(Column::ErasedAt.is_null()).filter(wanted);
    let further = scope
        .all::<ContactPoint>()
        .filter(contact_points::Column::MemberId.in_subquery(people.clone().only(Column::Id)))
        .filter(contact_points::Column::Value.ne(PREFERRED));
    let further = group_by(further.all(scope).await?, |point| point.member_id);
    let mut streets = HashMap::new();
    if scope.viewer().can(Right::ReadPeople) {
        let homes = scope.all::<Family>().filter(family::Column::Id.in_subquery(people.clone().only(Column::FamilyId)));
        for home in homes.filter(family::Column::Line1.is_not_null()).records(scope).await? {
            streets.insert(home.id, bare(&[home.line1, home.line2].into_iter().flatten().collect::<String>()));
        }
    }

    let likeness_of = |person: &Member| {
        let mut likeness = Likeness::of(person);
        if matches!(contact::access(scope.viewer(), person), ContactAccess::Open | ContactAccess::Audited) {
            let points = further.get(&person.id).map_or(&[][..], Vec::as_slice);
            let all = |kind| contact_points::listed(person, kind, points).into_iter().map(|it| it.value.to_lowercase());
            likeness.emails = all(ContactKind::Email).collect();
            likeness.phones = all(ContactKind::Phone).collect();
            likeness.birthday = person.born();
            likeness.street = person.family_id.and_then(|id| streets.get(&id).cloned());
        }
        likeness
    };
    let people = people.records(scope).await?;
    let likenesses: Vec<_> = people.iter().map(likeness_of).collect();
    Ok(people.into_iter().zip(likenesses).collect())
}
