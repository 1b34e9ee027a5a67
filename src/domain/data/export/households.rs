//! One row for each household, as mailing labels need.

use futures_util::{StreamExt, stream};
use serde_json::json;

use super::{ACCESS, ROWS_AT_ONCE, Selection, Table, record, selection::Contacts, shown};
use crate::domain::{
    kernel::scope::by_ids,
    people::{
        families::Address,
        members::{Member, guardianship::PARENTS, member::Column},
    },
    prelude::*,
};

const HEADINGS: [&str; 12] = [
    "Addressee",
    "Address Line 1",
    "Address Line 2",
    "City",
    "Region",
    "Postal Code",
    "Country",
    "Email",
    "Phone",
    "People",
    "Family Name",
    "Family ID",
];

/// The households of the chosen people, in the order of their names. Someone with no family is a household alone.
pub async fn households_table(scope: &Scope, selection: Selection) -> Result<Table> {
    scope.require(ACCESS)?;
    let mut households: Vec<Vec<MemberId>> = Vec::new();
    let mut places = HashMap::new();
    for (person, family) in selection.people(scope).await? {
        let place = *places.entry(family.map_or(person.any(), Id::any)).or_insert(households.len());
        match households.get_mut(place) {
            Some(household) => household.push(person),
            None => households.push(vec![person]),
        }
    }
    record(scope, "households_exported", json!({ "households": households.len() })).await?;
    let length = households.len();
    let scope = scope.clone();
    let pages =
        stream::iter(households).chunks(ROWS_AT_ONCE / 4).then(move |households| page(scope.clone(), households));
    Ok(Table { headings: HEADINGS.map(str::to_owned).into(), length, pages: pages.boxed() })
}

async fn page(scope: Scope, households: Vec<Vec<MemberId>>) -> Result<Vec<Vec<String>>> {
    let chosen = by_ids(&scope, households.concat()).await?;
    let homes: Vec<FamilyId> = chosen.values().filter_map(|person| person.family_id).collect();
    let parents =
        scope.visible::<Member>().filter(among(Column::FamilyId, homes)).filter(Column::FamilyRole.is_in(PARENTS));
    let mut parents = parents.order_by_asc(Column::FamilyRole).all(&scope).await?;
    parents.retain(Member::is_active);
    let parents = group_by(parents, |parent| parent.family_id);
    let addressed = |ids: &Vec<MemberId>| {
        let people: Vec<&Member> = ids.iter().filter_map(|id| chosen.get(id)).collect();
        let heads = parents.get(&people.first()?.family_id).map_or(people.clone(), |heads| heads.iter().collect());
        Some((heads, people))
    };
    let households: Vec<_> = households.iter().filter_map(addressed).collect();
    let heads: Vec<&Member> = households.iter().flat_map(|(heads, _)| heads.iter().copied()).collect();
    let contacts = Contacts::of(&scope, &heads).await?;
    Ok(households.iter().filter_map(|(heads, people)| row(&contacts, heads, people)).collect())
}

fn row(contacts: &Contacts, heads: &[&Member], people: &[&Member]) -> Option<Vec<String>> {
    let first = heads.first()?;
    let Address { line1, line2, city, region, postal_code, country } = contacts.address_of(first);
    let open = || heads.iter().filter(|head| contacts.is_open(head));
    let email = open().find_map(|head| head.email.clone());
    let phone = open().find_map(|head| head.phone.clone());
    let mut cells = vec![addressee(heads)];
    cells.extend([line1, line2, city, region, postal_code, country, email, phone].map(Option::unwrap_or_default));
    cells.push(people.iter().map(|person| person.name()).collect::<Vec<_>>().join(", "));
    cells.push(shown(contacts.family_of(first).map(|family| &family.name)));
    cells.push(shown(first.family_id));
    Some(cells)
}

/// "Ann & Bob Lee", or "Ann Lee & Bob Ray". The sign serves in any language.
fn addressee(heads: &[&Member]) -> String {
    let names: Vec<String> = heads.iter().map(|head| head.name()).collect();
    if let ([first, _], [one, other]) = (heads, names.as_slice()) {
        let surname = format!(" {}", first.last_name);
        if let Some(given) = one.strip_suffix(&surname).filter(|_| other.ends_with(&surname)) {
            return format!("{given} & {other}");
        }
    }
    names.join(" & ")
}
