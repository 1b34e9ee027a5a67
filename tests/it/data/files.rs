//! The sample files, and the ways to save them again.

use std::{
    collections::BTreeMap,
    io::{Cursor, Write},
};

use heritage::domain::data::sheet::cell::column_letters;
use serde::Deserialize;
use zip::{ZipWriter, write::SimpleFileOptions};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/it/data/samples");

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Sample {
    pub country: String,
    /// Each person is `first | last | email | phone | birthday | child or adult`.
    pub families: Vec<Vec<String>>,
    #[serde(default)]
    pub problem_columns: Vec<String>,
    #[serde(skip)]
    pub bytes: Vec<u8>,
}

pub fn samples() -> BTreeMap<String, Sample> {
    samples_in("")
}

pub fn samples_in(folder: &str) -> BTreeMap<String, Sample> {
    let read = |name: &str| std::fs::read(format!("{FOLDER}/{folder}{name}")).unwrap();
    let mut samples: BTreeMap<String, Sample> = serde_json::from_slice(&read("expected.json")).unwrap();
    for (name, sample) in &mut samples {
        sample.bytes = read(name);
        sample.families = sorted(std::mem::take(&mut sample.families));
    }
    samples
}

pub fn sorted(mut families: Vec<Vec<String>>) -> Vec<Vec<String>> {
    families.iter_mut().for_each(|family| family.sort());
    families.sort();
    families
}

impl Sample {
    /// The same table as other programs and settings would save it.
    pub fn saved_otherwise(&self) -> Vec<(&'static str, Vec<u8>)> {
        let encoding = if str::from_utf8(&self.bytes).is_ok() { encoding_rs::UTF_8 } else { encoding_rs::WINDOWS_1252 };
        let text = encoding.decode(&self.bytes).0;
        let separator = if text.contains(";;") { b';' } else { b',' };
        let mut reader = csv::ReaderBuilder::new().has_headers(false).delimiter(separator).from_reader(text.as_bytes());
        let table: Vec<Vec<String>> = reader.deserialize().map(Result::unwrap).collect();
        let written = |separator: &str, line_end: &str, table: &[Vec<String>]| -> String {
            let line =
                |row: &Vec<String>| row.iter().map(|cell| format!("\"{cell}\"")).collect::<Vec<_>>().join(separator);
            table.iter().map(|row| line(row) + line_end).collect()
        };
        let reversed: Vec<Vec<String>> = table.iter().map(|row| row.iter().rev().cloned().collect()).collect();
        let tabbed = written("\t", "\r\n", &table);
        vec![
            ("as it is", self.bytes.clone()),
            ("semicolons", format!("sep=;\n{}", written(";", "\n\n", &table)).into()),
            ("spaced, with old Mac line ends", written(", ", "\r", &table).into()),
            ("titled", format!("Name\nPrinted 1 May, 2026\n\n{}Total,,4\n", written(",", "\n", &table)).into()),
            ("reversed", written("|", "\n", &reversed).into()),
            ("UTF-16", format!("\u{FEFF}{tabbed}").encode_utf16().flat_map(u16::to_le_bytes).collect()),
            ("UTF-16 with no mark", tabbed.encode_utf16().flat_map(u16::to_be_bytes).collect()),
            ("Windows-1252", encoding_rs::WINDOWS_1252.encode(&tabbed).0.into()),
            ("workbook", workbook(&[("People", &sheet_rows(&table))], "")),
        ]
    }
}

/// Rows as a sheet holds them, with whole numbers stored as numbers.
pub fn sheet_rows(table: &[Vec<impl AsRef<str>>]) -> String {
    let cell = |row: usize, column: usize, text: &str| {
        let place = format!("{}{row}", column_letters(column));
        match text.parse::<u64>() {
            Ok(number) => format!(r#"<c r="{place}"><v>{number}</v></c>"#),
            Err(_) => format!(r#"<c r="{place}" t="inlineStr"><is><t>{text}</t></is></c>"#),
        }
    };
    let row = |(number, cells): (usize, &Vec<_>)| {
        let cells: String = cells.iter().enumerate().map(|(at, text)| cell(number, at, AsRef::as_ref(text))).collect();
        format!(r#"<row r="{number}">{cells}</row>"#)
    };
    (1..).zip(table).map(row).collect()
}

/// A workbook with one shared string, in which style 1 is a date and style 2 a date shown without its year.
/// A sheet is its rows, and then any `<mergeCells>`.
pub fn workbook(sheets: &[(&str, &str)], shared_string: &str) -> Vec<u8> {
    const KIND: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, xml: &str| {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(xml.as_bytes()).unwrap();
    };
    let mut listed = String::new();
    let mut links = String::new();
    for (id, (name, rows)) in (1..).zip(sheets) {
        listed += &format!(r#"<sheet name="{name}" sheetId="{id}" r:id="r{id}"/>"#);
        links += &format!(r#"<Relationship Id="r{id}" Type="{KIND}/worksheet" Target="worksheets/sheet{id}.xml"/>"#);
        let (rows, merged) = rows.split_at(rows.find("<mergeCells>").unwrap_or(rows.len()));
        let sheet = format!("<worksheet><sheetData>{rows}</sheetData>{merged}</worksheet>");
        add(&format!("xl/worksheets/sheet{id}.xml"), &sheet);
    }
    let root = format!(r#"<Relationship Id="r" Type="{KIND}/officeDocument" Target="xl/workbook.xml"/>"#);
    add("_rels/.rels", &format!("<Relationships>{root}</Relationships>"));
    add("xl/workbook.xml", &format!(r#"<workbook xmlns:r="{KIND}"><sheets>{listed}</sheets></workbook>"#));
    add("xl/_rels/workbook.xml.rels", &format!("<Relationships>{links}</Relationships>"));
    add("xl/sharedStrings.xml", &format!("<sst><si><t>{shared_string}</t></si></sst>"));
    let styles = r#"<xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="16"/>"#;
    add("xl/styles.xml", &format!("<styleSheet><cellXfs>{styles}</cellXfs></styleSheet>"));
    archive.finish().unwrap().into_inner()
}
