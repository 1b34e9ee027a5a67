use crate::{
    domain::people::care::pathways::{
        self, Pathway, PathwayEnrollment, PathwayEnrollmentId, PathwayEnrollmentStatus, PathwayId, PathwayProgress,
        PathwayStep, PathwayStepId, StepCompletion, step,
    },
    graphql::prelude::*,
};

/// Ordered steps that a person works through, such as a course for new believers.
#[Object(crate = "executor")]
impl Pathway {
    /// Its id.
    fn id(&self) -> PathwayId {
        self.id
    }

    /// What it is called.
    fn name(&self) -> &str {
        &self.name
    }

    /// Plain text.
    fn description(&self) -> Option<&str> {
        self.description.as_deref()
    }

    /// Whether a check-in as a new believer enrolls people in it. A church has one such pathway.
    fn is_default(&self) -> bool {
        self.is_default
    }

    /// Its steps, in order.
    async fn steps(&self, ctx: &Context<'_>) -> Result<Vec<PathwayStep>> {
        Ok(ctx.batch(step::of_pathways, self.id).await?.unwrap_or_default())
    }

    /// When it stopped taking people, if it has.
    fn archived_at(&self) -> Option<Instant> {
        self.archived_at
    }

    /// When it was made.
    fn created_at(&self) -> Instant {
        self.created_at
    }
}

/// One step of a pathway.
#[Object(crate = "executor")]
impl PathwayStep {
    /// Its id.
    fn id(&self) -> PathwayStepId {
        self.id
    }

    /// Its pathway.
    async fn pathway(&self, ctx: &Context<'_>) -> Result<Option<Pathway>> {
        ctx.load(Some(self.pathway_id)).await
    }

    /// Its place in the pathway, from 1.
    fn position(&self) -> i32 {
        self.position
    }

    /// What is to be done.
    fn title(&self) -> &str {
        &self.title
    }

    /// Plain text.
    fn description(&self) -> Option<&str> {
        self.description.as_deref()
    }

    /// Whether people mark it done themselves. Otherwise a leader does.
    fn is_self_guided(&self) -> bool {
        self.is_self_guided
    }
}

/// One person on one pathway.
#[Object(crate = "executor")]
impl PathwayEnrollment {
    /// Its id.
    fn id(&self) -> PathwayEnrollmentId {
        self.id
    }

    /// The pathway.
    async fn pathway(&self, ctx: &Context<'_>) -> Result<Option<Pathway>> {
        ctx.load(Some(self.pathway_id)).await
    }

    /// The person.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.member_id)).await
    }

    /// Where they stand.
    fn status(&self) -> PathwayEnrollmentStatus {
        self.status
    }

    /// Every step of the pathway in order, and whether they have done it.
    async fn steps(&self, ctx: &Context<'_>) -> Result<Vec<StepProgress>> {
        Ok(progress(ctx, self)
            .await?
            .0
            .into_iter()
            .map(|(step, completion)| StepProgress { step, completion })
            .collect())
    }

    /// How many steps they have done.
    async fn completed_step_count(&self, ctx: &Context<'_>) -> Result<usize> {
        Ok(progress(ctx, self).await?.steps_done())
    }

    /// How many steps the pathway has.
    async fn step_count(&self, ctx: &Context<'_>) -> Result<usize> {
        Ok(progress(ctx, self).await?.0.len())
    }

    /// The first step that they have not done.
    async fn next_step(&self, ctx: &Context<'_>) -> Result<Option<PathwayStep>> {
        Ok(progress(ctx, self).await?.first_undone().cloned())
    }

    /// When they were first enrolled.
    fn enrolled_at(&self) -> Instant {
        self.enrolled_at
    }

    /// When they finished or withdrew.
    fn ended_at(&self) -> Option<Instant> {
        self.ended_at
    }
}

async fn progress(ctx: &Context<'_>, enrollment: &PathwayEnrollment) -> Result<PathwayProgress> {
    Ok(ctx.batch(pathways::progress_of, enrollment.id).await?.unwrap_or_default())
}

struct StepProgress {
    step: PathwayStep,
    completion: Option<StepCompletion>,
}

/// One step of a pathway, as it stands for one person.
#[Object(crate = "executor")]
impl StepProgress {
    /// The step.
    async fn step(&self) -> &PathwayStep {
        &self.step
    }

    /// When it was marked done. Null until then.
    fn completed_at(&self) -> Option<Instant> {
        self.completion.as_ref().map(|completion| completion.completed_at)
    }

    /// Who marked it done.
    async fn recorded_by(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.completion.as_ref().and_then(|completion| completion.recorded_by_id)).await
    }
}
