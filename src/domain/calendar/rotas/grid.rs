//! A rota as it is read: services down one side, positions along the other. It is worked out from the calendar.

use std::{collections::HashSet, sync::Arc};

use super::{
    Assignment, AssignmentStatus, ServingPosition, ServingPositionId, assignment,
    eligibility::{Duty, Facts},
    holder::{self, PositionHolder},
    need::{self, ServingNeed},
    position,
    publication::{self, Publication},
    readable_teams,
};
use crate::domain::{
    calendar::{
        Event, Occurrence, OccurrenceKey, event, occurrence,
        recurrence::{add_days, days_between},
        timetable::{self, Span},
    },
    groups::{self, Group, GroupId, group},
    prelude::*,
};

const MAX_DAYS: i64 = 190;
const MAX_CELLS: usize = 5000;

/// The days of a rota, at the church.
#[derive(Clone, Copy)]
pub struct Term {
    pub from: Day,
    pub to: Day,
}

impl Term {
    pub fn new(from: Day, to: Day) -> Result<Self> {
        let is_in_range = (0..=MAX_DAYS).contains(&days_between(*from, *to));
        ensure!(is_in_range, invalid("to", format!("must be within {MAX_DAYS} days after `from`")));
        Ok(Self { from, to })
    }

    pub(super) fn span(self, scope: &Scope) -> Span {
        Span::of_days(self.from, self.to, &scope.church().zone())
    }
}

/// One position at one service.
#[derive(Clone)]
pub struct RotaSlot {
    pub position: Arc<ServingPosition>,
    pub occurrence: Occurrence,
    pub needed: i32,
    pub open: i32,
    pub is_published: bool,
    /// All but the released ones. Before it reaches a viewer, those that they may not see are taken out.
    pub assignments: Vec<Assignment>,
}

impl RotaSlot {
    pub(super) fn duty(&self) -> Duty<'_> {
        Duty { position: &self.position, service: self.occurrence.key(), span: Span::of(&self.occurrence.timing) }
    }

    pub(super) fn count_open(&mut self) {
        let is_taken = |it: &&Assignment| it.takes_their_time() || !self.position.reopens_on_decline;
        self.open = (self.needed - self.assignments.iter().filter(is_taken).count() as i32).max(0);
    }

    pub(super) fn is_ahead(&self, now: Instant) -> bool {
        self.occurrence.timing.ends_at > *now
    }

    pub(super) fn ensure_open(&self) -> Result<()> {
        ensure!(self.open > 0, conflict("No place is open in that position at that service."));
        Ok(())
    }
}

/// One position at one service.
#[derive(Clone, Copy, InputObject)]
pub struct RotaSlotInput {
    /// The position.
    pub position_id: ServingPositionId,
    /// The event.
    pub event_id: event::EventId,
    /// The day that names the occurrence.
    pub occurrence_date: Day,
}

pub struct Rota {
    pub team: Group,
    pub can_manage: bool,
    pub positions: Vec<ServingPosition>,
    pub slots: Vec<RotaSlot>,
}

/// `None` unless the viewer reads the team's rota.
pub async fn rota(scope: &Scope, team: GroupId, term: Term) -> Result<Option<Rota>> {
    let readable = scope.visible::<Group>().filter(group::Column::Id.in_subquery(readable_teams(scope)));
    let Some(team) = readable.filter(group::Column::Id.eq(team)).one(scope).await? else { return Ok(None) };
    let positions = position::of_team(scope, team.id).await?;
    let mut slots = in_term(scope, positions.clone(), term).await?;
    hide_unseen(scope, &mut slots).await?;
    Ok(Some(Rota { can_manage: groups::is_managed(scope, team.id).await?, team, positions, slots }))
}

/// The published places that the viewer could take, in the longest term that starts today.
pub async fn open_places(scope: &Scope, page: PageRequest) -> Result<Page<RotaSlot>> {
    let me = scope.viewer().id;
    let held = scope.all::<PositionHolder>().filter(holder::Column::MemberId.eq(me)).only(holder::Column::PositionId);
    let running = scope.all::<Group>().filter(group::Column::ArchivedAt.is_null()).only(group::Column::Id);
    let positions = position::in_use(scope)
        .filter(position::Column::Id.in_subquery(held))
        .filter(position::Column::TeamId.in_subquery(running));
    let term = Term { from: scope.today(), to: Day(add_days(*scope.today(), MAX_DAYS)) };
    let mut slots = in_term(scope, positions.all(scope).await?, term).await?;
    slots.retain(|slot| slot.is_published && slot.open > 0 && slot.is_ahead(scope.now()));
    let duties: Vec<_> = slots.iter().map(RotaSlot::duty).collect();
    let facts = Facts::load(scope, vec![me], &duties).await?;
    slots.retain(|slot| facts.obstacles_to_offer(me, &slot.duty(), None).is_empty());
    hide_unseen(scope, &mut slots).await?;
    Page::sorted_by(slots, &page, |slot| (slot.duty().span.starts_at, slot.occurrence.key(), slot.position.id))
}

