//! A row's phones and e-mail addresses: the main one of each, and the others.

use std::borrow::Cow;

use super::{
    address::country_code,
    cells::Cells,
    contacts::{self, Email, EmailKind, Phone, PhoneKind},
    field::Field,
    layout::Column,
};
use crate::sheet::cell;
use heritage_platform::contact;

impl<'a> Cells<'a> {
    /// The main one first: the one marked as preferred, or else the home one, and a work address last.
    pub fn emails(&mut self) -> Vec<Email> {
        let mut found = Vec::new();
        for (column, text) in self.filled(Field::Email) {
            let addresses = contacts::emails(text);
            if addresses.contains(&None) {
                let extent =
                    if addresses.iter().any(Option::is_some) { "holds something that is not" } else { "is not" };
                self.report(column, format_args!("{extent} an e-mail address, which was left out"));
            }
            let label = self.label(column);
            let kind = EmailKind::of(&format!("{} {}", column.key, cell::key(label)));
            let standing = (!label.starts_with('*') && !column.is_main(), kind == EmailKind::Work);
            found.extend(addresses.into_iter().flatten().map(|address| (standing, Email { kind, address })));
        }
        found.sort_by_key(|(standing, _)| *standing);
        found.into_iter().map(|(_, email)| email).collect()
    }

    /// The main one first, which is a mobile if there is one. A fax is never that.
    pub fn phones(&mut self) -> Vec<Phone> {
        let mut found = Vec::new();
        for (column, text) in self.filled(Field::Mobile).chain(self.filled(Field::Phone)) {
            let label = self.label(column);
            let by_heading = ["work", "business", "office"].iter().any(|word| column.key.contains(word));
            let kind = match column.field {
                Some(Field::Mobile) => Some(PhoneKind::Mobile),
                _ => PhoneKind::labelled(label).or(by_heading.then_some(PhoneKind::Work)),
            };
            let (good, bad): (Vec<_>, Vec<_>) = self.numbers(column, text, kind).into_iter().partition(Result::is_ok);
            match bad.into_iter().find_map(Result::err) {
                Some(complaint) if good.is_empty() => self.report(column, format_args!("{complaint}. It was left out")),
                Some(_) => self.report(column, "holds something that is not a phone number, which was left out"),
                None => {}
            }
            let is_home = column.key.contains("home") || cell::key(label) == "home";
            let is_stand_in = self.file.layout.has(Field::Mobile) && column.field != Some(Field::Mobile);
            for phone in good.into_iter().flatten() {
                if phone.kind == PhoneKind::Fax {
                    self.report(column, "is a fax or a pager, and was left out");
                    continue;
                }
                if phone.had_extension {
                    self.report(column, "has an extension; the number was kept without it");
                }
                // An export from here lists the preferred number apart from the others.
                let is_spare = column.key == "otherphones";
                found.push((is_spare, Phone { is_stand_in, is_home: is_home || phone.is_home, ..phone }));
            }
        }
        found.sort_by_key(|(is_spare, phone)| (*is_spare, phone.kind));
        found.into_iter().map(|(_, phone)| phone).collect()
    }

    fn label(&self, column: &Column) -> &'a str {
        self.file.layout.label_of(column).map_or("", |label| self.row.cell(label.index))
    }

    /// A number is dialled with the row's own codes, or else as in the country of its address, or else the church's.
    fn numbers(&self, column: &Column, text: &str, kind: Option<PhoneKind>) -> Vec<Result<Phone, String>> {
        let home = self.file.country;
        let read = |text: &str, country: &str| contacts::phones(text, kind, country);
        let is_sound = |numbers: &Vec<Result<Phone, String>>| numbers.iter().all(Result::is_ok);
        if text.contains('+') {
            return read(text, home);
        }
        let digits = cell::digits(text).unwrap_or(Cow::Borrowed(text));
        let area = self.nearest(Field::AreaCode, column).filter(|area| !digits.contains(&**area) || digits.len() <= 8);
        let national = area.map_or(digits.clone(), |area| format!("{area} {digits}").into());
        if let Some(code) = self.nearest(Field::DiallingCode, column) {
            let code = code.trim_start_matches(['+', '0']);
            if let Some(country) = country_code(code) {
                return read(&national, &country);
            }
            // The number may repeat its code. It is never read as a local one, which would be a stranger's.
            let repeated = national.trim_start_matches('0');
            let ways =
                [Some(format!("+{code} {national}")), repeated.starts_with(code).then(|| format!("+{repeated}"))];
            let found = ways.into_iter().flatten().map(|way| read(&way, home)).find(is_sound);
            return found.unwrap_or_else(|| vec![Err(format!("is not a phone number under the country code {code}"))]);
        }
        let lived_in = self.filled(Field::Country).next().and_then(|(_, name)| country_code(name));
        let abroad = lived_in.filter(|country| country != home && contact::is_country(country));
        abroad.map(|country| read(&national, &country)).filter(is_sound).unwrap_or_else(|| read(&national, home))
    }

    /// The cell of that column of `field` which stands nearest to `phone`.
    fn nearest(&self, field: Field, phone: &Column) -> Option<Cow<'_, str>> {
        let column = self.file.layout.holding(field).min_by_key(|column| column.index.abs_diff(phone.index))?;
        cell::digits(self.row.cell(column.index))
            .ok()
            .filter(|code| !matches!(cell::key(code).as_str(), "" | "0" | "null"))
    }
}
