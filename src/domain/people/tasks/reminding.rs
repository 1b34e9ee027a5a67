//! Telling an assignee of a task. No message names its person or repeats its words, since an inbox outlives a right.

use super::{Task, TaskId};
use crate::domain::{
    messaging::notifications::{self, Message, NotificationSource},
    prelude::*,
};

const HOUR_OF_REMINDERS: i8 = 9;
/// Reminders go out so many days after the day on which a task is due.
const REMINDER_DAYS: [i32; 3] = [0, 3, 10];

#[derive(Serialize, Deserialize)]
pub struct Remind {
    id: TaskId,
    at: Instant,
}

impl Job for Remind {
    const KIND: &'static str = "task.remind";

    async fn run(self, scope: &Scope) -> Result<()> {
        let tx = scope.begin().await?;
        let waiting = tx.all::<Task>().filter(Task::ID.eq(self.id)).filter(super::task::Column::RemindAt.eq(self.at));
        if let Some(mut task) = tx.lock_where::<Task>(waiting).await?.pop() {
            let title = if task.due_on < tx.today() { "A task is overdue" } else { "A task is due today" };
            tell(&tx, &task, title).await?;
            schedule(&tx, &mut task).await?;
            tx.save(task).await?;
        }
        tx.commit().await
    }
}

/// Queues the next reminder of a task that is still to be saved.
pub(super) async fn schedule(tx: &Tx, task: &mut Task) -> Result<()> {
    let zone = tx.church().zone();
    let morning = |days: i32| zone.to_timestamp(super::days_after(task.due_on, days).at(HOUR_OF_REMINDERS, 0, 0, 0));
    let mut times = REMINDER_DAYS.into_iter().filter_map(|days| morning(days).ok().map(Instant::from));
    let next = times.find(|at| *at > tx.now()).filter(|_| task.assignee_id.is_some() && task.outcome.is_none());
    if let Some(at) = next.filter(|at| Some(*at) != task.remind_at) {
        tx.enqueue_at(at, Remind { id: task.id, at }).await?;
    }
    task.remind_at = next;
    Ok(())
}

pub(super) async fn tell(tx: &Tx, task: &Task, title: &str) -> Result<()> {
    let body = format!("It is in your list of tasks, due on {}.", task.due_on);
    let assignee = task.assignee_id.filter(|assignee| Some(*assignee) != tx.actor_id());
    let message = Message::new(NotificationSource::System, task.id.any(), title, body);
    notifications::send(tx, message, assignee.into_iter().collect()).await
}
