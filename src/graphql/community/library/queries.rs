use crate::{
    domain::community::homeschool::{
        EducationResource, EducationResourceId,
        resource::{self, EducationResourceFilter},
    },
    graphql::community::prelude::*,
};

#[derive(Default)]
pub struct LibraryQuery;

#[Object(crate = "executor")]
impl LibraryQuery {
    /// A resource of the homeschool's library. For adult members, and children with the `HOMESCHOOL` area.
    #[graphql(guard = "Homeschool")]
    async fn education_resource(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The resource.")] id: EducationResourceId,
    ) -> Result<Option<EducationResource>> {
        ctx.load(Some(id)).await
    }

    /// The homeschool's library, by title. For adult members, and children with the `HOMESCHOOL` area.
    #[graphql(guard = "Homeschool")]
    async fn education_resources(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Words of the title, description or subject, in any order.")] search: Option<String>,
        #[graphql(desc = "Conditions to meet.")] filter: Option<EducationResourceFilter>,
    ) -> Result<Page<EducationResource>> {
        resource::list(ctx.scope()?, search.as_deref(), filter.unwrap_or_default(), ctx.page(first, after)?).await
    }
}
