//! Reading phone numbers and e-mail addresses.
//!
//! Numbering plans come from `phonenumber`, but not its parser: that strips the home country's trunk prefix from
//! foreign numbers (`+49 151…` loses its 1 in the United States) and takes one global lock for every pattern.

use std::{
    collections::HashMap,
    sync::{LazyLock, OnceLock},
};

use email_address::{EmailAddress, Options};
use phonenumber::{Metadata, Type, country, metadata::DATABASE};
use regex::bytes::{Regex, RegexBuilder};
use unicode_normalization::UnicodeNormalization;

/// The number in E.164, if it is a real one. `country` (ISO 3166-1 alpha-2) settles numbers with no `+`.
/// An extension is allowed, and left out.
pub fn phone(text: &str, country: &str) -> Option<String> {
    let (has_plus, digits) = dialled(without_extension(text))?;
    if has_plus {
        return international(&digits);
    }
    let home = DATABASE.by_id(country)?;
    let after_exit_code = home.international_prefix().and_then(|exit_code| exit_code.find(&digits));
    let after_exit_code =
        after_exit_code.filter(|found| found.start() == 0).and_then(|found| digits.get(found.end()..));
    // A spreadsheet that takes the number for an amount drops its plus.
    let after_home_code = digits.strip_prefix(&home.country_code().to_string());
    after_exit_code
        .and_then(international)
        .or_else(|| after_home_code.filter(|_| digits.len() > 11).and_then(|rest| national(home, rest)))
        .or_else(|| national(home, &digits))
        .or_else(|| after_home_code.and_then(|rest| national(home, rest)))
}

/// The number as it was typed, less an ending such as `x12` or `ext. 12`.
pub fn without_extension(text: &str) -> &str {
    let before_digits = text.trim_end().trim_end_matches(|c: char| c.is_ascii_digit());
    let marked = before_digits.trim_end_matches([' ', '.', ':', '=']);
    let before_mark = ["extension", "extn", "ext", "x", "#"].iter().find_map(|mark| {
        let (number, ending) = marked.split_at_checked(marked.len().checked_sub(mark.len())?)?;
        ending.eq_ignore_ascii_case(mark).then_some(number)
    });
    before_mark.map_or(text, |number| number.trim_end_matches([' ', ',', ';']))
}

/// Whether a number in E.164 can only be a mobile. Some plans, such as North America's, never tell.
pub fn is_mobile(e164: &str) -> bool {
    split_calling_code(e164.trim_start_matches('+'))
        .is_some_and(|(plan, number)| plan.has(number, Lines::Mobile) && !plan.has(number, Lines::Other))
}

/// Whether the number cannot be a mobile's. Some countries' numbers, such as North America's, never show that.
pub fn is_landline(e164: &str) -> bool {
    split_calling_code(e164.trim_start_matches('+'))
        .is_some_and(|(plan, number)| plan.has(number, Lines::Other) && !plan.has(number, Lines::Mobile))
}

/// The address, trimmed, if mail could reach it.
pub fn email(text: &str) -> Option<String> {
    let text = super::text::clean(text);
    let options = Options::default().with_required_tld().without_display_text().without_domain_literal();
    let plain = !text.contains(|c: char| c.is_whitespace() || c.is_control() || c == '"');
    (plain && EmailAddress::parse_with_options(&text, options).is_ok()).then_some(text)
}

/// Whether `code` is a country whose phone numbers can be read.
pub fn is_country(code: &str) -> bool {
    code.parse::<country::Id>().is_ok()
}

/// Whether the number opens with a plus, and its digits. Anything but digits and punctuation makes it no number.
fn dialled(text: &str) -> Option<(bool, String)> {
    const MAX_DIGITS: usize = 21;
    let mut has_plus = false;
    let mut digits = String::new();
    for character in text.trim().trim_start_matches("tel:").nfkc() {
        match character {
            '0'..='9' if digits.len() < MAX_DIGITS => digits.push(character),
            '+' if digits.is_empty() => has_plus = true,
            ' ' | '-' | '.' | '/' | '(' | ')' | '[' | ']' | '‐'..='―' | '−' => {}
            // Phones wrap a copied number in invisible direction marks.
            '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => {}
            _ => return None,
        }
    }
    Some((has_plus, digits))
}

fn international(digits: &str) -> Option<String> {
    let (plan, number) = split_calling_code(digits)?;
    plan.e164(number).or_else(|| national(plan.regions.first()?, number))
}

fn national(region: &Metadata, digits: &str) -> Option<String> {
    let plan = PLANS.get(&region.country_code())?;
    without_dialling_prefix(region, digits)
        .and_then(|number| plan.e164(&number))
        .or_else(|| plan.e164(digits.strip_prefix(region.national_prefix()?)?))
        .or_else(|| plan.e164(digits))
}

/// Some countries dial more than a trunk prefix: a carrier's code, or Argentina's 15 for a mobile.
fn without_dialling_prefix(region: &Metadata, digits: &str) -> Option<String> {
    let found = region.national_prefix_for_parsing()?.captures(digits)?;
    let prefix = found.get(0).filter(|prefix| prefix.start() == 0)?;
    let mut number = String::new();
    if let (Some(rule), Some(Some(_))) = (region.national_prefix_transform_rule(), found.iter().last()) {
        found.expand(rule, &mut number);
    }
    Some(number + digits.get(prefix.end()..)?)
}

