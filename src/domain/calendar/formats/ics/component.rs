//! From a file's bytes to its nested components.
//!
//! icalendar reads each line. Its reader of whole files fails on a byte-order mark or one stray line, recurses without
//! limit and keeps no line numbers, so decoding and nesting are done here.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use icalendar::Property;

use super::Problem;

pub const MAX_BYTES: usize = 20 * 1024 * 1024;
const MAX_DEPTH: usize = 8;
const MAX_COMPONENTS: usize = 200_000;

/// The properties that an import uses. Others, such as attendees and attachments, are not even parsed.
const USED: [&str; 23] = [
    "CLASS",
    "DESCRIPTION",
    "DTEND",
    "DTSTART",
    "DURATION",
    "EXDATE",
    "EXRULE",
    "LOCATION",
    "METHOD",
    "RDATE",
    "RECURRENCE-ID",
    "RRULE",
    "SEQUENCE",
    "STATUS",
    "SUMMARY",
    "TZID",
    "TZOFFSETFROM",
    "TZOFFSETTO",
    "UID",
    "VERSION",
    "X-LIC-LOCATION",
    "X-MICROSOFT-CDO-ALLDAYEVENT",
    "X-WR-TIMEZONE",
];

/// Why a file is refused whole. Each message continues "The file".
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("must be at most {} MiB", MAX_BYTES >> 20)]
    TooLarge,
    #[error("must be an iCalendar (.ics) file, which begins with BEGIN:VCALENDAR")]
    NoCalendar,
    #[error("is a ZIP archive: unpack it, and import each .ics file in it")]
    Archive,
    #[error("is in the old vCalendar 1.0 format: export it as iCalendar (.ics)")]
    OldFormat,
    #[error("is nested more than {MAX_DEPTH} components deep at line {0}")]
    TooDeep(usize),
    #[error("holds more than {MAX_COMPONENTS} components")]
    TooMany,
    #[error("is damaged or was cut short: the component that begins on line {0} does not end")]
    Unfinished(usize),
}

#[derive(Debug, Default)]
pub(super) struct Component {
    pub name: String,
    pub line: usize,
    pub children: Vec<Self>,
    properties: Vec<Property>,
}

impl Component {
    /// Those with a value: apps write empty ones for what they do not have.
    pub fn all(&self, name: &str) -> impl Iterator<Item = &Property> {
        self.properties.iter().filter(move |property| property.key() == name && !property.value().trim().is_empty())
    }

    pub fn get(&self, name: &str) -> Option<&Property> {
        self.all(name).next()
    }

    pub fn value(&self, name: &str) -> Option<&str> {
        self.get(name).map(|property| property.value().trim())
    }

    pub fn says(&self, name: &str, word: &str) -> bool {
        self.value(name).is_some_and(|value| value.eq_ignore_ascii_case(word))
    }
}

pub(super) fn parameter<'a>(property: &'a Property, name: &str) -> Option<&'a str> {
    let found = property.params().values().find(|parameter| parameter.key().eq_ignore_ascii_case(name));
    found.map(|parameter| parameter.value().trim_matches('"')).filter(|value| !value.is_empty())
}

