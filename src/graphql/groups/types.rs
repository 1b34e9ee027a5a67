use crate::{
    domain::{
        churches::Campus,
        groups::{
            Group, GroupId, GroupKind, GroupMembership, GroupPolicy, GroupRole, group_membership::GroupMembershipId,
        },
        rosters,
    },
    graphql::prelude::*,
};

/// A connect group, serving team or ministry.
#[Object]
impl Group {
    /// Its id.
    async fn id(&self) -> GroupId {
        self.id
    }

    /// What it is called.
    async fn name(&self) -> &str {
        &self.name
    }

    /// What it is for.
    async fn kind(&self) -> GroupKind {
        self.kind
    }

    /// Who knows of it, and how people join.
    async fn policy(&self) -> GroupPolicy {
        self.policy
    }

    /// Plain text.
    async fn description(&self) -> Option<&str> {
        self.description.as_deref()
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
        Ok(ctx.batch(rosters::pages, (self.id, PageRequest::new(first, after)?)).await?.unwrap_or_default())
    }

    /// Those of its leaders whom the viewer may see.
    async fn leaders(&self, ctx: &Context<'_>) -> Result<Vec<GroupMembership>> {
        Ok(ctx.batch(rosters::leaders, self.id).await?.unwrap_or_default())
    }

    /// The viewer's own place in it.
    async fn my_membership(&self, ctx: &Context<'_>) -> Result<Option<GroupMembership>> {
        ctx.batch(rosters::mine, self.id).await
    }

    /// When it was made.
    async fn created_at(&self) -> Instant {
        self.created_at
    }
}

/// One person's place in one group.
#[Object]
impl GroupMembership {
    /// Its id.
    async fn id(&self) -> GroupMembershipId {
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
    async fn role(&self) -> GroupRole {
        self.role
    }

    /// When they joined.
    async fn joined_at(&self) -> Instant {
        self.joined_at
    }
}
