//! Cells that say "the same as above".

use csv::StringRecord;

use super::{FileError, MAX_SHEET_BYTES, Row};

/// The words count in lower case only, since `Ditto` and `Do` are surnames.
const MARKS: [&str; 9] = ["\"", "“", "”", "„", "〃", "-\"-", "ditto", "do.", "same as above"];

/// Replaces each ditto mark, in the columns that `repeats` accepts, with the cell straight above it, which may be
/// empty. `tell` gets the mark's row number and column, and that text.
pub fn repeat_dittos(
    rows: &mut [Row],
    repeats: impl Fn(usize) -> bool,
    mut tell: impl FnMut(u32, usize, &str),
) -> Result<(), FileError> {
    let is_mark = |column: usize, text: &str| MARKS.contains(&text) && repeats(column);
    let mut previous: Option<&Row> = None;
    let mut bytes = 0;
    for row in rows {
        if row.cells().enumerate().any(|(column, text)| is_mark(column, text)) {
            let above = previous.filter(|above| above.number + 1 == row.number);
            let mut cells = StringRecord::new();
            for (column, mut text) in row.cells().enumerate() {
                if is_mark(column, text) {
                    text = above.map_or("", |above| above.cell(column));
                    tell(row.number, column, text);
                }
                cells.push_field(text);
            }
            row.cells = cells;
        }
        bytes += row.cells.as_slice().len();
        if bytes > MAX_SHEET_BYTES {
            return Err(FileError::UnpacksTooLarge);
        }
        previous = Some(&*row);
    }
    Ok(())
}
