use crate::{
    domain::community::homeschool::{
        self, AcademicRecord, AcademicRecordId, HomeschoolCoordinator, HomeschoolEnrollment, HomeschoolEnrollmentId,
        coordinator,
        record::{self, AddAcademicRecordInput, UpdateAcademicRecordInput},
    },
    graphql::community::prelude::*,
};

#[derive(Default)]
pub struct HomeschoolMutation;

#[Object(crate = "executor")]
impl HomeschoolMutation {
    /// Lets an adult admit students and read every student's records. For admins, who have neither right until
    /// appointed.
    #[graphql(guard = "AtLeast(Role::Admin).and(Homeschool)")]
    async fn appoint_homeschool_coordinator(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "An active adult.")] member_id: MemberId,
    ) -> Result<HomeschoolCoordinator> {
        coordinator::appoint(ctx.scope()?, member_id).await
    }

    /// Ends an appointment. For admins.
    #[graphql(guard = "AtLeast(Role::Admin).and(Homeschool)")]
    async fn remove_homeschool_coordinator(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The coordinator.")] member_id: MemberId,
    ) -> Result<HomeschoolCoordinator> {
        coordinator::remove(ctx.scope()?, member_id).await
    }

    /// Applies for a child's place, and tells the coordinators. For the child's guardians.
    #[graphql(guard = "Adults.and(Homeschool)")]
    async fn enroll_student(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The child.")] student_id: MemberId,
        #[graphql(desc = "The grade that they are in, as `4` or `Kindergarten`.")] grade_level: Option<String>,
    ) -> Result<HomeschoolEnrollment> {
        homeschool::enroll(ctx.scope()?, student_id, grade_level).await
    }

    /// Grants a waiting enrolment. For coordinators.
    #[graphql(guard = "Adults.and(Homeschool)")]
    async fn admit_student(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The enrolment.")] id: HomeschoolEnrollmentId,
    ) -> Result<HomeschoolEnrollment> {
        homeschool::admit(ctx.scope()?, id).await
    }

    /// Refuses a waiting enrolment. For coordinators.
    #[graphql(guard = "Adults.and(Homeschool)")]
    async fn decline_student(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The enrolment.")] id: HomeschoolEnrollmentId,
        #[graphql(desc = "The guardians and the student read this.")] reason: String,
    ) -> Result<HomeschoolEnrollment> {
        homeschool::decline(ctx.scope()?, id, reason).await
    }

    /// Ends a waiting or active enrolment. Its records stay. For the student's guardians, coordinators, and a student
    /// who has come of age.
    #[graphql(guard = "Adults.and(Homeschool)")]
    async fn withdraw_student(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The enrolment.")] id: HomeschoolEnrollmentId,
        #[graphql(desc = "Kept with the enrolment.")] reason: Option<String>,
    ) -> Result<HomeschoolEnrollment> {
        homeschool::withdraw(ctx.scope()?, id, reason).await
    }

    /// Ends an active enrolment as completed. For coordinators.
    #[graphql(guard = "Adults.and(Homeschool)")]
    async fn graduate_student(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The enrolment.")] id: HomeschoolEnrollmentId,
    ) -> Result<HomeschoolEnrollment> {
        homeschool::graduate(ctx.scope()?, id).await
    }

    /// Moves a student to another grade. For the student's guardians and coordinators.
    #[graphql(guard = "Adults.and(Homeschool)")]
    async fn set_student_grade_level(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The enrolment.")] id: HomeschoolEnrollmentId,
        #[graphql(desc = "The new grade. Without one, it is cleared.")] grade_level: Option<String>,
    ) -> Result<HomeschoolEnrollment> {
        homeschool::set_grade_level(ctx.scope()?, id, grade_level).await
    }

    /// Records a result. A subject has one for each term. For the student's guardians while the enrolment is active,
    /// and for coordinators.
    #[graphql(guard = "Adults.and(Homeschool)")]
    async fn add_academic_record(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The enrolment.")] enrollment_id: HomeschoolEnrollmentId,
        #[graphql(desc = "The result.")] input: AddAcademicRecordInput,
    ) -> Result<AcademicRecord> {
        record::add(ctx.scope()?, enrollment_id, input).await
    }

    /// Corrects a record. For the student's guardians while the enrolment is active, and for coordinators.
    #[graphql(guard = "Adults.and(Homeschool)")]
    async fn update_academic_record(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The record.")] id: AcademicRecordId,
        #[graphql(desc = "What to change.")] input: UpdateAcademicRecordInput,
    ) -> Result<AcademicRecord> {
        record::update(ctx.scope()?, id, input).await
    }

    /// Deletes a record, and returns its id. For the student's guardians while the enrolment is active, and for
    /// coordinators.
    #[graphql(guard = "Adults.and(Homeschool)")]
    async fn delete_academic_record(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The record.")] id: AcademicRecordId,
    ) -> Result<AcademicRecordId> {
        record::delete(ctx.scope()?, id).await
    }
}
