//! Which steps a person has done, and finishing a pathway when none is left.

use sea_orm::ExprTrait;
use serde_json::json;

use super::{
    PathwayEnrollment, PathwayEnrollmentId, PathwayEnrollmentStatus, PathwayId, PathwayStep, PathwayStepId,
    StepCompletion, completion,
    enrollment::{self, Capacity},
    step,
};
use crate::domain::prelude::*;

/// Every step of a pathway in order, with its completion if the person has done it.
#[derive(Clone, Default)]
pub struct PathwayProgress(pub Vec<(PathwayStep, Option<StepCompletion>)>);

impl PathwayProgress {
    pub fn steps_done(&self) -> usize {
        self.0.iter().filter(|(_, completion)| completion.is_some()).count()
    }

    pub fn first_undone(&self) -> Option<&PathwayStep> {
        self.0.iter().find(|(_, completion)| completion.is_none()).map(|(step, _)| step)
    }
}

pub async fn progress_of(
    scope: &Scope,
    ids: Vec<PathwayEnrollmentId>,
) -> Result<HashMap<PathwayEnrollmentId, PathwayProgress>> {
    let enrollments =
        scope.visible::<PathwayEnrollment>().filter(among(enrollment::Column::Id, ids.clone())).all(scope).await?;
    let steps = step::of_pathways(scope, enrollments.iter().map(|enrollment| enrollment.pathway_id).collect()).await?;
    let done = scope.all::<StepCompletion>().filter(among(completion::Column::EnrollmentId, ids)).all(scope).await?;
    let mut done: HashMap<_, _> = done.into_iter().map(|done| ((done.enrollment_id, done.step_id), done)).collect();
    let progress = enrollments.into_iter().map(|enrollment| {
        let steps = steps.get(&enrollment.pathway_id).into_iter().flatten();
        (
            enrollment.id,
            PathwayProgress(steps.map(|step| (step.clone(), done.remove(&(enrollment.id, step.id)))).collect()),
        )
    });
    Ok(progress.collect())
}

/// Steps can be done in any order. Saying the same twice changes nothing.
pub async fn set_step_completed(
    scope: &Scope,
    id: PathwayEnrollmentId,
    step_id: PathwayStepId,
    is_completed: bool,
) -> Result<PathwayEnrollment> {
    let tx = scope.begin().await?;
    let pathway = tx.lock(tx.get(id).await?.pathway_id).await?.id;
    let enrollment = tx.lock(id).await?;
    let capacity = enrollment::capacity(&tx, enrollment.member_id).await?;
    let step = tx.find(step_id).await?.filter(|step| step.pathway_id == pathway);
    let step = step.ok_or_else(|| Error::invalid("stepId", "must be a step of this enrollment's pathway"))?;
    ensure!(step.is_self_guided || capacity == Capacity::Leader, forbidden("A leader records this step."));
    ensure!(
        enrollment.status != PathwayEnrollmentStatus::Withdrawn,
        conflict("They have withdrawn. Enroll them again first.")
    );

    let enrollment = if is_completed {
        complete(&tx, &enrollment, step_id).await?
    } else {
        reopen(&tx, enrollment, step_id).await?
    };
    tx.finish(enrollment).await
}

async fn complete(tx: &Tx, enrollment: &PathwayEnrollment, step_id: PathwayStepId) -> Result<PathwayEnrollment> {
    let completion = StepCompletion {
        id: Id::generate(),
        church_id: tx.church_id(),
        enrollment_id: enrollment.id,
        step_id,
        recorded_by_id: tx.actor_id(),
        completed_at: tx.now(),
    };
    if tx.insert_new(&completion).await? {
        tx.audit(enrollment.id, "step_completed", json!({ "step_id": step_id })).await?;
    }
    finish_if_done(tx, enrollment.pathway_id, enrollment.id).await
}

async fn reopen(tx: &Tx, mut enrollment: Locked<PathwayEnrollment>, step: PathwayStepId) -> Result<PathwayEnrollment> {
    let completion = tx
        .delete::<StepCompletion>()
        .filter(completion::Column::EnrollmentId.eq(enrollment.id))
        .filter(completion::Column::StepId.eq(step));
    if completion.exec(tx).await?.rows_affected > 0 {
        tx.audit(enrollment.id, "step_reopened", json!({ "step_id": step })).await?;
        enrollment.status = PathwayEnrollmentStatus::InProgress;
        enrollment.ended_at = None;
    }
    tx.change(enrollment, "resumed").await
}

pub(super) async fn finish_if_done(tx: &Tx, pathway: PathwayId, id: PathwayEnrollmentId) -> Result<PathwayEnrollment> {
    finish_where(tx, pathway, everything().add(enrollment::Column::Id.eq(id))).await?;
    tx.get_any(id).await
}

/// Finishes those of these enrollments that have no step left. A pathway with no steps cannot be finished.
pub(super) async fn finish_where(tx: &Tx, pathway: PathwayId, these: Condition) -> Result<()> {
    let steps = tx.all::<PathwayStep>().filter(step::Column::PathwayId.eq(pathway));
    let completion = tx
        .all::<StepCompletion>()
        .filter(completion::Column::EnrollmentId.into_expr().eq(enrollment::Column::Id.into_expr()))
        .filter(completion::Column::StepId.into_expr().eq(step::Column::Id.into_expr()));
    let left = steps.clone().filter(Expr::exists(completion.only(completion::Column::Id)).not());
    let finished = tx
        .all::<PathwayEnrollment>()
        .filter(these)
        .filter(enrollment::Column::PathwayId.eq(pathway))
        .filter(enrollment::Column::Status.eq(PathwayEnrollmentStatus::InProgress))
        .filter(Expr::exists(steps.only(step::Column::Id)))
        .filter(Expr::exists(left.only(step::Column::Id)).not());
    for mut enrollment in tx.lock_where::<PathwayEnrollment>(finished).await? {
        enrollment.status = PathwayEnrollmentStatus::Completed;
        enrollment.ended_at = Some(tx.now());
        tx.change(enrollment, "completed").await?;
    }
    Ok(())
}
