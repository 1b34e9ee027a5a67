//! Which documents members may share, judged by their content. Nothing that a browser or a system would run is one.

use std::io::{Read, Seek};

use zip::ZipArchive;

/// How much of a file's beginning [`judge`] wants.
pub const HEAD_BYTES: u64 = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DocumentType {
    pub content_type: &'static str,
    pub extension: &'static str,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum BadDocument {
    #[error(
        "must be a PDF, a Word, Excel, PowerPoint, OpenDocument, RTF or EPUB file, text named .txt, .csv or .md, \
         a JPEG, PNG or WebP picture, or an mp3, m4a or mp4 recording"
    )]
    Unknown,
    #[error("must be saved without macros")]
    Macros,
}

const fn kind(extension: &'static str, content_type: &'static str) -> DocumentType {
    DocumentType { content_type, extension }
}

/// Each by the part that only it has.
const OFFICE: [(&str, DocumentType); 3] = [
    ("word/", kind("docx", "application/vnd.openxmlformats-officedocument.wordprocessingml.document")),
    ("xl/", kind("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet")),
    ("ppt/", kind("pptx", "application/vnd.openxmlformats-officedocument.presentationml.presentation")),
];
/// Archives that state their type in an entry named `mimetype`.
const SELF_DESCRIBED: [DocumentType; 4] = [
    kind("odt", "application/vnd.oasis.opendocument.text"),
    kind("ods", "application/vnd.oasis.opendocument.spreadsheet"),
    kind("odp", "application/vnd.oasis.opendocument.presentation"),
    kind("epub", "application/epub+zip"),
];
/// These share one container, so the name tells them apart.
const OLD_OFFICE: [DocumentType; 3] = [
    kind("doc", "application/msword"),
    kind("xls", "application/vnd.ms-excel"),
    kind("ppt", "application/vnd.ms-powerpoint"),
];
const TEXT: [DocumentType; 3] = [kind("txt", "text/plain"), kind("csv", "text/csv"), kind("md", "text/markdown")];

/// The type of `file`, which begins with `head`. Its sender's `extension` counts only where content cannot tell.
pub fn judge(head: &[u8], file: impl Read + Seek, extension: &str) -> Result<DocumentType, BadDocument> {
    let named = |types: [DocumentType; 3]| types.into_iter().find(|known| known.extension == extension);
    match head {
        [b'%', b'P', b'D', b'F', b'-', ..] => Some(kind("pdf", "application/pdf")),
        [b'{', b'\\', b'r', b't', b'f', ..] => Some(kind("rtf", "application/rtf")),
        [b'P', b'K', 3, 4, ..] => return judge_archive(file),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => named(OLD_OFFICE),
        // Only UTF-16, which opens with one of these marks, has zero bytes in text.
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => named(TEXT),
        _ if !head.contains(&0) => named(TEXT),
        _ => None,
    }
    .ok_or(BadDocument::Unknown)
}

fn judge_archive(file: impl Read + Seek) -> Result<DocumentType, BadDocument> {
    let mut archive = ZipArchive::new(file).map_err(|_| BadDocument::Unknown)?;
    let has = |wanted: &dyn Fn(&[u8]) -> bool| archive.file_names_raw().any(wanted);
    if has(&|name| name.ends_with(b"vbaProject.bin") || name.starts_with(b"Basic/")) {
        return Err(BadDocument::Macros);
    }
    if has(&|name| name == b"[Content_Types].xml") {
        let office = OFFICE.into_iter().find(|(folder, _)| has(&|name| name.starts_with(folder.as_bytes())));
        return office.map(|(_, known)| known).ok_or(BadDocument::Unknown);
    }
    let mut stated = String::new();
    let entry = archive.by_name("mimetype").map_err(|_| BadDocument::Unknown)?;
    entry.take(100).read_to_string(&mut stated).map_err(|_| BadDocument::Unknown)?;
    SELF_DESCRIBED.into_iter().find(|known| known.content_type == stated.trim()).ok_or(BadDocument::Unknown)
}

#[cfg(test)]
mod tests {
    use std::io::{Cursor, Write};

    use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

    use super::*;

    fn extension(content: &[u8], sent_as: &str) -> Result<&'static str, BadDocument> {
        judge(content, Cursor::new(content), sent_as).map(|known| known.extension)
    }

    fn archive(entries: &[(&str, &str)]) -> Vec<u8> {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, content) in entries {
            zip.start_file(*name, SimpleFileOptions::default().compression_method(CompressionMethod::Stored)).unwrap();
            zip.write_all(content.as_bytes()).unwrap();
        }
        zip.finish().unwrap().into_inner()
    }

    #[test]
    fn content_outranks_the_name() {
        assert_eq!(extension(b"%PDF-1.7\n", "exe"), Ok("pdf"));
        assert_eq!(extension(&archive(&[("[Content_Types].xml", ""), ("xl/workbook.xml", "")]), "docx"), Ok("xlsx"));
        assert_eq!(extension(&archive(&[("mimetype", "application/epub+zip")]), ""), Ok("epub"));
        assert_eq!(extension(b"Name,Dish\nZo\xEB,Pie\n", "csv"), Ok("csv"));
    }

    #[test]
    fn pages_programs_and_other_archives_are_no_documents() {
        assert_eq!(extension(b"<html>hello</html>", "pdf"), Err(BadDocument::Unknown));
        assert_eq!(extension(b"<html>hello</html>", "html"), Err(BadDocument::Unknown));
        assert_eq!(extension(b"MZ\x90\0\x03\0", "txt"), Err(BadDocument::Unknown));
        assert_eq!(extension(&archive(&[("setup.exe", "")]), "docx"), Err(BadDocument::Unknown));
        assert_eq!(extension(b"PK\x03\x04 cut short", "docx"), Err(BadDocument::Unknown));
    }

    #[test]
    fn macros_are_refused_by_name() {
        let document = archive(&[("[Content_Types].xml", ""), ("word/document.xml", ""), ("word/vbaProject.bin", "")]);
        assert_eq!(extension(&document, "docx"), Err(BadDocument::Macros));
    }
}
