//! How an event is shown, apart from its times.

use super::{Event, EventId, ownership};
use crate::domain::{
    kernel::files::{Staged, illustration},
    prelude::*,
};

/// Replaces the picture, or with `None` removes it.
pub async fn set_image(scope: &Scope, id: EventId, image: Option<Staged>) -> Result<Event> {
    let tx = scope.begin().await?;
    let event = tx.lock(id).await?.unchanged();
    ownership::require_editor(&tx, &event).await?;
    illustration::set(&tx, id, image).await?;
    tx.finish(event).await
}
