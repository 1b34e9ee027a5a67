use crate::{
    domain::people::care::pathways::{
        self, Pathway, PathwayEnrollment, PathwayEnrollmentId, PathwayId, PathwayStep, PathwayStepId, enrollment,
        pathway::{self, CreatePathwayInput, UpdatePathwayInput},
        step::{self, PathwayStepInput, UpdatePathwayStepInput},
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct PathwayMutation;

#[Object(crate = "executor")]
impl PathwayMutation {
    /// Makes a pathway. For ministry leaders, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepCareRecords)")]
    async fn create_pathway(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The pathway.")] input: CreatePathwayInput,
    ) -> Result<Pathway> {
        pathway::create(ctx.scope()?, input).await
    }

    /// Rewords a pathway. For ministry leaders, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepCareRecords)")]
    async fn update_pathway(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The pathway.")] id: PathwayId,
        #[graphql(desc = "What to change.")] input: UpdatePathwayInput,
    ) -> Result<Pathway> {
        pathway::update(ctx.scope()?, id, input).await
    }

    /// Chooses the pathway in which new believers are enrolled. For ministry leaders, and holders of `OFFICE` or
    /// `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepCareRecords)")]
    async fn set_default_pathway(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The pathway.")] id: PathwayId,
    ) -> Result<Pathway> {
        pathway::make_default(ctx.scope()?, id).await
    }

    /// Closes a pathway to newcomers. Those who are on it can still finish. For ministry leaders, and holders of
    /// `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepCareRecords)")]
    async fn archive_pathway(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The pathway.")] id: PathwayId,
    ) -> Result<Pathway> {
        pathway::set_archived(ctx.scope()?, id, true).await
    }

    /// Opens an archived pathway again. For ministry leaders, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepCareRecords)")]
    async fn restore_pathway(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The pathway.")] id: PathwayId,
    ) -> Result<Pathway> {
        pathway::set_archived(ctx.scope()?, id, false).await
    }

    /// Adds a step at the end. Those who have finished the pathway stay finished. For ministry leaders, and holders of
    /// `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepCareRecords)")]
    async fn add_pathway_step(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The pathway.")] pathway_id: PathwayId,
        #[graphql(desc = "The step.")] input: PathwayStepInput,
    ) -> Result<PathwayStep> {
        step::add(ctx.scope()?, pathway_id, input).await
    }

    /// Changes a step. For ministry leaders, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepCareRecords)")]
    async fn update_pathway_step(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The step.")] id: PathwayStepId,
        #[graphql(desc = "What to change.")] input: UpdatePathwayStepInput,
    ) -> Result<PathwayStep> {
        step::update(ctx.scope()?, id, input).await
    }

    /// Moves a step within its pathway. For ministry leaders, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepCareRecords)")]
    async fn move_pathway_step(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The step.")] id: PathwayStepId,
        #[graphql(desc = "Its new place, from 1.")] position: i32,
    ) -> Result<Pathway> {
        step::move_to(ctx.scope()?, id, position).await
    }

    /// Deletes a step that nobody has completed. For ministry leaders, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepCareRecords)")]
    async fn remove_pathway_step(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The step.")] id: PathwayStepId,
    ) -> Result<Pathway> {
        step::remove(ctx.scope()?, id).await
    }

    /// Puts a person on a pathway, or lets one who withdrew carry on. For the adult themselves, a child's guardians,
    /// assigned leaders, ministry leaders, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Adults")]
    async fn enroll_in_pathway(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The pathway.")] pathway_id: PathwayId,
        #[graphql(desc = "The person.")] member_id: MemberId,
    ) -> Result<PathwayEnrollment> {
        enrollment::enroll(ctx.scope()?, pathway_id, member_id).await
    }

    /// Takes a person off a pathway, keeping their progress. For the adult themselves, a child's guardians, assigned
    /// leaders, ministry leaders, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Adults")]
    async fn withdraw_from_pathway(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The enrollment.")] enrollment_id: PathwayEnrollmentId,
    ) -> Result<PathwayEnrollment> {
        enrollment::withdraw(ctx.scope()?, enrollment_id).await
    }

    /// Marks a step done; the last one completes the pathway. For assigned leaders, ministry leaders and holders of
    /// `OFFICE` or `PASTORAL`, and on a self-guided step for the adult themselves or a child's guardians.
    #[graphql(guard = "Adults")]
    async fn complete_pathway_step(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The enrollment.")] enrollment_id: PathwayEnrollmentId,
        #[graphql(desc = "A step of its pathway.")] step_id: PathwayStepId,
    ) -> Result<PathwayEnrollment> {
        pathways::set_step_completed(ctx.scope()?, enrollment_id, step_id, true).await
    }

    /// Marks a step as not done after all. For those who may complete it.
    #[graphql(guard = "Adults")]
    async fn reopen_pathway_step(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The enrollment.")] enrollment_id: PathwayEnrollmentId,
        #[graphql(desc = "A step of its pathway.")] step_id: PathwayStepId,
    ) -> Result<PathwayEnrollment> {
        pathways::set_step_completed(ctx.scope()?, enrollment_id, step_id, false).await
    }
}
