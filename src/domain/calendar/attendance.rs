use async_graphql::SimpleObject;

use super::{EventId, OccurrenceKey, event, occurrence, recurrence::days_between};
use crate::domain::{people::members, prelude::*};

pub type Attendance = Model;
pub type AttendanceId = Id<Entity>;

const MAX_TREND_DAYS: i64 = 731;

text_enum! {
    /// Who recorded that a person came.
    pub enum CheckInMethod {
        /// The person.
        SelfService,
        /// A guardian, for their child.
        Guardian,
        /// A leader.
        Leader,
        /// A device at the door, signed in as a leader.
        Kiosk,
    }
}

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "attendance")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: AttendanceId,
    pub church_id: ChurchId,
    pub event_id: EventId,
    pub occurrence_date: Day,
    pub member_id: MemberId,
    pub method: CheckInMethod,
    pub is_new_believer: bool,
    pub checked_in_by_id: Option<MemberId>,
    pub checked_in_at: Instant,
}
record!(AttendanceId, "check-in");

impl Visible for Attendance {
    fn visible_to(scope: &Scope) -> Condition {
        event::participation_visible_to(scope, Column::EventId, Column::MemberId)
    }
}

/// Narrows check-ins to those that meet every condition given.
#[derive(Default, InputObject)]
pub struct AttendanceFilter {
    /// At this event.
    pub event_id: Option<EventId>,
    /// At the occurrence that this day names.
    pub occurrence_date: Option<Day>,
    /// Of this person.
    pub member_id: Option<MemberId>,
    /// New believers' alone, or the others alone.
    pub is_new_believer: Option<bool>,
}

/// How many check-ins one day had.
#[derive(SimpleObject)]
pub struct AttendanceCount {
    /// The day that names the occurrences.
    pub occurrence_date: Day,
    /// All check-ins.
    pub total: i64,
    /// Those marked as a new believer's.
    pub new_believers: i64,
}

pub(super) fn of((event, day): OccurrenceKey) -> Condition {
    Condition::all().add(Column::EventId.eq(event)).add(Column::OccurrenceDate.eq(day))
}

fn filtered(scope: &Scope, filter: &AttendanceFilter) -> SelectOf<Attendance> {
    let wanted = Condition::all()
        .add_option(filter.event_id.map(|id| Column::EventId.eq(id)))
        .add_option(filter.occurrence_date.map(|day| Column::OccurrenceDate.eq(day)))
        .add_option(filter.member_id.map(|id| members::is_known_as(scope, Column::MemberId, id)))
        .add_option(filter.is_new_believer.map(|is_new| Column::IsNewBeliever.eq(is_new)));
    scope.visible::<Attendance>().filter(wanted)
}

pub async fn list(scope: &Scope, filter: AttendanceFilter, page: PageRequest) -> Result<Page<Attendance>> {
    Order::descending([Column::OccurrenceDate, Column::CheckedInAt]).page(filtered(scope, &filter), &page, scope).await
}

/// The days from `from` through `to` that have check-ins, in order.
pub async fn trend(scope: &Scope, filter: AttendanceFilter, from: Day, to: Day) -> Result<Vec<AttendanceCount>> {
    let is_in_range = (0..=MAX_TREND_DAYS).contains(&days_between(*from, *to));
    ensure!(is_in_range, invalid("to", format!("must be within {MAX_TREND_DAYS} days after `from`")));
    let counted = filtered(scope, &filter)
        .filter(Column::OccurrenceDate.between(from, to))
        .select_only()
        .column(Column::OccurrenceDate)
        .expr(sql::row_count())
        .expr(Expr::cust("COUNT(*) FILTER (WHERE is_new_believer)"))
        .group_by(Column::OccurrenceDate)
        .order_by_asc(Column::OccurrenceDate);
    let rows = counted.into_tuple().all(scope).await?.into_iter();
    Ok(rows
        .map(|(occurrence_date, total, new_believers)| AttendanceCount { occurrence_date, total, new_believers })
        .collect())
}

/// The viewer's own check-ins.
pub async fn of_viewer(scope: &Scope, keys: Vec<OccurrenceKey>) -> Result<HashMap<OccurrenceKey, Attendance>> {
    let own = scope.all::<Attendance>().filter(Column::MemberId.eq(scope.viewer().id));
    let own = own.filter(occurrence::around(&keys, Column::EventId, Column::OccurrenceDate)).all(scope).await?;
    Ok(own.into_iter().map(|row| ((row.event_id, row.occurrence_date), row)).collect())
}

/// The check-ins that the viewer may see, counted.
pub async fn totals(scope: &Scope, keys: Vec<OccurrenceKey>) -> Result<HashMap<OccurrenceKey, i64>> {
    let counted = scope
        .visible::<Attendance>()
        .filter(occurrence::around(&keys, Column::EventId, Column::OccurrenceDate))
        .select_only()
        .columns([Column::EventId, Column::OccurrenceDate])
        .expr(Column::Id.count())
        .group_by(Column::EventId)
        .group_by(Column::OccurrenceDate);
    Ok(counted.into_tuple().all(scope).await?.into_iter().map(|(event, day, total)| ((event, day), total)).collect())
}
