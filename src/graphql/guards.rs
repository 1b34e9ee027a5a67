//! Guards check the role. Each operation has its own, because a field's guard replaces its object's.

use async_graphql::{Context, Guard};

use super::context::ContextExt;
use crate::domain::scope::Access;

/// For the few operations that need no sign-in.
pub struct Anyone;

impl Guard for Anyone {
    async fn check(&self, _: &Context<'_>) -> async_graphql::Result<()> {
        Ok(())
    }
}

impl Guard for Access {
    async fn check(&self, ctx: &Context<'_>) -> async_graphql::Result<()> {
        Ok(ctx.scope()?.require(*self)?)
    }
}
