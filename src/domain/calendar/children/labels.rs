//! Labels for the child and the adult, as HTML and as ZPL. The station prints them, since a server cannot reach it.
//!
//! A child's label has only the end of the code, so that reading it is not enough to collect them. The adult's slip
//! names no child, so that finding it is not enough either.

use std::fmt::Write;

use async_graphql::Enum;

use super::{placing::Pupils, visit::RoomVisit};
use crate::{
    domain::{
        calendar::rooms::{Room, room},
        people::members::{Member, member},
        prelude::*,
    },
    platform::text::shorten,
};

const MAX_TITLE: usize = 30;
const MAX_LINE: usize = 40;
/// The warning has two lines of this many letters.
const WARNING_LINE: usize = 44;
const SHOWN_OF_CODE: usize = 2;

/// The stock in a label printer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum)]
pub(crate) enum LabelSize {
    /// 4 by 2 inches, as in Zebra printers.
    FourByTwoInches,
    /// 90 by 29 mm: Brother DK-1201.
    BrotherAddress,
    /// 100 mm of a Brother roll that is 62 mm wide.
    BrotherRoll,
    /// 89 by 28 mm: Dymo 30252.
    DymoAddress,
}

impl LabelSize {
    fn millimetres(self) -> (f32, f32) {
        match self {
            Self::FourByTwoInches => (101.6, 50.8),
            Self::BrotherAddress => (90.0, 29.0),
            Self::BrotherRoll => (100.0, 62.0),
            Self::DymoAddress => (89.0, 28.0),
        }
    }
}

#[derive(Clone)]
pub(super) struct Label {
    title: String,
    subtitle: String,
    line: String,
    warning: Option<String>,
    footer: String,
}

#[derive(Clone, Default)]
pub(crate) struct Labels(pub(super) Vec<Label>);

fn in_words(day: Day) -> String {
    day.strftime("%a %-d %b %Y").to_string()
}

impl Label {
    pub fn of_child(child: &Member, room: &Room, allergies: Option<String>, code: &str, day: Day) -> Self {
        let ending = code.get(code.len().saturating_sub(SHOWN_OF_CODE)..).unwrap_or_default();
        Self::child([&child.first_name, &child.last_name, &room.name], allergies.as_deref(), ending, &in_words(day))
    }

    fn child([first_name, last_name, room]: [&str; 3], allergies: Option<&str>, ending: &str, day: &str) -> Self {
        Self {
            title: shorten(first_name, MAX_TITLE),
            subtitle: shorten(last_name, MAX_LINE),
            line: shorten(room, MAX_LINE),
            warning: allergies.map(warning),
            footer: format!("{day} - slip ends in {ending}"),
        }
    }

    fn slip(church: &str, code: &str, day: &str) -> Self {
        Self {
            title: code.to_owned(),
            subtitle: "Pick-up slip".to_owned(),
            line: "Show this to collect your children".to_owned(),
            warning: None,
            footer: format!("{day} - {}", shorten(church, MAX_LINE)),
        }
    }
}

/// A list that does not fit says so, since the rest of it may matter most.
fn warning(allergies: &str) -> String {
    const MORE: &str = " MORE ON ROLL";
    let whole = format!("ALLERGY: {}", allergies.split_whitespace().collect::<Vec<_>>().join(" "));
    let room = 2 * WARNING_LINE;
    if whole.chars().count() <= room { whole } else { shorten(&whole, room - MORE.len()) + MORE }
}

/// A label for each of these children.
pub(super) async fn for_visits(scope: &Scope, visits: &[RoomVisit], code: &str) -> Result<Labels> {
    let ids: Vec<_> = visits.iter().map(|visit| visit.member_id).collect();
    let children = scope.all::<Member>().filter(among(member::Column::Id, ids.clone())).records(scope).await?;
    let rooms = scope.all::<Room>().filter(among(room::Column::Id, visits.iter().map(|visit| visit.room_id)));
    let rooms = rooms.all(scope).await?;
    let pupils = Pupils::of(scope, ids).await?;
    let label = |visit: &RoomVisit| {
        let child = children.iter().find(|child| child.id == visit.member_id)?;
        let room = rooms.iter().find(|room| room.id == visit.room_id)?;
        Some(Label::of_child(child, room, pupils.allergies(child.id), code, visit.day))
    };
    Ok(Labels(visits.iter().filter_map(label).collect()))
}

