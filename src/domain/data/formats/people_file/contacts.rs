//! Cells of phone numbers and e-mail addresses, which often hold several, with labels.

use crate::sheet::cell;
use heritage_platform::contact;

/// A cell with more than this is prose.
const MAX_VALUES: usize = 10;

/// The lowest is the main one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum PhoneKind {
    Mobile,
    Other,
    Work,
    Fax,
}

impl PhoneKind {
    pub fn labelled(label: &str) -> Option<Self> {
        match cell::key(label).as_str() {
            "mobile" | "mobilephone" | "cell" | "cellphone" | "mob" | "m" | "c" | "iphone" => Some(Self::Mobile),
            "workmobile" | "workcell" | "mobil" | "handy" | "portable" | "movil" | "celular" => Some(Self::Mobile),
            "home" | "h" | "landline" | "homephone" | "main" | "other" | "tel" | "phone" => Some(Self::Other),
            "work" | "workphone" | "w" | "office" | "business" => Some(Self::Work),
            "fax" | "homefax" | "workfax" | "pager" => Some(Self::Fax),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Phone {
    pub kind: PhoneKind,
    pub e164: String,
    pub had_extension: bool,
    /// Whether it was taken from another column because the row's `Mobile` gave none.
    pub is_stand_in: bool,
    /// Whether its label or its heading calls it the home number.
    pub is_home: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EmailKind {
    Home,
    Work,
    Other,
}

impl EmailKind {
    /// By the keys of its heading and its label.
    pub(super) fn of(said: &str) -> Self {
        let has_any = |words: &[&str]| words.iter().any(|word| said.contains(word));
        if has_any(&["work", "business", "office"]) {
            Self::Work
        } else if has_any(&["home", "personal"]) {
            Self::Home
        } else {
            Self::Other
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Email {
    pub kind: EmailKind,
    pub address: String,
}

/// Each number in the cell, or what is wrong with it. `kind` is the column's word for those with no label of their own.
pub fn phones(text: &str, kind: Option<PhoneKind>, country: &str) -> Vec<Result<Phone, String>> {
    let Ok(digits) = cell::digits(text) else {
        return vec![Err("has lost digits to a spreadsheet's rounding; format the column as text".to_owned())];
    };
    if let Some(only) = phone(&digits, kind, country) {
        return vec![Ok(only)];
    }
    let parts =
        text.split(":::").flat_map(|part| part.split(" or ")).flat_map(|part| part.split(['\n', ';', ',', '/', '|']));
    let wanted = || format!("is not a phone number in {country}; one from abroad needs its + and country code");
    let parts = parts.map(str::trim).filter(|part| !part.is_empty()).take(MAX_VALUES);
    let read = |part: &str| match phone(part, kind, country) {
        Some(only) => vec![Ok(only)],
        None => pair(part, kind, country).map_or_else(|| vec![Err(wanted())], |both| Vec::from(both.map(Ok))),
    };
    parts.flat_map(read).collect()
}

/// Two numbers with only a space, `&` or `and` between them.
fn pair(text: &str, kind: Option<PhoneKind>, country: &str) -> Option<[Phone; 2]> {
    const LONGEST: usize = 80;
    if text.len() > LONGEST {
        return None;
    }
    let mut readings = text.match_indices(' ').filter_map(|(at, _)| {
        let (first, second) = text.split_at(at);
        let second = second.trim_start_matches([' ', '&']).trim_start_matches("and ");
        Some([phone(first, kind, country)?, phone(second, kind, country)?])
    });
    // A lone label between the two is the first's, unless a colon ties it to the second.
    if text.contains(':') { readings.next() } else { readings.next_back() }
}

fn phone(text: &str, kind: Option<PhoneKind>, country: &str) -> Option<Phone> {
    let start = text.find(|c: char| c.is_numeric() || c == '+' || c == '＋')?;
    let (before, rest) = text.split_at_checked(start)?;
    let (number, after) = rest.split_at_checked(rest.trim_end_matches(|c: char| !c.is_numeric()).len())?;
    let label = cell::key(&format!("{before}{after}"));
    // Any other words may say whose number it is, or that it is dead.
    let kind = if label.is_empty() { kind } else { Some(PhoneKind::labelled(&label)?) };
    let e164 = contact::phone(number, country)?;
    let by_plan = || if contact::is_mobile(&e164) { PhoneKind::Mobile } else { PhoneKind::Other };
    Some(Phone {
        kind: kind.unwrap_or_else(by_plan),
        had_extension: contact::without_extension(number) != number,
        is_stand_in: false,
        is_home: matches!(label.as_str(), "home" | "h"),
        e164,
    })
}

/// Each address in the cell, or `None` for what is not one.
pub fn emails(text: &str) -> Vec<Option<String>> {
    let one = |part: &str| {
        let bare = part.split_once('<').and_then(|(_, rest)| rest.strip_suffix('>')).unwrap_or(part);
        contact::email(&bare.trim_start_matches("mailto:").replace(['\u{200C}', '\u{200D}'], ""))
    };
    if text.matches('@').count() < 2 {
        return vec![one(text.trim_end_matches([';', ',']))];
    }
    let parts = text.split(":::").flat_map(|part| part.split(['\n', ';', ',', '/', '|'])).map(str::trim);
    let parts = parts.flat_map(|part| part.split(move |c| c == ' ' && part.matches('@').nth(1).is_some()));
    parts.filter(|part| !matches!(*part, "" | "or" | "and")).take(MAX_VALUES).map(one).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cell_may_hold_several_labelled_numbers() {
        let read = phones("H: (312) 555-0101 / 312-555-0102 (cell); ask Lois", None, "US");
        let read: Vec<_> = read.iter().map(|phone| phone.as_ref().ok().map(|p| (p.kind, p.e164.as_str()))).collect();
        assert_eq!(read, [Some((PhoneKind::Other, "+13125550101")), Some((PhoneKind::Mobile, "+13125550102")), None]);
    }

    #[test]
    fn two_numbers_need_no_punctuation_between_them() {
        for (text, first, second) in [
            ("(312) 555-0101 (312) 555-0102", PhoneKind::Other, PhoneKind::Other),
            ("312-555-0101 & 312-555-0102", PhoneKind::Other, PhoneKind::Other),
            ("312-555-0101 (c) 312-555-0102 (w)", PhoneKind::Mobile, PhoneKind::Work),
            ("312-555-0101 (c) and 312-555-0102", PhoneKind::Mobile, PhoneKind::Other),
            ("W 312-555-0101 C 312-555-0102", PhoneKind::Work, PhoneKind::Mobile),
            ("312-555-0101 cell: 312-555-0102", PhoneKind::Other, PhoneKind::Mobile),
        ] {
            let read: Vec<_> = phones(text, None, "US").into_iter().flatten().map(|p| (p.kind, p.e164)).collect();
            assert_eq!(read, [(first, "+13125550101".to_owned()), (second, "+13125550102".to_owned())], "{text}");
        }
    }

    #[test]
    fn a_slash_may_be_part_of_one_number() {
        assert_eq!(phones("030/123456", None, "DE")[0].as_ref().unwrap().e164, "+4930123456");
    }

    #[test]
    fn a_number_with_a_remark_or_lost_digits_is_not_taken() {
        assert!(phones("312-555-0101 (her son)", None, "US")[0].is_err());
        assert!(phones("3.12556E+09", None, "US")[0].as_ref().unwrap_err().contains("lost digits"));
    }

    #[test]
    fn a_cell_may_hold_several_addresses() {
        let both = [Some("a@example.org".to_owned()), Some("b@example.org".to_owned())];
        for text in [
            "a@example.org ::: b@example.org",
            "Al <a@example.org>; mailto:b@example.org",
            "a@example.org or b@example.org",
        ] {
            assert_eq!(emails(text), both, "{text}");
        }
        assert_eq!(emails("ann lee@example.org"), [None]);
    }
}
