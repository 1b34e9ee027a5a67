use super::{MemberList, MemberListId, MemberRule, compile, entry, list::Column};
use crate::domain::{
    people::{members::Member, tasks},
    prelude::*,
};

const NAME: Line = Line(120);
/// Each is run every quarter of an hour.
const MAX_WATCHED_LISTS: i64 = 50;

/// A list to save.
#[derive(Default, InputObject)]
pub struct CreateListInput {
    /// What it is called.
    pub name: String,
    /// Who is in it.
    pub rule: MemberRule,
    /// Whether all who use lists see it. Each of them finds in it only what they may see.
    #[graphql(default = true)]
    pub is_shared: bool,
    /// A task to make for each person who comes into it from now on.
    pub entry_task: Option<EntryTaskInput>,
}

/// Changes to a list. A field that is left out stays as it is, and null clears it.
#[derive(Default, InputObject)]
pub struct UpdateListInput {
    /// What it is called.
    pub name: Patch<String>,
    /// Replaces the whole rule. Those whom the change itself brings in get no task.
    pub rule: Option<MemberRule>,
    /// Whether all who use lists see it.
    pub is_shared: Patch<bool>,
    /// A task to make for each person who comes into it.
    pub entry_task: Patch<EntryTaskInput>,
}

/// The task that a list makes, within a quarter of an hour of someone coming into it.
#[derive(InputObject)]
pub struct EntryTaskInput {
    /// What is to be done.
    pub title: String,
    /// Who is to do it. A task about someone whom they may not see waits for another.
    pub assignee_id: Option<MemberId>,
    /// From 0 to 365.
    #[graphql(default = 7)]
    pub due_in_days: i32,
}

pub async fn create(scope: &Scope, input: CreateListInput) -> Result<MemberList> {
    let tx = scope.begin().await?;
    let blank = MemberList {
        id: Id::generate(),
        church_id: tx.church_id(),
        name: String::new(),
        sort_name: String::new(),
        rule: MemberRule::default().to_json()?,
        is_shared: input.is_shared,
        owner_id: tx.actor_id(),
        task_title: None,
        task_assignee_id: None,
        task_due_in_days: None,
        check_at: None,
        created_at: tx.now(),
    };
    let changes = UpdateListInput {
        name: Patch::Value(input.name),
        rule: Some(input.rule),
        is_shared: Patch::Undefined,
        entry_task: input.entry_task.map_or(Patch::Undefined, Patch::Value),
    };
    let mut list = tx.lock_any(tx.insert(blank).await?.id).await?;
    apply(&tx, &mut list, changes).await?;
    let list = tx.save(list).await?;
    tx.audit(list.id, "created", serde_json::Value::Null).await?;
    tx.finish(list).await
}

pub async fn update(scope: &Scope, id: MemberListId, input: UpdateListInput) -> Result<MemberList> {
    let tx = scope.begin().await?;
    let mut list = lock(&tx, id).await?;
    apply(&tx, &mut list, input).await?;
    let list = tx.change(list, "updated").await?;
    tx.finish(list).await
}

pub async fn delete(scope: &Scope, id: MemberListId) -> Result<MemberListId> {
    let tx = scope.begin().await?;
    tx.remove(lock(&tx, id).await?.unchanged(), "deleted").await?;
    tx.finish(id).await
}

async fn lock(tx: &Tx, id: MemberListId) -> Result<Locked<MemberList>> {
    let list = tx.lock(id).await?;
    let may_change = list.owner_id == tx.actor_id() || tx.viewer().can(Right::EditPeople);
    ensure!(may_change, forbidden("Only its owner and the office change a list."));
    Ok(list)
}

/// Whoever edits a list must be able to run it, and becomes its owner, so that nobody borrows another's sight.
async fn apply(tx: &Tx, list: &mut MemberList, input: UpdateListInput) -> Result<()> {
    let mut checks = Checks::default();
    checks.patch("name", &mut list.name, input.name, NAME);
    checks.patch("isShared", &mut list.is_shared, input.is_shared, Any);
    if !input.entry_task.is_undefined() {
        set_entry_task(tx, &mut checks, list, input.entry_task.take()).await?;
    }
    let rule = input.rule.map_or_else(|| list.stored_rule(), Ok)?;
    let people = checks.absorb(compile::matching_as_rule_of(tx, &rule, Some(list.id)).await)?;
    checks.done()?;

    list.sort_name = fold(&list.name);
    let rule = rule.to_json()?;
    let is_same = list.rule == rule && list.owner_id == tx.actor_id();
    list.rule = rule;
    list.owner_id = tx.actor_id();
    // Starting afresh would pass over those who came in since the last check.
    if is_same && list.task_title.is_some() == list.check_at.is_some() {
        return Ok(());
    }
    entry::watch(tx, list, people.unwrap_or_else(nothing)).await
}

async fn set_entry_task(
    tx: &Tx,
    checks: &mut Checks,
    list: &mut MemberList,
    task: Option<EntryTaskInput>,
) -> Result<()> {
    list.task_assignee_id = task.as_ref().and_then(|task| task.assignee_id);
    list.task_due_in_days = checks.optional("entryTask.dueInDays", task.as_ref().map(|task| task.due_in_days), 0..=365);
    list.task_title = task.map(|task| checks.required("entryTask.title", task.title, tasks::TITLE));
    if list.task_title.is_some() {
        tx.require(Access::Can(Right::AssignTasks))?;
        let others = tx.all::<MemberList>().filter(Column::TaskTitle.is_not_null()).filter(Column::Id.ne(list.id));
        let has_room = others.total(tx).await? < MAX_WATCHED_LISTS;
        ensure!(has_room, unprocessable(format!("At most {MAX_WATCHED_LISTS} lists can make tasks.")));
    }
    if let Some(id) = list.task_assignee_id {
        let is_adult = tx.find(id).await?.as_ref().is_some_and(Member::is_active_adult);
        checks.that(is_adult, "entryTask.assigneeId", "must be the id of an active adult member");
    }
    Ok(())
}
