//! Excel workbooks, read a cell at a time, so that one cell in a far corner costs nothing.

use std::{
    borrow::Cow,
    cmp::Reverse,
    io::{self, Cursor, Read, Write},
};

use calamine::{DataRef, Dimensions, Reader, SheetType, SheetVisible, Style, Xlsx};
use jiff::{Span, civil::date};
use zip::ZipArchive;

use super::{FileError, HEADING_SEARCH_ROWS, MAX_UNPACKED_BYTES, Row, Rows, Sheet, TallCell, cell};

/// Each sheet is opened to look for headings, and many names can point at one large sheet.
const MAX_SHEETS_SEARCHED: usize = 20;

/// The library keeps all of these parts in memory, where a tag of five bytes can take hundreds. Excel itself stops at
/// 65,490 styles.
const MAX_TAGS: [(&str, usize); 5] = [
    ("styles.xml", 400_000),
    ("workbook.xml", 400_000),
    (".rels", 400_000),
    ("theme1.xml", 400_000),
    ("sharedstrings.xml", 6_000_000),
];
const MAX_SHARED_TEXT_BYTES: u64 = 96 << 20;
/// The library copies the text between two tags whole.
const MAX_BYTES_BETWEEN_TAGS: usize = 16 << 20;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub fn read(bytes: &[u8], wanted: Option<&str>, heading_score: &dyn Fn(&Row) -> usize) -> Result<Sheet, FileError> {
    check_archive(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let names: Vec<String> = sheets
        .filter(|sheet| wanted.is_some() || sheet.visible == SheetVisible::Visible)
        .map(|sheet| sheet.name.clone())
        .collect();
    let (name, unread_sheets) = match wanted {
        Some(wanted) => {
            let missing = || FileError::NoSuchSheet { wanted: wanted.to_owned(), found: names.join(", ") };
            (names.iter().find(|name| cell::key(name) == cell::key(wanted)).ok_or_else(missing)?.clone(), Vec::new())
        }
        None => best_sheet(&mut workbook, names, heading_score)?,
    };
    let rows = rows(&mut workbook, &name, usize::MAX)?;
    let merged = workbook.merge_cells_by_sheet_name(&name).map_err(damaged)?;
    let tall_cells = merged.into_iter().filter_map(tall_cell).collect();
    Ok(Sheet { format: format!("the workbook's sheet \"{name}\""), rows, unread_sheets, tall_cells })
}

fn tall_cell(Dimensions { start: (top, column), end: (bottom, _) }: Dimensions) -> Option<TallCell> {
    let top = top.saturating_add(1);
    let bottom = bottom.saturating_add(1);
    (top < bottom).then_some(TallCell { column: column as usize, top, bottom })
}

fn damaged(_: impl std::error::Error) -> FileError {
    FileError::DamagedWorkbook
}

/// The sizes that an archive declares give a quick refusal. They can lie, so it is then unpacked and counted.
fn check_archive(bytes: &[u8]) -> Result<(), FileError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if !archive.file_names_raw().any(|name| name.to_ascii_lowercase().ends_with(b"workbook.xml")) {
        return Err(FileError::Unsupported("an archive or document of another kind"));
    }
    if archive.decompressed_size().is_some_and(|size| size > MAX_UNPACKED_BYTES as u128) {
        return Err(FileError::UnpacksTooLarge);
    }
    let mut allowed = MAX_UNPACKED_BYTES as u64;
    for index in 0..archive.len() {
        let name = archive.by_index(index).map_err(damaged)?.name_raw().to_ascii_lowercase();
        let mut part = archive.by_index(index).map_err(damaged)?.take(allowed + 1);
        let max_tags = MAX_TAGS.iter().find(|(ending, _)| name.ends_with(ending.as_bytes())).map(|(_, max)| *max);
        let mut tally = Tally { tags_left: max_tags, since_tag: 0, is_over: false };
        let size = io::copy(&mut part, &mut tally);
        if tally.is_over {
            return Err(FileError::TooIntricate);
        }
        let size = size.map_err(damaged)?;
        if max_tags.is_some() && size > MAX_SHARED_TEXT_BYTES {
            return Err(FileError::TooIntricate);
        }
        allowed = allowed.checked_sub(size).ok_or(FileError::UnpacksTooLarge)?;
    }
    Ok(())
}

