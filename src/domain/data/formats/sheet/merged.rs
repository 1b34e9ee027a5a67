//! Cells that were merged down over several rows, of which a workbook fills only the first.

use std::collections::BTreeMap;

use super::{FileError, MAX_SHEET_BYTES, Row};

/// Its rows are numbered as a spreadsheet shows them.
#[derive(Debug)]
pub struct TallCell {
    pub(super) column: usize,
    pub(super) top: u32,
    pub(super) bottom: u32,
}

/// Copies each tall cell that begins among `rows` into those that it covers and that `shares` accepts.
pub fn fill_down(rows: &mut [Row], mut tall: Vec<TallCell>, shares: impl Fn(&Row) -> bool) -> Result<(), FileError> {
    tall.sort_unstable_by_key(|cell| (cell.top, cell.column));
    tall.dedup_by_key(|cell| (cell.top, cell.column));
    let mut tall = tall.into_iter().peekable();
    // By column, the last row and the text of the cell that reaches down from above.
    let mut above = BTreeMap::<usize, (u32, String)>::new();
    let mut bytes = 0;
    for row in rows {
        if !above.is_empty() && shares(row) {
            above.retain(|_, (bottom, _)| *bottom >= row.number);
            let width = above.keys().next_back().map_or(0, |last| last + 1).max(row.cells.len());
            let shown = |column: usize| match (row.cell(column), above.get(&column)) {
                ("", Some((_, text))) => text.as_str(),
                (own, _) => own,
            };
            let cells = (0..width).map(shown).collect();
            row.cells = cells;
        }
        bytes += row.cells.as_slice().len() + row.cells.len() * size_of::<usize>();
        if bytes > MAX_SHEET_BYTES {
            return Err(FileError::UnpacksTooLarge);
        }
        while let Some(TallCell { column, top, bottom }) = tall.next_if(|cell| cell.top <= row.number) {
            if top == row.number && !row.cell(column).is_empty() {
                above.insert(column, (bottom, row.cell(column).to_owned()));
            }
        }
    }
    Ok(())
}
