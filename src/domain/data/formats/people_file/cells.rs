//! Reading one row's cells by field, and reporting each that cannot be read.

use std::{collections::HashMap, fmt::Display};

use jiff::civil::Date;

use super::{
    dates::{Order, PartialDate, Written, Year},
    field::Field,
    findings::Findings,
    layout::{Column, Layout},
    others::OtherColumn,
    words,
};
use crate::sheet::{Row, cell};
use heritage_platform::{person::Gender, text};

/// What holds for the whole file.
pub struct Context<'a> {
    pub layout: &'a Layout,
    pub country: &'a str,
    pub today: Date,
    /// By column index.
    pub date_orders: HashMap<usize, Order>,
    pub others: Vec<OtherColumn>,
    /// What `M` means in the column of genders: in Spanish it may be "mujer". `None` if the column leaves that open.
    pub letter_m: Option<Gender>,
}

pub struct Cells<'a> {
    pub file: &'a Context<'a>,
    pub row: &'a Row,
    pub findings: &'a mut Findings,
}

impl<'a> Cells<'a> {
    /// The field's cells that hold something, the best first.
    pub fn filled(&self, field: Field) -> impl Iterator<Item = (&'a Column, &'a str)> + use<'a> {
        let row = self.row;
        let cells = self.file.layout.holding(field).map(move |column| (column, row.cell(column.index)));
        cells.filter(|(_, text)| !is_blank(text))
    }

    /// Says that the cell `complaint`, as in "is not a date".
    pub fn report(&mut self, column: &Column, complaint: impl Display) {
        let shown = text::shorten(self.row.cell(column.index), 60).replace('\n', " ");
        self.findings.bad_cell(self.row.number, &column.heading, shown, complaint.to_string());
    }

    /// Every value that the field's columns give, the best first.
    pub fn all<T, E: Display>(&mut self, field: Field, read: impl Fn(&str) -> Result<Option<T>, E>) -> Vec<T> {
        let values = self.filled(field).filter_map(|(column, text)| {
            read(text).unwrap_or_else(|complaint| {
                self.report(column, format_args!("{complaint}, and was left out"));
                None
            })
        });
        values.collect()
    }

    pub fn first<T, E: Display>(&mut self, field: Field, read: impl Fn(&str) -> Result<Option<T>, E>) -> Option<T> {
        self.all(field, read).into_iter().next()
    }

    pub fn word<T>(&mut self, field: Field, read: fn(&str) -> Result<Option<T>, &'static str>) -> Option<T> {
        self.first(field, |text| read(&words::key(&cell::digits(text).unwrap_or(text.into()))))
    }

    /// Text on one line. What is too long is cut short rather than lost.
    pub fn text(&mut self, field: Field, most: usize) -> Option<String> {
        let (column, _) = self.filled(field).next()?;
        self.text_in(column, most)
    }

    pub fn text_in(&mut self, column: &Column, most: usize) -> Option<String> {
        let text = Some(self.row.cell(column.index)).filter(|text| !is_blank(text))?;
        if is_formula_error(text) {
            self.report(column, "is a spreadsheet's error, and was left out");
            return None;
        }
        if text.chars().nth(most).is_some() {
            self.report(column, format_args!("is longer than {most} characters, and was cut short"));
        }
        let line_break =
            if matches!(column.field, Some(Field::AddressLine1 | Field::AddressLine2)) { ", " } else { " " };
        Some(text::shorten(&text.replace('\n', line_break), most))
    }

    /// An id or a household's label. A placeholder is none, or everyone marked `n/a` would be one family.
    pub fn code(&mut self, field: Field) -> Option<String> {
        const LONGEST: usize = 100;
        self.first(field, |text| match cell::digits(text) {
            Err(cell::Rounded) => Err("has lost digits to a spreadsheet's rounding"),
            Ok(code) if code.chars().nth(LONGEST).is_some() => Err("is too long"),
            // These are surnames, where `NA` and `NaN` are placeholders.
            Ok(code) if code == "Na" || code == "Nan" => Ok(Some(code.into_owned())),
            // Databases fill an empty key with zero or a negative number.
            Ok(code) if code.parse::<f64>().is_ok_and(|number| number <= 0.0) => Ok(None),
            Ok(code) if words::is_placeholder(&cell::key(&code)) => Ok(None),
            Ok(code) if is_formula_error(&code) => Err("is a spreadsheet's error"),
            Ok(code) => Ok(Some(cell::one_line(&code))),
        })
    }

    /// Every date that the field's columns give, with its column.
    pub fn dates(&mut self, field: Field) -> Vec<(&'a Column, PartialDate)> {
        self.filled(field).filter_map(|(column, text)| Some((column, self.date(column, text)?))).collect()
    }

    pub fn date(&mut self, column: &Column, text: &str) -> Option<PartialDate> {
        let written = Written::parse(text);
        if written == Some(Written::Nothing) {
            return None;
        }
        let usual = self.file.date_orders.get(&column.index).copied().unwrap_or(Order::DayFirst);
        let order = written.and_then(Written::only_order).unwrap_or(usual);
        let Some(date) = written.and_then(|written| written.in_order(order, self.file.today)) else {
            self.report(column, "is not a real date with a day and a month, and was left out");
            return None;
        };
        if order != usual {
            self.report(column, "has day and month the other way round from its column, and was read that way");
        }
        if matches!(written.map(Written::year), Some(Year::TwoDigits(_))) {
            self.findings
                .remark(self.row.number, "A year of two digits was read as the latest that is not in the future");
        }
        Some(date)
    }
}

/// Dashes and a database's `NULL` stand for an empty cell. `Null` is a surname.
pub fn is_blank(text: &str) -> bool {
    matches!(text, "NULL" | "\\N") || text.chars().all(|c| matches!(c, '-' | '–' | '—'))
}

fn is_formula_error(text: &str) -> bool {
    matches!(text, "#N/A" | "#REF!" | "#VALUE!" | "#NAME?" | "#DIV/0!" | "#NUM!" | "#NULL!" | "#ERROR!")
}
