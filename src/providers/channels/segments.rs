//! A text is billed by the segment: 160 characters of the GSM alphabet, or 70 if even one character is outside it.

/// The alphabet of GSM 03.38, less the letters and digits of ASCII.
const SINGLE: &str = " \n\r!\"#$%&'()*+,-./:;<=>?@_£¥¤§¿¡èéùìòàäöñüåøæßÇØÅÆÉÄÖÑÜΔΦΓΛΩΠΨΣΘΞ";
/// These take two places each.
const DOUBLE: &str = "^{}[]~|\\€\u{c}";

/// The text with plain punctuation in place of the typographer's, if that brings it into the GSM alphabet.
pub fn plainly_punctuated(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '‘' | '’' | '‚' | '′' | '`' | '´' => plain.push('\''),
            '“' | '”' | '„' | '″' | '«' | '»' => plain.push('"'),
            '‐'..='―' | '−' | '•' | '·' => plain.push('-'),
            '…' => plain.push_str("..."),
            '\u{200b}' | '\u{feff}' | '\u{ad}' => {}
            other if other.is_whitespace() && other != '\n' => plain.push(' '),
            other => plain.push(other),
        }
    }
    if gsm_length(&plain).is_some() { plain } else { text.to_owned() }
}

pub fn segments(text: &str) -> u32 {
    let (length, alone, joined) = match gsm_length(text) {
        Some(length) => (length, 160, 153),
        None => (text.encode_utf16().count(), 70, 67),
    };
    if length <= alone { 1 } else { u32::try_from(length.div_ceil(joined)).unwrap_or(u32::MAX) }
}

fn gsm_length(text: &str) -> Option<usize> {
    let places = |character: char| match character {
        _ if character.is_ascii_alphanumeric() || SINGLE.contains(character) => Some(1),
        _ => DOUBLE.contains(character).then_some(2),
    };
    text.chars().map(places).sum()
}
