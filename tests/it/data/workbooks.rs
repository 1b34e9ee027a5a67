//! What only an Excel workbook can do.

use heritage::domain::data::sheet::{FileError, MAX_UNPACKED_BYTES};

use super::{
    files::{sheet_rows, workbook},
    reading::{line, read, try_read},
};

fn under_headings(rows: &str) -> String {
    sheet_rows(&[vec!["Name", "Birthday"]]) + rows
}

#[test]
fn a_date_cell_gives_what_it_shows() {
    let row = |style, serial| format!(r#"<row><c t="s"><v>0</v></c><c s="{style}"><v>{serial}</v></c></row>"#);
    let rows = under_headings(&[row(1, 32301), row(2, 46180), row(1, -5292)].concat());
    let born: Vec<_> = read(workbook(&[("People", &rows)], "Al Yeo")).people.iter().map(line).collect();
    assert_eq!(born, ["1988-06-07", "--06-07", "--07-04"].map(|born| format!("Al | Yeo |  |  | {born} | adult")));
}

#[test]
fn a_merged_cell_holds_for_each_person_beside_it() {
    let table = ["Household,Last Name,First Name,Phone", "Yeos,Yeo,Al,", ",,,312-555-0101", ",,Bo,", ",Fox,Cy,"];
    let rows = sheet_rows(&table.map(|row| row.split(',').collect::<Vec<_>>()))
        + r#"<mergeCells><mergeCell ref="C2:C3"/><mergeCell ref="A2:A4"/><mergeCell ref="B2:B4"/></mergeCells>"#;
    let file = read(workbook(&[("People", &rows)], ""));
    let names: Vec<_> = file.people.iter().map(line).collect();
    assert_eq!(names, ["Al | Yeo", "Bo | Yeo", "Cy | Fox"].map(|name| format!("{name} |  |  |  | adult")));
    let sizes: Vec<_> = file.households.iter().map(|household| household.people.len()).collect();
    assert_eq!((sizes, file.skipped), (vec![2, 1], 1));
}

#[test]
fn the_sheet_of_people_is_found_and_the_others_are_named() {
    let notes = sheet_rows(&[vec!["Read me"]]);
    let people = sheet_rows(&[vec!["Name"], vec!["Al Yeo"]]);
    let file = read(workbook(&[("Notes", &notes), ("Blank", ""), ("People", &people)], ""));
    assert_eq!(file.people.len(), 1);
    assert_eq!(file.reading.sheets_ignored, ["Notes"]);
}

#[test]
fn a_cell_in_the_last_row_costs_no_more_than_any_other() {
    let rows = under_headings(r#"<row r="1048576"><c r="A1048576" t="s"><v>0</v></c></row>"#);
    assert_eq!(read(workbook(&[("People", &rows)], "Al Yeo")).people[0].row, 1_048_576);
}

#[test]
fn a_workbook_that_unpacks_past_the_limit_is_refused() {
    const DIRECTORY_ENTRY: &[u8] = b"PK\x01\x02";
    const UNPACKED_SIZE_AT: usize = 24;
    let mut bytes = workbook(&[("People", &under_headings(""))], "");
    let size = bytes.windows(4).position(|window| window == DIRECTORY_ENTRY).unwrap() + UNPACKED_SIZE_AT;
    bytes[size..size + 4].copy_from_slice(&(MAX_UNPACKED_BYTES as u32).to_le_bytes());
    assert_eq!(try_read(bytes, "US", &[]).unwrap_err(), FileError::UnpacksTooLarge.into());
}

#[test]
fn a_long_text_repeated_in_every_cell_is_refused() {
    let rows = under_headings(&r#"<row><c t="s"><v>0</v></c></row>"#.repeat(10_000));
    let bytes = workbook(&[("People", &rows)], &"a".repeat(40_000));
    assert_eq!(try_read(bytes, "US", &[]).unwrap_err(), FileError::UnpacksTooLarge.into());
}

#[test]
fn a_workbook_of_more_styles_than_excel_allows_is_refused_before_it_is_opened() {
    use std::io::{Cursor, Write};
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in [("xl/workbook.xml", String::new()), ("xl/styles.xml", "<xf/>".repeat(500_000))] {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(xml.as_bytes()).unwrap();
    }
    let bytes = archive.finish().unwrap().into_inner();
    assert_eq!(try_read(bytes, "US", &[]).unwrap_err(), FileError::TooIntricate.into());
}
