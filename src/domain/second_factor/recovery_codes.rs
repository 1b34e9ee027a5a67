//! Single-use codes that stand in for the authenticator app.

use crate::platform::keys::{hash_token, random_bytes};

const CODES_IN_A_SET: usize = 10;
/// Crockford's base 32, which leaves out the letters that are misread from paper.
const ALPHABET: &[u8; 32] = b"0123456789abcdefghjkmnpqrstvwxyz";
/// Sixteen characters hold 80 bits, too many to search even with the hashes in hand.
const LENGTH: usize = 16;

/// A new set, each written as `xxxx-xxxx-xxxx-xxxx`.
pub fn generate() -> Vec<String> {
    let group = || random_bytes::<4>().iter().map(|byte| char::from(ALPHABET[usize::from(byte % 32)])).collect();
    (0..CODES_IN_A_SET).map(|_| [(); LENGTH / 4].map(|()| -> String { group() }).join("-")).collect()
}

/// What is stored for a code, however it was typed. `None` if `typed` cannot be one.
pub fn hash(typed: &str) -> Option<String> {
    let code: String = (typed.chars().filter(|c| *c != '-' && !c.is_whitespace()))
        .map(|c| match c.to_ascii_lowercase() {
            'o' => '0',
            'i' | 'l' => '1',
            other => other,
        })
        .collect();
    (code.len() == LENGTH).then(|| hash_token(&code))
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn a_set_holds_ten_different_codes() {
        let hashes: HashSet<_> = generate().iter().map(|code| hash(code).unwrap()).collect();
        assert_eq!(hashes.len(), 10);
    }

    #[test]
    fn case_spacing_and_misread_letters_do_not_matter() {
        assert_eq!(hash(" ABOL efgh-2345 6789\n").unwrap(), hash("ab01-efgh-2345-6789").unwrap());
        assert_ne!(hash("ab01-efgh-2345-6788"), hash("ab01-efgh-2345-6789"));
        assert_eq!(hash("123456"), None);
    }
}
