//! CSV that Excel opens correctly, and in which no cell can run as a formula.

use std::{borrow::Cow, io};

/// Excel takes a CSV file for UTF-8 only if it opens with this mark.
pub(super) const BYTE_ORDER_MARK: &str = "\u{FEFF}";

/// Where a cell can begin: an Excel set up for another separator splits a line at these, quoted or not.
const CELL_BREAKS: [char; 4] = [';', '\t', '\n', '\r'];

pub struct CsvWriter(csv::Writer<Vec<u8>>);

impl CsvWriter {
    pub fn new(headings: &[&str]) -> io::Result<Self> {
        let start = BYTE_ORDER_MARK.as_bytes().to_vec();
        let mut writer = Self(csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(start));
        writer.row(headings)?;
        Ok(writer)
    }

    /// Fails if the row is not as wide as the headings.
    pub fn row(&mut self, cells: &[impl AsRef<str>]) -> io::Result<()> {
        for cell in cells {
            self.0.write_field(guard(cell.as_ref()).as_bytes())?;
        }
        Ok(self.0.write_record(None::<&[u8]>)?)
    }

    pub fn finish(self) -> io::Result<Vec<u8>> {
        self.0.into_inner().map_err(csv::IntoInnerError::into_error)
    }
}

/// Apostrophes are looked past, so that text which already opens with one comes back with it.
fn needs_guard(text: &str) -> bool {
    let start = text.trim_start_matches(|c: char| c.is_whitespace() || matches!(c, '\'' | '"'));
    text.trim_start_matches('\'').starts_with(['\t', '\r'])
        || start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}

/// Puts an apostrophe wherever a formula could start.
pub(super) fn guard(text: &str) -> Cow<'_, str> {
    if !text.contains(CELL_BREAKS) && !needs_guard(text) {
        return Cow::Borrowed(text);
    }
    text.split_inclusive(CELL_BREAKS).flat_map(|part| [if needs_guard(part) { "'" } else { "" }, part]).collect()
}

/// Undoes [`guard`].
pub(super) fn unguard(text: &str) -> Cow<'_, str> {
    if !text.contains('\'') {
        return Cow::Borrowed(text);
    }
    let parts = text.split_inclusive(CELL_BREAKS);
    parts.map(|part| part.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(part)).collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn the_file_is_marked_quoted_and_guarded() {
        let mut writer = CsvWriter::new(&["Name", "Phone"]).unwrap();
        writer.row(&["Núñez, \"Mo\"", "+13125550101"]).unwrap();
        writer.row(&["=1+1", "a;@SUM(A1)"]).unwrap();
        assert_eq!(
            String::from_utf8(writer.finish().unwrap()).unwrap(),
            "\u{FEFF}Name,Phone\r\n\"Núñez, \"\"Mo\"\"\",'+13125550101\r\n'=1+1,a;'@SUM(A1)\r\n"
        );
    }

    proptest! {
        #[test]
        fn guarded_text_opens_no_formula_and_comes_back_whole(text in "[-=+@'\" ;\t\r\na1]{0,8}") {
            let guarded = guard(&text);
            prop_assert!(!guarded.starts_with(['\t', '\r']));
            for part in guarded.split(CELL_BREAKS) {
                prop_assert!(!part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']));
            }
            prop_assert_eq!(unguard(&guarded), text.as_str());
        }
    }
}
