use super::{
    Event, EventId,
    exception::{self, EventException},
    ownership,
};
use crate::domain::{
    kernel::{dependents, files::illustration},
    prelude::*,
};

/// For an event that was made by mistake. One that anybody answered or came to is cancelled instead.
pub async fn delete(scope: &Scope, id: EventId) -> Result<Event> {
    let tx = scope.begin().await?;
    let event = dependents::lock(&tx, id).await?;
    ownership::require_editor(&tx, &event).await?;
    dependents::ensure_none(&tx, Event::NOUN, id.any(), &["event_exceptions"]).await?;
    tx.delete::<EventException>().filter(exception::Column::EventId.eq(id)).exec(&tx).await?;
    illustration::discard(&tx, id.any()).await?;
    let event = tx.remove(event, "deleted").await?;
    tx.finish(event).await
}
