use crate::{
    domain::{
        groups::{self, CreateGroupInput, Group, GroupId, GroupMembership, GroupRole, UpdateGroupInput},
        rosters,
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct GroupMutation;

#[Object]
impl GroupMutation {
    /// Makes a group or ministry, which its maker then manages. For ministry leaders and admins.
    #[graphql(guard = "AtLeast(Role::MinistryLeader)")]
    async fn create_group(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The group.")] input: CreateGroupInput,
    ) -> Result<Group> {
        groups::create(ctx.scope()?, input).await
    }

    /// Changes a group. For its leaders, the ministry leader who made it, and admins.
    #[graphql(guard = "Adults")]
    async fn update_group(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The group.")] id: GroupId,
        #[graphql(desc = "What to change.")] input: UpdateGroupInput,
    ) -> Result<Group> {
        groups::update(ctx.scope()?, id, input).await
    }

    /// Adds a person to a group, or changes their place in it. For those who manage the group.
    #[graphql(guard = "Adults")]
    async fn add_group_member(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The group.")] group_id: GroupId,
        #[graphql(desc = "An active person whom the viewer may see.")] member_id: MemberId,
        #[graphql(default_with = "GroupRole::Member", desc = "Their place in it.")] role: GroupRole,
    ) -> Result<GroupMembership> {
        rosters::add(ctx.scope()?, group_id, member_id, role).await
    }

    /// Takes a person out of a group. For those who manage the group, and for the adult themselves.
    #[graphql(guard = "Adults")]
    async fn remove_group_member(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The group.")] group_id: GroupId,
        #[graphql(desc = "The person.")] member_id: MemberId,
    ) -> Result<Group> {
        rosters::remove(ctx.scope()?, group_id, member_id).await
    }
}
