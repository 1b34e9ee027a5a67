use async_graphql::SimpleObject;

use super::event::is_editor;
use crate::{domain::calendar::Event, graphql::prelude::*};

/// What the viewer may do with an event, as it stands now.
#[derive(SimpleObject)]
#[graphql(crate = "executor")]
pub struct EventPermissions {
    /// `updateEvent` and `cancelEvent`.
    can_edit: bool,
    /// `restoreEvent`, of the whole event.
    can_restore: bool,
}

impl EventPermissions {
    pub async fn of(ctx: &Context<'_>, event: &Event) -> Result<Self> {
        let is_editor = is_editor(ctx, event).await?;
        Ok(Self { can_edit: is_editor && !event.is_cancelled, can_restore: is_editor && event.is_cancelled })
    }
}
