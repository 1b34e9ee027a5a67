//! Codes that people read from paper and type in.

use crate::platform::keys::random_bytes;

/// No vowels, so that no word is spelt, and nothing that is mistaken for 0 or 1.
const ALPHABET: &[u8] = b"BCDFGHJKMNPQRSTVWXZ23456789";
/// What nobody wants to be handed at a church's door.
const UNWELCOME: [&str; 7] = ["666", "KKK", "XXX", "FCK", "FKN", "SHT", "WTF"];

pub(crate) fn random(length: usize) -> String {
    // Bytes past the last whole run of the alphabet would favour its first letters.
    let fair = 256 / ALPHABET.len() * ALPHABET.len();
    loop {
        let bytes = std::iter::repeat_with(random_bytes::<16>).flatten().map(usize::from).filter(|byte| *byte < fair);
        let code: String = bytes.take(length).map(|byte| char::from(ALPHABET[byte % ALPHABET.len()])).collect();
        if !UNWELCOME.iter().any(|part| code.contains(part)) {
            return code;
        }
    }
}

/// A code as it is stored, however it was typed.
pub(crate) fn tidy(typed: &str) -> String {
    typed.chars().filter(|letter| letter.is_alphanumeric()).take(64).flat_map(char::to_uppercase).collect()
}
