//! Who serves when: a team's positions, what each service needs, the assignments, and the order of service.
//!
//! A team's managers see all of its rota. Its people and staff see what is published, and a volunteer and their
//! guardians always see that volunteer's own published assignments. Blockouts reach leaders only as an [`Obstacle`].
//!
//! A person's teams and a service's times both bear on an assignment, so every change here takes the church's lock.

mod answering;
pub(crate) mod assignment;
pub(crate) mod blockout;
pub(crate) mod cover;
pub(crate) mod cover_request;
pub(crate) mod drafting;
mod eligibility;
mod feed;
mod following;
pub(crate) mod grid;
mod holder;
mod household;
pub(crate) mod link;
pub(crate) mod need;
mod notices;
pub(crate) mod order;
pub(crate) mod order_item;
pub(crate) mod position;
pub(crate) mod preferences;
pub(crate) mod proposing;
mod publication;
mod reminder;

pub(crate) use answering::{AssignmentResponse, respond, take_open_place};
pub(crate) use assignment::{Assignment, AssignmentId, AssignmentStatus};
pub(crate) use eligibility::{Obstacle, obstacles_of};
pub(crate) use feed::add_to_feed;
pub(crate) use holder::{holders_of, holding_visible_to};
pub(crate) use position::{ServingPosition, ServingPositionId};

use crate::domain::{
    groups::{self, Group, GroupId, GroupKind, group},
    kernel::scope::JobRunner,
    people::{background_checks, members::Member},
    prelude::*,
};

pub(crate) const JOBS: &[JobRunner] = &[JobRunner::of::<reminder::Remind>()];

pub(super) async fn react(tx: &Tx, event: DomainEvent<'_>) -> Result<()> {
    match event {
        DomainEvent::PersonLeft { id, .. } => following::person_left(tx, id).await,
        DomainEvent::LeftGroup { group, member } => following::left_team(tx, Id::from_uuid(group.uuid()), member).await,
        DomainEvent::RecordChanged { noun: Group::NOUN, id, verb: "archived" } => {
            following::team_archived(tx, Id::from_uuid(id.uuid())).await
        }
        // A merge can bring a failed check with it.
        DomainEvent::RecordChanged { noun: Member::NOUN, id, verb: background_checks::RECORDED | "merged" } => {
            following::check_changed(tx, Id::from_uuid(id.uuid())).await
        }
        DomainEvent::SeriesChanged(change) => following::series_changed(tx, &change).await,
        DomainEvent::SeriesSplit { id, day, later } => following::series_split(tx, id, day, later).await,
        _ => Ok(()),
    }
}

async fn begin(scope: &Scope) -> Result<Tx> {
    let tx = scope.begin().await?;
    tx.lock_church().await?;
    Ok(tx)
}

/// A running serving team that the viewer manages.
async fn managed_team(scope: &Scope, id: GroupId) -> Result<Group> {
    let team = scope.get(id).await?;
    groups::require_manager(scope, id).await?;
    ensure!(team.kind == GroupKind::ServingTeam, unprocessable("Only a serving team has a rota."));
    team.ensure_running()?;
    Ok(team)
}

/// The teams whose published rotas the viewer reads.
fn readable_teams(scope: &Scope) -> sea_orm::sea_query::SelectStatement {
    match scope.viewer().can(Right::ReadPeople) {
        true => scope.visible::<Group>().only(group::Column::Id),
        false => groups::entered_ids(scope),
    }
}
