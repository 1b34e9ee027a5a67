//! The directory, under headings that the importer reads back.

use std::sync::Arc;

use futures_util::{StreamExt, stream};
use jiff::tz::TimeZone;
use serde_json::json;

use super::{ACCESS, ROWS_AT_ONCE, Selection, Table, record, selection::Contacts, shown, yes_or_no};
use crate::domain::{
    church::Campus,
    kernel::scope::by_ids,
    people::{
        contact_points::{self, ContactKind, ContactPoint},
        custom_fields::{self, CustomField},
        details::{self, MemberDetails},
        families::{Address, Family},
        members::{Birthday, Member},
        tags::{self, Tag},
    },
    prelude::*,
};

struct Line<'a> {
    person: &'a Member,
    details: &'a MemberDetails,
    grade: Option<i32>,
    points: &'a [ContactPoint],
    tags: &'a [Tag],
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
    OfMedicalNotes,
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
        ("Middle Name", Staff, |line| shown(line.details.middle_name.as_ref())),
        ("Marital Status", Staff, |line| shown(line.details.marital_status.map(|status| status.as_str()))),
        ("Anniversary", Staff, |line| shown(line.details.anniversary)),
        ("Grade", Staff, |line| shown(line.grade)),
        ("Graduation Year", Staff, |line| shown(line.details.graduation_year)),
        ("Deceased", Staff, |line| shown(line.person.is_deceased.then_some("Yes"))),
        ("Date of Death", Staff, |line| shown(line.person.died_on)),
        ("Other Phones", OfContactDetails, |line| line.others(ContactKind::Phone)),
        ("Other Emails", OfContactDetails, |line| line.others(ContactKind::Email)),
        ("Tags", Staff, |line| line.tag_names()),
        ("Allergies", OfMedicalNotes, |line| shown(line.details.allergies.as_ref())),
        ("Medical Notes", OfMedicalNotes, |line| shown(line.details.medical_notes.as_ref())),
    ]
};
/// They come last, after the church's own fields.
const IDS: [&str; 2] = ["Family ID", "Heritage ID"];

/// What is the same for every page.
struct Sheet {
    scope: Scope,
    columns: Vec<&'static Column>,
    fields: Vec<CustomField>,
    campuses: HashMap<CampusId, Campus>,
}

/// The chosen people, by name. Allergies and medical notes are left out unless they are asked for.
pub async fn people_table(scope: &Scope, selection: Selection, with_medical: bool) -> Result<Table> {
    scope.require(ACCESS)?;
    if with_medical {
        scope.require(Access::Can(Right::ReadMedicalNotes))?;
    }
    let people: Vec<MemberId> = selection.people(scope).await?.into_iter().map(|(id, _)| id).collect();
    let fields = custom_fields::list(scope).await?;
    let campuses = scope.visible::<Campus>().all(scope).await?.into_iter().map(|campus| (campus.id, campus)).collect();
    let length = people.len();
    record(scope, "people_exported", json!({ "people": length, "medical": with_medical })).await?;

    let is_shown = |(_, readers, _): &&Column| match readers {
        Readers::Staff => scope.viewer().can(Right::ReadPeople),
        Readers::OfMedicalNotes => with_medical,
        Readers::All | Readers::OfContactDetails => true,
    };
    let columns: Vec<&'static Column> = COLUMNS.iter().filter(is_shown).collect();
    let headings = columns.iter().map(|(heading, ..)| *heading).chain(fields.iter().map(|field| field.name.as_str()));
    let headings = headings.chain(IDS).map(str::to_owned).collect();
    let sheet = Arc::new(Sheet { scope: scope.clone(), columns, fields, campuses });
    let pages = stream::iter(people).chunks(ROWS_AT_ONCE).then(move |ids| sheet.clone().page(ids));
    Ok(Table { headings, length, pages: pages.boxed() })
}

impl Sheet {
    async fn page(self: Arc<Self>, ids: Vec<MemberId>) -> Result<Vec<Vec<String>>> {
        let scope = &self.scope;
        let people = by_ids(scope, ids.clone()).await?;
        let people: Vec<&Member> = ids.iter().filter_map(|id| people.get(id)).collect();
        let contacts = Contacts::of(scope, &people).await?;
        let details = details::of_people(scope, ids.clone()).await?;
        let points = contact_points::of_people(scope, ids.clone()).await?;
        let tags = tags::of_people(scope, ids.clone()).await?;
        let values = custom_fields::of_people(scope, ids.clone()).await?;
        let blank = MemberDetails::new(scope, Id::NONE);
        let zone = scope.church().zone();
        let mut rows = Vec::new();
        for person in people {
            let details = details.get(&person.id).unwrap_or(&blank);
            let line = Line {
                person,
                details,
                grade: details.graduation_year.and_then(|year| details::grade_on(scope, year, scope.today())),
                points: points.get(&person.id).map_or(&[], Vec::as_slice),
                tags: tags.get(&person.id).map_or(&[], Vec::as_slice),
                family: contacts.family_of(person),
                campus: person.campus_id.and_then(|id| self.campuses.get(&id)),
                address: contacts.address_of(person),
                zone: &zone,
            };
            let is_hidden = |readers| readers == Readers::OfContactDetails && !contacts.is_open(person);
            let cells = self
                .columns
                .iter()
                .map(|(_, readers, cell)| if is_hidden(*readers) { String::new() } else { cell(&line) });
            let value = |field: &CustomField| values.get(&person.id)?.iter().find(|it| it.field.id == field.id);
            let custom = self.fields.iter().map(|field| shown(value(field).map(|filled| &filled.value)));
            rows.push(cells.chain(custom).chain([shown(person.family_id), person.id.to_string()]).collect());
        }
        Ok(rows)
    }
}

impl Line<'_> {
    fn day(&self, instant: Option<Instant>) -> String {
        shown(instant.map(|instant| instant.day_in(self.zone)))
    }

    /// All but the preferred one. A phone keeps its label if the importer would know it.
    fn others(&self, kind: ContactKind) -> String {
        let others = contact_points::listed(self.person, kind, self.points).into_iter().filter(|it| !it.is_preferred);
        let labelled = others.map(|other| match other.label.as_deref().map(str::to_lowercase).as_deref() {
            Some(label @ ("mobile" | "home" | "work")) if kind == ContactKind::Phone => {
                format!("{label}: {}", other.value)
            }
            _ => other.value,
        });
        labelled.collect::<Vec<_>>().join("; ")
    }

    /// A lone name with a comma in it ends in the separator, so that it is read back as one.
    fn tag_names(&self) -> String {
        let names = self.tags.iter().map(|tag| tag.name.as_str()).collect::<Vec<_>>().join("; ");
        if self.tags.len() == 1 && names.contains(',') { names + ";" } else { names }
    }
}

fn birthday(Birthday { year, month, day }: Birthday) -> String {
    format!("{}-{month:02}-{day:02}", year.map_or("-".to_owned(), |year| year.to_string()))
}
