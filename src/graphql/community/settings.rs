use crate::{
    domain::{
        community::settings::{self, UpdateCommunitySettingsInput},
        kernel::scope::Church,
    },
    graphql::community::prelude::*,
};

#[derive(Default)]
pub struct CommunitySettingsMutation;

#[Object(crate = "executor")]
impl CommunitySettingsMutation {
    /// Switches areas of community life on or off, and the review of listings. Every operation of an area that is off
    /// is `FORBIDDEN`. For admins.
    #[graphql(guard = "AtLeast(Role::Admin)")]
    async fn update_community_settings(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "What to change.")] input: UpdateCommunitySettingsInput,
    ) -> Result<Church> {
        settings::update(ctx.scope()?, input).await
    }
}