/// The calendars in a file, of which there is nearly always one.
pub(super) fn calendars(file: &[u8], problems: &mut Vec<Problem>) -> Result<Vec<Component>, Refusal> {
    if file.len() > MAX_BYTES {
        return Err(Refusal::TooLarge);
    }
    if file.starts_with(b"PK\x03\x04") {
        return Err(Refusal::Archive);
    }
    let bytes = without_utf16(file);
    let mut calendars = Vec::new();
    let mut open = Vec::<Component>::new();
    let mut components = 0;
    let mut first_legacy_line = None;
    for (line, bytes) in (Unfolded { rest: &bytes, line: 0 }) {
        let text = std::str::from_utf8(&bytes).map(Cow::Borrowed).unwrap_or_else(|_| {
            first_legacy_line.get_or_insert(line);
            WINDOWS_1252.decode_without_bom_handling(&bytes).0
        });
        let text = text.trim_start_matches(['\u{feff}', ' ', '\t']);
        let (name, rest) = text.split_at(text.find([':', ';']).unwrap_or(text.len()));
        let name = name.trim_end().to_ascii_uppercase();
        let subject = || rest.get(1..).unwrap_or_default().trim().to_ascii_uppercase();
        match (name.as_str(), open.last_mut()) {
            ("BEGIN", parent) if parent.is_some() || subject() == "VCALENDAR" => {
                open.push(Component { name: subject(), line, ..Component::default() });
                components += 1;
                if open.len() > MAX_DEPTH {
                    return Err(Refusal::TooDeep(line));
                } else if components > MAX_COMPONENTS {
                    return Err(Refusal::TooMany);
                }
            }
            ("END", Some(current)) if current.name != subject() => return Err(Refusal::Unfinished(current.line)),
            ("END", Some(_)) => {
                let finished = open.pop();
                open.last_mut().map_or(&mut calendars, |parent| &mut parent.children).extend(finished);
            }
            (name, Some(current)) if USED.contains(&name) => {
                let property = format!("{name}{rest}").parse::<Property>().ok();
                // A line that cannot be parsed still counts as there, so that a damaged rule or class is not overlooked.
                let property = property.filter(|it| !it.value().is_empty() || rest.ends_with(':'));
                current
                    .properties
                    .push(property.unwrap_or_else(|| Property::new(name, rest.rsplit(':').next().unwrap_or(rest))));
            }
            (_, None) if calendars.is_empty() && !text.is_empty() => return Err(Refusal::NoCalendar),
            _ => {}
        }
    }
    if let Some(unfinished) = open.last() {
        return Err(Refusal::Unfinished(unfinished.line));
    }
    problems.extend(first_legacy_line.map(|line| Problem {
        line,
        property: None,
        message:
            "this line is not UTF-8; it and others like it were read as Windows-1252, so check their accents".into(),
    }));
    match calendars.first() {
        None => Err(Refusal::NoCalendar),
        Some(calendar) if calendar.says("VERSION", "1.0") => Err(Refusal::OldFormat),
        Some(_) => Ok(calendars),
    }
}

/// Other encodings are settled after unfolding, because some apps fold in the middle of a character.
fn without_utf16(file: &[u8]) -> Cow<'_, [u8]> {
    let encoding = match file {
        [b'B', 0, ..] => UTF_16LE,
        [0, b'B', ..] => UTF_16BE,
        _ => Encoding::for_bom(file).map_or(UTF_8, |(encoding, _)| encoding),
    };
    if encoding == UTF_8 { file.into() } else { encoding.decode(file).0.into_owned().into_bytes().into() }
}

/// Each content line, with the number of the line on which it begins.
struct Unfolded<'a> {
    rest: &'a [u8],
    line: usize,
}

impl<'a> Unfolded<'a> {
    /// Takes one line and its end, which is CR, LF, CRLF, or the CRCRLF of a file converted twice.
    fn take(&mut self) -> &'a [u8] {
        let length = self.rest.iter().position(|byte| matches!(byte, b'\r' | b'\n')).unwrap_or(self.rest.len());
        let (line, end) = self.rest.split_at(length);
        self.rest = match end {
            [b'\r', b'\r', b'\n', rest @ ..] | [b'\r', b'\n', rest @ ..] | [_, rest @ ..] => rest,
            [] => end,
        };
        self.line += 1;
        line
    }
}

impl<'a> Iterator for Unfolded<'a> {
    type Item = (usize, Cow<'a, [u8]>);

    fn next(&mut self) -> Option<Self::Item> {
        if self.rest.is_empty() {
            return None;
        }
        let mut content = Cow::Borrowed(self.take());
        let line = self.line;
        // Blank lines are passed over here too, as they can come between the parts of a folded line.
        while let [b' ' | b'\t' | b'\r' | b'\n', ..] = self.rest {
            if let [_, part @ ..] = self.take() {
                content.to_mut().extend_from_slice(part);
            }
        }
        Some((line, content))
    }
}
