//! The directory, under headings that the importer reads back.

use std::collections::HashSet;

use jiff::tz::TimeZone;
use serde_json::json;

use super::{ACCESS, by_id, record, shown, yes_or_no};
use crate::domain::{
    church::Campus,
    data::sheet::CsvWriter,
    people::{
        families::{Address, Family},
        members::{
            self, Birthday, FamilyRole, Member, MemberFilter,
            contact::{self, ContactAccess},
            member,
        },
    },
    prelude::*,
};

struct Line<'a> {
    person: &'a Member,
    family: Option<&'a Family>,
    campus: Option<&'a Campus>,
    address: Address,
    zone: &'a TimeZone,
}

/// Who may read a column, of those who see the person at all.
#[derive(Clone, Copy, PartialEq)]
enum Readers {
    All,
    OfContactDetails,
    Staff,
}

type Column = (&'static str, Readers, fn(&Line) -> String);

const COLUMNS: &[Column] = {
    use Readers::*;
    &[
        ("First Name", All, |line| line.person.first_name.clone()),
        ("Last Name", All, |line| line.person.last_name.clone()),
        ("Display Name", All, |line| shown(line.person.chosen_name.as_ref())),
        ("Email", OfContactDetails, |line| shown(line.person.email.as_ref())),
        ("Phone", OfContactDetails, |line| shown(line.person.phone.as_ref())),
        ("Birthday", OfContactDetails, |line| shown(line.person.born().map(birthday))),
        ("Child", All, |line| yes_or_no(line.person.is_child).into()),
        ("Gender", Staff, |line| shown(line.person.gender.map(|gender| gender.as_str()))),
        ("Stage", Staff, |line| shown(line.person.stage.map(|stage| stage.as_str()))),
        ("First Visit", Staff, |line| shown(line.person.first_visit_on)),
        ("Baptized", Staff, |line| yes_or_no(line.person.is_baptized).into()),
        ("Baptism Date", Staff, |line| shown(line.person.baptized_on)),
        ("Storage Consent", Staff, |line| shown(line.person.storage_consent.map(yes_or_no))),
        ("Storage Consent Date", Staff, |line| line.day(line.person.storage_consent_at)),
        ("Communication Consent", Staff, |line| shown(line.person.communication_consent.map(yes_or_no))),
        ("Communication Consent Date", Staff, |line| line.day(line.person.communication_consent_at)),
        ("Contact Privacy", Staff, |line| line.person.contact_privacy.as_str().into()),
        ("In Directory", Staff, |line| yes_or_no(line.person.in_directory).into()),
        ("Campus", All, |line| shown(line.campus.map(|campus| &campus.name))),
        ("Family Name", All, |line| shown(line.family.map(|family| &family.name))),
        ("Family Role", All, |line| shown(line.person.family_role.map(|role| role.as_str()))),
        ("Address Line 1", OfContactDetails, |line| shown(line.address.line1.as_ref())),
        ("Address Line 2", OfContactDetails, |line| shown(line.address.line2.as_ref())),
        ("City", OfContactDetails, |line| shown(line.address.city.as_ref())),
        ("Region", OfContactDetails, |line| shown(line.address.region.as_ref())),
        ("Postal Code", OfContactDetails, |line| shown(line.address.postal_code.as_ref())),
        ("Country", OfContactDetails, |line| shown(line.address.country.as_ref())),
        ("Family ID", All, |line| shown(line.person.family_id)),
        ("Heritage ID", All, |line| line.person.id.to_string()),
    ]
};

/// The people that `members` lists for the viewer.
pub async fn people(scope: &Scope, filter: MemberFilter) -> Result<Vec<u8>> {
    scope.require(ACCESS)?;
    let viewer = *scope.viewer();
    let people = members::filtered(scope, None, filter)?.filter(member::Column::ErasedAt.is_null());
    let people = people.order_by_asc(member::Column::SortName).order_by_asc(member::Column::Id).all(scope).await?;
    let families = by_id(scope.visible::<Family>().all(scope).await?);
    let campuses = by_id(scope.visible::<Campus>().all(scope).await?);
    let readable = scope.all::<Member>().filter(contact::is_readable(scope)).only(member::Column::Id);
    let unreadable = scope.all::<Member>().filter(member::Column::Id.not_in_subquery(readable)).all(scope).await?;

    let private = people.iter().filter(|person| matches!(contact::access(&viewer, person), ContactAccess::Audited));
    contact::record_reads(scope, private.map(|person| person.id).collect()).await?;
    record(scope, "people_exported", json!({ "people": people.len() })).await?;

    let zone = scope.church().zone();
    tokio::task::spawn_blocking(move || {
        // One adult's choice closes the address of the whole family.
        let adults = unreadable.iter().filter(|person| person.family_role != Some(FamilyRole::Child));
        let closed_homes: HashSet<_> = adults.filter_map(|person| person.family_id).collect();
        let closed: HashSet<_> = unreadable.iter().map(|person| person.id).collect();
        let columns: Vec<_> = COLUMNS
            .iter()
            .filter(|(_, readers, _)| *readers != Readers::Staff || viewer.can(Right::ReadPeople))
            .collect();
        let mut csv = CsvWriter::new(&columns.iter().map(|(heading, ..)| *heading).collect::<Vec<_>>())?;
        for person in &people {
            let family = person.family_id.and_then(|id| families.get(&id));
            let address = family.filter(|family| !closed_homes.contains(&family.id)).and_then(Family::home);
            let campus = person.campus_id.and_then(|id| campuses.get(&id));
            let line = Line { person, family, campus, address: address.unwrap_or_default(), zone: &zone };
            let is_hidden = |readers| readers == Readers::OfContactDetails && closed.contains(&person.id);
            let cells =
                columns.iter().map(|(_, readers, cell)| if is_hidden(*readers) { String::new() } else { cell(&line) });
            csv.row(&cells.collect::<Vec<_>>())?;
        }
        Ok(csv.finish()?)
    })
    .await?
}

impl Line<'_> {
    fn day(&self, instant: Option<Instant>) -> String {
        shown(instant.map(|instant| instant.day_in(self.zone)))
    }
}

fn birthday(Birthday { year, month, day }: Birthday) -> String {
    format!("{}-{month:02}-{day:02}", year.map_or("-".to_owned(), |year| year.to_string()))
}
