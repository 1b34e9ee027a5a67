//! A row's postal address.

use super::{cells::Cells, field::Field};
use crate::sheet::cell;
use heritage_platform::{contact, person::Address};

/// Countries are stored by code. These are the names, as keys, that church lists are most likely to hold.
const COUNTRIES: &str = "US usa unitedstates unitedstatesofamerica; \
    GB uk unitedkingdom greatbritain england scotland wales northernireland; CA canada; AU australia; NZ newzealand; \
    IE ireland; ZA southafrica; NG nigeria; GH ghana; KE kenya; UG uganda; IN india; PH philippines; SG singapore; \
    MY malaysia; HK hongkong; CN china; TW taiwan; JP japan; KR korea southkorea; MX mexico; BR brazil brasil; \
    AR argentina; CO colombia; CL chile; PE peru; JM jamaica; PR puertorico; DE germany deutschland; FR france; \
    AT austria osterreich; CH switzerland schweiz suisse; ES spain espana; PT portugal; IT italy italia; BE belgium; \
    NL netherlands thenetherlands nederland; SE sweden; NO norway; DK denmark; FI finland; PL poland polska; \
    UA ukraine; RO romania";

/// Countries whose postal codes are so many digits, of which the first may be a zero that a spreadsheet drops.
const CODE_LENGTHS: [(usize, &str); 3] = [(4, "AU NZ NO ZA PH"), (5, "US PR DE FR IT ES MX FI KR MY UA"), (8, "BR")];

impl Cells<'_> {
    /// The row's home address. One that is labelled as work or as former is nobody's home.
    pub fn address(&mut self) -> Option<Address> {
        let streets = [Field::AddressLine1, Field::City, Field::PostalCode, Field::AddressLine2, Field::Region];
        let mut sets: Vec<u32> =
            streets.into_iter().flat_map(|field| self.filled(field)).map(|(it, _)| it.address).collect();
        sets.sort_unstable();
        let label = |set: u32| {
            let label = self.filled(Field::AddressType).find(|(column, _)| column.address == set);
            label.map(|(_, text)| cell::key(text)).unwrap_or_default()
        };
        let is_elsewhere = |set: &u32| {
            let label = label(*set);
            ["work", "business", "office", "previous", "former", "old", "past"].iter().any(|word| label.contains(word))
        };
        let home =
            sets.iter().copied().filter(|set| !is_elsewhere(set)).min_by_key(|set| !label(*set).contains("home"));
        if home.is_none() && !sets.is_empty() {
            self.findings.remark(self.row.number, "A work or former address was left out");
        }
        // Many systems fill in a country for everybody, which alone is no address.
        let set = home?;
        let mut part = |field, most| {
            let (column, _) = self.filled(field).find(|(column, _)| column.address == set)?;
            Some((column, self.text_in(column, most)?))
        };
        let country = part(Field::Country, 100);
        let [line1, line2, city, region, postal_code] = [
            (Field::AddressLine1, 200),
            (Field::AddressLine2, 200),
            (Field::City, 100),
            (Field::Region, 100),
            (Field::PostalCode, 20),
        ]
        .map(|(field, most)| part(field, most).map(|(_, text)| text));
        let country = country.and_then(|(column, name)| {
            let code = country_code(&name);
            if code.is_none() {
                self.report(column, "is not a country's two-letter code or a name that is known, and was left out");
            }
            code
        });
        let postal_code = postal_code.map(|code| with_zeros(&code, country.as_deref().unwrap_or(self.file.country)));
        Some(Address { line1, line2, city, region, postal_code, country })
    }
}

fn with_zeros(code: &str, country: &str) -> String {
    let code = code.strip_suffix(".0").unwrap_or(code);
    let (number, extension) = code.split_at(code.find('-').filter(|_| country == "US").unwrap_or(code.len()));
    let is_number = number.bytes().all(|byte| byte.is_ascii_digit());
    match CODE_LENGTHS.iter().find(|(_, countries)| countries.split(' ').any(|listed| listed == country)) {
        // A ZIP+4 that was saved as one number.
        _ if is_number && country == "US" && matches!(code.len(), 7 | 8) && extension.is_empty() => {
            format!("{code:0>9}")
        }
        Some(&(length, _)) if is_number && number.len() + 2 >= length && number.len() > 2 => {
            format!("{number:0>length$}{extension}")
        }
        _ => code.to_owned(),
    }
}

pub fn country_code(name: &str) -> Option<String> {
    let key = cell::key(name);
    let named = || {
        let mut countries = COUNTRIES.split("; ").filter_map(|entry| entry.split_once(' '));
        countries.find(|(_, names)| names.split(' ').any(|known| known == key)).map(|(code, _)| code.to_owned())
    };
    Some(key.to_ascii_uppercase()).filter(|code| contact::is_country(code)).or_else(named)
}

/// A street address in one spelling, which is the same for `12 Elm St` and `12 Elm Street`, and for `Flat 2` and `#2`.
pub fn street_key(line1: &str) -> String {
    let mut key = String::new();
    for word in line1.split([' ', ',', '#', '/']).map(cell::key).filter(|word| !word.is_empty()) {
        key += shortest(&word);
        // Flat 1 at 23 is not flat 12 at 3.
        key.extend(word.ends_with(|c: char| c.is_ascii_digit()).then_some('/'));
    }
    key
}

/// Whether nothing in two addresses shows them to be two homes.
pub(super) fn may_be_one_home(one: &Address, other: &Address) -> bool {
    let lines =
        |address: &Address| [&address.line1, &address.line2].map(|line| street_key(line.as_deref().unwrap_or("")));
    let [street, flat] = lines(one);
    let [other_street, other_flat] = lines(other);
    let is_same_door = format!("{street}{flat}") == format!("{other_street}{other_flat}")
        || street.is_empty()
        || other_street.is_empty()
        || (street == other_street && (flat.is_empty() || other_flat.is_empty()));
    let agrees = |one: &Option<String>, other: &Option<String>| {
        let one = cell::key(one.as_deref()?);
        let other = cell::key(other.as_deref()?);
        Some(one.starts_with(&other) || other.starts_with(&one))
    };
    is_same_door && agrees(&one.postal_code, &other.postal_code).or(agrees(&one.city, &other.city)).unwrap_or(true)
}

/// One spelling for the words that an address has both in full and shortened.
fn shortest(word: &str) -> &str {
    const SHORT: &str = "north:n south:s east:e west:w northeast:ne northwest:nw southeast:se southwest:sw saint:st \
        street:st mount:mt road:rd avenue:ave av:ave drive:dr lane:ln court:ct boulevard:blvd place:pl terrace:ter \
        circle:cir crescent:cres close:cl highway:hwy parkway:pkwy square:sq trail:trl strasse:str apartment: apt: \
        flat: unit: suite: ste:";
    let mut pairs = SHORT.split_whitespace().filter_map(|pair| pair.split_once(':'));
    pairs.find(|(long, _)| *long == word).map_or(word, |(_, short)| short)
}
