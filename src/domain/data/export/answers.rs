//! Who answered for one occurrence, one to a row.

use futures_util::{StreamExt, stream};
use serde_json::json;

use super::{Table, record, shown, yes_or_no};
use crate::domain::{
    calendar::{OccurrenceKey, Rsvp, ownership, rsvp::Column},
    people::members::{Member, member},
    prelude::*,
};

const HEADINGS: [&str; 7] = ["First Name", "Last Name", "Child", "Status", "Guests", "Answered", "Heritage ID"];

/// In the order in which they answered. Someone whom the viewer may not see is a row with no name.
pub(crate) async fn answers_table(scope: &Scope, (event_id, day): OccurrenceKey) -> Result<Table> {
    if !scope.viewer().can(Right::ExportLists) {
        ownership::require_organizer(scope).await?;
        ownership::require_runner(scope, &scope.get(event_id).await?).await?;
    }
    let event = scope.get(event_id).await?;
    let wanted = scope.visible::<Rsvp>().filter(Column::EventId.eq(event.id)).filter(Column::OccurrenceDate.eq(day));
    let answers = wanted.clone().order_by_asc(Column::AnsweredAt).order_by_asc(Column::Id).all(scope).await?;
    let people = scope.visible::<Member>().filter(member::Column::Id.in_subquery(wanted.only(Column::MemberId)));
    let people: HashMap<_, _> = people.records(scope).await?.into_iter().map(|person| (person.id, person)).collect();
    record(scope, "answers_exported", json!({ "event_id": event.id, "day": day, "answers": answers.len() })).await?;

    let zone = scope.church().zone();
    let row = |answer: &Rsvp| {
        let person = people.get(&answer.member_id);
        vec![
            shown(person.map(|person| &person.first_name)),
            shown(person.map(|person| &person.last_name)),
            shown(person.map(|person| yes_or_no(person.is_child))),
            answer.status.as_str().to_owned(),
            answer.guest_count.to_string(),
            zone.to_datetime(*answer.answered_at).strftime("%Y-%m-%d %H:%M").to_string(),
            shown(person.map(|person| person.id)),
        ]
    };
    let rows: Vec<_> = answers.iter().map(row).collect();
    Ok(Table {
        headings: HEADINGS.map(String::from).into(),
        length: rows.len(),
        pages: stream::iter([Ok(rows)]).boxed(),
    })
}
