//! A table written a piece at a time, as CSV or as a workbook, so that no file is ever held whole.

use std::{
    io::{self, Write},
    str::FromStr,
    sync::mpsc::{self, Receiver, Sender},
};

use zip::{
    ZipWriter,
    write::{SimpleFileOptions, StreamWriter},
};

use super::{cell::column_letters, writer};

const SCHEMAS: &str = "http://schemas.openxmlformats.org";
const PROLOGUE: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="yes"?>"#;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Separator {
    #[default]
    Comma,
    Semicolon,
    Tab,
    Bar,
}

impl FromStr for Separator {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.to_ascii_lowercase().as_str() {
            "comma" | "," => Ok(Self::Comma),
            "semicolon" | ";" => Ok(Self::Semicolon),
            "tab" | "\t" => Ok(Self::Tab),
            "bar" | "|" => Ok(Self::Bar),
            _ => Err("use comma, semicolon, tab or bar"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Csv(Separator),
    Xlsx,
}

pub struct TableWriter {
    body: Body,
    written: Receiver<Vec<u8>>,
}

enum Body {
    Csv(Box<csv::Writer<Pipe>>),
    Xlsx { archive: Box<ZipWriter<StreamWriter<Pipe>>>, rows: u32 },
}

/// Hands bytes back out of a writer that keeps hold of its destination.
struct Pipe(Sender<Vec<u8>>);

impl Write for Pipe {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // Once the table is dropped unfinished, nobody wants the rest.
        drop(self.0.send(bytes.to_vec()));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl TableWriter {
    pub fn new(format: Format, headings: &[impl AsRef<str>]) -> io::Result<Self> {
        let (sender, written) = mpsc::channel();
        let body = match format {
            Format::Csv(separator) => Body::Csv(Box::new(open_csv(Pipe(sender), separator)?)),
            Format::Xlsx => Body::Xlsx { archive: Box::new(open_workbook(Pipe(sender))?), rows: 0 },
        };
        let mut table = Self { body, written };
        table.row(headings)?;
        Ok(table)
    }

    pub fn row(&mut self, cells: &[impl AsRef<str>]) -> io::Result<()> {
        match &mut self.body {
            Body::Csv(csv) => {
                for cell in cells {
                    csv.write_field(writer::guard(cell.as_ref()).as_bytes())?;
                }
                Ok(csv.write_record(None::<&[u8]>)?)
            }
            Body::Xlsx { archive, rows } => {
                *rows += 1;
                let filled = cells.iter().map(AsRef::as_ref).enumerate().filter(|(_, text)| !text.is_empty());
                let cells: String = filled.map(|(column, text)| text_cell(column, *rows, text)).collect();
                archive.write_all(format!(r#"<row r="{rows}">{cells}</row>"#).as_bytes())
            }
        }
    }

    /// The bytes that have become ready since the last call.
    pub fn take(&mut self) -> Vec<u8> {
        self.written.try_iter().flatten().collect()
    }

    /// The rest of the file.
    pub fn finish(self) -> io::Result<Vec<u8>> {
        match self.body {
            Body::Csv(mut csv) => csv.flush()?,
            Body::Xlsx { mut archive, .. } => {
                archive.write_all(b"</sheetData></worksheet>")?;
                archive.finish()?;
            }
        }
        Ok(self.written.try_iter().flatten().collect())
    }
}

fn open_csv(mut pipe: Pipe, separator: Separator) -> io::Result<csv::Writer<Pipe>> {
    let delimiter = match separator {
        Separator::Comma => b',',
        Separator::Semicolon => b';',
        Separator::Tab => b'\t',
        Separator::Bar => b'|',
    };
    pipe.write_all(writer::BYTE_ORDER_MARK.as_bytes())?;
    Ok(csv::WriterBuilder::new().delimiter(delimiter).terminator(csv::Terminator::CRLF).from_writer(pipe))
}

/// A workbook of one sheet, open at its first row, which stays in view.
fn open_workbook(pipe: Pipe) -> io::Result<ZipWriter<StreamWriter<Pipe>>> {
    let main = format!("{SCHEMAS}/spreadsheetml/2006/main");
    let kinds = format!("{SCHEMAS}/officeDocument/2006/relationships");
    let link = |kind: &str, target: &str| {
        let link = format!(r#"<Relationship Id="rId1" Type="{kinds}/{kind}" Target="{target}"/>"#);
        format!(r#"<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{link}</Relationships>"#)
    };
    let typed = |part: &str, kind: &str| {
        let kind = format!("application/vnd.openxmlformats-officedocument.spreadsheetml.{kind}+xml");
        format!(r#"<Override PartName="/xl/{part}" ContentType="{kind}"/>"#)
    };
    let types = [
        r#"<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>"#,
        r#"<Default Extension="xml" ContentType="application/xml"/>"#,
        &typed("workbook.xml", "sheet.main"),
        &typed("worksheets/sheet1.xml", "worksheet"),
    ]
    .concat();
    let sheets = r#"<sheets><sheet name="Sheet1" sheetId="1" r:id="rId1"/></sheets>"#;
    let pane = r#"<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>"#;
    let view = format!(r#"<sheetViews><sheetView workbookViewId="0">{pane}</sheetView></sheetViews>"#);
    let width = r#"<sheetFormatPr defaultColWidth="18" defaultRowHeight="15"/>"#;
    let mut archive = ZipWriter::new_stream(pipe);
    for (name, xml) in [
        ("[Content_Types].xml", format!(r#"<Types xmlns="{SCHEMAS}/package/2006/content-types">{types}</Types>"#)),
        ("_rels/.rels", link("officeDocument", "xl/workbook.xml")),
        ("xl/workbook.xml", format!(r#"<workbook xmlns="{main}" xmlns:r="{kinds}">{sheets}</workbook>"#)),
        ("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/sheet1.xml")),
        ("xl/worksheets/sheet1.xml", format!(r#"<worksheet xmlns="{main}">{view}{width}<sheetData>"#)),
    ] {
        archive.start_file(name, SimpleFileOptions::default())?;
        archive.write_all(format!("{PROLOGUE}{xml}").as_bytes())?;
    }
    Ok(archive)
}

/// Every cell is text, so none runs as a formula and no postcode loses its zero.
fn text_cell(column: usize, row: u32, text: &str) -> String {
    let is_illegal = |c: char| (c.is_control() && c != '\n' && c != '\t') || matches!(c, '\u{FFFE}' | '\u{FFFF}');
    let text = text.replace(is_illegal, "").replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    let place = column_letters(column);
    format!(r#"<c r="{place}{row}" t="inlineStr"><is><t>{}</t></is></c>"#, text.replace("_x", "_x005F_x"))
}
