//! Check-ins, one to a row.

use serde_json::json;

use super::{ACCESS, by_id, record, shown, yes_or_no};
use crate::domain::{
    calendar::{
        EventId,
        attendance::{Attendance, Column},
        event::{self, Event},
    },
    data::sheet::CsvWriter,
    people::members::{Member, member},
    prelude::*,
};

const HEADINGS: [&str; 9] =
    ["Date", "Event", "First Name", "Last Name", "Child", "New Believer", "Method", "Checked In", "Heritage ID"];
const MAX_ROWS: usize = 500_000;

/// Both days are included.
#[derive(Default)]
pub struct AttendanceRange {
    pub from: Option<Day>,
    pub to: Option<Day>,
    pub event_id: Option<EventId>,
}

/// The check-ins that the viewer may see, oldest first. Someone whom they may not see is a row with no name.
pub async fn attendance(scope: &Scope, range: AttendanceRange) -> Result<Vec<u8>> {
    scope.require(ACCESS)?;
    ensure!(range.from.zip(range.to).is_none_or(|(from, to)| from <= to), invalid("to", "must not be before `from`"));
    let wanted = scope
        .visible::<Attendance>()
        .apply_if(range.from, |rows, from| rows.filter(Column::OccurrenceDate.gte(from)))
        .apply_if(range.to, |rows, to| rows.filter(Column::OccurrenceDate.lte(to)))
        .apply_if(range.event_id, |rows, event| rows.filter(Column::EventId.eq(event)));
    let in_order = wanted.clone().order_by_asc(Column::OccurrenceDate).order_by_asc(Column::Id);
    let check_ins = in_order.limit(MAX_ROWS as u64 + 1).all(scope).await?;
    ensure!(check_ins.len() <= MAX_ROWS, invalid("from", format!("and `to` must span at most {MAX_ROWS} check-ins")));
    let people =
        scope.visible::<Member>().filter(member::Column::Id.in_subquery(wanted.clone().only(Column::MemberId)));
    let events = scope.visible::<Event>().filter(event::Column::Id.in_subquery(wanted.only(Column::EventId)));
    let people = by_id(people.all(scope).await?);
    let events = by_id(events.all(scope).await?);
    record(scope, "attendance_exported", json!({ "check_ins": check_ins.len(), "from": range.from, "to": range.to }))
        .await?;

    let zone = scope.church().zone();
    tokio::task::spawn_blocking(move || {
        let mut csv = CsvWriter::new(&HEADINGS)?;
        for check_in in check_ins {
            let person = people.get(&check_in.member_id);
            csv.row(&[
                check_in.occurrence_date.to_string(),
                shown(events.get(&check_in.event_id).map(|event| &event.title)),
                shown(person.map(|person| &person.first_name)),
                shown(person.map(|person| &person.last_name)),
                shown(person.map(|person| yes_or_no(person.is_child))),
                yes_or_no(check_in.is_new_believer).to_owned(),
                check_in.method.as_str().to_owned(),
                zone.to_datetime(*check_in.checked_in_at).strftime("%Y-%m-%d %H:%M").to_string(),
                shown(person.map(|person| person.id)),
            ])?;
        }
        Ok(csv.finish()?)
    })
    .await?
}
