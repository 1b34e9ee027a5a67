use std::sync::Arc;

use futures_util::future::try_join_all;

use super::permissions::FamilyPermissions;
use crate::{
    domain::people::{
        families::{self, Address, Family},
        members::FamilyRole,
    },
    graphql::{people::members::contact_detail, prelude::*},
};

/// A household.
#[Object(crate = "executor")]
impl Family {
    /// Its id.
    fn id(&self) -> FamilyId {
        self.id
    }

    /// What it is called.
    fn name(&self) -> &str {
        &self.name
    }

    /// Those of its people whom the viewer may see: the primary member, their spouse, then the rest by name.
    async fn members(&self, ctx: &Context<'_>) -> Result<Arc<[Member]>> {
        Ok(ctx.batch(families::people, self.id).await?.unwrap_or_default())
    }

    /// The adult whom the church addresses first.
    async fn primary_member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        let people = ctx.batch(families::people, self.id).await?.unwrap_or_default();
        Ok(people.iter().find(|person| person.family_role == Some(FamilyRole::Primary)).cloned())
    }

    /// Where it lives. For its own people, staff, and those who may see the contact details of all its adults.
    async fn address(&self, ctx: &Context<'_>) -> Result<Option<Address>> {
        let Some(address) = self.home() else { return Ok(None) };
        let adults = ctx.batch(families::householders, self.id).await?.unwrap_or_default();
        let viewer = ctx.scope()?.viewer();
        let opened = try_join_all(adults.iter().map(|adult| contact_detail(ctx, adult, Some(())))).await?;
        let is_shared = !opened.is_empty() && opened.iter().all(Option::is_some);
        Ok((is_shared || viewer.can(Right::ReadPeople) || (viewer.is_member() && viewer.family_id == Some(self.id)))
            .then_some(address))
    }

    /// What the viewer may do with it.
    async fn permissions(&self, ctx: &Context<'_>) -> Result<FamilyPermissions> {
        FamilyPermissions::of(ctx, self).await
    }

    /// When its record was made.
    fn created_at(&self) -> Instant {
        self.created_at
    }
}
