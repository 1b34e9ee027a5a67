//! vCard 2.1, 3 and 4, turned into a table under headings that the rest of the reader knows.

use std::collections::BTreeMap;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use crate::sheet::{self, FileError, Hints, Rows, Sheet, cell};

/// Of phones, and of e-mail addresses, on one card.
const MAX_OF_A_KIND: usize = 9;
const NAME_PARTS: [&str; 5] = ["Last Name", "First Name", "Middle Name", "Title", "Suffix"];
const ADDRESS_PARTS: [&str; 7] = ["PO Box", "Extended Address", "Street", "City", "Region", "Postal Code", "Country"];

pub fn is_vcard(bytes: &[u8]) -> bool {
    let letters = bytes.iter().take(200).filter(|byte| byte.is_ascii_graphic());
    letters.take(11).map(u8::to_ascii_uppercase).eq(*b"BEGIN:VCARD")
}

/// Each card is a row, numbered by the line on which it begins.
pub fn read(bytes: &[u8], hints: &Hints) -> Result<Sheet, FileError> {
    let text = sheet::text_of(bytes, hints)?;
    let mut headings = vec!["First Name".to_owned(), "Last Name".to_owned(), "Full Name".to_owned()];
    let mut rows = Rows::default();
    let mut open: Option<(u32, Vec<Property>)> = None;
    for (line, content) in unfolded(&text) {
        let Some(property) = Property::read(&content) else { continue };
        match (property.name.as_str(), open.take()) {
            ("BEGIN", Some((start, _))) => return Err(FileError::UnfinishedCard(start)),
            ("BEGIN", None) => open = Some((line, Vec::new())),
            ("END", Some((start, card))) => {
                let mut cells = BTreeMap::new();
                for (heading, value) in cells_of(&card).into_iter().filter(|(_, value)| !value.trim().is_empty()) {
                    let column = headings.iter().position(|known| *known == heading).unwrap_or(headings.len());
                    headings.extend((column == headings.len()).then_some(heading));
                    cells.entry(column).or_insert(value);
                }
                cells.into_iter().try_for_each(|(column, value)| rows.push(start, column, &value))?;
            }
            (_, Some((start, mut card))) => {
                card.extend((card.len() < sheet::MAX_COLUMNS).then_some(property));
                open = Some((start, card));
            }
            (_, None) => {}
        }
    }
    match open {
        Some((start, _)) => Err(FileError::UnfinishedCard(start)),
        None => rows.under(&headings, "vCard"),
    }
}

struct Property {
    /// Apple ties a label to a phone by giving both one group.
    group: String,
    name: String,
    /// In lower case.
    parameters: String,
    value: String,
}

impl Property {
    fn read(line: &str) -> Option<Self> {
        let mut is_quoted = false;
        let (head, value) = line.split_once(|c: char| {
            is_quoted ^= c == '"';
            c == ':' && !is_quoted
        })?;
        let (name, parameters) = head.split_once(';').unwrap_or((head, ""));
        let (group, name) = name.trim().rsplit_once('.').unwrap_or(("", name.trim()));
        let name = name.to_ascii_uppercase();
        let parameters = parameters.to_ascii_lowercase();
        let value = match name.as_str() {
            "PHOTO" | "LOGO" | "SOUND" | "KEY" => return None,
            _ if parameters.contains("quoted-printable") => unquoted(value, &parameters),
            _ => value.to_owned(),
        };
        Some(Self { group: group.to_owned(), name, parameters, value })
    }

    /// The value's parts between the `separator`s that are not escaped.
    fn parts(&self, separator: char) -> Vec<String> {
        let mut parts = Vec::new();
        let mut part = String::new();
        let mut characters = self.value.chars();
        while let Some(character) = characters.next() {
            match character {
                '\\' => part.extend(characters.next().map(|next| if matches!(next, 'n' | 'N') { '\n' } else { next })),
                _ if character == separator => parts.push(std::mem::take(&mut part)),
                _ => part.push(character),
            }
        }
        parts.push(part);
        parts
    }

    fn text(&self) -> String {
        self.parts(';').join(";")
    }

    fn label(&self, card: &[Self]) -> String {
        let own = card.iter().find(|it| it.name == "X-ABLABEL" && !it.group.is_empty() && it.group == self.group);
        let said = format!("{} {}", self.parameters, own.map(|it| it.value.to_lowercase()).unwrap_or_default());
        let words: Vec<&str> = said.split(|c: char| !c.is_alphabetic()).collect();
        let has = |word: &str| words.iter().any(|said| said.ends_with(word));
        let kind = ["fax", "pager", "cell", "mobile", "iphone", "home", "work"].into_iter().find(|kind| has(kind));
        format!("{}{}", if has("pref") { "* " } else { "" }, kind.unwrap_or_default())
    }
}

