//! CSV and its relatives.

use std::cmp::Reverse;

use csv::{ReaderBuilder, StringRecord};

use super::{FileError, HEADING_SEARCH_ROWS, MAX_COLUMNS, Row, Rows, Sheet, decode::Decoded};

const SEPARATORS: [(u8, &str); 4] = [(b',', "commas"), (b';', "semicolons"), (b'\t', "tabs"), (b'|', "bars")];
/// How much of the file's start is tried with each separator.
const SAMPLE_BYTES: usize = 256 * 1024;

pub fn read(decoded: Decoded, heading_score: &dyn Fn(&Row) -> usize) -> Result<Sheet, FileError> {
    // DOS programs end a file with Ctrl-Z.
    let text = decoded.text.trim_end_matches('\u{1A}').replace("\r\n", "\n").replace('\r', "\n");
    let sample = text.get(..text.floor_char_boundary(SAMPLE_BYTES)).unwrap_or_default();
    let fit = |separator| {
        // A row that is too wide is refused later, and must not count against its separator here.
        let rows = rows(sample, separator, HEADING_SEARCH_ROWS, MAX_COLUMNS).unwrap_or_default();
        let (score, width) = rows.iter().map(|row| (heading_score(row), row.cells().len())).max().unwrap_or_default();
        // In a list of one column, a comma is part of a name.
        (score, Reverse(rows.iter().filter(|row| row.cells().len() > width).count()), width)
    };
    let best = SEPARATORS.into_iter().min_by_key(|(separator, _)| Reverse(fit(*separator)));
    let (separator, name) = best.unwrap_or(SEPARATORS[0]);
    Ok(Sheet {
        format: format!("{} text separated by {name}", decoded.encoding),
        rows: rows(&with_sound_quotes(&text, separator.into())?, separator, usize::MAX, usize::MAX)?,
        unread_sheets: Vec::new(),
        tall_cells: Vec::new(),
    })
}

fn rows(text: &str, separator: u8, most: usize, widest: usize) -> Result<Vec<Row>, FileError> {
    let mut reader =
        ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    let mut rows = Rows::default();
    let mut record = StringRecord::new();
    let mut number = 0_u32;
    while rows.rows.len() < most {
        // The reader passes over empty lines, which a spreadsheet counts as rows.
        let rest = text.get(reader.position().byte() as usize..).unwrap_or_default();
        number += 1 + rest.bytes().take_while(|byte| *byte == b'\n').count() as u32;
        if !reader.read_record(&mut record).map_err(|_| FileError::NotInEncoding("CSV"))? {
            break;
        }
        for (column, cell) in record.iter().take(widest).enumerate() {
            rows.push(number, column, cell)?;
        }
    }
    Ok(rows.rows)
}

/// Drops spaces before an opening quote, which the `csv` crate would take for text, and refuses what it would accept
/// in silence: a quote that is never closed, and a row of millions of cells.
fn with_sound_quotes(text: &str, separator: char) -> Result<String, FileError> {
    /// Excel's own limit. Bare separators past the last filled column do no harm up to here.
    const MAX_CELLS: usize = MAX_COLUMNS + 16_384;
    let line_of = |rest: &str| 1 + text.bytes().take(text.len() - rest.len()).filter(|byte| *byte == b'\n').count();
    let mut sound = String::with_capacity(text.len());
    let mut rest = text;
    let mut cells = 0;
    while !rest.is_empty() {
        rest = rest.trim_start_matches(' ');
        let quoted = quoted_length(rest, separator).ok_or_else(|| FileError::UnclosedQuote(line_of(rest)))?;
        let end = rest.get(quoted..).and_then(|after| after.find([separator, '\n'])).map(|end| quoted + end + 1);
        let (cell, after) = end.and_then(|end| rest.split_at_checked(end)).unwrap_or((rest, ""));
        cells = if cell.ends_with('\n') { 0 } else { cells + 1 };
        if cells > MAX_CELLS {
            return Err(FileError::TooManyColumns(line_of(rest) as u32));
        }
        sound.push_str(cell);
        rest = after;
    }
    Ok(sound)
}

/// The length of the quoted text that opens `cell`: zero if there is none, and `None` if it does not close.
fn quoted_length(cell: &str, separator: char) -> Option<usize> {
    let Some(mut rest) = cell.strip_prefix('"') else { return Some(0) };
    loop {
        rest = rest.split_once('"')?.1;
        match rest.strip_prefix('"') {
            Some(after_doubled) => rest = after_doubled,
            None => break,
        }
    }
    let length = cell.len() - rest.len();
    // A quote on a later line with text straight after it opens another cell, and does not close this one.
    let ends_cell = rest.trim_start_matches(' ').chars().next().is_none_or(|next| next == separator || next == '\n');
    (ends_cell || !cell.get(..length)?.contains('\n')).then_some(length)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table(text: &str) -> Result<Vec<String>, FileError> {
        let score = |row: &Row| row.cells().filter(|cell| ["Name", "Note"].contains(cell)).count();
        let sheet = read(Decoded { text: text.into(), encoding: "UTF-8" }, &score)?;
        Ok(sheet
            .rows
            .iter()
            .map(|row| format!("{}:{}", row.number, row.cells().collect::<Vec<_>>().join("/")))
            .collect())
    }

    #[test]
    fn rows_are_numbered_as_a_spreadsheet_shows_them() {
        let rows = table("\r\nName,Note\r\r,\nAl,\"two\r\nlines\"\n\nBo,,").unwrap();
        assert_eq!(rows, ["2:Name/Note", "5:Al/two\nlines", "7:Bo"]);
    }

    #[test]
    fn the_headings_settle_the_separator() {
        assert_eq!(table("a, b, c, d\nName;Note\nAl;1,2,3").unwrap(), ["1:a, b, c, d", "2:Name/Note", "3:Al/1,2,3"]);
        assert_eq!(table("Name\nYeo, Mark").unwrap(), ["1:Name", "2:Yeo, Mark"]);
    }

    #[test]
    fn a_row_that_is_too_wide_is_refused_as_that() {
        let cells = ",x".repeat(MAX_COLUMNS);
        assert_eq!(table(&format!("Name{cells}\nAl,y")), Err(FileError::TooManyColumns(1)));
        assert_eq!(table(&format!("Name,Note\nAl{cells}")), Err(FileError::TooManyColumns(2)));
    }

    #[test]
    fn a_space_may_come_before_a_quote() {
        assert_eq!(table("Name, Note\nAl, \"a, \"\"b\"\"\"").unwrap(), ["1:Name/Note", "2:Al/a, \"b\""]);
    }

    #[test]
    fn a_quote_that_would_swallow_rows_is_refused() {
        assert_eq!(table("Name,Note\n\"Al,x\nBo,y"), Err(FileError::UnclosedQuote(2)));
        assert_eq!(table("Name,Note\n\"Al,x\nBo,\"y\""), Err(FileError::UnclosedQuote(2)));
    }
}
