use async_graphql::SimpleObject;

use super::{EventId, OccurrenceKey, event, occurrence};
use crate::domain::{
    people::members::{self, Member, guardianship, member},
    prelude::*,
};

pub type Rsvp = Model;
pub type RsvpId = Id<Entity>;

text_enum! {
    /// Whether a person means to come.
    pub enum RsvpStatus {
        /// They are coming, and their party has places.
        Attending,
        /// They are not coming.
        NotAttending,
        /// They may come. No place is held.
        Maybe,
        /// They want to come, and wait for enough places.
        Waitlisted,
    }
}

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "rsvps")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: RsvpId,
    pub church_id: ChurchId,
    pub event_id: EventId,
    pub occurrence_date: Day,
    pub member_id: MemberId,
    pub status: RsvpStatus,
    pub guest_count: i32,
    /// When they gave this answer, which orders the waiting list.
    pub answered_at: Instant,
    /// The start that they were last reminded of.
    pub reminded_of: Option<Instant>,
}
record!(RsvpId, "RSVP");

impl Rsvp {
    pub fn party(&self) -> i64 {
        1 + i64::from(self.guest_count)
    }
}

impl Visible for Rsvp {
    fn visible_to(scope: &Scope) -> Condition {
        event::participation_visible_to(scope, Column::EventId, Column::MemberId)
    }
}

/// The answers for one occurrence, in numbers.
#[derive(Clone, Copy, Debug, Default, SimpleObject)]
pub struct RsvpTotals {
    /// People who are coming, their guests not counted.
    pub attending: i64,
    /// The guests of those who are coming.
    pub guests: i64,
    /// People who may come.
    pub maybe: i64,
    /// People who are not coming.
    pub not_attending: i64,
    /// People on the waiting list.
    pub waitlisted: i64,
}

impl RsvpTotals {
    pub fn places_left(self, capacity: i32) -> i64 {
        (i64::from(capacity) - self.attending - self.guests).max(0)
    }
}

/// Narrows a list of answers to those that meet every condition given.
#[derive(Default, InputObject)]
pub struct RsvpFilter {
    /// For this event.
    pub event_id: Option<EventId>,
    /// For the occurrence that this day names.
    pub occurrence_date: Option<Day>,
    /// For occurrences on or after this day.
    pub from: Option<Day>,
    /// Of this person.
    pub member_id: Option<MemberId>,
    /// With this status.
    pub status: Option<RsvpStatus>,
    /// For any part of the series that this event belongs to, however it has been split.
    pub series_id: Option<EventId>,
}

pub(super) fn of((event, day): OccurrenceKey) -> Condition {
    Condition::all().add(Column::EventId.eq(event)).add(Column::OccurrenceDate.eq(day))
}

pub async fn list(scope: &Scope, filter: RsvpFilter, page: PageRequest) -> Result<Page<Rsvp>> {
    let wanted = Condition::all()
        .add_option(filter.event_id.map(|id| Column::EventId.eq(id)))
        .add_option(filter.occurrence_date.map(|day| Column::OccurrenceDate.eq(day)))
        .add_option(filter.series_id.map(|id| Column::EventId.in_subquery(event::parts_of_series(scope, id))))
        .add_option(filter.from.map(|day| Column::OccurrenceDate.gte(day)))
        .add_option(filter.member_id.map(|id| members::is_known_as(scope, Column::MemberId, id)))
        .add_option(filter.status.map(|status| Column::Status.eq(status)));
    let order = Order::ascending([Column::OccurrenceDate, Column::AnsweredAt]);
    order.page(scope.visible::<Rsvp>().filter(wanted), &page, scope).await
}

/// The viewer's own answers and their children's from today on, but for those that say no.
pub(crate) async fn registrations(scope: &Scope, page: PageRequest) -> Result<Page<Rsvp>> {
    let ours = scope
        .visible::<Rsvp>()
        .filter(guardianship::is_spoken_for(scope, Column::MemberId))
        .filter(Column::OccurrenceDate.gte(scope.today()))
        .filter(Column::Status.ne(RsvpStatus::NotAttending));
    Order::ascending([Column::OccurrenceDate, Column::AnsweredAt]).page(ours, &page, scope).await
}

/// The viewer's own answers and their children's, for occurrences that the viewer has already been shown.
pub async fn of_household(scope: &Scope, keys: Vec<OccurrenceKey>) -> Result<HashMap<OccurrenceKey, Vec<Rsvp>>> {
    let me = scope.viewer().id;
    let wards = scope.all::<Member>().filter(guardianship::wards_of(scope, me)).only(member::Column::Id);
    let answers = scope
        .all::<Rsvp>()
        .filter(occurrence::around(&keys, Column::EventId, Column::OccurrenceDate))
        .filter(Condition::any().add(Column::MemberId.eq(me)).add(Column::MemberId.in_subquery(wards)));
    let answers = answers.order_by_asc(Column::Id).all(scope).await?;
    Ok(group_by(answers, |answer| (answer.event_id, answer.occurrence_date)))
}

/// Everyone's answers, counted, whoever the viewer is.
pub async fn totals(scope: &Scope, keys: Vec<OccurrenceKey>) -> Result<HashMap<OccurrenceKey, RsvpTotals>> {
    let answers = scope.all::<Rsvp>().filter(occurrence::around(&keys, Column::EventId, Column::OccurrenceDate));
    let counted = [Column::EventId, Column::OccurrenceDate, Column::Status]
        .into_iter()
        .fold(answers.select_only(), |query, column| query.column(column).group_by(column))
        .expr(Column::Id.count())
        .expr(Column::GuestCount.sum());
    let mut all = HashMap::<_, RsvpTotals>::new();
    for (event, day, status, people, guests) in
        counted.into_tuple::<(EventId, Day, RsvpStatus, i64, i64)>().all(scope).await?
    {
        let totals = all.entry((event, day)).or_default();
        match status {
            RsvpStatus::Attending => (totals.attending, totals.guests) = (people, guests),
            RsvpStatus::NotAttending => totals.not_attending = people,
            RsvpStatus::Maybe => totals.maybe = people,
            RsvpStatus::Waitlisted => totals.waitlisted = people,
        }
    }
    Ok(all)
}
