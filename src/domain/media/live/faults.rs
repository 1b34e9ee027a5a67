//! Telling the leader when the streaming service will not take a broadcast, or has lost its recording.

use super::{LiveEvent, event::Column};
use crate::domain::{
    messaging::notifications::{self, Message, Notification, NotificationSource, notification},
    prelude::*,
};

/// An encoder tries again every few seconds, and the service reports each try.
const NOT_REPEATED_FOR: SignedDuration = SignedDuration::from_hours(1);

/// Acts on a verified callback that an input has failed. One that is not ours is ignored.
pub(crate) async fn hear_of_fault(anonymous: &Anonymous, input_id: &str, why: &str) -> Result<()> {
    let found = anonymous.across_churches::<LiveEvent>().filter(Column::InputId.eq(input_id)).one(anonymous).await?;
    let Some(event) = found else { return Ok(()) };
    let tx = anonymous.enter_by_id(event.church_id).await?.begin().await?;
    let event = tx.lock(event.id).await?;
    tell(&tx, &event, &format!("The streaming service refused the broadcast. {why}")).await?;
    tx.commit().await
}

/// Tells whoever scheduled the event, if they may still see it.
pub(super) async fn tell(tx: &Tx, event: &LiveEvent, news: &str) -> Result<()> {
    let Some(leader) = event.created_by_id else { return Ok(()) };
    let told = tx
        .all::<Notification>()
        .filter(notification::Column::SourceId.eq(event.id.any()))
        .filter(notification::Column::Body.eq(news))
        .filter(notification::Column::CreatedAt.gt(tx.now() - NOT_REPEATED_FOR));
    if told.has_any(tx).await? || tx.acting_as(tx.get_any(leader).await?.as_viewer()).find(event.id).await?.is_none() {
        return Ok(());
    }
    let message = Message::new(NotificationSource::System, event.id.any(), format!("Broadcast: {}", event.title), news);
    notifications::send(tx, Message { is_important: true, ..message }, vec![leader]).await
}
