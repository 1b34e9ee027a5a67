//! Storing check-ins, with what a report will count each by.

use std::collections::HashSet;

use sea_orm::{ConnectionTrait, sea_query::OnConflict};

use super::{Attendance, AttendanceId, CheckInMethod, EventId};
use crate::{
    domain::{
        kernel::record::insertion,
        people::members::{Member, Stage, member},
        prelude::*,
    },
    platform::id::RoomId,
};

pub type Arrival = Model;
pub type ArrivalId = Id<Entity>;

/// The whole row of an [`Attendance`], with the columns that only reports read.
#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "attendance")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: ArrivalId,
    pub church_id: ChurchId,
    pub event_id: EventId,
    pub occurrence_date: Day,
    pub member_id: MemberId,
    pub method: CheckInMethod,
    pub is_new_believer: bool,
    pub checked_in_by_id: Option<MemberId>,
    pub checked_in_at: Instant,
    pub room_id: Option<RoomId>,
    /// These two are filled in as it is stored.
    pub guest_kind: Option<GuestKind>,
    pub age_band: Option<AgeBand>,
}
record!(ArrivalId, "arrival");

impl Arrival {
    pub(crate) fn of(attendance: &Attendance, room_id: Option<RoomId>) -> Self {
        Self {
            id: Id::from_uuid(attendance.id.uuid()),
            church_id: attendance.church_id,
            event_id: attendance.event_id,
            occurrence_date: attendance.occurrence_date,
            member_id: attendance.member_id,
            method: attendance.method,
            is_new_believer: attendance.is_new_believer,
            checked_in_by_id: attendance.checked_in_by_id,
            checked_in_at: attendance.checked_in_at,
            room_id,
            guest_kind: None,
            age_band: None,
        }
    }

    pub(super) fn attendance_id(&self) -> AttendanceId {
        Id::from_uuid(self.id.uuid())
    }
}

text_enum! {
    /// How old someone was when they came.
    pub enum AgeBand {
        /// Under 5.
        Preschool,
        /// From 5 to 11.
        Children,
        /// From 12 to 17.
        Youth,
        /// 18 and over, and adults whose age is unknown.
        Adults,
    }
}

text_enum! {
    /// A guest is someone at the stage `NEWCOMER` or `VISITOR`.
    pub enum GuestKind {
        /// They had never come before.
        FirstTime,
        /// They had.
        Returning,
    }
}

/// A person's age in whole months, if their birthday is known with its year.
pub(crate) fn months_old(person: &Member, day: Day) -> Option<i32> {
    let born = person.born()?;
    let months = (i32::from(day.year()) - born.year?) * 12 + i32::from(day.month()) - born.month;
    // Someone born on the 31st is a month older on the last day of a shorter month.
    Some(months - i32::from(i32::from(day.day()) < born.day.min(day.days_in_month().into())))
}

impl AgeBand {
    pub(crate) fn of(person: &Member, day: Day) -> Option<Self> {
        match months_old(person, day).map(|months| months / 12) {
            Some(..5) => Some(Self::Preschool),
            Some(5..12) => Some(Self::Children),
            Some(12..18) => Some(Self::Youth),
            Some(_) => Some(Self::Adults),
            None => (!person.is_child).then_some(Self::Adults),
        }
    }
}

/// `first_day` is that of their earliest check-in so far. A second service on it does not make them a returning guest.
fn guest_kind(person: &Member, day: Day, first_day: Option<Day>) -> Option<GuestKind> {
    person.stage.filter(|stage| matches!(stage, Stage::Newcomer | Stage::Visitor))?;
    let came_before = person.first_visit_on.is_some_and(|first| first < day);
    match first_day {
        None if !came_before => Some(GuestKind::FirstTime),
        Some(first) if first == day && !came_before => None,
        _ => Some(GuestKind::Returning),
    }
}

/// Stores those of the check-ins that are new, and returns their ids.
pub(super) async fn store(tx: &Tx, mut rows: Vec<Arrival>) -> Result<HashSet<AttendanceId>> {
    if rows.is_empty() {
        return Ok(HashSet::new());
    }
    // In one order, so that two transactions cannot wait for each other's rows.
    rows.sort_by_key(|row| row.member_id);
    let ids = || rows.iter().map(|row| row.member_id);
    let people = tx.all::<Member>().filter(among(member::Column::Id, ids())).records(tx).await?;
    let first_days = tx.all::<Arrival>().filter(among(Column::MemberId, ids())).select_only();
    let first_days = first_days.column(Column::MemberId).expr(Column::OccurrenceDate.min()).group_by(Column::MemberId);
    let first_days: Vec<(MemberId, Day)> = first_days.into_tuple().all(tx).await?;
    let first_days: HashMap<_, _> = first_days.into_iter().collect();
    for row in &mut rows {
        if let Some(person) = people.iter().find(|person| person.id == row.member_id) {
            row.age_band = AgeBand::of(person, row.occurrence_date);
            row.guest_kind = guest_kind(person, row.occurrence_date, first_days.get(&person.id).copied());
        }
    }

    let mut insert = insertion(&rows);
    insert.on_conflict(OnConflict::new().do_nothing().to_owned()).returning_col(Column::Id);
    let stored: HashSet<AttendanceId> =
        tx.query_all(&insert).await?.iter().map(|row| row.try_get_by_index(0)).collect::<Result<_, _>>()?;
    for id in &stored {
        tx.publish_change(*id, "created").await?;
    }
    // A member's first check-in says only that the church has begun to record them.
    for row in
        rows.iter().filter(|row| stored.contains(&row.attendance_id()) && row.guest_kind == Some(GuestKind::FirstTime))
    {
        tx.publish(DomainEvent::FirstVisit { id: row.member_id, on: row.occurrence_date }).await?;
    }
    Ok(stored)
}