/// Counts a part's tags as it is unpacked, and stops at the first that is one too many.
struct Tally {
    tags_left: Option<usize>,
    since_tag: usize,
    is_over: bool,
}

impl Write for Tally {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.since_tag = if bytes.contains(&b'<') { 0 } else { self.since_tag + bytes.len() };
        if let Some(left) = &mut self.tags_left {
            *left = left.saturating_sub(bytes.iter().filter(|byte| **byte == b'<').count());
        }
        self.is_over = self.tags_left == Some(0) || self.since_tag > MAX_BYTES_BETWEEN_TAGS;
        if self.is_over { Err(io::ErrorKind::FileTooLarge.into()) } else { Ok(bytes.len()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The first of the sheets with the best headings, and the others that are not empty.
fn best_sheet(
    workbook: &mut Workbook,
    names: Vec<String>,
    heading_score: &dyn Fn(&Row) -> usize,
) -> Result<(String, Vec<String>), FileError> {
    let mut filled = Vec::new();
    for (position, name) in names.into_iter().enumerate() {
        let score = match position {
            ..MAX_SHEETS_SEARCHED => rows(workbook, &name, HEADING_SEARCH_ROWS)?.iter().map(heading_score).max(),
            _ => Some(0),
        };
        filled.extend(score.map(|score| (score, name)));
    }
    filled.sort_by_key(|(score, _)| Reverse(*score));
    let mut names = filled.into_iter().map(|(_, name)| name);
    Ok((names.next().ok_or(FileError::Empty)?, names.collect()))
}

fn rows(workbook: &mut Workbook, name: &str, most: usize) -> Result<Vec<Row>, FileError> {
    let from_1904 = workbook.has_1904_epoch();
    let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    let mut rows = Rows::default();
    while rows.rows.len() <= most
        && let Some((cell, style)) = reader.next_cell_with_style_id().map_err(damaged)?
    {
        let (row, column) = cell.get_position();
        let text = as_text(cell.get_value(), reader.styles().get(style), from_1904);
        rows.push(row.saturating_add(1), column as usize, &text)?;
    }
    rows.rows.truncate(most);
    Ok(rows.rows)
}

fn as_text<'a>(value: &'a DataRef, style: Option<&Style>, from_1904: bool) -> Cow<'a, str> {
    match value {
        DataRef::Empty => "".into(),
        DataRef::SharedString(text) => (*text).into(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.into(),
        DataRef::Int(number) => number.to_string().into(),
        DataRef::Float(number) => number.to_string().into(),
        DataRef::Bool(truth) => truth.to_string().into(),
        DataRef::Error(error) => error.to_string().into(),
        DataRef::DateTime(serial) => {
            let epoch = if from_1904 { date(1904, 1, 1) } else { date(1899, 12, 30) };
            let day = Span::new().try_days(serial.as_f64().floor() as i64).and_then(|days| epoch.checked_add(days));
            let format = style.and_then(|style| style.number_format.as_ref()).map_or("", |format| &format.format_code);
            // Type "7 June" and Excel adds this year, then hides it. Only what is shown was meant.
            let shown = match (format.contains(['y', 'Y']), format.contains(['d', 'D'])) {
                (false, true) => "--%m-%d",
                (true, false) => "%B %Y",
                _ => "%Y-%m-%d",
            };
            day.map_or_else(|_| serial.as_f64().to_string(), |day| day.strftime(shown).to_string()).into()
        }
    }
}
