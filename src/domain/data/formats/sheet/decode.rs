//! Telling a text file's encoding from its bytes.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::FileError;

/// How much of the file's start shows whether it is UTF-16, or no text at all.
const SAMPLE_BYTES: usize = 1024;

#[derive(Debug)]
pub struct Decoded<'a> {
    pub text: Cow<'a, str>,
    pub encoding: &'static str,
}

pub fn decode<'a>(bytes: &'a [u8], label: Option<&str>) -> Result<Decoded<'a>, FileError> {
    let named = label.map(|label| {
        Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| FileError::NoSuchEncoding(label.to_owned()))
    });
    let named = named.transpose()?;
    let decoded = match Encoding::for_bom(bytes) {
        Some((marked, mark)) if marked == UTF_8 => mostly_utf8(bytes.get(mark..).unwrap_or_default()),
        Some((marked, mark)) => strictly(bytes.get(mark..).unwrap_or_default(), marked)?,
        None => match named.or_else(|| unmarked_utf16(bytes)) {
            Some(encoding) => strictly(bytes, encoding)?,
            None if is_binary(bytes.iter().copied().map(char::from)) => return Err(NOT_TEXT),
            None if is_mostly_utf8(bytes) => mostly_utf8(bytes),
            None => windows_1252(bytes)?,
        },
    };
    if is_binary(decoded.text.chars()) { Err(NOT_TEXT) } else { Ok(decoded) }
}

const NOT_TEXT: FileError = FileError::Unsupported("neither text nor a workbook");

fn is_binary(characters: impl Iterator<Item = char>) -> bool {
    characters.take(SAMPLE_BYTES).filter(|c| matches!(c, '\0'..='\u{8}' | '\u{E}'..='\u{19}')).count() > 16
}

fn strictly<'a>(bytes: &'a [u8], encoding: &'static Encoding) -> Result<Decoded<'a>, FileError> {
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    Ok(Decoded { text: text.ok_or(FileError::NotInEncoding(encoding.name()))?, encoding: encoding.name() })
}

/// Separators and line ends are ASCII in every script, so in UTF-16 one half of many pairs is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = || bytes.as_chunks::<2>().0.iter().take(SAMPLE_BYTES / 2);
    let little = pairs().filter(|pair| matches!(pair, [1..=127, 0])).count();
    let big = pairs().filter(|pair| matches!(pair, [0, 1..=127])).count();
    let (encoding, most, fewest) = if little > big { (UTF_16LE, little, big) } else { (UTF_16BE, big, little) };
    (most > pairs().count() / 8 && most > fewest * 8).then_some(encoding)
}

/// Some pairs of bytes in GBK and its like are UTF-8 by chance, so a run of letters counts only if all of it is.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    if str::from_utf8(bytes).is_ok() {
        return true;
    }
    let mut encoded = 0;
    let mut stray = 0;
    for run in bytes.split(u8::is_ascii).filter(|run| !run.is_empty()) {
        match str::from_utf8(run) {
            Ok(text) => encoded += text.chars().count(),
            Err(_) => stray += run.utf8_chunks().map(|chunk| chunk.invalid().len()).sum::<usize>(),
        }
    }
    encoded >= stray
}

/// Rows pasted in from an older program leave Windows-1252 letters in a UTF-8 file.
fn mostly_utf8(bytes: &[u8]) -> Decoded<'_> {
    if let Ok(text) = str::from_utf8(bytes) {
        return Decoded { text: text.into(), encoding: UTF_8.name() };
    }
    let parts = bytes
        .utf8_chunks()
        .flat_map(|chunk| [chunk.valid().into(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]);
    Decoded { text: Cow::Owned(parts.collect()), encoding: "UTF-8 mixed with windows-1252" }
}

/// Any bytes decode as Windows-1252, so another code page shows only as spelling that no language has.
fn windows_1252(bytes: &[u8]) -> Result<Decoded<'_>, FileError> {
    let decoded = strictly(bytes, WINDOWS_1252)?;
    let mut likely = 0_usize;
    let mut unlikely = 0_usize;
    let mut first_unlikely_line = None;
    for (line, text) in (1..).zip(decoded.text.lines()) {
        for word in text.split([' ', ',', ';', '\t', '|', '"', '-']).filter(|word| !word.is_ascii()) {
            if is_garbled(word) {
                unlikely += 1;
                first_unlikely_line.get_or_insert(line);
            } else {
                likely += 1;
            }
        }
    }
    match first_unlikely_line {
        Some(line) if unlikely * 2 > likely => Err(FileError::UnknownEncoding(line)),
        _ => Ok(decoded),
    }
}

fn is_garbled(word: &str) -> bool {
    let is_symbol = |c: char| !c.is_ascii() && !c.is_alphabetic() && !"\u{A0}\u{AD}‘’´“”„«»–—…°·•€£®™¿¡".contains(c);
    let letters: Vec<char> = word.chars().take(100).collect();
    let has_run = letters.windows(4).any(|run| run.iter().all(|c| !c.is_ascii()));
    // Every katakana letter of Shift JIS opens with the byte for this one.
    has_run
        || word.contains('ƒ')
        || letters.array_windows().any(|&[before, after]| {
            (before.is_ascii_lowercase() && !after.is_ascii() && after.is_uppercase())
                || (is_symbol(before) && (after.is_alphabetic() || !after.is_ascii()))
                || (is_symbol(after) && before.is_alphabetic())
        })
}

#[cfg(test)]
mod tests {
    use encoding_rs::{GBK, MACINTOSH, WINDOWS_1251};

    use super::*;

    const TEXT: &str = "Name\nRené O’Dell\nRENÉ’S Conceição Þórður\n";

    #[test]
    fn the_usual_encodings_need_no_hint() {
        let little = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
        let big = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>();
        let marked = format!("\u{FEFF}{TEXT}");
        let windows = WINDOWS_1252.encode(TEXT).0.into_owned();
        for bytes in [TEXT.into(), little(TEXT), big(TEXT), little(&marked), big(&marked), windows, marked.into()] {
            assert_eq!(decode(&bytes, None).unwrap().text, TEXT);
        }
    }

    #[test]
    fn a_stray_windows_letter_does_not_garble_the_rest() {
        assert_eq!(decode(b"N\xC3\xBA\xC3\xB1ez,Ren\xE9", None).unwrap().text, "Núñez,René");
    }

    #[test]
    fn another_code_page_is_refused_until_it_is_named() {
        for (encoding, text) in [(WINDOWS_1251, "Name\nИван Петров"), (MACINTOSH, "Name\nRené"), (GBK, "Name\nRené")]
        {
            let bytes = encoding.encode(text).0;
            assert_eq!(decode(&bytes, None).unwrap_err(), FileError::UnknownEncoding(2), "{}", encoding.name());
            assert_eq!(decode(&bytes, Some(encoding.name())).unwrap().text, text);
        }
    }

    #[test]
    fn another_code_page_that_is_partly_utf8_by_chance_is_refused() {
        let gbk = b"Name\n\xBB\xC9\xBB\xC7\xBE\xF1\xB2\xBA\xBB\xC9\xBB\xC7";
        assert_eq!(decode(gbk, None).unwrap_err(), FileError::UnknownEncoding(2));
    }

    #[test]
    fn half_a_character_is_refused() {
        assert_eq!(decode(b"\xFF\xFEN\0a", None).unwrap_err(), FileError::NotInEncoding("UTF-16LE"));
    }
}
