//! Reading phone numbers and e-mail addresses.

use email_address::{EmailAddress, Options};
use phonenumber::{Mode, country};

/// The number in E.164, if it is a real one. `country` (ISO 3166-1 alpha-2) settles numbers with no `+`.
pub fn phone(text: &str, country: &str) -> Option<String> {
    let number = phonenumber::parse(country.parse::<country::Id>().ok(), text).ok()?;
    number.is_valid().then(|| number.format().mode(Mode::E164).to_string())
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
