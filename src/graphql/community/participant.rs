use crate::{
    domain::community::people::{self, Participant},
    graphql::prelude::*,
};

/// Someone who takes part in community life. The other side sees their name even if the directory does not show them.
#[Object(crate = "executor", name = "CommunityParticipant")]
impl Participant {
    /// Their id as a member.
    fn id(&self) -> MemberId {
        self.id
    }

    /// The name to show.
    fn display_name(&self) -> &str {
        &self.name
    }

    /// Their profile, if the viewer may see it.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.id)).await
    }
}

pub async fn participant(ctx: &Context<'_>, id: impl Into<Option<MemberId>> + Send) -> Result<Option<Participant>> {
    let Some(id) = id.into() else { return Ok(None) };
    ctx.batch(people::participants, id).await
}
