//! The forms in which text is stored, sorted and searched.

use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

/// Text as it is stored: trimmed and NFC-normalized.
pub fn clean(text: &str) -> String {
    text.trim().nfc().collect()
}

/// Text as it is searched and sorted: without case or accents, and with single spaces.
pub fn fold(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    for word in text.split_whitespace() {
        if !folded.is_empty() {
            folded.push(' ');
        }
        for letter in word.nfkd().filter(|c| !is_combining_mark(*c)).flat_map(char::to_lowercase) {
            match plain_spelling(letter) {
                Some(plain) => folded.push_str(plain),
                None => folded.push(letter),
            }
        }
    }
    folded
}

/// Letters that Unicode does not decompose, as someone without them on the keyboard would type them.
fn plain_spelling(letter: char) -> Option<&'static str> {
    Some(match letter {
        'ß' => "ss",
        'æ' => "ae",
        'œ' => "oe",
        'þ' => "th",
        'ø' => "o",
        'ł' => "l",
        'đ' | 'ð' => "d",
        'ħ' => "h",
        'ı' => "i",
        'ς' => "σ",
        '’' | '‘' | 'ʼ' | 'ʻ' => "'",
        _ => return None,
    })
}

/// The first `max` characters of `text`, ending in an ellipsis if there were more.
pub fn shorten(text: &str, max: usize) -> String {
    if text.chars().nth(max).is_none() {
        return text.to_owned();
    }
    text.chars().take(max.saturating_sub(1)).chain(['…']).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folding_drops_case_accents_and_typography() {
        assert_eq!(fold("  Zoë   O’Brien "), "zoe o'brien");
        assert_eq!(fold("Søren Łukasz STRAßE"), "soren lukasz strasse");
    }

    #[test]
    fn cleaning_composes_accents() {
        assert_eq!(clean(" Zoe\u{308}\n"), "Zoë");
    }
}