fn split_calling_code(digits: &str) -> Option<(&'static Plan, &str)> {
    (1..=3).find_map(|length| {
        let (code, number) = digits.split_at_checked(length).filter(|(code, _)| !code.starts_with('0'))?;
        Some((PLANS.get(&code.parse::<u16>().ok()?)?, number))
    })
}

static PLANS: LazyLock<HashMap<u16, Plan>> = LazyLock::new(|| {
    let plan = |code: u16| {
        let regions = DATABASE.by_code(&code)?;
        Some((code, Plan { code, regions, mobile: OnceLock::new(), other: OnceLock::new() }))
    };
    (1..=999).filter_map(plan).collect()
});

/// The numbers under one calling code. Its patterns are compiled when first needed.
struct Plan {
    code: u16,
    /// The main one first.
    regions: Vec<&'static Metadata>,
    mobile: OnceLock<Option<Regex>>,
    other: OnceLock<Option<Regex>>,
}

#[derive(Clone, Copy)]
enum Lines {
    Mobile,
    Other,
}

impl Plan {
    fn e164(&self, number: &str) -> Option<String> {
        (self.has(number, Lines::Other) || self.has(number, Lines::Mobile)).then(|| format!("+{}{number}", self.code))
    }

    fn has(&self, number: &str, lines: Lines) -> bool {
        use Type::{FixedLine, Mobile, Pager, PersonalNumber, PremiumRate, SharedCost, TollFree, Uan, Voip};
        let pattern = match lines {
            Lines::Mobile => self.mobile.get_or_init(|| self.compile(&[Mobile])),
            Lines::Other => self.other.get_or_init(|| {
                self.compile(&[FixedLine, TollFree, PremiumRate, SharedCost, PersonalNumber, Voip, Pager, Uan])
            }),
        };
        pattern.as_ref().is_some_and(|pattern| pattern.is_match(number.as_bytes()))
    }

    fn compile(&self, types: &[Type]) -> Option<Regex> {
        let described =
            self.regions.iter().flat_map(|region| types.iter().filter_map(|t| region.descriptors().get(*t)));
        let patterns: Vec<&str> = described.map(|lines| lines.national_number().as_str()).collect();
        if patterns.is_empty() {
            return None;
        }
        RegexBuilder::new(&format!("^(?:{})$", patterns.join("|"))).ignore_whitespace(true).unicode(false).build().ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_read_as_people_type_them() {
        for (text, country, expected) in [
            ("(312) 555-0101", "US", "+13125550101"),
            ("1-312-555-0101 ext. 12", "US", "+13125550101"),
            ("\u{202A}312‑555‑0101\u{202C}", "US", "+13125550101"),
            ("３１２ ５５５ ０１０１", "CA", "+13125550101"),
            ("011 44 20 7946 0018", "US", "+442079460018"),
            ("+44 (0)20 7946 0018", "US", "+442079460018"),
            ("2079460019", "GB", "+442079460019"),
            ("442079460019", "GB", "+442079460019"),
            ("011 15-2345-6789", "AR", "+5491123456789"),
        ] {
            assert_eq!(phone(text, country).as_deref(), Some(expected), "{text}");
        }
    }

    #[test]
    fn digits_that_only_look_like_a_prefix_are_kept() {
        assert_eq!(phone("+49 151 23456789", "US").as_deref(), Some("+4915123456789"));
        assert_eq!(phone("+39 06 6988 0000", "GB").as_deref(), Some("+390669880000"));
        assert_eq!(phone("8 812 123 45 67", "RU").as_deref(), Some("+78121234567"));
        assert_eq!(phone("91234 56789", "IN").as_deref(), Some("+919123456789"));
    }

    #[test]
    fn what_cannot_be_dialled_is_no_number() {
        for text in ["", "+", "ask Lois", "555-0101", "312 555 01011", "312 555 010O", "+0 312 555 0101", "x12"] {
            assert_eq!(phone(text, "US"), None, "{text}");
        }
    }

    #[test]
    fn every_countrys_example_numbers_are_read_at_home_and_abroad() {
        let mut read = 0;
        for region in DATABASE.iter().filter(|region| is_country(region.id())) {
            let lines = [region.descriptors().fixed_line(), region.descriptors().mobile()];
            for example in lines.into_iter().flatten().filter_map(|lines| lines.example()) {
                let e164 = format!("+{}{example}", region.country_code());
                let at_home = format!("{}{example}", region.national_prefix().unwrap_or_default());
                assert_eq!(phone(&e164, "US").as_ref(), Some(&e164));
                assert_eq!(phone(&at_home, region.id()).as_ref(), Some(&e164), "{}", region.id());
                read += 1;
            }
        }
        assert!(read > 400);
    }

    #[test]
    fn a_mobile_is_told_only_where_the_plan_tells() {
        assert!(is_mobile("+447400123456"));
        assert!(!is_mobile("+442079460018"));
        assert!(!is_mobile("+13125550101"));
    }
}
