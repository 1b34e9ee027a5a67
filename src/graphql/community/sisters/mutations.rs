use crate::{
    domain::community::sisters::{
        self, CreateSisterCommunityInput, SisterCommunity, SisterCommunityId, UpdateSisterCommunityInput,
    },
    graphql::community::prelude::*,
};

#[derive(Default)]
pub struct SisterCommunityMutation;

#[Object(crate = "executor")]
impl SisterCommunityMutation {
    /// Adds a sister community. For admins.
    #[graphql(guard = "AtLeast(Role::Admin).and(SisterCommunities)")]
    async fn create_sister_community(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The community.")] input: CreateSisterCommunityInput,
    ) -> Result<SisterCommunity> {
        sisters::create(ctx.scope()?, input).await
    }

    /// Edits a sister community, or changes its status. For admins.
    #[graphql(guard = "AtLeast(Role::Admin).and(SisterCommunities)")]
    async fn update_sister_community(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The community.")] id: SisterCommunityId,
        #[graphql(desc = "What to change.")] input: UpdateSisterCommunityInput,
    ) -> Result<SisterCommunity> {
        sisters::update(ctx.scope()?, id, input).await
    }

    /// Deletes a sister community, and returns its id. For admins.
    #[graphql(guard = "AtLeast(Role::Admin).and(SisterCommunities)")]
    async fn delete_sister_community(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The community.")] id: SisterCommunityId,
    ) -> Result<SisterCommunityId> {
        sisters::delete(ctx.scope()?, id).await
    }
}
