use crate::{
    domain::{
        church::{
            self, Campus, UpdateChurchInput,
            campus::{self, CreateCampusInput, UpdateCampusInput},
            founding::first_run::{self, FoundChurchInput},
        },
        kernel::scope::Church,
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct ChurchSettingsMutation;

#[Object(crate = "executor")]
impl ChurchSettingsMutation {
    /// Changes the church's settings. For admins.
    #[graphql(guard = "Can(Right::ManageChurch)")]
    async fn update_church(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "What to change.")] input: UpdateChurchInput,
    ) -> Result<Church> {
        church::update(ctx.scope()?, input).await
    }

    /// Makes a server's first church and its admin, who then signs in. For anyone who has the link that it printed.
    #[graphql(guard = "Anyone")]
    async fn found_church(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The church and its admin.")] input: FoundChurchInput,
    ) -> Result<Church> {
        first_run::found_first(ctx.anonymous()?, input).await
    }

    /// Deletes the church's logo. For admins.
    #[graphql(guard = "Can(Right::ManageChurch)")]
    async fn remove_church_logo(&self, ctx: &Context<'_>) -> Result<Church> {
        church::set_logo(ctx.scope()?, None).await
    }

    /// Adds a campus. For admins.
    #[graphql(guard = "Can(Right::ManageChurch)")]
    async fn create_campus(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The campus.")] input: CreateCampusInput,
    ) -> Result<Campus> {
        campus::create(ctx.scope()?, input).await
    }

    /// Deletes a campus that no person, group, event or other record belongs to, and returns it as it was. For admins.
    #[graphql(guard = "Can(Right::ManageChurch)")]
    async fn delete_campus(&self, ctx: &Context<'_>, #[graphql(desc = "The campus.")] id: CampusId) -> Result<Campus> {
        campus::delete(ctx.scope()?, id).await
    }

    /// Changes a campus. For admins.
    #[graphql(guard = "Can(Right::ManageChurch)")]
    async fn update_campus(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The campus.")] id: CampusId,
        #[graphql(desc = "What to change.")] input: UpdateCampusInput,
    ) -> Result<Campus> {
        campus::update(ctx.scope()?, id, input).await
    }
}
