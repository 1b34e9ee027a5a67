use super::{PathwayEnrollmentId, PathwayStepId};
use crate::domain::prelude::*;

pub type StepCompletion = Model;
pub type StepCompletionId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "step_completions")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: StepCompletionId,
    pub church_id: ChurchId,
    pub enrollment_id: PathwayEnrollmentId,
    pub step_id: PathwayStepId,
    pub recorded_by_id: Option<MemberId>,
    pub completed_at: Instant,
}
record!(StepCompletionId, "step completion");
