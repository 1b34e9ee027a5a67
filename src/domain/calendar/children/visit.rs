//! One stay in a room, by a child or a helper. A child who stays on for a second service has one longer visit.

use super::{bar, desk, evacuation, pickup::PickupId};
use crate::domain::{
    calendar::{
        Occurrence,
        rooms::{RoomId, room},
    },
    identity::stations::{self, StationId},
    messaging::notifications::live,
    people::members::{Member, guardianship, member},
    prelude::*,
};

/// How long after their service someone who was never checked out stays on the rolls, and their code works.
pub(super) const LINGERS: SignedDuration = SignedDuration::from_hours(12);

pub type RoomVisit = Model;
pub type RoomVisitId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "room_visits")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: RoomVisitId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub room_id: RoomId,
    /// A helper has none.
    pub pickup_id: Option<PickupId>,
    pub is_helper: bool,
    pub day: Day,
    /// The times of the services that it is for.
    pub starts_at: Instant,
    pub ends_at: Instant,
    pub checked_in_at: Instant,
    pub checked_in_by_id: Option<MemberId>,
    pub station_id: Option<StationId>,
    pub brought_by_id: Option<MemberId>,
    pub called_at: Option<Instant>,
    /// When they were last ticked off in an evacuation.
    pub accounted_for_at: Option<Instant>,
    pub checked_out_at: Option<Instant>,
    pub collected_by_id: Option<MemberId>,
    /// For a collector who has no record here.
    #[serde(skip)]
    pub collected_by_name: Option<String>,
}
record!(RoomVisitId, "room visit");

impl Visible for RoomVisit {
    fn visible_to(scope: &Scope) -> Condition {
        let viewer = scope.viewer();
        if !viewer.is_adult_member() {
            return nothing();
        }
        if viewer.can(Right::SuperviseChildren) {
            return everything();
        }
        let wards = scope.all::<Member>().filter(guardianship::wards_of(scope, viewer.id));
        let wards = wards.filter(member::Column::Id.not_in_subquery(bar::children_kept_from(scope, viewer.id)));
        Condition::any()
            .add(Column::MemberId.eq(viewer.id))
            .add(Column::MemberId.in_subquery(wards.only(member::Column::Id)))
    }
}

/// When a room is needed.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub day: Day,
    pub starts_at: Instant,
    pub ends_at: Instant,
}

impl Span {
    pub fn of(occurrence: &Occurrence) -> Self {
        let timing = occurrence.timing;
        let starts_at = Instant(timing.starts_at);
        // A service with no length must still overlap itself.
        let ends_at = Instant(timing.ends_at).max(starts_at + SignedDuration::from_mins(1));
        Self { day: Day(timing.slot.day()), starts_at, ends_at }
    }

    /// The condition on visits that they need their room at the same time. An earlier service's do not.
    pub fn overlaps(self) -> Condition {
        Condition::all().add(Column::EndsAt.gt(self.starts_at)).add(Column::StartsAt.lt(self.ends_at))
    }
}

impl RoomVisit {
    /// A child's visit still needs its pick-up.
    pub(super) fn new(scope: &Scope, member_id: MemberId, room_id: RoomId, is_helper: bool, span: Span) -> Self {
        Self {
            id: Id::generate(),
            church_id: scope.church_id(),
            member_id,
            room_id,
            pickup_id: None,
            is_helper,
            day: span.day,
            starts_at: span.starts_at,
            ends_at: span.ends_at,
            checked_in_at: scope.now(),
            checked_in_by_id: scope.actor_id(),
            station_id: stations::calling(scope),
            brought_by_id: None,
            called_at: None,
            accounted_for_at: None,
            checked_out_at: None,
            collected_by_id: None,
            collected_by_name: None,
        }
    }

    pub(super) fn span(&self) -> Span {
        Span { day: self.day, starts_at: self.starts_at, ends_at: self.ends_at }
    }

    pub(super) fn overlaps(&self, span: Span) -> bool {
        self.ends_at > span.starts_at && self.starts_at < span.ends_at
    }

    pub(super) fn extend(&mut self, span: Span) {
        self.starts_at = self.starts_at.min(span.starts_at);
        self.ends_at = self.ends_at.max(span.ends_at);
    }
}

/// Narrows a list of visits to those that meet every condition given.
#[derive(Default, InputObject)]
pub(crate) struct RoomVisitFilter {
    /// Of this person.
    pub member_id: Option<MemberId>,
    /// In this room.
    pub room_id: Option<RoomId>,
    /// On this day.
    pub day: Option<Day>,
}

pub(crate) async fn list(scope: &Scope, filter: RoomVisitFilter, page: PageRequest) -> Result<Page<RoomVisit>> {
    let wanted = Condition::all()
        .add_option(filter.member_id.map(|id| Column::MemberId.eq(id)))
        .add_option(filter.room_id.map(|id| Column::RoomId.eq(id)))
        .add_option(filter.day.map(|day| Column::Day.eq(day)));
    Order::descending([Column::CheckedInAt]).page(scope.visible::<RoomVisit>().filter(wanted), &page, scope).await
}

/// Today's visits to the rooms that the caller looks after, ended or not.
pub(super) fn in_reach(scope: &Scope) -> SelectOf<RoomVisit> {
    scope
        .all::<RoomVisit>()
        .filter(Column::RoomId.in_subquery(desk::rooms_in_reach(scope).only(room::Column::Id)))
        .filter(Column::EndsAt.gt(scope.now() - LINGERS))
        .order_by_asc(Column::Id)
}

/// Someone who is in a room that the caller looks after.
pub(super) async fn lock_present(tx: &Tx, id: RoomVisitId) -> Result<Locked<RoomVisit>> {
    let visit = tx.lock_where::<RoomVisit>(in_reach(tx).filter(Column::Id.eq(id))).await?.pop();
    let visit = visit.ok_or(Error::NotFound(RoomVisit::NOUN))?;
    ensure!(visit.checked_out_at.is_none(), conflict("They have been checked out."));
    Ok(visit)
}

/// Tells those who watch these rooms' rolls, or an evacuation.
pub(super) async fn announce(tx: &Tx, mut rooms: Vec<RoomId>) -> Result<()> {
    rooms.sort();
    rooms.dedup();
    if rooms.is_empty() {
        return Ok(());
    }
    for id in evacuation::under_way(tx).values::<AnyId>(evacuation::Column::Id, tx).await? {
        live::publish(tx, live::Event::EvacuationChanged(id)).await?;
    }
    for room in rooms {
        live::publish(tx, live::Event::RoomChanged(room.any())).await?;
    }
    Ok(())
}
