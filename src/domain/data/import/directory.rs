//! Finding the person whom a row of a list means. A list makes nobody, and guesses at nobody.

use super::member_source_id::MemberSourceId;
use crate::domain::{
    data::{people_file::Who, sheet::cell::key},
    people::members::{Member, member},
    prelude::*,
};

pub struct Directory {
    people: HashMap<MemberId, Member>,
    by_name: HashMap<String, Vec<MemberId>>,
    by_email: HashMap<String, Vec<MemberId>>,
    by_source_id: HashMap<String, Vec<MemberId>>,
}

impl Directory {
    /// Without a `source`, an id may be any source's.
    pub async fn read(scope: &Scope, source: Option<&str>) -> Result<Self> {
        let admitted = scope
            .all::<Member>()
            .filter(member::Column::ErasedAt.is_null())
            .filter(member::Column::Status.is_not_in([MemberStatus::PendingApproval, MemberStatus::Rejected]));
        let people = admitted.all(scope).await?;
        let mut by_name = HashMap::<_, Vec<_>>::new();
        let mut by_email = HashMap::<_, Vec<_>>::new();
        let mut by_source_id = HashMap::<_, Vec<_>>::new();
        for person in &people {
            names_of(person).into_iter().for_each(|name| by_name.entry(name).or_default().push(person.id));
            if let Some(email) = &person.email {
                by_email.entry(email.to_lowercase()).or_default().push(person.id);
            }
        }
        for id in scope.all::<MemberSourceId>().all(scope).await? {
            if source.is_none_or(|source| source == id.source) {
                by_source_id.entry(id.source_id).or_default().push(id.member_id);
            }
        }
        let people = people.into_iter().map(|person| (person.id, person)).collect();
        Ok(Self { people, by_name, by_email, by_source_id })
    }

    pub fn get(&self, id: MemberId) -> Option<&Member> {
        self.people.get(&id)
    }

    /// The person, or why there is none.
    pub fn find(&self, who: &Who) -> Result<&Member, &'static str> {
        if let Some(person) = who.heritage_id.and_then(|id| self.people.get(&id)) {
            return Ok(person);
        }
        let listed = |index: &HashMap<String, Vec<MemberId>>, key: Option<&String>| -> Vec<&Member> {
            let ids = key.and_then(|key| index.get(key)).into_iter().flatten();
            ids.filter_map(|id| self.people.get(id)).collect()
        };
        let name = key(&who.name);
        // An id may be another system's, so a name beside it has to begin as theirs does.
        let mut by_id = listed(&self.by_source_id, who.source_id.as_ref());
        by_id.retain(|person| {
            name.is_empty() || name.starts_with(&key(&person.first_name)) || names_of(person).contains(&name)
        });
        by_id.dedup_by_key(|person| person.id);
        let mut found = match by_id[..] {
            [person] => return Ok(person),
            _ if name.is_empty() => listed(&self.by_email, who.email.as_ref()),
            _ => listed(&self.by_name, Some(&name)),
        };
        let birthday = who.birthday.map(|born| (i32::from(born.month), i32::from(born.day)));
        let year = who.birthday.and_then(|born| born.year).map(i32::from);
        found.retain(|person| {
            let agrees =
                birthday.zip(person.birth_month.zip(person.birth_day)).is_none_or(|(ours, theirs)| ours == theirs);
            agrees && year.zip(person.birth_year).is_none_or(|(ours, theirs)| ours == theirs)
        });
        if found.len() > 1 {
            let email = |person: &Member| person.email.as_deref().map(str::to_lowercase);
            let shares = |person: &&Member| {
                (who.email.is_some() && email(person) == who.email)
                    || (who.phone.is_some() && person.phone == who.phone)
            };
            let sharing: Vec<&Member> = found.iter().copied().filter(shares).collect();
            found = if sharing.is_empty() { found } else { sharing };
        }
        match found[..] {
            [person] => Ok(person),
            [] => Err("Nobody here is this person, so the row was skipped. Import the people first."),
            _ => Err(
                "Several people here could be this one, so the row was skipped. Add an id, a birthday or an e-mail address.",
            ),
        }
    }
}

/// A group's or an event's name, the same however it was typed.
pub fn title_key(title: &str) -> String {
    fold(title.trim_end_matches('.'))
}

fn names_of(person: &Member) -> Vec<String> {
    let mut names = vec![key(&format!("{}{}", person.first_name, person.last_name)), key(&person.name())];
    names.dedup();
    names
}
