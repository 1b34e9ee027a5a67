//! What a row says beyond a name, a household and one way to reach the person.

use super::{
    cells::Cells,
    contacts::{Email, Phone},
    field::Field,
    words::{self, Marriage},
};
use crate::sheet::cell;
use heritage_platform::{text, time::Day};

const MAX_NAME: usize = 100;
const MAX_ALLERGIES: usize = 1_000;
const MAX_MEDICAL_NOTES: usize = 5_000;
const MAX_TAG: usize = 60;
const MAX_TAGS: usize = 100;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Details {
    pub middle_name: Option<String>,
    pub marriage: Option<Marriage>,
    pub anniversary: Option<Day>,
    /// Kindergarten is 0, and the years before it are below that.
    pub grade: Option<i32>,
    pub graduation_year: Option<i32>,
    pub allergies: Option<String>,
    pub medical_notes: Option<String>,
    pub is_deceased: bool,
    pub died_on: Option<Day>,
    /// Never stored. Whether their place in the family is given as a father's or a mother's.
    pub is_parent: bool,
    /// Those besides the main one.
    pub phones: Vec<Phone>,
    pub emails: Vec<Email>,
    pub tags: Vec<String>,
    /// The filled cells of the file's [other columns](super::OtherColumn), each with that column's place in their list.
    pub others: Vec<(usize, String)>,
}

impl Details {
    /// Fills what is blank from a later row about the same person.
    pub(super) fn absorb(&mut self, later: Self) {
        macro_rules! fill {
            ($($field:ident)+) => { $(self.$field = self.$field.take().or(later.$field);)+ };
        }
        fill!(middle_name marriage anniversary grade graduation_year allergies medical_notes died_on);
        self.is_deceased |= later.is_deceased;
        self.phones.extend(later.phones);
        self.emails.extend(later.emails);
        self.tags.extend(later.tags);
        let known: Vec<usize> = self.others.iter().map(|(column, _)| *column).collect();
        self.others.extend(later.others.into_iter().filter(|(column, _)| !known.contains(column)));
    }
}

impl Cells<'_> {
    pub fn details(&mut self) -> Details {
        let died_on = self.day(Field::DeathDate);
        let role = self.filled(Field::FamilyRole).next().map(|(_, text)| cell::key(text)).unwrap_or_default();
        let others = self.file.others.iter().map(|column| self.row.cell(column.index)).enumerate();
        let others = others.filter(|(_, text)| !super::cells::is_blank(text));
        let others = others.map(|(place, text)| (place, text.to_owned())).collect();
        Details {
            middle_name: self.text(Field::MiddleName, MAX_NAME),
            marriage: self
                .word(Field::MaritalStatus, words::marriage)
                .or((role == "single").then_some(Marriage::Single)),
            anniversary: self.day(Field::Anniversary),
            grade: self.first(Field::Grade, words::grade),
            graduation_year: self.first(Field::GraduationYear, graduation_year),
            allergies: self.note(Field::Allergies, MAX_ALLERGIES),
            medical_notes: self.note(Field::MedicalNotes, MAX_MEDICAL_NOTES),
            is_deceased: self.has_died() || died_on.is_some(),
            died_on,
            is_parent: matches!(role.as_str(), "parent" | "father" | "mother" | "dad" | "mum" | "mom"),
            tags: self.tags(),
            others,
            ..Details::default()
        }
    }

    /// Systems say it in a column of its own, as a status, or as the reason for being inactive.
    fn has_died(&mut self) -> bool {
        let is_death = |text: &str| words::is_death(&cell::key(text));
        let is_said = [Field::Stage, Field::InactiveReason, Field::Deceased, Field::DeathDate]
            .into_iter()
            .any(|field| self.filled(field).any(|(_, text)| is_death(text)));
        // A date of death that cannot be read, such as a year alone, still says that there was one.
        let has_date = self.filled(Field::DeathDate).any(|(_, text)| super::dates::names_a_time(text));
        let is_dated = self.filled(Field::Deceased).any(|(_, text)| super::dates::names_a_time(text));
        is_said || has_date || is_dated || self.word(Field::Deceased, words::yes_or_no) == Some(true)
    }

    /// Every column's text, since a second warning must not be lost to the first.
    fn note(&mut self, field: Field, most: usize) -> Option<String> {
        let says_none = |text: &str| matches!(cell::key(text).as_str(), "no" | "none" | "na" | "nil" | "false" | "nka");
        let filled: Vec<_> = self.filled(field).filter(|(_, text)| !says_none(text)).collect();
        let (column, _) = filled.first()?;
        let note = filled.iter().map(|(_, text)| *text).collect::<Vec<_>>().join("\n");
        if note.chars().nth(most).is_some() {
            self.report(column, format_args!("is longer than {most} characters, and was cut short"));
        }
        Some(text::shorten(&note, most))
    }

    fn tags(&mut self) -> Vec<String> {
        let mut tags = Vec::new();
        for (column, text) in self.filled(Field::Tags) {
            // A comma may be part of a name where something else separates them.
            let has_other = text.contains([';', '|', '\n']) || text.contains(":::");
            let names =
                text.split(":::").flat_map(|part| part.split(|c| ";|\n".contains(c) || (c == ',' && !has_other)));
            // Google marks its own lists, such as `* myContacts`.
            for name in names.map(str::trim).filter(|name| !name.is_empty() && !name.starts_with("* ")) {
                if name.chars().nth(MAX_TAG).is_some() || tags.len() == MAX_TAGS {
                    self.report(
                        column,
                        format_args!("has over {MAX_TAGS} tags or one over {MAX_TAG} letters, left out"),
                    );
                } else if name != "myContacts" {
                    tags.push(name.to_owned());
                }
            }
        }
        tags
    }
}

fn graduation_year(text: &str) -> Result<Option<i32>, &'static str> {
    match cell::digits(text).ok().and_then(|digits| digits.parse().ok()) {
        Some(0) => Ok(None),
        Some(year @ 1900..=2200) => Ok(Some(year)),
        _ => Err("is not a year"),
    }
}
