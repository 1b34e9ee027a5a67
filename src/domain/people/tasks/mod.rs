//! Things to do, mostly to follow a person up.
//!
//! Staff see every task, ministry leaders those about people whom they see, and others those that they made or were
//! given. The person whom a task is about has no sight of it on that account.

mod editing;
mod reminding;
pub mod task;

pub use editing::{
    CreateTaskInput, TITLE, UpdateTaskInput, complete, create, may_follow_up, open, record_contact, update,
};
use jiff::ToSpan;
pub use reminding::Remind;
pub use task::{Task, TaskId, TaskOutcome, TaskSource};

use self::task::Column;
use crate::domain::{
    people::{
        care::leader_assignment::{self, LeaderAssignment, LeaderAssignmentId},
        members::{self, Member, guardianship, member},
    },
    prelude::*,
};

const DAYS_TO_WELCOME: i32 = 2;

/// Narrows a list of tasks to those that meet every condition given.
#[derive(Default, InputObject)]
pub struct TaskFilter {
    /// True for those that have ended, latest first. By default the open ones, soonest first.
    #[graphql(default)]
    pub is_done: bool,
    /// Given to this person.
    pub assignee_id: Option<MemberId>,
    /// Those that have an assignee, or those that wait for one.
    pub is_assigned: Option<bool>,
    /// About this person.
    pub member_id: Option<MemberId>,
    /// Due on or before this day.
    pub due_by: Option<Day>,
}

pub async fn list(scope: &Scope, filter: TaskFilter, page: PageRequest) -> Result<Page<Task>> {
    let is_set = |column: Column, is_set| if is_set { column.is_not_null() } else { column.is_null() };
    let wanted = Condition::all()
        .add(is_set(Column::CompletedAt, filter.is_done))
        .add_option(filter.assignee_id.map(|id| Column::AssigneeId.eq(id)))
        .add_option(filter.is_assigned.map(|is_assigned| is_set(Column::AssigneeId, is_assigned)))
        .add_option(filter.member_id.map(|id| Column::MemberId.eq(id)))
        .add_option(filter.due_by.map(|day| Column::DueOn.lte(day)));
    let order =
        if filter.is_done { Order::descending([Column::CompletedAt]) } else { Order::ascending([Column::DueOn]) };
    order.page(scope.visible::<Task>().filter(wanted), &page, scope).await
}

/// `days` is at most a few thousand either way.
pub fn days_after(day: Day, days: i32) -> Day {
    Day(day.saturating_add(days.days()))
}

fn still_open(scope: &Scope) -> SelectOf<Task> {
    scope.all::<Task>().filter(Column::CompletedAt.is_null())
}

/// Makes one task for a new household, however many of it came. A child's is about a parent.
pub async fn welcome(tx: &Tx, newcomer: &Member, source: TaskSource) -> Result<()> {
    let household = tx.all::<Member>().filter(member::Column::FamilyId.eq(newcomer.family_id.unwrap_or(Id::NONE)));
    let earlier = tx
        .all::<Task>()
        .filter(Column::MemberId.in_subquery(household.clone().only(member::Column::Id)))
        .filter(Column::Source.is_in([TaskSource::FirstVisit, TaskSource::Form]));
    if earlier.has_any(tx).await? {
        return Ok(());
    }
    let parents = household.filter(member::Column::FamilyRole.is_in(guardianship::PARENTS));
    let parent = if newcomer.is_child { parents.order_by_asc(member::Column::FamilyRole).one(tx).await? } else { None };
    let person = parent.map_or(newcomer.id, |parent| parent.id);
    let leaders = tx
        .all::<LeaderAssignment>()
        .filter(leader_assignment::Column::MemberId.eq(person))
        .filter(members::is_active(tx, leader_assignment::Column::LeaderId));
    let leader = leaders.order_by_asc(leader_assignment::Column::Id).one(tx).await?;
    let task = Task {
        member_id: Some(person),
        assignee_id: leader.map(|assignment| assignment.leader_id),
        ..Task::new(tx, source, "Welcome a new guest".into(), days_after(tx.today(), DAYS_TO_WELCOME))
    };
    open(tx, task).await.map(drop)
}

/// A person's new leader takes over the welcome that waited for somebody.
pub(super) async fn leader_assigned(tx: &Tx, id: AnyId) -> Result<()> {
    let assignment = tx.get_any(LeaderAssignmentId::from_uuid(id.uuid())).await?;
    let waiting = still_open(tx)
        .filter(Column::MemberId.eq(assignment.member_id))
        .filter(Column::AssigneeId.is_null())
        .filter(Column::Source.is_in([TaskSource::FirstVisit, TaskSource::Form]));
    for mut task in tx.lock_where::<Task>(waiting).await? {
        task.assignee_id = Some(assignment.leader_id);
        editing::save(tx, task, "assigned").await?;
    }
    Ok(())
}

/// What they were to do waits for someone else, and nobody is reminded to call them.
pub(super) async fn person_left(tx: &Tx, id: MemberId) -> Result<()> {
    for mut task in tx.lock_where::<Task>(still_open(tx).filter(Column::MemberId.eq(id))).await? {
        task.close(tx, TaskOutcome::Cancelled, None);
        tx.change(task, "cancelled").await?;
    }
    for mut task in tx.lock_where::<Task>(still_open(tx).filter(Column::AssigneeId.eq(id))).await? {
        task.assignee_id = None;
        editing::save(tx, task, "unassigned").await?;
    }
    Ok(())
}
