//! Carrying an action out, a batch to a transaction, so that no writer waits for a whole list.

use super::{ListAction, ListActionId, ListActionStatus, item, item::ListActionItem};
use crate::domain::{
    messaging::notifications::{self, Message, NotificationSource},
    people::members::{self, Member, member},
    prelude::*,
};

/// An action on no more people than this has finished by the time that it is answered.
pub(super) const BATCH: u64 = 50;

#[derive(Serialize, Deserialize)]
pub struct RunListAction {
    pub(super) id: ListActionId,
}

impl Job for RunListAction {
    const KIND: &'static str = "list.act";

    async fn run(self, scope: &Scope) -> Result<()> {
        let tx = scope.begin().await?;
        let action = tx.lock_any(self.id).await?;
        if action.status == ListActionStatus::Running {
            match starter(&tx, &action).await? {
                Some(starter) => next_batch(&tx.acting_as(starter), action).await?,
                None => stop(&tx, action).await?,
            };
        }
        tx.commit().await
    }
}

/// Whoever started it, if they could start it again now.
async fn starter(scope: &Scope, action: &ListAction) -> Result<Option<Viewer>> {
    let Some(id) = action.started_by_id else { return Ok(Some(Viewer::system())) };
    let Some(starter) = members::act_as(scope, id).await? else { return Ok(None) };
    match action.input()?.check(&starter).await {
        Err(error) if error.cause().is_some() => Err(error),
        outcome => Ok(outcome.is_ok().then_some(*starter.viewer())),
    }
}

pub(super) async fn stop(tx: &Tx, mut action: Locked<ListAction>) -> Result<ListAction> {
    forget_waiting(tx, action.id).await?;
    action.end(ListActionStatus::Stopped);
    tx.change(action, "stopped").await
}

async fn forget_waiting(tx: &Tx, id: ListActionId) -> Result<()> {
    let waiting = tx.delete::<ListActionItem>().filter(item::Column::ActionId.eq(id));
    waiting.filter(item::Column::Problem.is_null()).exec(tx).await?;
    Ok(())
}

pub(super) async fn next_batch(tx: &Tx, mut action: Locked<ListAction>) -> Result<ListAction> {
    let input = action.input()?;
    if let Some(message) = &input.message {
        let waiting = item::waiting(tx, action.id).only(item::Column::MemberId);
        let readers = tx.all::<Member>().filter(member::Column::Id.in_subquery(waiting)).filter(input.applies_to(tx));
        let readers: Vec<MemberId> = readers.values(member::Column::Id, tx).await?;
        let body = format!("{}\n\nFrom {}", message.body, tx.get_any(tx.viewer().id).await?.name());
        let message = Message::new(NotificationSource::LeadershipMessage, action.id.any(), &message.title, body);
        action.done = readers.len() as i32;
        notifications::send(tx, Message { is_broadcast: true, subject_id: tx.actor_id(), ..message }, readers).await?;
        forget_waiting(tx, action.id).await?;
    }
    let batch = item::waiting(tx, action.id).order_by_asc(item::Column::MemberId).limit(BATCH);
    for mut item in tx.lock_where::<ListActionItem>(batch).await? {
        let savepoint = tx.begin().await?;
        match input.apply(&savepoint, item.member_id).await {
            Ok(()) => {
                savepoint.commit().await?;
                tx.delete::<ListActionItem>().filter(item::Column::Id.eq(item.id)).exec(tx).await?;
                action.done += 1;
            }
            Err(error) if error.cause().is_some() => return Err(error),
            Err(refusal) => {
                savepoint.connection().roll_back().await;
                item.problem = Some(refusal.to_string());
                tx.save(item).await?;
                action.refused += 1;
            }
        }
    }
    if item::waiting(tx, action.id).has_any(tx).await? {
        tx.enqueue(RunListAction { id: action.id }).await?;
        return tx.save(action).await;
    }
    action.end(ListActionStatus::Finished);
    tx.change(action, "finished").await
}
