//! Spreadsheets as rows of text, whatever they were saved as. Knows nothing of people.

pub mod cell;
mod decode;
mod delimited;
mod ditto;
mod merged;
mod table;
mod workbook;
mod writer;

use csv::StringRecord;
pub use ditto::repeat_dittos;
pub use merged::{TallCell, fill_down};
pub use table::{Format, Separator, TableWriter};
pub use writer::CsvWriter;

const MEBIBYTE: usize = 1 << 20;
pub const MAX_FILE_BYTES: usize = 64 * MEBIBYTE;
pub const MAX_UNPACKED_BYTES: usize = 256 * MEBIBYTE;
pub const MAX_ROWS: usize = 200_000;
pub const MAX_COLUMNS: usize = 1_000;
/// No field is this long, so the rest of a longer cell is never looked at.
const MAX_CELL_BYTES: usize = 8_192;
/// What a sheet may take in memory. A small workbook can repeat one long text in every cell.
const MAX_SHEET_BYTES: usize = 160 * MEBIBYTE;
/// How many filled rows are searched for the headings.
pub const HEADING_SEARCH_ROWS: usize = 30;

/// Why a whole file is refused.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum FileError {
    #[error("The file is empty.")]
    Empty,
    #[error("The file is larger than {} MiB. Split it, and import each part.", MAX_FILE_BYTES / MEBIBYTE)]
    TooLarge,
    #[error("The file unpacks to more than {} MiB. Save just the list of people as CSV.", MAX_UNPACKED_BYTES / MEBIBYTE)]
    UnpacksTooLarge,
    #[error("The file has more than {MAX_ROWS} rows. Split it, and import each part.")]
    TooManyRows,
    #[error("Row {0} has more than {MAX_COLUMNS} columns.")]
    TooManyColumns(u32),
    #[error("The file is {0}. Save the list as CSV or as an Excel workbook (.xlsx) with no password.")]
    Unsupported(&'static str),
    #[error("The workbook is damaged, or was cut short. Open it and save it again.")]
    DamagedWorkbook,
    #[error("The workbook has no sheet called \"{wanted}\". It has: {found}.")]
    NoSuchSheet { wanted: String, found: String },
    #[error("Line {0} opens a quotation mark that is never closed, which would swallow the rows after it.")]
    UnclosedQuote(usize),
    #[error(
        "Line {0} is not UTF-8, UTF-16 or Windows-1252 text. Save the file as \"CSV UTF-8\", or name its encoding, \
         such as windows-1251 or macintosh."
    )]
    UnknownEncoding(usize),
    #[error("\"{0}\" is not the name of an encoding. Examples: utf-8, windows-1250, macintosh, shift_jis.")]
    NoSuchEncoding(String),
    #[error("The file is not valid {0}. It may have been cut short.")]
    NotInEncoding(&'static str),
    #[error("The card that begins on line {0} does not end. The file may have been cut short.")]
    UnfinishedCard(u32),
    #[error("The workbook has too many styles, names or texts to open safely. Save just the list as CSV.")]
    TooIntricate,
}

/// Settles what a file does not say about itself.
#[derive(Clone, Debug, Default)]
pub struct Hints {
    pub encoding: Option<String>,
    pub sheet: Option<String>,
}

#[derive(Debug)]
pub struct Sheet {
    /// How the file was read, in words.
    pub format: String,
    /// Only those with something in them.
    pub rows: Vec<Row>,
    /// The workbook's other sheets that have something in them.
    pub unread_sheets: Vec<String>,
    /// Each is only in the first of its rows, until [`fill_down`] copies it.
    pub tall_cells: Vec<TallCell>,
}

#[derive(Debug)]
pub struct Row {
    /// As a spreadsheet shows it, from 1.
    pub number: u32,
    cells: StringRecord,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).unwrap_or_default()
    }

    /// Up to the last that is filled.
    pub fn cells(&self) -> impl ExactSizeIterator<Item = &str> {
        (0..self.cells.len()).map(|column| self.cell(column))
    }
}

/// Reads a file. `heading_score` rates a row as headings, which picks the separator or the workbook's sheet.
pub fn read(bytes: &[u8], hints: &Hints, heading_score: &dyn Fn(&Row) -> usize) -> Result<Sheet, FileError> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(FileError::TooLarge);
    }
    let sheet = match bytes {
        [b'P', b'K', 3, 4, ..] => workbook::read(bytes, hints.sheet.as_deref(), heading_score)?,
        [0xD0, 0xCF, 0x11, 0xE0, ..] => return Err(FileError::Unsupported("an old (.xls) or locked workbook")),
        [b'%', b'P', b'D', b'F', ..] => return Err(FileError::Unsupported("a PDF")),
        [0x1F, 0x8B, ..] => return Err(FileError::Unsupported("a compressed archive")),
        _ => delimited::read(decode::decode(bytes, hints.encoding.as_deref())?, heading_score)?,
    };
    let has_content = sheet.rows.iter().flat_map(Row::cells).any(|text| text.contains(char::is_alphanumeric));
    if has_content { Ok(sheet) } else { Err(FileError::Empty) }
}

/// A text file's content, with every line ending in `\n`.
pub(crate) fn text_of(bytes: &[u8], hints: &Hints) -> Result<String, FileError> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(FileError::TooLarge);
    }
    Ok(decode::decode(bytes, hints.encoding.as_deref())?.text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// Gathers tidied cells into rows, within the limits.
#[derive(Default)]
pub(crate) struct Rows {
    rows: Vec<Row>,
    bytes: usize,
}

impl Rows {
    /// The rows of a file that is no table, under `headings`.
    pub(crate) fn under(mut self, headings: &[String], format: &str) -> Result<Sheet, FileError> {
        if self.rows.is_empty() {
            return Err(FileError::Empty);
        }
        self.rows.insert(0, Row { number: 0, cells: headings.iter().collect() });
        Ok(Sheet { format: format.to_owned(), rows: self.rows, unread_sheets: Vec::new(), tall_cells: Vec::new() })
    }

    /// Cells come in reading order.
    pub(crate) fn push(&mut self, number: u32, column: usize, text: &str) -> Result<(), FileError> {
        self.bytes += text.len();
        if self.bytes > MAX_SHEET_BYTES {
            return Err(FileError::UnpacksTooLarge);
        }
        let text = cell::tidy(text.get(..text.floor_char_boundary(MAX_CELL_BYTES)).unwrap_or(text));
        if text.is_empty() {
            return Ok(());
        }
        if column >= MAX_COLUMNS {
            return Err(FileError::TooManyColumns(number));
        }
        if self.rows.last().is_none_or(|row| row.number != number) {
            if self.rows.len() >= MAX_ROWS + HEADING_SEARCH_ROWS {
                return Err(FileError::TooManyRows);
            }
            self.rows.push(Row { number, cells: StringRecord::new() });
        }
        if let Some(Row { cells, .. }) = self.rows.last_mut() {
            let gap = column.checked_sub(cells.len()).ok_or(FileError::DamagedWorkbook)?;
            cells.extend(std::iter::repeat_n("", gap).chain([&*text]));
            self.bytes += (gap + 1) * size_of::<usize>();
        }
        Ok(())
    }
}
