//! One roll of everyone in a campus's rooms, which several devices tick off together.

use async_graphql::{Enum, SimpleObject};
use serde_json::json;

use super::{
    desk, roll,
    visit::{self, LINGERS, RoomVisit, RoomVisitId},
};
use crate::domain::{
    calendar::rooms::{Room, RoomId, room},
    messaging::notifications::live,
    prelude::*,
};

const MAX_AT_ONCE: usize = 500;

pub type Evacuation = Model;
pub type EvacuationId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "evacuations")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: EvacuationId,
    pub church_id: ChurchId,
    /// `None` is the whole church.
    pub campus_id: Option<CampusId>,
    pub started_at: Instant,
    pub ended_at: Option<Instant>,
}
record!(EvacuationId, "evacuation");

impl Visible for Evacuation {
    fn visible_to(scope: &Scope) -> Condition {
        let viewer = scope.viewer();
        match viewer.station.and(viewer.campus_id) {
            _ if !viewer.can(Right::SuperviseChildren) => nothing(),
            Some(id) => covering(id),
            None => everything(),
        }
    }
}

fn covering(campus: CampusId) -> Condition {
    Condition::any().add(Column::CampusId.eq(campus)).add(Column::CampusId.is_null())
}

/// Where someone stands in an evacuation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Enum)]
pub(crate) enum EvacueeStatus {
    /// Nobody has ticked them off.
    Missing,
    /// They have been seen outside.
    Safe,
    /// They were checked out after it began.
    Collected,
}

/// A child or a helper who was in a room.
#[derive(SimpleObject)]
pub(crate) struct Evacuee {
    /// What `markEvacuated` refers to.
    pub visit_id: RoomVisitId,
    /// Their name.
    pub name: String,
    /// Whether they are an adult who was helping.
    pub is_helper: bool,
    /// The room that they were in.
    pub room_id: RoomId,
    /// Its name.
    pub room_name: String,
    /// Whether they have been found.
    pub status: EvacueeStatus,
}

/// Everyone who has been in a room since an evacuation began.
#[derive(SimpleObject)]
pub(crate) struct EvacuationRoll {
    /// The evacuation's id.
    pub id: EvacuationId,
    /// When it began.
    pub started_at: Instant,
    /// When it was ended.
    pub ended_at: Option<Instant>,
    /// How many nobody has ticked off.
    pub missing_count: usize,
    /// By room and name. A station is given those of its own campus.
    pub people: Vec<Evacuee>,
}

/// One that nobody ended lapses, so that next week's starts with nobody ticked off.
pub(super) fn under_way(scope: &Scope) -> SelectOf<Evacuation> {
    scope.all::<Evacuation>().filter(Column::StartedAt.gt(scope.now() - LINGERS)).filter(Column::EndedAt.is_null())
}

fn campus_of(scope: &Scope, asked: Option<CampusId>) -> Option<CampusId> {
    let viewer = scope.viewer();
    viewer.station.and(viewer.campus_id).or(asked)
}

pub(crate) async fn current(scope: &Scope, campus: Option<CampusId>) -> Result<Option<EvacuationRoll>> {
    let here = under_way(scope).apply_if(campus_of(scope, campus), |all, id| all.filter(covering(id)));
    match here.order_by_desc(Column::StartedAt).one(scope).await? {
        Some(evacuation) => roll_of(scope, &evacuation).await.map(Some),
        None => Ok(None),
    }
}

pub(crate) async fn find(scope: &Scope, id: EvacuationId) -> Result<Option<EvacuationRoll>> {
    match scope.find(id).await? {
        Some(evacuation) => roll_of(scope, &evacuation).await.map(Some),
        None => Ok(None),
    }
}

/// Whoever comes second joins the one that is under way.
pub(crate) async fn start(scope: &Scope, campus: Option<CampusId>) -> Result<EvacuationRoll> {
    let campus_id = campus_of(scope, campus);
    let mut checks = Checks::default();
    scope.check_reference(&mut checks, "campusId", campus_id).await?;
    checks.done()?;
    let tx = scope.begin().await?;
    tx.lock_church().await?;
    let same = campus_id.map_or_else(|| everything().add(Column::CampusId.is_null()), covering);
    let evacuation = match under_way(&tx).filter(same).one(&tx).await? {
        Some(evacuation) => evacuation,
        None => {
            let started_at = tx.now();
            let new =
                Evacuation { id: Id::generate(), church_id: tx.church_id(), campus_id, started_at, ended_at: None };
            tx.create(new, "started").await?
        }
    };
    publish(tx, &evacuation).await
}

