//! Check-ins, one to a row.

use futures_util::{StreamExt, stream};
use serde_json::json;

use super::{ACCESS, ROWS_AT_ONCE, Table, record, shown, yes_or_no};
use crate::domain::{
    calendar::{
        EventId,
        attendance::{Attendance, Column},
    },
    kernel::scope::by_ids,
    prelude::*,
};

const HEADINGS: [&str; 9] =
    ["Date", "Event", "First Name", "Last Name", "Child", "New Believer", "Method", "Checked In", "Heritage ID"];

/// Both days are included.
#[derive(Clone, Copy, Default)]
pub struct AttendanceRange {
    pub from: Option<Day>,
    pub to: Option<Day>,
    pub event_id: Option<EventId>,
}

/// The check-ins that the viewer may see, oldest first. Someone whom they may not see is a row with no name.
pub async fn attendance_table(scope: &Scope, range: AttendanceRange) -> Result<Table> {
    scope.require(ACCESS)?;
    ensure!(range.from.zip(range.to).is_none_or(|(from, to)| from <= to), invalid("to", "must not be before `from`"));
    let totals: HashMap<Day, i64> = within(scope, range).totals_by(Column::OccurrenceDate, scope).await?;
    let length = totals.values().sum::<i64>() as usize;
    record(scope, "attendance_exported", json!({ "check_ins": length, "from": range.from, "to": range.to })).await?;
    let mut days: Vec<Day> = totals.into_keys().collect();
    days.sort_unstable();
    let scope = scope.clone();
    let pages = stream::iter(days)
        .then(move |day| page(scope.clone(), AttendanceRange { from: Some(day), to: Some(day), ..range }));
    Ok(Table { headings: HEADINGS.map(str::to_owned).into(), length, pages: pages.boxed() })
}

fn within(scope: &Scope, range: AttendanceRange) -> SelectOf<Attendance> {
    scope
        .visible::<Attendance>()
        .apply_if(range.from, |rows, from| rows.filter(Column::OccurrenceDate.gte(from)))
        .apply_if(range.to, |rows, to| rows.filter(Column::OccurrenceDate.lte(to)))
        .apply_if(range.event_id, |rows, event| rows.filter(Column::EventId.eq(event)))
}

async fn page(scope: Scope, day: AttendanceRange) -> Result<Vec<Vec<String>>> {
    let zone = scope.church().zone();
    let mut check_ins = within(&scope, day).all(&scope).await?;
    check_ins.sort_unstable_by_key(|check_in| check_in.id);
    let mut rows = Vec::new();
    for check_ins in check_ins.chunks(ROWS_AT_ONCE) {
        let people: Vec<MemberId> = check_ins.iter().map(|check_in| check_in.member_id).collect();
        let mut events: Vec<EventId> = check_ins.iter().map(|check_in| check_in.event_id).collect();
        events.dedup();
        let people = by_ids(&scope, people).await?;
        let events = by_ids(&scope, events).await?;
        for check_in in check_ins {
            let person = people.get(&check_in.member_id);
            rows.push(vec![
                check_in.occurrence_date.to_string(),
                shown(events.get(&check_in.event_id).map(|event| &event.title)),
                shown(person.map(|person| &person.first_name)),
                shown(person.map(|person| &person.last_name)),
                shown(person.map(|person| yes_or_no(person.is_child))),
                yes_or_no(check_in.is_new_believer).to_owned(),
                check_in.method.as_str().to_owned(),
                zone.to_datetime(*check_in.checked_in_at).strftime("%Y-%m-%d %H:%M").to_string(),
                shown(person.map(|person| person.id)),
            ]);
        }
    }
    Ok(rows)
}
