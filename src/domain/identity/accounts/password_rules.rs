//! What a password must be: long enough, and not easy to guess. No kind of character is ever required.

use std::{collections::HashSet, ops::RangeInclusive, sync::LazyLock};

use crate::platform::text;

const LENGTH: RangeInclusive<usize> = 10..=256;
const CHILD_LENGTH: RangeInclusive<usize> = 4..=256;
/// Two common words and a year fall short of this. Ten random digits reach it.
const MIN_BITS: u32 = 28;
/// A run, a repeat or a year falls short of this. Any other four digits reach it.
const CHILD_MIN_BITS: u32 = 10;
const MAX_PIECE: usize = 32;

/// Orders that fingers follow, forwards or backwards.
const RUNS: [&str; 12] = [
    "012345678901234567890",
    "abcdefghijklmnopqrstuvwxyz",
    "qwertyuiopasdfghjklzxcvbnm",
    "qwertzuiopasdfghjklyxcvbnm",
    "azertyuiopqsdfghjklmwxcvbn",
    "!@#$%^&*()",
    "1qaz2wsx3edc4rfv5tgb6yhn",
    "qazwsxedcrfvtgbyhnujm",
    "1q2w3e4r5t6y7u8i9o0p",
    "a1b2c3d4e5f6g7h8",
    "11223344556677889900",
    "7894561230147258369",
];

static COMMON: LazyLock<HashSet<String>> = LazyLock::new(|| {
    include_str!("common_passwords.txt").split_whitespace().map(|word| word.chars().map(undisguise).collect()).collect()
});

pub fn check_password(password: &str) -> Result<(), String> {
    check_length(password, LENGTH)?;
    if bits(password) < MIN_BITS {
        return Err("is too common or too easy to guess; a few unrelated words make a good password".into());
    }
    Ok(())
}

/// A child may have a short PIN, since guesses at it are held to about one a day.
pub fn check_child_password(password: &str) -> Result<(), String> {
    check_length(password, CHILD_LENGTH)?;
    if bits(password) < CHILD_MIN_BITS {
        return Err(
            "is too easy to guess; avoid runs such as 1234, repeats such as 1111, years and common words".into()
        );
    }
    Ok(())
}

fn check_length(password: &str, length: RangeInclusive<usize>) -> Result<(), String> {
    match password.chars().count() {
        count if count < *length.start() => Err(format!("must be at least {} characters", length.start())),
        count if count > *length.end() => Err(format!("must be at most {} characters", length.end())),
        _ => Ok(()),
    }
}

/// Roughly the logarithm of the guesses needed: the cost of the cheapest way to spell the password from pieces.
fn bits(password: &str) -> u32 {
    let letters: Vec<char> = text::fold(password).chars().filter(|letter| *letter != ' ').collect();
    let mut cheapest = vec![0];
    for end in 1..=letters.len() {
        let spellings = (end.saturating_sub(MAX_PIECE)..end)
            .filter_map(|start| Some(cheapest[start] + piece_bits(&letters[..start], &letters[start..end])?));
        cheapest.push(spellings.min().unwrap_or_default());
    }
    cheapest.pop().unwrap_or_default()
}

/// The cost of `piece` after `before`, if it is one character or something that a guesser would try whole.
fn piece_bits(before: &[char], piece: &[char]) -> Option<u32> {
    match piece {
        [letter] if letter.is_ascii_digit() => Some(4),
        [letter] => Some(if letter.is_ascii() { 5 } else { 7 }),
        _ if repeats_the_end_of(before, piece) => Some(1),
        [_, _] => None,
        ['1', '9', a, b] | ['2', '0', a @ '0'..='3', b] if a.is_ascii_digit() && b.is_ascii_digit() => Some(7),
        _ if is_run(piece) => Some(6),
        _ => COMMON.contains(&piece.iter().copied().map(undisguise).collect::<String>()).then_some(9),
    }
}

fn repeats_the_end_of(before: &[char], piece: &[char]) -> bool {
    (1..=piece.len().min(before.len()))
        .any(|period| before[before.len() - period..].iter().cycle().zip(piece).all(|(earlier, now)| earlier == now))
}

fn is_run(piece: &[char]) -> bool {
    let (forwards, backwards): (String, String) = (piece.iter().collect(), piece.iter().rev().collect());
    RUNS.iter().any(|run| run.contains(&forwards) || run.contains(&backwards))
}

/// The letter that a look-alike stands for, as in `p@ssw0rd`.
fn undisguise(letter: char) -> char {
    match letter {
        '@' | '4' => 'a',
        '3' => 'e',
        '1' | '!' | 'l' => 'i',
        '0' => 'o',
        '$' | '5' => 's',
        '7' => 't',
        other => other,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn common_passwords_and_their_disguises_are_refused() {
        let common = [
            "password1234",
            "P@ssw0rd2026!",
            "passwordpassword",
            "1234567890",
            "123456789012345",
            "0987654321",
            "qwertyuiop123",
            "1q2w3e4r5t6y",
            "aaaaaaaaaaaaaaaaaaaa",
            "abcabcabcabc",
            "iloveyou123",
            "Jesus is Lord",
            "jesuslovesme1",
            "Welcome2church",
            "letmein12345",
            "administrator",
            "            ",
        ];
        for password in common {
            assert!(check_password(password).is_err_and(|fault| fault.contains("easy to guess")), "{password}");
        }
    }

    #[test]
    fn no_kind_of_character_is_required() {
        for password in
            ["kettle orbit meadow", "8402719356", "xkqvmzrtpw", "ёлка и тихий снег", "静かな川のほとりを歩く"]
        {
            assert_eq!(check_password(password), Ok(()), "{password}");
        }
    }

    #[test]
    fn length_is_counted_in_characters() {
        assert_eq!(check_password("жёлудьпёс"), Err("must be at least 10 characters".into()));
        assert_eq!(check_password(&"x".repeat(257)), Err("must be at most 256 characters".into()));
    }

    #[test]
    fn a_child_may_have_four_digits_but_not_the_first_that_anyone_tries() {
        for pin in ["4829", "482913", "blue tractor"] {
            assert_eq!(check_child_password(pin), Ok(()), "{pin}");
        }
        for pin in ["482", "1234", "0000", "1212", "4321", "2019", "123456", "password"] {
            assert!(check_child_password(pin).is_err(), "{pin}");
        }
    }
}