pub(crate) async fn mark(
    scope: &Scope,
    id: EvacuationId,
    visits: Vec<RoomVisitId>,
    is_safe: bool,
) -> Result<EvacuationRoll> {
    ensure!(visits.len() <= MAX_AT_ONCE, invalid("visitIds", format!("must list at most {MAX_AT_ONCE}")));
    let tx = scope.begin().await?;
    let evacuation = lock_under_way(&tx, id).await?.unchanged();
    let named = visits_in(&tx, &evacuation).filter(among(visit::Column::Id, visits.clone()));
    let known: Vec<RoomVisitId> = named.values(visit::Column::Id, &tx).await?;
    ensure!(visits.iter().all(|id| known.contains(id)), NotFound(RoomVisit::NOUN));
    // Never before the start, even if another server's clock set that.
    let at = is_safe.then(|| tx.now().max(evacuation.started_at));
    let ticked = tx.update::<RoomVisit>().filter(among(visit::Column::Id, known));
    ticked.col_expr(visit::Column::AccountedForAt, at.into()).exec(&tx).await?;
    tx.audit(id, if is_safe { "marked_safe" } else { "marked_missing" }, json!({ "visit_ids": visits })).await?;
    publish(tx, &evacuation).await
}

pub(crate) async fn end(scope: &Scope, id: EvacuationId, confirmed: bool) -> Result<EvacuationRoll> {
    let tx = scope.begin().await?;
    let mut evacuation = lock_under_way(&tx, id).await?;
    let is_all_in_reach = campus_of(&tx, None).is_none() || evacuation.campus_id.is_some();
    ensure!(is_all_in_reach, forbidden("This evacuation is of every campus, so the office ends it."));
    let missing = roll_of(&tx, &evacuation).await?.missing_count;
    ensure!(
        missing == 0 || confirmed,
        conflict(format!("The roll still has {missing} missing. To end it even so, send `confirm: true`."))
    );
    evacuation.ended_at = Some(tx.now());
    let evacuation = tx.save(evacuation).await?;
    tx.audit(id, "ended", json!({ "missing": missing })).await?;
    publish(tx, &evacuation).await
}

async fn lock_under_way(tx: &Tx, id: EvacuationId) -> Result<Locked<Evacuation>> {
    let evacuation = tx.lock(id).await?;
    let is_recent = evacuation.started_at > tx.now() - LINGERS;
    ensure!(evacuation.ended_at.is_none() && is_recent, conflict("This evacuation has ended."));
    Ok(evacuation)
}

async fn publish(tx: Tx, evacuation: &Evacuation) -> Result<EvacuationRoll> {
    live::publish(&tx, live::Event::EvacuationChanged(evacuation.id.any())).await?;
    let roll = roll_of(&tx, evacuation).await?;
    tx.finish(roll).await
}

fn rooms_in(scope: &Scope, evacuation: &Evacuation) -> SelectOf<Room> {
    desk::rooms_nearby(scope).filter(desk::at_campus(evacuation.campus_id))
}

/// Worked out on each read, so that a child whom an offline station reports late is on it too.
fn visits_in(scope: &Scope, evacuation: &Evacuation) -> SelectOf<RoomVisit> {
    let was_inside = Condition::any()
        .add(visit::Column::CheckedOutAt.is_null())
        .add(visit::Column::CheckedOutAt.gte(evacuation.started_at));
    scope
        .all::<RoomVisit>()
        .filter(visit::Column::RoomId.in_subquery(rooms_in(scope, evacuation).only(room::Column::Id)))
        .filter(visit::Column::EndsAt.gt(evacuation.started_at - LINGERS))
        .filter(visit::Column::CheckedInAt.lte(evacuation.ended_at.unwrap_or(evacuation.started_at + LINGERS)))
        .filter(was_inside)
}

async fn roll_of(scope: &Scope, evacuation: &Evacuation) -> Result<EvacuationRoll> {
    let visits = visits_in(scope, evacuation).all(scope).await?;
    let people = roll::people_on(scope, &visits).await?;
    let rooms = rooms_in(scope, evacuation).all(scope).await?;
    let evacuee = |visit: &RoomVisit| {
        let status = match visit.accounted_for_at {
            _ if visit.checked_out_at.is_some() => EvacueeStatus::Collected,
            Some(at) if at >= evacuation.started_at => EvacueeStatus::Safe,
            _ => EvacueeStatus::Missing,
        };
        Some(Evacuee {
            visit_id: visit.id,
            name: people.get(&visit.member_id)?.name(),
            is_helper: visit.is_helper,
            room_id: visit.room_id,
            room_name: rooms.iter().find(|room| room.id == visit.room_id)?.name.clone(),
            status,
        })
    };
    let mut people: Vec<_> = visits.iter().filter_map(evacuee).collect();
    people.sort_by_cached_key(|person| (fold(&person.room_name), person.room_id, fold(&person.name)));
    let missing_count = people.iter().filter(|person| person.status == EvacueeStatus::Missing).count();
    let Evacuation { id, started_at, ended_at, .. } = *evacuation;
    Ok(EvacuationRoll { id, started_at, ended_at, missing_count, people })
}
