use async_graphql::SimpleObject;

use super::{Event, EventId, OccurrenceKey, event, occurrence, recurrence::days_between};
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
        /// Their husband or wife.
        Spouse,
        /// A leader or a greeter.
        Leader,
        /// A check-in station, or a device at the door that is signed in as a leader.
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

impl Attendance {
    /// A check-in that the viewer makes now.
    pub(crate) fn new(scope: &Scope, key: OccurrenceKey, member_id: MemberId, method: CheckInMethod) -> Self {
        let (event_id, occurrence_date) = key;
        Self {
            id: Id::generate(),
            church_id: scope.church_id(),
            event_id,
            occurrence_date,
            member_id,
            method,
            is_new_believer: false,
            checked_in_by_id: scope.actor_id(),
            checked_in_at: scope.now(),
        }
    }
}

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
    /// At any part of the series that this event belongs to, however it has been split.
    pub series_id: Option<EventId>,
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
    /// Whether the viewer is shown everyone's check-ins at all of that day's events that the filter takes in.
    /// Confidential groups' meetings make no difference to it.
    pub is_whole: bool,
}

pub(super) fn of((event, day): OccurrenceKey) -> Condition {
    Condition::all().add(Column::EventId.eq(event)).add(Column::OccurrenceDate.eq(day))
}

fn filtered(scope: &Scope, filter: &AttendanceFilter) -> SelectOf<Attendance> {
    let wanted = Condition::all()
        .add_option(filter.event_id.map(|id| Column::EventId.eq(id)))
        .add_option(filter.occurrence_date.map(|day| Column::OccurrenceDate.eq(day)))
        .add_option(filter.member_id.map(|id| members::is_known_as(scope, Column::MemberId, id)))
        .add_option(filter.series_id.map(|id| Column::EventId.in_subquery(event::parts_of_series(scope, id))))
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
    let short_days = days_left_short(scope, &filter, from, to).await?;
    let rows = counted.into_tuple().all(scope).await?.into_iter();
    Ok(rows
        .map(|(occurrence_date, total, new_believers)| {
            let is_whole = short_days.as_ref().is_some_and(|days| !days.contains(&occurrence_date));
            AttendanceCount { occurrence_date, total, new_believers, is_whole }
        })
        .collect())
}

/// The days on which people came to events that the viewer does not see. `None` if they are not shown everyone's.
async fn days_left_short(scope: &Scope, filter: &AttendanceFilter, from: Day, to: Day) -> Result<Option<Vec<Day>>> {
    let viewer = scope.viewer();
    if viewer.is_admin() || !event::sees_everyones(viewer) {
        return Ok(viewer.is_admin().then(Vec::new));
    }
    let unseen = scope
        .all::<Event>()
        .filter(event::is_not_confidential(scope))
        .filter(event::Column::Id.not_in_subquery(scope.visible::<Event>().only(event::Column::Id)))
        .apply_if(filter.event_id, |events, id| events.filter(event::Column::Id.eq(id)))
        .apply_if(filter.series_id, |events, id| events.filter(event::in_series_of(scope, id)));
    let left_out = scope.all::<Attendance>().filter(Column::EventId.in_subquery(unseen.only(event::Column::Id)));
    let days = left_out.filter(Column::OccurrenceDate.between(from, to)).distinct();
    days.values(Column::OccurrenceDate, scope).await.map(Some)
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
