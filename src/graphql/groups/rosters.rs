use crate::{
    domain::groups::{
        Group, GroupId, GroupMembership, GroupRole,
        rosters::{
            self,
            join_request::{self, GroupJoinRequest, GroupJoinRequestId},
            serving::{self, UpdateServingDetailsInput},
        },
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct RosterMutation;

#[Object(crate = "executor")]
impl RosterMutation {
    /// Adds a person to a group, or changes their place in it. For those who manage the group. To add a child, they
    /// must also be a parent, or hold `OFFICE` or `PASTORAL`.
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

    /// Takes a person out of a group. For those who manage the group, the adult themselves, and a child's parents.
    #[graphql(guard = "Adults")]
    async fn remove_group_member(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The group.")] group_id: GroupId,
        #[graphql(desc = "The person.")] member_id: MemberId,
    ) -> Result<Group> {
        rosters::remove(ctx.scope()?, group_id, member_id).await
    }

    /// As `addGroupMember`, for each person in turn, and for the same callers.
    #[graphql(guard = "Adults")]
    async fn add_group_members(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The group.")] group_id: GroupId,
        #[graphql(desc = "At most 100 people.")] member_ids: Vec<MemberId>,
        #[graphql(default_with = "GroupRole::Member", desc = "Their place in it.")] role: GroupRole,
    ) -> Result<Outcomes<GroupMembership>> {
        let scope = ctx.scope()?;
        bulk::each("memberIds", member_ids, |id| Box::pin(rosters::add(scope, group_id, id, role))).await
    }

    /// As `removeGroupMember`, for each person in turn, and for the same callers.
    #[graphql(guard = "Adults")]
    async fn remove_group_members(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The group.")] group_id: GroupId,
        #[graphql(desc = "At most 100 people.")] member_ids: Vec<MemberId>,
    ) -> Result<Outcomes<Group>> {
        let scope = ctx.scope()?;
        bulk::each("memberIds", member_ids, |id| Box::pin(rosters::remove(scope, group_id, id))).await
    }

    /// Joins an `OPEN` group. It grants no role in the church. Where it has other people's children in it, an adult
    /// must ask instead. For adult members.
    #[graphql(guard = "Adults")]
    async fn join_group(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The group.")] group_id: GroupId,
        #[graphql(desc = "A child of the viewer's own family, to join instead of the viewer.")] child_id: Option<
            MemberId,
        >,
    ) -> Result<GroupMembership> {
        rosters::join(ctx.scope()?, group_id, child_id).await
    }

    /// Asks to join an `ON_REQUEST` group, or an open one with children in it, and tells its leaders.
    /// For adult members.
    #[graphql(guard = "Adults")]
    async fn request_to_join_group(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The group.")] group_id: GroupId,
        #[graphql(desc = "A child of the viewer's own family, to join instead of the viewer.")] child_id: Option<
            MemberId,
        >,
        #[graphql(desc = "A word to the group's leaders.")] message: Option<String>,
    ) -> Result<GroupJoinRequest> {
        join_request::ask(ctx.scope()?, group_id, child_id, message).await
    }

    /// Lets someone who asked into the group. For those who manage the group.
    #[graphql(guard = "Adults")]
    async fn accept_group_join_request(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The request.")] id: GroupJoinRequestId,
    ) -> Result<GroupMembership> {
        join_request::accept(ctx.scope()?, id).await
    }

    /// Refuses a request, and tells whoever asked. For those who manage the group.
    #[graphql(guard = "Adults")]
    async fn decline_group_join_request(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The request.")] id: GroupJoinRequestId,
    ) -> Result<GroupJoinRequestId> {
        join_request::decline(ctx.scope()?, id).await
    }

    /// Takes a request back. For the adult who asked, or a child's parents.
    #[graphql(guard = "Adults")]
    async fn withdraw_group_join_request(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The request.")] id: GroupJoinRequestId,
    ) -> Result<GroupJoinRequestId> {
        join_request::withdraw(ctx.scope()?, id).await
    }

    /// Records a team member's position, onboarding and background check. For those who manage the team, and holders of
    /// `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Adults")]
    async fn update_serving_details(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The serving team.")] group_id: GroupId,
        #[graphql(desc = "Someone on it.")] member_id: MemberId,
        #[graphql(desc = "What to change.")] input: UpdateServingDetailsInput,
    ) -> Result<GroupMembership> {
        serving::update(ctx.scope()?, group_id, member_id, input).await
    }
}
