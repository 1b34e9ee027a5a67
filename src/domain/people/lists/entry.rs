//! Making a task for each person who comes into a list. Time alone can bring that about, so a job looks now and then.

use std::collections::HashSet;

use super::{MemberList, MemberListId, compile, list};
use crate::domain::{
    people::{
        members::{self, Member, member},
        tasks::{self, Task, TaskSource},
    },
    prelude::*,
};

pub type ListEntry = Model;
pub type ListEntryId = Id<Entity>;

const CHECKED_EVERY: SignedDuration = SignedDuration::from_mins(15);
/// The rest of a flood, as after an import, waits for the next check.
const MAX_TASKS_A_CHECK: usize = 200;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "list_entries")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: ListEntryId,
    pub church_id: ChurchId,
    pub list_id: MemberListId,
    pub member_id: MemberId,
}

record!(ListEntryId, "list entry");

fn entry(list: &MemberList, member_id: MemberId) -> ListEntry {
    ListEntry { id: Id::generate(), church_id: list.church_id, list_id: list.id, member_id }
}

/// Starts afresh from those who are in the list now, who get no task.
pub(super) async fn watch(tx: &Tx, list: &mut MemberList, people: Condition) -> Result<()> {
    tx.delete::<ListEntry>().filter(Column::ListId.eq(list.id)).exec(tx).await?;
    list.check_at = None;
    if list.task_title.is_some() {
        let present: Vec<MemberId> = tx.all::<Member>().filter(people).values(member::Column::Id, tx).await?;
        let entries: Vec<_> = present.into_iter().map(|id| entry(list, id)).collect();
        tx.insert_all(&entries).await?;
        check_later(tx, list).await?;
    }
    Ok(())
}

async fn check_later(tx: &Tx, list: &mut MemberList) -> Result<()> {
    let at = tx.now() + CHECKED_EVERY;
    list.check_at = Some(at);
    tx.enqueue_at(at, CheckList { id: list.id, at }).await
}

#[derive(Serialize, Deserialize)]
pub struct CheckList {
    id: MemberListId,
    at: Instant,
}

impl Job for CheckList {
    const KIND: &'static str = "list.check";

    async fn run(self, scope: &Scope) -> Result<()> {
        let due =
            scope.all::<MemberList>().filter(list::Column::Id.eq(self.id)).filter(list::Column::CheckAt.eq(self.at));
        let Some(list) = due.clone().one(scope).await? else { return Ok(()) };
        // Read before the transaction, so that no writer waits for the rule.
        let present = people_now(scope, &list).await?;
        let tx = scope.begin().await?;
        if let Some(mut list) = tx.lock_where::<MemberList>(due).await?.pop() {
            if let Some(present) = present {
                follow_up(&tx, &list, present).await?;
            }
            check_later(&tx, &mut list).await?;
            tx.save(list).await?;
        }
        tx.commit().await
    }
}

/// `None` while its owner can no longer run it, or no longer gives tasks.
async fn people_now(scope: &Scope, list: &MemberList) -> Result<Option<HashSet<MemberId>>> {
    let Some(owner) = list.owner_id else { return Ok(None) };
    let owner = members::act_as(scope, owner).await?.filter(|owner| owner.viewer().can(Right::AssignTasks));
    let Some(owner) = owner else { return Ok(None) };
    let people = match compile::matching_as_rule_of(&owner, &list.stored_rule()?, Some(list.id)).await {
        Err(Error::Validation(_) | Error::Forbidden(_)) => return Ok(None),
        people => people?,
    };
    let ids: Vec<MemberId> = scope.all::<Member>().filter(people).values(member::Column::Id, scope).await?;
    Ok(Some(ids.into_iter().collect()))
}

async fn follow_up(tx: &Tx, list: &MemberList, mut present: HashSet<MemberId>) -> Result<()> {
    let mut gone = Vec::new();
    for entry in tx.all::<ListEntry>().filter(Column::ListId.eq(list.id)).all(tx).await? {
        if !present.remove(&entry.member_id) {
            gone.push(entry.id);
        }
    }
    for ids in gone.chunks(1024) {
        tx.delete::<ListEntry>().filter(among(Column::Id, ids.to_vec())).exec(tx).await?;
    }

    let assignee = members::active(tx).filter(member::Column::Id.eq(list.task_assignee_id.unwrap_or(Id::NONE)));
    let assignee = assignee.one(tx).await?;
    let due_on = tasks::days_after(tx.today(), list.task_due_in_days.unwrap_or_default());
    let newcomers: Vec<_> = present.into_iter().take(MAX_TASKS_A_CHECK).collect();
    for person in tx.all::<Member>().filter(among(member::Column::Id, newcomers)).all(tx).await? {
        let task = Task {
            member_id: Some(person.id),
            assignee_id: assignee.as_ref().filter(|one| tasks::may_follow_up(one, &person)).map(|one| one.id),
            created_by_id: list.owner_id,
            ..Task::new(tx, TaskSource::List, list.task_title.clone().unwrap_or_default(), due_on)
        };
        tasks::open(tx, task).await?;
        tx.insert(entry(list, person.id)).await?;
    }
    Ok(())
}
