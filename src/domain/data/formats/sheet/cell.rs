//! Undoing what spreadsheets and web pages do to a value.

use std::borrow::Cow;

use super::writer;
use heritage_platform::text;

/// The value without wrappers, invisible characters or spare spaces. Line breaks stay, since they separate values.
pub(super) fn tidy(raw: &str) -> Cow<'_, str> {
    let raw = raw.trim();
    // `="0123"` is how exports keep Excel from dropping a zero.
    let raw = raw.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(raw);
    let raw = writer::unguard(raw);
    if raw.bytes().all(|byte| matches!(byte, b' '..=b'~')) && !raw.contains("  ") && raw.trim() == raw {
        return raw;
    }
    let visible: String = raw.chars().filter(|c| !is_invisible(*c)).collect();
    let lines = visible.split(['\n', '\r']).map(one_line).filter(|line| !line.is_empty());
    Cow::Owned(text::clean(&lines.collect::<Vec<_>>().join("\n")))
}

fn is_invisible(character: char) -> bool {
    let is_mark = matches!(character, '\u{AD}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}' | '\u{FEFF}');
    let is_direction = matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    let is_variant = matches!(character, '\u{34F}' | '\u{FE00}'..='\u{FE0F}' | '\u{E0000}'..='\u{E007F}');
    let is_filler = matches!(character, '\u{61C}' | '\u{180E}' | '\u{2061}'..='\u{2064}' | '\u{3164}' | '\u{FFA0}');
    is_mark || is_direction || is_variant || is_filler || (character.is_control() && !character.is_whitespace())
}

pub fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Letters and digits alone, without case or accents, so that `E-Mail`, `e mail` and `EMAIL` are one.
pub fn key(text: &str) -> String {
    if text.is_ascii() {
        return text.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect();
    }
    text::fold(text).chars().filter(|c| c.is_alphanumeric()).collect()
}

/// A long number of which a spreadsheet kept only the first digits, as in `3.12556E+09`.
#[derive(Debug, PartialEq, Eq)]
pub struct Rounded;

/// The digits of a code that was saved as an amount (`5501.0`, `5,501`, `5.501E+03`). Other text comes back as it is.
pub fn digits(text: &str) -> Result<Cow<'_, str>, Rounded> {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    if let Some((mantissa, exponent)) = text.split_once(['e', 'E'])
        && (mantissa.contains(['.', ',']) || exponent.starts_with('+'))
        && let Ok(exponent @ 0..=20) = exponent.parse::<usize>()
        && let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, "0"))
        && is_digits(whole)
        && is_digits(fraction)
    {
        // Spreadsheets show six digits, so a shorter number has lost none.
        if exponent > 5 && fraction.len() < exponent {
            return Err(Rounded);
        }
        return Ok(Cow::Owned(format!("{whole}{:0<exponent$}", fraction.trim_end_matches('0'))));
    }
    let whole = [".0", ",0", ".00", ",00"].iter().find_map(|zero| text.strip_suffix(zero)).unwrap_or(text);
    if is_digits(whole) {
        return Ok(Cow::Borrowed(whole));
    }
    let mut groups = whole.split([',', '.', ' ']);
    let leads = groups.next().is_some_and(|group| is_digits(group) && group.len() <= 3 && !group.starts_with('0'));
    let in_thousands = leads && groups.all(|group| is_digits(group) && group.len() == 3);
    Ok(if in_thousands { Cow::Owned(whole.replace([',', '.', ' '], "")) } else { Cow::Borrowed(text) })
}

/// `A`, `B`, … `AA`, as a spreadsheet names the column at this index.
pub fn column_letters(index: usize) -> String {
    let letter = char::from(b'A' + (index % 26) as u8);
    (index / 26).checked_sub(1).map(column_letters).unwrap_or_default() + letter.encode_utf8(&mut [0; 4])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tidying_leaves_what_a_reader_would_see() {
        assert_eq!(tidy("\u{FEFF} 4\u{A0}Mill \t Ln\0 \r\n\r\nFlat 2"), "4 Mill Ln\nFlat 2");
        assert_eq!(tidy("=\"02134\""), "02134");
        assert_eq!(tidy("'t Hart"), "'t Hart");
    }

    #[test]
    fn a_code_saved_as_an_amount_gets_its_digits_back() {
        for text in ["5501", "5501.0", "5,501", "5.501,00", "5.501E+03", "5.501000e+03"] {
            assert_eq!(digits(text).as_deref(), Ok("5501"), "{text}");
        }
        for text in ["12E4", "A-1.0", "312.555.0104", "1.5", "007"] {
            assert_eq!(digits(text).as_deref(), Ok(text));
        }
        assert_eq!(digits("3.12556E+09"), Err(Rounded));
    }

    #[test]
    fn columns_are_lettered_as_in_a_spreadsheet() {
        assert_eq!([0, 25, 26, 701, 702].map(column_letters), ["A", "Z", "AA", "ZZ", "AAA"]);
    }
}
