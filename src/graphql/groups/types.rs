use super::permissions::GroupPermissions;
use crate::{
    domain::{
        church::Campus,
        groups::{
            self, ConnectGroupType, Group, GroupId, GroupKind, GroupMembership, GroupPolicy, GroupRole,
            boards::{GroupResource, GroupThread, resource, thread},
            group_membership::GroupMembershipId,
            rosters::{
                self,
                join_request::{self, GroupJoinRequest, GroupJoinRequestId},
                serving::{self, ServingDetails},
            },
        },
    },
    graphql::prelude::*,
};

/// A connect group, serving team or ministry.
#[Object(crate = "executor")]
impl Group {
    /// Its id.
    fn id(&self) -> GroupId {
        self.id
    }

    /// What it is called.
    fn name(&self) -> &str {
        &self.name
    }

    /// What it is for.
    fn kind(&self) -> GroupKind {
        self.kind
    }

    /// Who knows of it, and how people join.
    fn policy(&self) -> GroupPolicy {
        self.policy
    }

    /// Plain text.
    fn description(&self) -> Option<&str> {
        self.description.as_deref()
    }

    /// What draws a connect group together.
    fn connect_type(&self) -> Option<ConnectGroupType> {
        self.connect_type
    }

    /// When it meets, in words.
    fn schedule(&self) -> Option<&str> {
        self.schedule.as_deref()
    }

    /// Where it meets. For its people, their parents and its managers.
    async fn location(&self, ctx: &Context<'_>) -> Result<Option<&str>> {
        let is_open = self.location.is_some() && is_entered(ctx, self).await?;
        Ok(self.location.as_deref().filter(|_| is_open))
    }

    /// The campus that it belongs to.
    async fn campus(&self, ctx: &Context<'_>) -> Result<Option<Campus>> {
        ctx.load(self.campus_id).await
    }

    /// Those of its people whom the viewer may see, longest-standing first.
    async fn memberships(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Page<GroupMembership>> {
        Ok(ctx.batch(rosters::pages, (self.id, ctx.page(first, after)?)).await?.unwrap_or_default())
    }

    /// Those of its leaders whom the viewer may see.
    async fn leaders(&self, ctx: &Context<'_>) -> Result<Vec<GroupMembership>> {
        Ok(ctx.batch(rosters::leaders, self.id).await?.unwrap_or_default())
    }

    /// The viewer's own place in it.
    async fn my_membership(&self, ctx: &Context<'_>) -> Result<Option<GroupMembership>> {
        ctx.batch(rosters::mine, self.id).await
    }

    /// The viewer's own request to join it, while that waits.
    async fn my_join_request(&self, ctx: &Context<'_>) -> Result<Option<GroupJoinRequest>> {
        ctx.batch(join_request::mine, self.id).await
    }

    /// Whether the viewer manages it: as its leader, as the ministry leader who made it, or as an admin.
    async fn can_manage(&self, ctx: &Context<'_>) -> Result<bool> {
        Ok(ctx.batch(groups::among_managed, self.id).await?.is_some())
    }

    /// The requests that wait, oldest first. Those who manage it see all, and others their own and their children's.
    async fn join_requests(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Page<GroupJoinRequest>> {
        Ok(ctx.batch(join_request::pages, (self.id, ctx.page(first, after)?)).await?.unwrap_or_default())
    }

    /// Its discussions: pinned ones first, then by latest activity. For its people, their parents and its managers.
    async fn threads(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Option<Page<GroupThread>>> {
        let page = ctx.page(first, after)?;
        if !is_entered(ctx, self).await? {
            return Ok(None);
        }
        ctx.batch(thread::pages, (self.id, page)).await
    }

    /// Its files and links, newest first. For its people, their parents and its managers.
    async fn resources(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Option<Page<GroupResource>>> {
        let page = ctx.page(first, after)?;
        if !is_entered(ctx, self).await? {
            return Ok(None);
        }
        ctx.batch(resource::pages, (self.id, page)).await
    }

    /// Whether it is marked to be shown in `publicChurch`.
    fn is_public(&self) -> bool {
        self.is_public
    }

    /// What the viewer may do with it.
    async fn permissions(&self, ctx: &Context<'_>) -> Result<GroupPermissions> {
        GroupPermissions::of(ctx, self).await
    }

    /// When it was archived, if it has been.
    fn archived_at(&self) -> Option<Instant> {
        self.archived_at
    }

    /// When it was made.
    fn created_at(&self) -> Instant {
        self.created_at
    }
}

async fn is_entered(ctx: &Context<'_>, group: &Group) -> Result<bool> {
    Ok(ctx.batch(groups::among_entered, group.id).await?.is_some())
}

/// One person's place in one group.
#[Object(crate = "executor")]
impl GroupMembership {
    /// Its id.
    fn id(&self) -> GroupMembershipId {
        self.id
    }

    /// The group.
    async fn group(&self, ctx: &Context<'_>) -> Result<Option<Group>> {
        ctx.load(Some(self.group_id)).await
    }

    /// The person.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.member_id)).await
    }

    /// Whether they lead it.
    fn role(&self) -> GroupRole {
        self.role
    }

    /// On a serving team, their position, onboarding and background check. For staff and those who manage the team.
    async fn serving_details(&self, ctx: &Context<'_>) -> Result<Option<ServingDetails>> {
        if ctx.batch(serving::among_readable, self.group_id).await?.is_none() {
            return Ok(None);
        }
        let today = ctx.scope()?.today();
        Ok(ctx.batch(serving::people, self.member_id).await?.map(|person| ServingDetails::of(self, &person, today)))
    }

    /// When they joined.
    fn joined_at(&self) -> Instant {
        self.joined_at
    }
}

/// A waiting request to join a group.
#[Object(crate = "executor")]
impl GroupJoinRequest {
    /// Its id.
    fn id(&self) -> GroupJoinRequestId {
        self.id
    }

    /// The group.
    async fn group(&self, ctx: &Context<'_>) -> Result<Option<Group>> {
        ctx.load(Some(self.group_id)).await
    }

    /// Who would join, if the viewer may see them.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.member_id)).await
    }

    /// Their name, which asking discloses even where `member` is hidden.
    async fn member_name(&self, ctx: &Context<'_>) -> Result<Option<String>> {
        ctx.batch(join_request::names, self.member_id).await
    }

    /// Their word to the group's leaders.
    fn message(&self) -> Option<&str> {
        self.message.as_deref()
    }

    /// When they asked.
    fn created_at(&self) -> Instant {
        self.created_at
    }
}