fn cells_of(card: &[Property]) -> Vec<(String, String)> {
    let named = |name: &'static str| card.iter().filter(move |property| property.name == name);
    let first = |name| named(name).next().map(Property::text).unwrap_or_default();
    let name = named("N").next().map(|name| name.parts(';')).unwrap_or_default();
    let has_name = name.iter().take(2).any(|part| !part.trim().is_empty());
    let organization = first("ORG").trim_end_matches(';').to_owned();
    let is_person =
        matches!(cell::key(&(first("KIND") + &first("X-ADDRESSBOOKSERVER-KIND"))).as_str(), "" | "individual")
            && (has_name || first("FN") != organization);
    let mut cells = vec![("Organization".to_owned(), organization)];
    if !is_person {
        cells.push(("Organization".to_owned(), first("FN")));
        return cells;
    }
    let mut add = |heading: &str, value: String| cells.push((heading.to_owned(), value));
    // `N` is sound where it has both names. Some phones put the whole name in one of its parts.
    if name.iter().take(2).filter(|part| !part.trim().is_empty()).count() == 2 {
        NAME_PARTS.into_iter().zip(name).for_each(|(heading, part)| add(heading, part.replace(',', " ")));
    } else {
        add("Full Name", first("FN"));
        add("Full Name", name.into_iter().take(2).collect());
    }
    for (heading, name) in [("Nickname", "NICKNAME"), ("Notes", "NOTE"), ("Job Title", "TITLE"), ("Record ID", "UID")] {
        add(heading, first(name));
    }
    add(
        "Gender",
        (first("GENDER") + ";" + &first("X-GENDER")).split(';').find(|it| !it.is_empty()).unwrap_or("").into(),
    );
    add("Tags", named("CATEGORIES").flat_map(|list| list.parts(',')).collect::<Vec<_>>().join(";"));
    for (heading, name) in [("Birthday", "BDAY"), ("Anniversary", "ANNIVERSARY"), ("Date of Death", "DEATHDATE")] {
        add(heading, date(&first(name)));
    }
    for (heading, name) in [("Phone", "TEL"), ("E-mail", "EMAIL")] {
        for (number, property) in (1..=MAX_OF_A_KIND).zip(named(name)) {
            add(&format!("{heading} {number} - Label"), property.label(card));
            add(
                &format!("{heading} {number} - Value"),
                property.text().trim_start_matches("tel:").replace(";ext=", " x"),
            );
        }
    }
    for (number, property) in (1..=MAX_OF_A_KIND).zip(named("ADR")) {
        let mut parts = property.parts(';');
        if let [post_box, _, street, ..] = parts.as_mut_slice()
            && street.is_empty()
        {
            std::mem::swap(post_box, street);
        }
        add(&format!("Address {number} - Label"), property.label(card));
        ADDRESS_PARTS.iter().zip(parts).for_each(|(part, value)| add(&format!("Address {number} - {part}"), value));
    }
    cells
}

/// `--0304` and `19800304T000000Z` as the rest of the reader knows them.
fn date(value: &str) -> String {
    let is_iso = value.starts_with(|c: char| c.is_ascii_digit() || c == '-');
    let day = value.split_once('T').filter(|_| is_iso).map_or(value, |(day, _)| day);
    match day.strip_prefix("--").filter(|digits| digits.len() == 4).and_then(|digits| digits.split_at_checked(2)) {
        Some((month, day)) => format!("--{month}-{day}"),
        None => day.to_owned(),
    }
}

/// Each content line, with the number of the line on which it begins.
fn unfolded(text: &str) -> impl Iterator<Item = (u32, String)> {
    let mut lines = (1..).zip(text.lines()).peekable();
    std::iter::from_fn(move || {
        let (number, first) = lines.next()?;
        let is_quoted = first.split(':').next().is_some_and(|head| head.to_lowercase().contains("quoted-printable"));
        let mut content = first.to_owned();
        loop {
            if is_quoted && content.ends_with('=') {
                content.pop();
                content += lines.next().map_or("", |(_, next)| next);
            } else if let Some((_, next)) = lines.next_if(|(_, next)| next.is_empty() || next.starts_with([' ', '\t']))
            {
                content += next.get(1..).unwrap_or_default();
            } else {
                return Some((number, content));
            }
        }
    })
}

/// Reads quoted-printable text, in which vCard 2.1 writes accents and line breaks.
fn unquoted(value: &str, parameters: &str) -> String {
    let mut parts = value.split('=');
    let mut bytes = parts.next().unwrap_or_default().as_bytes().to_vec();
    for part in parts {
        let byte = part.split_at_checked(2).and_then(|(hex, rest)| Some((u8::from_str_radix(hex, 16).ok()?, rest)));
        let (byte, rest) = byte.unwrap_or((b'=', part));
        bytes.push(byte);
        bytes.extend(rest.bytes());
    }
    let named = parameters.split(';').find_map(|it| Encoding::for_label(it.strip_prefix("charset=")?.as_bytes()));
    let encoding = named.unwrap_or(if str::from_utf8(&bytes).is_ok() { UTF_8 } else { WINDOWS_1252 });
    encoding.decode(&bytes).0.into_owned()
}
