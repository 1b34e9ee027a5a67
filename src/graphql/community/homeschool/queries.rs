use crate::{
    domain::community::homeschool::{
        self, AcademicRecord, HomeschoolCoordinator, HomeschoolEnrollment, HomeschoolEnrollmentFilter,
        HomeschoolEnrollmentId, coordinator,
        record::{self, AcademicRecordFilter},
        transcript::{self, Transcript},
    },
    graphql::community::prelude::*,
};

#[derive(Default)]
pub struct HomeschoolQuery;

#[Object(crate = "executor")]
impl HomeschoolQuery {
    /// An enrolment. For the student, their guardians and coordinators.
    #[graphql(guard = "Homeschool")]
    async fn homeschool_enrollment(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The enrolment.")] id: HomeschoolEnrollmentId,
    ) -> Result<Option<HomeschoolEnrollment>> {
        ctx.load(Some(id)).await
    }

    /// Enrolments, newest first. Coordinators get all, guardians their children's, and students their own.
    #[graphql(guard = "Homeschool")]
    async fn homeschool_enrollments(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Conditions to meet.")] filter: Option<HomeschoolEnrollmentFilter>,
    ) -> Result<Page<HomeschoolEnrollment>> {
        homeschool::list(ctx.scope()?, filter.unwrap_or_default(), ctx.page(first, after)?).await
    }

    /// Records, by school year and then subject. For the student, their guardians and coordinators.
    #[graphql(guard = "Homeschool")]
    async fn academic_records(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Conditions to meet.")] filter: Option<AcademicRecordFilter>,
    ) -> Result<Page<AcademicRecord>> {
        record::list(ctx.scope()?, filter.unwrap_or_default(), ctx.page(first, after)?).await
    }

    /// A student's transcript. Null if they were never admitted. For the student, their guardians and coordinators.
    #[graphql(guard = "Homeschool")]
    async fn homeschool_transcript(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The student.")] student_id: MemberId,
    ) -> Result<Option<Transcript>> {
        transcript::of(ctx.scope()?, student_id).await
    }

    /// Those who run the homeschool, longest serving first. For adult members.
    #[graphql(guard = "Adults.and(Homeschool)")]
    async fn homeschool_coordinators(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Page<HomeschoolCoordinator>> {
        coordinator::list(ctx.scope()?, ctx.page(first, after)?).await
    }
}
