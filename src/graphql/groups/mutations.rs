use crate::{
    domain::groups::{self, CreateGroupInput, Group, GroupId, UpdateGroupInput},
    graphql::prelude::*,
};

#[derive(Default)]
pub struct SetupMutation;

#[Object(crate = "executor")]
impl SetupMutation {
    /// Makes a connect group, serving team or ministry, which its maker then manages. For ministry leaders, the office
    /// and admins.
    #[graphql(guard = "Can(Right::ManageGroups)")]
    async fn create_group(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The group.")] input: CreateGroupInput,
    ) -> Result<Group> {
        groups::create(ctx.scope()?, input).await
    }

    /// Changes a group. For those who manage it: its leaders, the ministry leader who made it, and admins.
    #[graphql(guard = "Adults")]
    async fn update_group(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The group.")] id: GroupId,
        #[graphql(desc = "What to change.")] input: UpdateGroupInput,
    ) -> Result<Group> {
        groups::update(ctx.scope()?, id, input).await
    }

    /// Takes a group off the lists and closes it to anything new. Its people can still read what it holds. For those
    /// who manage the group.
    #[graphql(guard = "Adults")]
    async fn archive_group(&self, ctx: &Context<'_>, #[graphql(desc = "The group.")] id: GroupId) -> Result<Group> {
        groups::set_archived(ctx.scope()?, id, true).await
    }

    /// Sets an archived group running again. For those who manage the group.
    #[graphql(guard = "Adults")]
    async fn restore_group(&self, ctx: &Context<'_>, #[graphql(desc = "The group.")] id: GroupId) -> Result<Group> {
        groups::set_archived(ctx.scope()?, id, false).await
    }
}
