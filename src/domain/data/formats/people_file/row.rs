//! Turning one row into a person.

use super::{
    cells::Cells,
    field::Field,
    layout::Column,
    names::Name,
    person::{Consent, Person},
    words::{self, Place},
};
use crate::sheet::cell;
use heritage_platform::{
    id::MemberId,
    person::{FamilyRole, Gender, Stage},
    text,
    time::Day,
};

const MAX_NAME: usize = 100;
const NAME_FIELDS: [Field; 3] = [Field::FirstName, Field::FullName, Field::LastName];

impl Cells<'_> {
    /// `None`, with a problem that says why, if the row is nobody.
    pub fn person(&mut self) -> Option<Person> {
        let source_id = self.code(Field::Id);
        let heritage_id = self.heritage_id();
        let name = self.name();
        let has_name = format!("{}{}", name.first, name.last).contains(char::is_alphabetic);
        let has_id = source_id.is_some() || heritage_id.is_some();
        if self.is_not_a_person() || !(has_name || has_id) {
            let heading = self.file.layout.name_heading();
            self.findings.problem(self.row.number, heading, "The row names nobody, and was skipped.".to_owned());
            return None;
        }
        self.check_shape(&name);
        let mut details = Box::new(self.details());
        let place = self.word(Field::FamilyRole, words::place);
        let birthday = self.birthday();
        let (birthday, is_child) = self.age(birthday, place, &details);
        let mut emails = self.emails().into_iter();
        let mut phones = self.phones().into_iter();
        let email = emails.next().map(|email| email.address);
        let phone = phones.next();
        // In a couple's row, a second number or address is likely the second person's.
        if !name.is_couple() {
            details.emails.extend(emails);
            details.phones.extend(phones);
        }
        let is_primary = self.word(Field::PrimaryContact, words::yes_or_no) == Some(true);
        let (is_baptized, baptism) = self.baptism();
        let shown = || name.display().map(|shown| text::shorten(&shown, MAX_NAME));
        Some(Person {
            row: self.row.number,
            source_id,
            heritage_id,
            display_name: self.text(Field::DisplayName, MAX_NAME).or_else(shown),
            family_id: self.household(Field::FamilyId, &name.last),
            family_name: self.household(Field::FamilyName, &name.last),
            first_name: Some(name.first).filter(|first| !first.is_empty()),
            last_name: Some(name.last).filter(|last| !last.is_empty()),
            email,
            phone,
            birthday,
            born_about: self.born_about(),
            is_child,
            gender: self.gender(),
            stage: self.stage(details.is_deceased),
            first_visit: self.day(Field::FirstVisit),
            is_baptized,
            baptism,
            storage_consent: self.consent(Field::StorageConsent, Field::StorageConsentDate),
            communication_consent: self.consent(Field::CommunicationConsent, Field::CommunicationConsentDate),
            contact_privacy: self.word(Field::ContactPrivacy, words::contact_privacy),
            in_directory: self.word(Field::InDirectory, words::yes_or_no),
            campus: self.text(Field::Campus, MAX_NAME),
            place: if is_primary { Some(Place::Exactly(FamilyRole::Primary)) } else { place },
            address: self.address(),
            details,
        })
    }

    pub fn heritage_id(&mut self) -> Option<MemberId> {
        self.first(Field::HeritageId, |text| text.parse().map(Some).map_err(|_| "is not an id"))
    }

    /// Everyone under `No Household` or `Visitors` would be one family, and guardians of each other's children.
    fn household(&mut self, field: Field, surname: &str) -> Option<String> {
        let label = self.code(field)?;
        let key = cell::key(&label);
        if words::is_no_household(&key) && key != cell::key(surname) {
            self.findings.remark(self.row.number, "A label such as \"No Household\" was read as no household");
            return None;
        }
        Some(label)
    }

    fn gender(&mut self) -> Option<Gender> {
        let letter_m = self.file.letter_m;
        self.first(Field::Gender, |text| match words::key(&cell::digits(text).unwrap_or(text.into())).as_str() {
            "m" => letter_m.map(Some).ok_or("may be \"masculino\" or \"mujer\" in this column"),
            // "Varón" where M is a woman, and "vrouw" where it is a man.
            "v" => Ok(letter_m.map(|m| if m == Gender::Male { Gender::Female } else { Gender::Male })),
            key => words::gender(key),
        })
    }

    /// A total, a footer, a letter that opens a section, or the headings again.
    pub fn is_not_a_person(&self) -> bool {
        let mut filled = self.row.cells().filter(|text| !text.is_empty());
        let first = filled.next().unwrap_or_default();
        let is_alone = filled.next().is_none();
        let is_prose = first.contains(|c: char| c.is_ascii_digit() || c == ':') || first.len() == 1;
        let names = NAME_FIELDS.into_iter().flat_map(|field| self.filled(field));
        let names = names.filter(|(_, text)| text.contains(char::is_alphabetic)).count();
        let label = cell::key(first);
        let label = label.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_total = matches!(label, "total" | "totals" | "subtotal" | "grandtotal" | "totalmembers" | "count");
        let opening = cell::key(first.split(' ').next().unwrap_or_default());
        let is_total = is_total || opening == "total";
        let is_footer = matches!(&*opening, "printed" | "generated" | "exported" | "updated" | "confidential" | "end");
        (is_alone && (is_prose || is_footer)) || (is_total && names < 2) || self.file.layout.is_repeated_in(self.row)
    }

    pub fn name(&mut self) -> Name {
        let [first, last, full, nickname, suffix] =
            [Field::FirstName, Field::LastName, Field::FullName, Field::Nickname, Field::Suffix]
                .map(|field| self.text(field, MAX_NAME));
        let layout = self.file.layout;
        let name = match (first, last, full) {
            (None, None, Some(full)) => Name::split_in(&full, self.file.country),
            (None, Some(last), Some(full)) => Name::with_surname(&full, &last),
            // Beside `First Name` alone, `Name` is the surname or the whole name.
            (Some(first), None, Some(full)) if !layout.has(Field::LastName) => {
                let is_whole = format!(" {} ", full.replace(',', " ")).contains(&format!(" {first} "));
                let last = if is_whole { Name::split(&full).last } else { full };
                Name { first, last, ..Name::default() }
            }
            (first, last, _) => {
                let first = first.or_else(|| nickname.clone());
                Name::in_columns(&first.unwrap_or_default(), &last.unwrap_or_default())
            }
        };
        let [before, after] = [Field::LastNamePrefix, Field::SecondLastName].map(|field| self.text(field, MAX_NAME));
        let before = before.filter(|prefix| !name.last.starts_with(&format!("{prefix} ")));
        let last = [before, Some(name.last), after].into_iter().flatten().collect::<Vec<_>>().join(" ");
        let last = text::shorten(last.trim(), MAX_NAME);
        Name { nickname: nickname.unwrap_or(name.nickname), suffix: suffix.unwrap_or(name.suffix), last, ..name }
    }

    fn check_shape(&mut self, name: &Name) {
        let layout = self.file.layout;
        if let Some((column, _)) = NAME_FIELDS.into_iter().find_map(|field| self.filled(field).next()) {
            if name.is_couple() {
                self.report(column, "looks like two people, and came in as one; give each a row");
            } else if name.first.is_empty() || name.last.is_empty() {
                self.report(column, "is the only name in the row, and the other was left blank");
            }
        }
        let is_own = |text: &str| NAME_FIELDS.into_iter().any(|field| self.filled(field).any(|(_, own)| own == text));
        if let Some((column, _)) = self.filled(Field::SecondPerson).find(|(_, text)| !is_own(text)) {
            self.report(column, "is a second person, and was left out with their details; give each a row");
        }
        let mut beyond = self.row.cells().enumerate().skip(layout.columns.len());
        if let Some((index, text)) = beyond.find(|(_, text)| !text.is_empty()) {
            let complaint = "is under no heading, and was left out. The row's cells may have shifted".to_owned();
            self.findings.bad_cell(self.row.number, &Column::unnamed(index), text::shorten(text, 60), complaint);
        }
    }

    /// Systems keep "inactive" in one column and "member" in another; the first outweighs the second.
    fn stage(&mut self, has_died: bool) -> Option<Stage> {
        let stages = self.all(Field::Stage, |text| words::stage(&cell::key(text)));
        if has_died || stages.contains(&Stage::Inactive) { Some(Stage::Inactive) } else { stages.first().copied() }
    }

    /// A `Baptized` column holds a date in one office, and yes or no in the next.
    fn baptism(&mut self) -> (Option<bool>, Option<Day>) {
        let mut answer = None;
        let mut day = None;
        for (column, text) in self.filled(Field::Baptism) {
            match words::yes_or_no(&words::key(text)) {
                Ok(Some(said)) => answer = answer.or(Some(said)),
                _ => day = day.or(self.past_day(column, text)),
            }
        }
        (day.map(|_| true).or(answer), day)
    }

    fn consent(&mut self, answer: Field, date: Field) -> Option<Consent> {
        Some(Consent { is_given: self.word(answer, words::yes_or_no)?, on: self.day(date) })
    }

    pub fn day(&mut self, field: Field) -> Option<Day> {
        self.filled(field).find_map(|(column, text)| self.past_day(column, text))
    }

    fn past_day(&mut self, column: &Column, text: &str) -> Option<Day> {
        if column.field == Some(Field::DeathDate) && words::is_death(&cell::key(text)) {
            return None;
        }
        let date = self.date(column, text)?.full().filter(|date| date.year() >= 1900 && *date <= self.file.today);
        if date.is_none() {
            self.report(column, "is not a day between 1900 and today, and was left out");
        }
        date.map(Day)
    }
}
