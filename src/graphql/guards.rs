//! Guards check the role. Each operation has its own, because a field's guard replaces its object's.

use async_graphql::{Context, Guard};

use super::context::ContextExt;
use crate::domain::{
    calendar::ownership,
    kernel::{limits, scope::Access},
};

/// For the few operations that need no sign-in. Each one, and so each alias, counts against the caller's address.
pub struct Anyone;

impl Guard for Anyone {
    async fn check(&self, ctx: &Context<'_>) -> async_graphql::Result<()> {
        Ok(limits::charge_address(ctx.anonymous()?)?)
    }
}

/// Those who may make events, and whoever leads a group.
pub(super) struct Organizers;

impl Guard for Organizers {
    async fn check(&self, ctx: &Context<'_>) -> async_graphql::Result<()> {
        Ok(ownership::require_organizer(ctx.scope()?).await?)
    }
}

impl Guard for Access {
    async fn check(&self, ctx: &Context<'_>) -> async_graphql::Result<()> {
        Ok(ctx.scope()?.require(*self)?)
    }
}
