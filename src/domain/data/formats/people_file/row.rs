//! Turning one row into a person.

use super::{
    cells::Cells,
    contacts::{self, Phone, PhoneKind},
    field::Field,
    layout::Column,
    names::Name,
    person::{Consent, Person},
    words::{self, Place},
};
use crate::sheet::cell;
use heritage_platform::{
    person::{FamilyRole, Stage},
    text,
    time::Day,
};

const MAX_NAME: usize = 100;
const NAME_FIELDS: [Field; 3] = [Field::FirstName, Field::FullName, Field::LastName];

impl Cells<'_> {
    /// `None`, with a problem that says why, if the row is nobody.
    pub fn person(&mut self) -> Option<Person> {
        let source_id = self.code(Field::Id);
        let heritage_id = self.first(Field::HeritageId, |text| text.parse().map(Some).map_err(|_| "is not an id"));
        let name = self.name();
        let has_name = format!("{}{}", name.first, name.last).contains(char::is_alphabetic);
        let has_id = source_id.is_some() || heritage_id.is_some();
        if self.is_not_a_person() || !(has_name || has_id) {
            let layout = self.file.layout;
            let column = NAME_FIELDS.into_iter().chain([Field::Id]).find_map(|field| layout.holding(field).next());
            let heading = column.map_or("", |column| &column.heading);
            self.findings.problem(self.row.number, heading, "The row names nobody, and was skipped.".to_owned());
            return None;
        }
        self.check_shape(&name);
        let birthday = self.birthday();
        let place = self.word(Field::FamilyRole, words::place);
        let is_primary = self.word(Field::PrimaryContact, words::yes_or_no) == Some(true);
        let (is_baptized, baptism) = self.baptism();
        let shown = || name.display().map(|shown| text::shorten(&shown, MAX_NAME));
        Some(Person {
            row: self.row.number,
            source_id,
            heritage_id,
            display_name: self.text(Field::DisplayName, MAX_NAME).or_else(shown),
            first_name: Some(name.first).filter(|first| !first.is_empty()),
            last_name: Some(name.last).filter(|last| !last.is_empty()),
            email: self.email(),
            phone: self.phone(),
            birthday,
            born_about: self.born_about(),
            is_child: self.is_child(birthday, place),
            gender: self.word(Field::Gender, words::gender),
            stage: self.stage(),
            first_visit: self.day(Field::FirstVisit),
            is_baptized,
            baptism,
            storage_consent: self.consent(Field::StorageConsent, Field::StorageConsentDate),
            communication_consent: self.consent(Field::CommunicationConsent, Field::CommunicationConsentDate),
            contact_privacy: self.word(Field::ContactPrivacy, words::contact_privacy),
            in_directory: self.word(Field::InDirectory, words::yes_or_no),
            campus: self.text(Field::Campus, MAX_NAME),
            family_id: self.code(Field::FamilyId),
            family_name: self.code(Field::FamilyName),
            place: if is_primary { Some(Place::Exactly(FamilyRole::Primary)) } else { place },
            address: self.address(),
        })
    }

    /// A total, a footer, a letter that opens a section, or the headings again.
    fn is_not_a_person(&self) -> bool {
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

    fn name(&mut self) -> Name {
        let [first, last, full, nickname, suffix] =
            [Field::FirstName, Field::LastName, Field::FullName, Field::Nickname, Field::Suffix]
                .map(|field| self.text(field, MAX_NAME));
        let layout = self.file.layout;
        let name = match (first, last, full) {
            (None, None, Some(full)) => Name::split(&full),
            (None, Some(last), Some(full)) => Name::with_surname(&full, &last),
            // Beside `First Name` alone, `Name` is the surname or the whole name.
            (Some(first), None, Some(full)) if !layout.has(Field::LastName) => {
                let is_whole = format!(" {} ", full.replace(',', " ")).contains(&format!(" {first} "));
                let last = if is_whole { Name::split(&full).last } else { full };
                Name { first, last, ..Name::default() }
            }
            (first, last, _) => {
                let first = first.or_else(|| nickname.clone());
                Name { first: first.unwrap_or_default(), last: last.unwrap_or_default(), ..Name::default() }
            }
        };
        Name { nickname: nickname.unwrap_or(name.nickname), suffix: suffix.unwrap_or(name.suffix), ..name }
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
        for field in NAME_FIELDS {
            let mut names = self.filled(field);
            if let Some((first, kept)) = names.next()
                && let Some((column, _)) = names.find(|(column, text)| column.heading == first.heading && *text != kept)
            {
                self.report(column, "is a second person, and was left out; give each a row");
            }
        }
        let mut beyond = self.row.cells().enumerate().skip(layout.columns.len());
        if let Some((index, text)) = beyond.find(|(_, text)| !text.is_empty()) {
            let shown = text::shorten(text, 60);
            let message =
                format!("\"{shown}\" is under no heading, and was left out. The row's cells may have shifted.");
            self.findings.problem(self.row.number, &Column::unnamed(index), message);
        }
    }

    fn email(&mut self) -> Option<String> {
        let mut found = Vec::new();
        for (column, text) in self.filled(Field::Email) {
            let addresses = contacts::emails(text);
            if addresses.contains(&None) {
                let extent =
                    if addresses.iter().any(Option::is_some) { "holds something that is not" } else { "is not" };
                self.report(column, format_args!("{extent} an e-mail address, which was left out"));
            }
            found.extend(addresses.into_iter().flatten());
        }
        let main = found.first()?;
        if found.iter().any(|other| !other.eq_ignore_ascii_case(main)) {
            self.findings.remark(self.row.number, "Of several e-mail addresses, only the first was kept");
        }
        Some(main.clone())
    }

    fn phone(&mut self) -> Option<Phone> {
        let mut found = Vec::new();
        for (column, text) in self.filled(Field::Mobile).chain(self.filled(Field::Phone)) {
            let label =
                self.file.layout.label_of(column).and_then(|label| PhoneKind::labelled(self.row.cell(label.index)));
            let kind = if column.field == Some(Field::Mobile) { Some(PhoneKind::Mobile) } else { label };
            let (good, bad): (Vec<_>, Vec<_>) =
                contacts::phones(text, kind, self.file.country).into_iter().partition(Result::is_ok);
            match bad.into_iter().find_map(Result::err) {
                Some(complaint) if good.is_empty() => self.report(column, format_args!("{complaint}. It was left out")),
                Some(_) => self.report(column, "holds something that is not a phone number, which was left out"),
                None => {}
            }
            found.extend(good.into_iter().flatten().map(|phone| (column, phone)));
        }
        let (column, main) = found.iter().min_by_key(|(_, phone)| phone.kind)?;
        if main.kind == PhoneKind::Fax {
            self.report(column, "is a fax or a pager, and was left out");
            return None;
        }
        if main.had_extension {
            self.report(column, "has an extension; the number was kept without it");
        }
        if found.iter().any(|(_, other)| other.e164 != main.e164) {
            self.findings.remark(self.row.number, "Of several phones, only the mobile, or else the first, was kept");
        }
        let is_stand_in = self.file.layout.has(Field::Mobile) && column.field != Some(Field::Mobile);
        Some(Phone { is_stand_in, ..main.clone() })
    }

    /// Systems keep "inactive" in one column and "member" in another; the first outweighs the second.
    fn stage(&mut self) -> Option<Stage> {
        let stages = self.all(Field::Stage, |text| words::stage(&cell::key(text)));
        let has_died = self.word(Field::Deceased, words::yes_or_no) == Some(true);
        if has_died && let Some((column, _)) = self.filled(Field::Deceased).next() {
            self.report(column, "says that they have died, so they came in as inactive");
        }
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

    fn day(&mut self, field: Field) -> Option<Day> {
        self.filled(field).find_map(|(column, text)| self.past_day(column, text))
    }

    fn past_day(&mut self, column: &Column, text: &str) -> Option<Day> {
        let date = self.date(column, text)?.full().filter(|date| date.year() >= 1900 && *date <= self.file.today);
        if date.is_none() {
            self.report(column, "is not a day between 1900 and today, and was left out");
        }
        date.map(Day)
    }
}
