//! People and their households, how they join and leave, and the care that they get. `members` says who sees whom.

pub(crate) mod background_checks;
pub mod care;
pub mod contact_points;
pub mod custom_fields;
pub mod details;
pub mod duplicates;
pub mod families;
pub(crate) mod forms;
pub mod guests;
pub(crate) mod life_events;
pub(crate) mod list_actions;
pub mod lists;
pub mod members;
pub mod membership;
pub mod tags;
pub(crate) mod tasks;
pub(crate) mod timeline;

use crate::domain::{kernel::scope::JobRunner, prelude::*};

pub(super) const JOBS: &[JobRunner] = &[
    JobRunner::of::<list_actions::RunListAction>(),
    JobRunner::of::<lists::CheckList>(),
    JobRunner::of::<tasks::Remind>(),
];

pub(super) async fn react(tx: &Tx, event: DomainEvent<'_>) -> Result<()> {
    match event {
        DomainEvent::ChurchFounded => care::church_founded(tx).await,
        DomainEvent::RecordChanged { id, verb: background_checks::RECORDED, .. } => {
            care::check_expiry::plan(tx, Id::from_uuid(id.uuid())).await
        }
        DomainEvent::FirstVisit { id, on } => first_visit(tx, id, on).await,
        DomainEvent::PersonLeft { id, how } if how.is_final() => tasks::person_left(tx, id).await,
        DomainEvent::RecordChanged { noun: care::leader_assignment::LeaderAssignment::NOUN, id, verb: "created" } => {
            tasks::leader_assigned(tx, id).await
        }
        _ => Ok(()),
    }
}

/// Someone whom the church already knows is not welcomed as a stranger the first time that they are checked in.
async fn first_visit(tx: &Tx, id: MemberId, on: Day) -> Result<()> {
    let person = guests::record_first_visit(tx, id, on).await?;
    if person.is_guest || person.stage == Some(members::Stage::Newcomer) {
        tasks::welcome(tx, &person, tasks::TaskSource::FirstVisit).await?;
    }
    Ok(())
}