impl Labels {
    /// A child's label and a slip with blanks in them, for a station to fill while it is offline.
    pub(super) fn blank(scope: &Scope) -> Self {
        let child = Label::child(["{first}", "{last}", "{room}"], Some("{allergies}"), "{ending}", "{day}");
        Self(vec![child, Label::slip(&scope.church().name, "{code}", "{day}")])
    }

    pub(super) fn with_slip(mut self, scope: &Scope, code: &str, day: Day) -> Self {
        self.0.push(Label::slip(&scope.church().name, code, &in_words(day)));
        self
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn to_html(&self, size: LabelSize) -> String {
        let (width, height) = size.millimetres();
        let mut page = format!(
            "<!doctype html>\n<html lang=\"en\"><meta charset=\"utf-8\"><title>Labels</title>\n<style>\n\
             @page {{ size: {width}mm {height}mm; margin: 0 }}\n\
             section {{ width: {width}mm; height: {height}mm; font-size: {:.2}mm }}\n{}</style>\n",
            height.min(width / 2.0) / 12.0,
            include_str!("labels.css"),
        );
        for Label { title, subtitle, line, warning, footer } in &self.0 {
            let class = if title.chars().count() > 11 { "title long" } else { "title" };
            page += "<section>";
            let parts = [(class, Some(title)), ("subtitle", Some(subtitle)), ("line", Some(line))];
            for (class, text) in parts.into_iter().chain([("warning", warning.as_ref()), ("footer", Some(footer))]) {
                if let Some(text) = text {
                    write!(page, "<p class=\"{class}\" dir=\"auto\">{}</p>", quick_xml::escape::escape(text)).ok();
                }
            }
            page += "</section>\n";
        }
        page + "</html>\n"
    }

    /// For 4 by 2 inches at 203 dots an inch.
    pub fn to_zpl(&self) -> String {
        let mut job = String::new();
        for label in &self.0 {
            job += "^XA^CI28^PW812^LL406\n";
            job += &zpl_field(20, 104, &label.title, "");
            job += &zpl_field(128, 44, &label.subtitle, "");
            job += &zpl_field(186, 52, &label.line, "");
            if let Some(warning) = &label.warning {
                job += "^FO16,252^GB780,92,92^FS\n";
                for (top, line) in [262, 302].into_iter().zip(two_lines(warning)) {
                    job += &zpl_field(top, 34, &line, "^FR");
                }
            }
            job += &zpl_field(360, 28, &label.footer, "");
            job += "^XZ\n";
        }
        job
    }
}

/// Broken at a space where the rest then fits.
fn two_lines(text: &str) -> [String; 2] {
    let letters: Vec<_> = text.chars().collect();
    let earliest = letters.len().saturating_sub(WARNING_LINE + 8);
    let space = (earliest..=WARNING_LINE).rev().find(|at| letters.get(*at).is_none_or(|letter| *letter == ' '));
    let (first, second) = letters.split_at(space.unwrap_or(WARNING_LINE).min(letters.len()));
    [first, second].map(|line| String::from_iter(line).trim().to_owned())
}

/// One line, narrowed until it fits. Whatever could be read as a command, and all but ASCII, goes in hexadecimal.
fn zpl_field(top: usize, height: usize, text: &str, style: &str) -> String {
    // A letter of the built-in font takes about three fifths of the width that is asked for.
    let width = height.min(756 * 5 / 3 / text.chars().count().max(1));
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b" -.,:'(){}".contains(&byte);
    let escaped = |byte: u8| if is_plain(byte) { char::from(byte).to_string() } else { format!("_{byte:02X}") };
    format!("^FO28,{top}^A0N,{height},{width}{style}^FH_^FD{}^FS\n", text.bytes().map(escaped).collect::<String>())
}