/// By service and then by position, at the events that the viewer may see.
pub(super) async fn in_term(scope: &Scope, positions: Vec<ServingPosition>, term: Term) -> Result<Vec<RotaSlot>> {
    let window = term.span(scope);
    let ids: Vec<_> = positions.iter().map(|position| position.id).collect();
    let needing = scope.all::<ServingNeed>().filter(among(need::Column::PositionId, ids.clone()));
    let served = scope
        .all::<Assignment>()
        .filter(among(assignment::Column::PositionId, ids))
        .filter(assignment::Column::StartsAt.between(window.starts_at, window.ends_at));
    let concerned = Condition::any()
        .add(event::Column::Id.in_subquery(needing.only(need::Column::EventId)))
        .add(event::Column::Id.in_subquery(served.only(assignment::Column::EventId)));
    let mut services = timetable::during(scope, scope.visible::<Event>().filter(concerned), window).await?;
    services.retain(|service| service.timing.starts_at >= *window.starts_at);
    let slots = slots(scope, positions, services).await?;
    ensure!(
        slots.len() <= MAX_CELLS,
        invalid("to", format!("must be sooner: a rota holds at most {MAX_CELLS} positions at services"))
    );
    Ok(slots)
}

/// A position at a service that is still to come, which the caller may know of.
pub(super) async fn one(scope: &Scope, position: ServingPosition, event: Event, day: Day) -> Result<RotaSlot> {
    let service = occurrence::held(scope, event, day).await?;
    let slot = slots(scope, vec![position], vec![service]).await?.pop();
    let slot = slot.ok_or_else(|| Error::conflict("That service does not need that position."))?;
    ensure!(slot.is_ahead(scope.now()), unprocessable("This service is over."));
    Ok(slot)
}

async fn slots(scope: &Scope, positions: Vec<ServingPosition>, services: Vec<Occurrence>) -> Result<Vec<RotaSlot>> {
    let Some(first) = services.first() else { return Ok(Vec::new()) };
    let zone = scope.church().zone();
    let keys: Vec<OccurrenceKey> = services.iter().map(Occurrence::key).collect();
    let ids: Vec<_> = positions.iter().map(|position| position.id).collect();
    let teams: Vec<_> = positions.iter().map(|position| position.team_id).collect();

    let standing_or_nearby = Condition::any().add(need::Column::OccurrenceDate.is_null()).add(occurrence::around(
        &keys,
        need::Column::EventId,
        need::Column::OccurrenceDate,
    ));
    let needs = scope.all::<ServingNeed>().filter(among(need::Column::PositionId, ids.clone()));
    let needs = needs.filter(standing_or_nearby).all(scope).await?;
    let assignments = scope
        .all::<Assignment>()
        .filter(occurrence::around(&keys, assignment::Column::EventId, assignment::Column::OccurrenceDate))
        .filter(among(assignment::Column::PositionId, ids))
        .filter(assignment::Column::Status.ne(AssignmentStatus::Released));
    let assignments = assignments.order_by_asc(assignment::Column::Id).all(scope).await?;
    let publications = scope
        .all::<Publication>()
        .filter(among(publication::Column::TeamId, teams))
        .filter(publication::Column::LastDay.gte(Instant(first.timing.starts_at).day_in(&zone)));
    let publications = publications.all(scope).await?;

    let needs: HashMap<_, _> =
        needs.into_iter().map(|it| ((it.position_id, it.event_id, it.occurrence_date), it.places)).collect();
    let mut assignments = group_by(assignments, |it| (it.position_id, it.service()));
    let positions: Vec<_> = positions.into_iter().map(Arc::new).collect();
    let mut slots = Vec::new();
    for (service, (event, date)) in services.iter().zip(keys) {
        let day = Instant(service.timing.starts_at).day_in(&zone);
        for position in &positions {
            let needed = needs.get(&(position.id, event, Some(date))).or(needs.get(&(position.id, event, None)));
            let assigned = assignments.remove(&(position.id, (event, date)));
            if needed.is_some() || assigned.is_some() {
                let mut slot = RotaSlot {
                    position: position.clone(),
                    occurrence: service.clone(),
                    needed: needed.copied().unwrap_or(0),
                    open: 0,
                    is_published: publications.iter().any(|it| it.covers(position.team_id, day)),
                    assignments: assigned.unwrap_or_default(),
                };
                slot.count_open();
                slots.push(slot);
            }
        }
    }
    Ok(slots)
}

async fn hide_unseen(scope: &Scope, slots: &mut [RotaSlot]) -> Result<()> {
    let ids: Vec<_> = slots.iter().flat_map(|slot| &slot.assignments).map(|assignment| assignment.id).collect();
    let mut seen = HashSet::<assignment::AssignmentId>::new();
    for ids in ids.chunks(4096) {
        let visible = scope.visible::<Assignment>().filter(among(assignment::Column::Id, ids.to_vec()));
        seen.extend(visible.values::<assignment::AssignmentId>(assignment::Column::Id, scope).await?);
    }
    slots.iter_mut().for_each(|slot| slot.assignments.retain(|assignment| seen.contains(&assignment.id)));
    Ok(())
}
