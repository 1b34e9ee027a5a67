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

impl Cells<'_> {
    pub fn address(&mut self) -> Option<Address> {
        let [line1, line2] = [Field::AddressLine1, Field::AddressLine2].map(|field| self.text(field, 200));
        let [city, region] = [Field::City, Field::Region].map(|field| self.text(field, 100));
        let postal_code = self.text(Field::PostalCode, 20);
        // Many systems fill in a country for everybody, which alone is no address.
        [&line1, &line2, &city, &region, &postal_code].into_iter().find(|part| part.is_some())?;
        let country = self.first(Field::Country, |name| {
            country_code(name).map(Some).ok_or("is not a country's two-letter code or a name that is known")
        });
        let is_american = country.as_deref().unwrap_or(self.file.country) == "US";
        let postal_code = postal_code.map(|code| {
            let code = code.strip_suffix(".0").unwrap_or(&code);
            // A spreadsheet drops the zero that opens New England's ZIP codes.
            let lost_zero = is_american && code.len() == 4 && code.bytes().all(|byte| byte.is_ascii_digit());
            if lost_zero { format!("0{code}") } else { code.to_owned() }
        });
        Some(Address { line1, line2, city, region, postal_code, country })
    }
}

fn country_code(name: &str) -> Option<String> {
    let key = cell::key(name);
    let named = || {
        let mut countries = COUNTRIES.split("; ").filter_map(|entry| entry.split_once(' '));
        countries.find(|(_, names)| names.split(' ').any(|known| known == key)).map(|(code, _)| code.to_owned())
    };
    Some(key.to_ascii_uppercase()).filter(|code| contact::is_country(code)).or_else(named)
}

/// The start of a street address, which is the same for `12 Elm St` and `12 Elm Street`. One that opens with words, as
/// `PO Box 12` and `Flat 2, 9 High St` do, runs to the word after its numbers.
pub fn street_key(line1: &str) -> String {
    let words = || line1.split(' ');
    let is_number = |word: &str| word.contains(|c: char| c.is_ascii_digit());
    let length = match words().position(is_number) {
        None | Some(0) => 2,
        Some(at) => at + words().skip(at).take_while(|word| is_number(word)).count() + 1,
    };
    words().take(length).map(cell::key).map(shortest).collect()
}

/// One spelling for the words that open an address both in full and shortened.
fn shortest(key: String) -> String {
    let short = match key.as_str() {
        "north" => "n",
        "south" => "s",
        "east" => "e",
        "west" => "w",
        "northeast" => "ne",
        "northwest" => "nw",
        "southeast" => "se",
        "southwest" => "sw",
        "saint" => "st",
        "mount" => "mt",
        "apartment" => "apt",
        _ => return key,
    };
    short.to_owned()
}
