//! Attendance in numbers, beside the year before. For those who read attendance.
//!
//! It counts the events that the viewer sees, and says so when there were others. Confidential groups' meetings are in
//! nobody's report, and are not reported as left out.

mod counts;
mod rows;

use std::collections::BTreeMap;

use async_graphql::{Enum, SimpleObject};

use self::rows::Key;
use super::{
    Event, EventId,
    event::{self, Column},
    recurrence::days_between,
};
use crate::domain::{
    church::campus::{self, Campus},
    groups::GroupId,
    prelude::*,
};

const MAX_DAYS: i64 = 731;

/// What each row of an attendance report stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum)]
pub(crate) enum AttendanceGrouping {
    /// A week from Monday to Sunday, so that a weekend stays together.
    Week,
    /// A month of the calendar.
    Month,
    /// The campus of the event.
    Campus,
    /// An event, with all the parts that its series was split into.
    Service,
    /// The room that a person was checked in to, or counted in.
    Room,
    /// An `AgeBand`.
    AgeBand,
}

/// Narrows a report to the events that meet every condition given.
#[derive(Default, InputObject)]
pub(crate) struct AttendanceReportFilter {
    /// At this campus.
    pub campus_id: Option<CampusId>,
    /// Of the series that this event belongs to.
    pub series_id: Option<EventId>,
    /// Owned by this group, or for it.
    pub group_id: Option<GroupId>,
}

/// How many came. Someone who came to two services counts at each.
#[derive(Clone, Copy, Default, SimpleObject)]
pub(crate) struct AttendanceFigures {
    /// `checkedIn` and `counted` together.
    pub total: i64,
    /// Check-ins by name.
    pub checked_in: i64,
    /// Headcounts.
    pub counted: i64,
    /// Of the check-ins, the very first of people who were then at the stage `NEWCOMER` or `VISITOR`.
    pub first_time_guests: i64,
    /// Of the check-ins, those of such people on later days.
    pub returning_guests: i64,
}

/// One week, month, campus, service, room or age band.
#[derive(SimpleObject)]
pub(crate) struct AttendanceReportRow {
    /// A period's first day, a record's id or an `AgeBand`. Null for what has no campus, room or known age.
    pub key: Option<String>,
    /// What to call it, in English.
    pub label: String,
    /// In the period asked for.
    pub figures: AttendanceFigures,
    /// A year earlier.
    pub last_year: AttendanceFigures,
}

/// Attendance over a period, beside the same period a year earlier.
#[derive(SimpleObject)]
pub(crate) struct AttendanceReport {
    /// Weeks and months in order, empty ones too. Other rows by name.
    pub rows: Vec<AttendanceReportRow>,
    /// All the rows together.
    pub figures: AttendanceFigures,
    /// The same a year earlier.
    pub last_year: AttendanceFigures,
    /// The first day of that earlier period: 52 weeks back, so that weekdays match, or by month one calendar year.
    pub last_year_from: Day,
    /// Its last day.
    pub last_year_to: Day,
    /// False if people came to events that the viewer may not see, which are then not counted.
    pub is_whole: bool,
    /// The campuses of those events. An event at no campus makes `isWhole` false and adds nothing here.
    pub omitted_campuses: Vec<Campus>,
}

pub(crate) async fn report(
    scope: &Scope,
    (from, to): (Day, Day),
    grouping: AttendanceGrouping,
    filter: AttendanceReportFilter,
) -> Result<AttendanceReport> {
    let mut checks = Checks::default();
    if !(0..=MAX_DAYS).contains(&days_between(*from, *to)) {
        checks.fail("to", format!("must be within {MAX_DAYS} days after `from`"));
    }
    scope.check_reference(&mut checks, "filter.campusId", filter.campus_id).await?;
    scope.check_reference(&mut checks, "filter.seriesId", filter.series_id).await?;
    scope.check_reference(&mut checks, "filter.groupId", filter.group_id).await?;
    checks.done()?;

    let (last_year_from, last_year_to) = grouping.year_before(from, to);
    let (now, then) = tokio::try_join!(
        counts::between(scope, from, to, grouping),
        counts::between(scope, last_year_from, last_year_to, grouping)
    )?;
    let ids = now.iter().chain(&then).map(|count| count.event_id).collect();
    let (events, omitted) = events_behind(scope, ids, &filter).await?;

    let mut figures: BTreeMap<Key, [AttendanceFigures; 2]> =
        grouping.periods(from, to).into_iter().map(|key| (key, Default::default())).collect();
    let mut totals = [AttendanceFigures::default(); 2];
    for (year, counts) in [now, then].into_iter().enumerate() {
        for count in counts {
            let Some(event) = events.get(&count.event_id) else { continue };
            let day = if year == 0 { count.day } else { grouping.year_after(count.day) };
            count.add_to(&mut figures.entry(grouping.key(&count, day, event)).or_default()[year]);
            count.add_to(&mut totals[year]);
        }
    }
    let omitted_campuses = scope.all::<Campus>().filter(among(campus::Column::Id, omitted.iter().flatten().copied()));
    Ok(AttendanceReport {
        rows: rows::labelled(scope, grouping, figures, &events).await?,
        figures: totals[0],
        last_year: totals[1],
        last_year_from,
        last_year_to,
        is_whole: omitted.is_empty(),
        omitted_campuses: omitted_campuses.order_by_asc(campus::Column::SortName).all(scope).await?,
    })
}

/// The events to count, and the campuses of those that would be counted if the viewer saw them.
async fn events_behind(
    scope: &Scope,
    mut ids: Vec<EventId>,
    filter: &AttendanceReportFilter,
) -> Result<(HashMap<EventId, Event>, Vec<Option<CampusId>>)> {
    ids.sort_unstable();
    ids.dedup();
    let wanted = event::is_not_confidential(scope)
        .add_option(filter.campus_id.map(|id| Column::CampusId.eq(id)))
        .add_option(filter.series_id.map(|id| event::in_series_of(scope, id)))
        .add_option(filter.group_id.map(|id| event::of_group(scope, id)));
    let mut events = HashMap::new();
    let mut omitted = Vec::new();
    for ids in ids.chunks(4096) {
        let these = scope.all::<Event>().filter(among(Column::Id, ids.to_vec())).filter(wanted.clone());
        let seen = these.clone().filter(Event::visible_to(scope)).records(scope).await?;
        events.extend(seen.into_iter().map(|event| (event.id, event)));
        let all: Vec<(EventId, Option<CampusId>)> =
            these.select_only().columns([Column::Id, Column::CampusId]).into_tuple().all(scope).await?;
        omitted.extend(all.into_iter().filter(|(id, _)| !events.contains_key(id)).map(|(_, campus)| campus));
    }
    omitted.sort_unstable();
    omitted.dedup();
    Ok((events, omitted))
}
