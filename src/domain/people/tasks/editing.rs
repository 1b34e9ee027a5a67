use super::{Task, TaskId, TaskOutcome, TaskSource, days_after, reminding};
use crate::domain::{people::members::Member, prelude::*};

pub const TITLE: Line = Line(200);
const NOTES: Text = Text(5000);
const USUAL_DAYS: i32 = 7;
const ASSIGNED: &str = "A task was assigned to you";

/// A new task.
#[derive(Default, InputObject)]
pub struct CreateTaskInput {
    /// What is to be done.
    pub title: String,
    /// Whom it is about.
    pub member_id: Option<MemberId>,
    /// More about it, in at most 5,000 characters.
    pub notes: Option<String>,
    /// Who is to do it: an adult member who may see its person. By default, the caller.
    pub assignee_id: Option<MemberId>,
    /// By default, in a week.
    pub due_on: Option<Day>,
}

/// Changes to a task. A field that is left out stays as it is, and null clears it.
#[derive(Default, InputObject)]
pub struct UpdateTaskInput {
    /// What is to be done.
    pub title: Patch<String>,
    /// More about it.
    pub notes: Patch<String>,
    /// Who is to do it.
    pub assignee_id: Patch<MemberId>,
    /// When it is due.
    pub due_on: Patch<Day>,
}

pub async fn create(scope: &Scope, input: CreateTaskInput) -> Result<Task> {
    scope.require(Access::Can(Right::AssignTasks))?;
    let tx = scope.begin().await?;
    let person = lock_person(&tx, input.member_id).await?;
    let mut checks = Checks::default();
    let title = checks.required("title", input.title, TITLE);
    let task = Task {
        member_id: input.member_id,
        notes: checks.optional("notes", input.notes, NOTES),
        assignee_id: input.assignee_id.or(tx.actor_id()),
        ..Task::new(&tx, TaskSource::Manual, title, input.due_on.unwrap_or(days_after(tx.today(), USUAL_DAYS)))
    };
    check_assignee(&tx, &mut checks, input.assignee_id, person.as_ref()).await?;
    checks.done()?;
    let task = open(&tx, task).await?;
    tx.finish(task).await
}

/// Stores a task and tells its assignee. It checks no right.
pub async fn open(tx: &Tx, mut task: Task) -> Result<Task> {
    reminding::schedule(tx, &mut task).await?;
    reminding::tell(tx, &task, ASSIGNED).await?;
    tx.create(task, "created").await
}

pub async fn update(scope: &Scope, id: TaskId, input: UpdateTaskInput) -> Result<Task> {
    let tx = scope.begin().await?;
    let mut task = lock_open(&tx, id).await?;
    let mut checks = Checks::default();
    checks.patch("title", &mut task.title, input.title, TITLE);
    checks.patch_optional("notes", &mut task.notes, input.notes, NOTES);
    checks.patch("dueOn", &mut task.due_on, input.due_on, Any);
    checks.patch_optional("assigneeId", &mut task.assignee_id, input.assignee_id, Any);
    if task.assignee_id != task.before().assignee_id {
        tx.require(Access::Can(Right::AssignTasks))?;
        let person = lock_person(&tx, task.member_id).await?;
        check_assignee(&tx, &mut checks, task.assignee_id, person.as_ref()).await?;
        // A task that someone else gave lets a leader write to its person, so this one counts as their own.
        if task.assignee_id == tx.actor_id() {
            task.created_by_id = tx.actor_id();
        }
    }
    checks.done()?;
    let task = save(&tx, task, "updated").await?;
    tx.finish(task).await
}

pub(super) async fn save(tx: &Tx, mut task: Locked<Task>, verb: &str) -> Result<Task> {
    reminding::schedule(tx, &mut task).await?;
    if task.assignee_id != task.before().assignee_id {
        reminding::tell(tx, &task, ASSIGNED).await?;
    }
    tx.change(task, verb).await
}

pub async fn complete(scope: &Scope, id: TaskId, outcome: TaskOutcome, note: Option<String>) -> Result<Task> {
    let tx = scope.begin().await?;
    let mut task = lock_open(&tx, id).await?;
    task.close(&tx, outcome, checks::optional("note", note, NOTES)?);
    let task = tx.change(task, "completed").await?;
    tx.finish(task).await
}

/// A call or a visit that needed no task beforehand is kept as one that is done.
pub async fn record_contact(scope: &Scope, id: MemberId, outcome: TaskOutcome, note: Option<String>) -> Result<Task> {
    scope.require(Access::Can(Right::AssignTasks))?;
    let tx = scope.begin().await?;
    lock_person(&tx, Some(id)).await?;
    let mut task = Task {
        member_id: Some(id),
        assignee_id: tx.actor_id(),
        ..Task::new(&tx, TaskSource::Manual, "Contact".into(), tx.today())
    };
    task.close(&tx, outcome, checks::optional("note", note, NOTES)?);
    let task = tx.create(task, "recorded").await?;
    tx.finish(task).await
}

async fn lock_person(tx: &Tx, id: Option<MemberId>) -> Result<Option<Member>> {
    let Some(id) = id else { return Ok(None) };
    let person = tx.lock(id).await?.unchanged();
    person.ensure_not_erased().map(|()| Some(person))
}

async fn lock_open(tx: &Tx, id: TaskId) -> Result<Locked<Task>> {
    let task = tx.lock(id).await?;
    let is_theirs = [task.assignee_id, task.created_by_id].contains(&Some(tx.viewer().id));
    ensure!(
        is_theirs || tx.viewer().can(Right::KeepCareRecords),
        forbidden("Only its assignee, its maker and those who keep care records change a task.")
    );
    ensure!(task.outcome.is_none(), conflict("This task has ended already."));
    Ok(task)
}

async fn check_assignee(
    scope: &Scope,
    checks: &mut Checks,
    id: Option<MemberId>,
    about: Option<&Member>,
) -> Result<()> {
    let Some(id) = id else { return Ok(()) };
    match scope.find(id).await?.filter(Member::is_active_adult) {
        None => checks.fail("assigneeId", "must be the id of an active adult member"),
        Some(assignee) => {
            let may = id == scope.viewer().id || about.is_none_or(|person| may_follow_up(&assignee, person));
            checks.that(
                may,
                "assigneeId",
                "must be staff, or a leader for a guest, as this person is not in the directory",
            );
        }
    }
    Ok(())
}

/// It goes by nobody's groups, since a refusal would then give a confidential one away.
pub fn may_follow_up(assignee: &Member, person: &Member) -> bool {
    let assignee = assignee.as_viewer();
    let is_known = if person.is_guest { assignee.is_at_least(Role::GroupLeader) } else { person.in_directory };
    assignee.can(Right::ReadPeople)
        || (assignee.is_adult_member() && person.is_active() && !person.is_child && is_known)
}
