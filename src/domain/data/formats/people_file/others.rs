//! Columns that are no field of ours, which a church may keep as fields of its own.

use std::collections::BTreeSet;

use jiff::civil::Date;

use super::{
    cells::is_blank,
    dates::{Order, Written},
    field::Field,
    layout::Layout,
    words,
};
use crate::sheet::{Row, cell};

/// More different values than this are free text.
const MAX_CHOICES: usize = 12;
/// Each value of a choice has to come this often, on average, to be more than chance.
const MIN_USES_OF_A_CHOICE: usize = 5;

/// Which other columns to read, besides those that a mapping calls `custom`.
#[derive(Clone, Debug, Default)]
pub struct Wanted {
    /// The names of the fields that the church has.
    pub known: Vec<String>,
    /// Every column that holds something and that no mapping ignores.
    pub all: bool,
}

/// What every cell of a column can be read as.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    Text,
    Number,
    Date,
    YesNo,
    Choice(Vec<String>),
}

#[derive(Clone, Debug)]
pub struct OtherColumn {
    pub heading: String,
    pub content: Content,
    pub(super) index: usize,
    order: Order,
    has_decimal_comma: bool,
    today: Date,
}

pub(super) fn find(layout: &Layout, rows: &[Row], wanted: &Wanted, country: &str, today: Date) -> Vec<OtherColumn> {
    let mut found: Vec<OtherColumn> = Vec::new();
    for column in &layout.columns {
        let cells = || rows.iter().map(|row| row.cell(column.index)).filter(|text| !is_blank(text));
        let is_known = wanted.known.iter().any(|name| cell::key(name) == column.key);
        let is_wanted = column.is_unknown() && (is_known || (wanted.all && cells().next().is_some()));
        let is_repeat = found.iter().any(|other| cell::key(&other.heading) == column.key);
        if (is_wanted || column.field == Some(Field::Custom)) && !is_repeat {
            let other = OtherColumn {
                heading: column.heading.clone(),
                content: Content::Text,
                index: column.index,
                order: super::order_of(column, rows, country).map_or(Order::usual_in(country), |settled| settled.order),
                has_decimal_comma: has_decimal_comma(cells(), country),
                today,
            };
            found.push(OtherColumn { content: other.content_of(&cells().collect::<Vec<_>>()), ..other });
        }
    }
    found
}

/// A mark with other than three digits after it is a decimal one. Where no cell shows it, the country does.
fn has_decimal_comma<'a>(mut cells: impl Iterator<Item = &'a str>, country: &str) -> bool {
    const DECIMAL_COMMA: &str = "DE AT FR ES IT PT NL BE DK SE NO FI PL CZ SK HU RO UA RU BR AR CL CO ID TR GR";
    let shown = cells.find_map(|text| {
        let at = text.rfind(['.', ','])?;
        (text.len() - at != 4 || (text.contains('.') && text.contains(','))).then(|| text.as_bytes()[at] == b',')
    });
    shown.unwrap_or(DECIMAL_COMMA.split(' ').any(|code| code == country))
}

impl OtherColumn {
    pub fn day(&self, text: &str) -> Option<Date> {
        let written = Written::parse(text)?;
        // A two-digit year may lie ahead, as that of an expiry does.
        let latest = self.today.checked_add(jiff::Span::new().years(10)).ok()?;
        written.in_order(written.only_order().unwrap_or(self.order), latest)?.full()
    }

    pub fn number(&self, text: &str) -> Option<f64> {
        let (group, point) = if self.has_decimal_comma { ('.', ',') } else { (',', '.') };
        let (whole, fraction) = text.split_once(point).unwrap_or((text, "0"));
        let is_grouped = whole.split([group, ' ']).skip(1).all(|digits| digits.len() == 3);
        let number = format!("{}.{fraction}", whole.replace([group, ' '], ""));
        let is_plain = number.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
        number.parse().ok().filter(|_| is_grouped && is_plain && number.len() <= 17)
    }

    pub fn yes_or_no(&self, text: &str) -> Option<bool> {
        words::yes_or_no(&words::key(text)).ok().flatten()
    }

    fn content_of(&self, cells: &[&str]) -> Content {
        let all = |test: &dyn Fn(&str) -> bool| !cells.is_empty() && cells.iter().all(|text| test(text));
        // A code such as 007 is no amount, and F or T may be a size.
        let is_code = |text: &str| text.len() > 1 && text.starts_with('0') && !text.contains(['.', ',']);
        let is_number = |text: &str| self.number(text).is_some();
        let distinct: BTreeSet<&str> = cells.iter().copied().collect();
        let is_short = |text: &str| text.len() <= 40 && !text.contains('\n');
        if all(&|text| is_number(text) && !is_code(text)) {
            Content::Number
        } else if all(&|text| self.yes_or_no(text).is_some() && !matches!(text, "F" | "T")) {
            Content::YesNo
        } else if all(&|text| !is_number(text) && self.day(text).is_some()) {
            Content::Date
        } else if (2..=MAX_CHOICES).contains(&distinct.len())
            && distinct.len() * MIN_USES_OF_A_CHOICE <= cells.len()
            && distinct.iter().map(|text| cell::key(text)).collect::<BTreeSet<_>>().len() == distinct.len()
            && all(&is_short)
        {
            Content::Choice(distinct.into_iter().map(str::to_owned).collect())
        } else {
            Content::Text
        }
    }
}
