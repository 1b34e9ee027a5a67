//! Checking input. Every fault is collected, so that one answer names all the fields to mend.

use std::{fmt::Display, ops::RangeInclusive};

use super::{
    contact,
    error::{Error, FieldError, Result},
    text::clean,
    zones,
};

/// A field of an update: left out to keep it, null to clear it, or a new value.
pub use async_graphql::MaybeUndefined as Patch;

/// What a field must be like.
pub trait Rule<T> {
    /// The value as it is stored, `None` if it is blank, or what is wanted instead.
    fn apply(&self, value: &T) -> Result<Option<T>, String>;
}

#[derive(Default)]
#[must_use = "call `done`"]
pub struct Checks(Vec<FieldError>);

impl Checks {
    pub fn fail(&mut self, field: &str, message: impl Into<String>) {
        self.0.push(FieldError { field: field.to_owned(), message: message.into() });
    }

    pub fn that(&mut self, holds: bool, field: &str, message: &str) {
        if !holds {
            self.fail(field, message);
        }
    }

    /// A faulty value comes back as it was, and [`Self::done`] then fails.
    pub fn required<T>(&mut self, field: &str, value: T, rule: impl Rule<T>) -> T {
        match rule.apply(&value) {
            Ok(Some(tidy)) => return tidy,
            Ok(None) => self.fail(field, "must not be empty"),
            Err(message) => self.fail(field, message),
        }
        value
    }

    pub fn optional<T>(&mut self, field: &str, value: Option<T>, rule: impl Rule<T>) -> Option<T> {
        rule.apply(&value?).unwrap_or_else(|message| {
            self.fail(field, message);
            None
        })
    }

    pub fn patch<T>(&mut self, field: &str, target: &mut T, patch: Patch<T>, rule: impl Rule<T>) {
        match patch {
            Patch::Undefined => {}
            Patch::Null => self.fail(field, "cannot be cleared"),
            Patch::Value(value) => *target = self.required(field, value, rule),
        }
    }

    pub fn patch_optional<T>(&mut self, field: &str, target: &mut Option<T>, patch: Patch<T>, rule: impl Rule<T>) {
        if !patch.is_undefined() {
            *target = self.optional(field, patch.take(), rule);
        }
    }

    /// Keeps a validation error of another step for the common answer. Any other error stops at once.
    pub fn absorb<T>(&mut self, result: Result<T>) -> Result<Option<T>> {
        match result {
            Err(Error::Validation(details)) => {
                self.0.extend(details);
                Ok(None)
            }
            other => other.map(Some),
        }
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn done(self) -> Result<()> {
        if self.0.is_empty() { Ok(()) } else { Err(Error::Validation(self.0)) }
    }
}

/// Checks a lone argument that may be left out.
pub fn optional<T>(field: &str, value: Option<T>, rule: impl Rule<T>) -> Result<Option<T>> {
    value.map_or(Ok(None), |value| rule.apply(&value)).map_err(|message| Error::invalid(field, message))
}

/// Checks a lone argument.
pub fn required<T>(field: &str, value: T, rule: impl Rule<T>) -> Result<T> {
    optional(field, Some(value), rule)?.ok_or_else(|| Error::invalid(field, "must not be empty"))
}

/// Any value of the field's type.
pub struct Any;

impl<T: Clone> Rule<T> for Any {
    fn apply(&self, value: &T) -> Result<Option<T>, String> {
        Ok(Some(value.clone()))
    }
}

impl<T: Copy + PartialOrd + Display> Rule<T> for RangeInclusive<T> {
    fn apply(&self, value: &T) -> Result<Option<T>, String> {
        if self.contains(value) {
            Ok(Some(*value))
        } else {
            Err(format!("must be from {} to {}", self.start(), self.end()))
        }
    }
}

/// One line of at most so many characters.
pub struct Line(pub usize);

impl Rule<String> for Line {
    fn apply(&self, value: &String) -> Result<Option<String>, String> {
        match Text(self.0).apply(value)? {
            Some(text) if text.contains(|c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}')) => {
                Err("must be one line, with no tabs".into())
            }
            text => Ok(text),
        }
    }
}

/// Any number of lines, of at most so many characters in all.
pub struct Text(pub usize);

impl Rule<String> for Text {
    fn apply(&self, value: &String) -> Result<Option<String>, String> {
        let text = clean(value);
        if text.chars().count() > self.0 {
            Err(format!("must be at most {} characters", self.0))
        } else if text.contains(|c: char| c.is_control() && !matches!(c, '\n' | '\r' | '\t')) {
            Err("must not hold control characters".into())
        } else {
            Ok(Some(text).filter(|text| !text.is_empty()))
        }
    }
}

fn read_line(
    value: &String,
    max: usize,
    wanted: &str,
    read: impl Fn(&str) -> Option<String>,
) -> Result<Option<String>, String> {
    Line(max).apply(value)?.map(|text| read(&text).ok_or_else(|| wanted.to_owned())).transpose()
}

pub struct Email;

impl Rule<String> for Email {
    fn apply(&self, value: &String) -> Result<Option<String>, String> {
        read_line(value, 254, "must be an e-mail address, as name@example.org", contact::email)
    }
}

/// A phone number, read by the given country and stored in E.164.
pub struct Phone<'a>(pub &'a str);

impl Rule<String> for Phone<'_> {
    fn apply(&self, value: &String) -> Result<Option<String>, String> {
        let wanted = format!("must be a whole phone number of {}, or begin with + and a country code", self.0);
        read_line(value, 40, &wanted, |text| contact::phone(text, self.0))
    }
}

/// An http or https address.
pub struct WebLink;

impl Rule<String> for WebLink {
    fn apply(&self, value: &String) -> Result<Option<String>, String> {
        read_line(value, 2000, "must be an http or https address", |text| {
            url::Url::parse(text).ok().filter(|url| matches!(url.scheme(), "http" | "https")).map(String::from)
        })
    }
}

/// An IANA time zone, stored in its proper spelling.
pub struct Zone;

impl Rule<String> for Zone {
    fn apply(&self, value: &String) -> Result<Option<String>, String> {
        read_line(value, 64, "must be an IANA time zone, as America/Chicago", |name| {
            zones::find(name).map(|zone| zone.iana_name().unwrap_or(name).to_owned())
        })
    }
}

/// An ISO 3166-1 alpha-2 code, stored in capitals.
pub struct Country;

impl Rule<String> for Country {
    fn apply(&self, value: &String) -> Result<Option<String>, String> {
        read_line(value, 64, "must be a two-letter country code, as US", |code| {
            Some(code.to_ascii_uppercase()).filter(|code| contact::is_country(code))
        })
    }
}
