//! Reading a period's check-ins and headcounts as a few sums.

use sea_orm::ConnectionTrait;

use super::{AttendanceFigures, AttendanceGrouping};
use crate::{
    domain::{
        calendar::{
            EventId,
            arrivals::{AgeBand, Arrival, Column, GuestKind},
            headcount::{self, Headcount},
        },
        prelude::*,
    },
    platform::id::RoomId,
};

/// People who are alike in all that the report tells apart.
pub(super) struct Count {
    pub day: Day,
    pub event_id: EventId,
    pub age_band: Option<AgeBand>,
    pub room_id: Option<RoomId>,
    guest_kind: Option<GuestKind>,
    is_named: bool,
    people: i64,
}

impl Count {
    pub fn add_to(&self, figures: &mut AttendanceFigures) {
        figures.total += self.people;
        *(if self.is_named { &mut figures.checked_in } else { &mut figures.counted }) += self.people;
        match self.guest_kind {
            Some(GuestKind::FirstTime) => figures.first_time_guests += self.people,
            Some(GuestKind::Returning) => figures.returning_guests += self.people,
            None => {}
        }
    }
}

pub(super) async fn between(scope: &Scope, from: Day, to: Day, grouping: AttendanceGrouping) -> Result<Vec<Count>> {
    // Always the first columns of `attendance_for_reports`, so that nothing has to be sorted.
    let columns = [Column::OccurrenceDate, Column::EventId, Column::GuestKind, Column::AgeBand, Column::RoomId];
    let width = match grouping {
        AttendanceGrouping::Room => 5,
        AttendanceGrouping::AgeBand => 4,
        _ => 3,
    };
    let check_ins = scope.all::<Arrival>().filter(Column::OccurrenceDate.between(from, to));
    let sums = check_ins.select_only().expr(sql::row_count());
    let sums = columns.into_iter().take(width).fold(sums, |sums, column| sums.column(column).group_by(column));
    let mut counts = Vec::new();
    for row in scope.query_all(&sums.into_query()).await? {
        counts.push(Count {
            people: row.try_get_by_index(0)?,
            day: row.try_get_by_index(1)?,
            event_id: row.try_get_by_index(2)?,
            guest_kind: row.try_get_by_index(3)?,
            age_band: if width > 3 { row.try_get_by_index(4)? } else { None },
            room_id: if width > 4 { row.try_get_by_index(5)? } else { None },
            is_named: true,
        });
    }

    let headcounts = scope.all::<Headcount>().filter(headcount::Column::OccurrenceDate.between(from, to));
    counts.extend(headcounts.all(scope).await?.into_iter().map(|headcount| Count {
        day: headcount.occurrence_date,
        event_id: headcount.event_id,
        age_band: headcount.age_band,
        room_id: headcount.room_id,
        guest_kind: None,
        is_named: false,
        people: headcount.count.into(),
    }));
    Ok(counts)
}
