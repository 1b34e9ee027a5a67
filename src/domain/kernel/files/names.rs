//! The names under which files are downloaded.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

use crate::platform::text;

/// Leaves room for an extension within the 255 bytes that file systems allow.
const MAX_STEM_BYTES: usize = 200;
/// What RFC 8187 wants escaped, and a little more.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_');

/// Whether a browser should show a file or save it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Disposition {
    Inline,
    Attachment,
}

/// A name that any system can save, from a title and the extension of what the file really is.
pub fn file_name(title: &str, extension: &str) -> String {
    let spaced: String = text::clean(title).chars().map(|c| if is_unsafe(c) { ' ' } else { c }).collect();
    let mut stem = spaced.split_whitespace().collect::<Vec<_>>().join(" ");
    stem.truncate(stem.floor_char_boundary(MAX_STEM_BYTES));
    match stem.trim_matches(['.', ' ']) {
        "" => format!("file.{extension}"),
        stem => format!("{stem}.{extension}"),
    }
}

/// The stem and the lower-case extension of a name that a client sent, which may be a whole path.
pub fn split(sent: &str) -> (&str, String) {
    let name = sent.rsplit(['/', '\\']).next().unwrap_or(sent).trim();
    let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
    (stem, extension.to_ascii_lowercase())
}

/// A `Content-Disposition` in plain ASCII, with the exact name for clients that read RFC 8187 and a near one for the rest.
pub fn content_disposition(disposition: Disposition, name: &str) -> String {
    let kind = match disposition {
        Disposition::Inline => "inline",
        Disposition::Attachment => "attachment",
    };
    let plain: String = name
        .nfkd()
        .filter(|c| !is_combining_mark(*c))
        .map(|c| if c.is_ascii_alphanumeric() || " .,-()'".contains(c) { c } else { '_' })
        .collect();
    format!("{kind}; filename=\"{plain}\"; filename*=UTF-8''{}", utf8_percent_encode(name, ESCAPED))
}

/// What Windows forbids, and the marks that would make a name read backwards.
fn is_unsafe(c: char) -> bool {
    c.is_control() || r#"/\:*?"<>|"#.contains(c) || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn a_name_keeps_its_accents_and_loses_what_a_disk_would_refuse() {
        assert_eq!(file_name("Noël: ¿Quién es Él?", "mp3"), "Noël ¿Quién es Él.mp3");
        assert_eq!(file_name("../..\\plan\r\n", "pdf"), "plan.pdf");
        assert_eq!(file_name("???", "pdf"), "file.pdf");
    }

    #[test]
    fn a_sent_path_gives_only_its_last_part() {
        assert_eq!(split(r"C:\Users\ann\Rota v1.2.XLSX"), ("Rota v1.2", "xlsx".to_owned()));
        assert_eq!(split("notes"), ("notes", String::new()));
    }

    #[test]
    fn the_header_has_the_exact_name_and_a_plain_one() {
        assert_eq!(
            content_disposition(Disposition::Attachment, "Noël 100%.mp3"),
            "attachment; filename=\"Noel 100_.mp3\"; filename*=UTF-8''No%C3%ABl%20100%25.mp3"
        );
    }

    proptest! {
        #[test]
        fn any_title_makes_a_name_that_fits_and_a_header_that_holds(title in "(?s).{0,300}") {
            let name = file_name(&title, "mp3");
            let header = content_disposition(Disposition::Inline, &name);
            prop_assert!(name.len() <= 255);
            prop_assert!(header.bytes().all(|byte| (b' '..=b'~').contains(&byte)));
            prop_assert_eq!(header.matches('"').count(), 2);
        }
    }
}
