use crate::{
    domain::community::homeschool::{
        EducationResource, EducationResourceId,
        library::{self, EducationDownload, EducationResourceInput, UpdateEducationResourceInput},
    },
    graphql::community::prelude::*,
};

#[derive(Default)]
pub struct LibraryMutation;

#[Object(crate = "executor")]
impl LibraryMutation {
    /// Adds a link to the library. Files are sent to `POST /api/v1/homeschool/resources`. For coordinators and the
    /// guardians of admitted students.
    #[graphql(guard = "Adults.and(Homeschool)")]
    async fn add_education_link(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "An http or https address.")] url: String,
        #[graphql(desc = "What to say about it.")] input: EducationResourceInput,
    ) -> Result<EducationResource> {
        library::add_link(ctx.scope()?, url, input).await
    }

    /// Edits a resource. For its contributor, coordinators, ministry leaders and admins.
    #[graphql(guard = "Adults.and(Homeschool)")]
    async fn update_education_resource(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The resource.")] id: EducationResourceId,
        #[graphql(desc = "What to change.")] input: UpdateEducationResourceInput,
    ) -> Result<EducationResource> {
        library::update(ctx.scope()?, id, input).await
    }

    /// Deletes a resource with its file, and returns its id. For its contributor, coordinators, ministry leaders and
    /// admins.
    #[graphql(guard = "Adults.and(Homeschool)")]
    async fn delete_education_resource(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The resource.")] id: EducationResourceId,
    ) -> Result<EducationResourceId> {
        library::delete(ctx.scope()?, id).await
    }

    /// Gives the address of a file or a link, and counts one download. For adult members, and children with the
    /// `HOMESCHOOL` area.
    #[graphql(guard = "Homeschool")]
    async fn download_education_resource(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The resource.")] id: EducationResourceId,
    ) -> Result<EducationDownload> {
        library::download(ctx.scope()?, id).await
    }
}
