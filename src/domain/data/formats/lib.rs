//! Spreadsheets and files of people. They touch no database, so they build and test apart from the server.

pub mod people_file;
pub mod sheet;
