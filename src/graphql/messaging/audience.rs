use crate::{
    domain::{church::Campus, groups::Group, messaging::audience::Audience, people::families::Family},
    graphql::prelude::*,
};

/// Whom something is for: those who meet every condition that is not null.
#[Object(crate = "executor")]
impl Audience {
    /// Whether there is no condition at all.
    fn is_everyone(&self) -> bool {
        *self == Self::default()
    }

    /// With exactly one of these roles.
    fn roles(&self) -> Option<Vec<Role>> {
        (!self.roles.is_empty()).then(|| self.roles.to_vec())
    }

    /// In this group or ministry.
    async fn group(&self, ctx: &Context<'_>) -> Result<Option<Group>> {
        ctx.load(self.group_id).await
    }

    /// Of this family.
    async fn family(&self, ctx: &Context<'_>) -> Result<Option<Family>> {
        ctx.load(self.family_id).await
    }

    /// Of this campus.
    async fn campus(&self, ctx: &Context<'_>) -> Result<Option<Campus>> {
        ctx.load(self.campus_id).await
    }
}
