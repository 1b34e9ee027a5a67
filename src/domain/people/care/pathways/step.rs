//! A pathway's steps. Each change locks the pathway, which recording progress does too.

use super::{Pathway, PathwayId, StepCompletion, completion, progress};
use crate::domain::{people::care::access, prelude::*};

pub type PathwayStep = Model;
pub type PathwayStepId = Id<Entity>;

const MAX_STEPS: usize = 50;
const TITLE: Line = Line(200);
const DESCRIPTION: Text = Text(5000);

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "pathway_steps")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: PathwayStepId,
    pub church_id: ChurchId,
    pub pathway_id: PathwayId,
    /// From 1, with no gaps.
    pub position: i32,
    pub title: String,
    pub description: Option<String>,
    pub is_self_guided: bool,
}
record!(PathwayStepId, "pathway step");

impl Visible for PathwayStep {
    fn visible_to(scope: &Scope) -> Condition {
        Pathway::visible_to(scope)
    }
}

/// A new step of a pathway.
#[derive(Default, InputObject)]
pub struct PathwayStepInput {
    /// What is to be done.
    pub title: String,
    /// Plain text.
    pub description: Option<String>,
    /// Whether people mark it done themselves. Otherwise a leader does.
    #[graphql(default)]
    pub is_self_guided: bool,
}

/// Changes to a step. A field that is left out stays as it is, and null clears it.
#[derive(Default, InputObject)]
pub struct UpdatePathwayStepInput {
    /// What is to be done.
    pub title: Patch<String>,
    /// Plain text.
    pub description: Patch<String>,
    /// Whether people mark it done themselves.
    pub is_self_guided: Patch<bool>,
}

impl PathwayStepInput {
    /// `path` is what stands before a field's name in an error.
    fn checked(self, pathway: &Pathway, position: i32, path: &str, checks: &mut Checks) -> PathwayStep {
        PathwayStep {
            id: Id::generate(),
            church_id: pathway.church_id,
            pathway_id: pathway.id,
            position,
            title: checks.required(&format!("{path}title"), self.title, TITLE),
            description: checks.optional(&format!("{path}description"), self.description, DESCRIPTION),
            is_self_guided: self.is_self_guided,
        }
    }
}

pub(super) fn checked_all(pathway: &Pathway, inputs: Vec<PathwayStepInput>, checks: &mut Checks) -> Vec<PathwayStep> {
    checks.that(inputs.len() <= MAX_STEPS, "steps", &format!("must be at most {MAX_STEPS}"));
    let numbered = inputs.into_iter().take(MAX_STEPS).zip(0..);
    numbered.map(|(input, index)| input.checked(pathway, index + 1, &format!("steps.{index}."), checks)).collect()
}

pub async fn of_pathways(scope: &Scope, ids: Vec<PathwayId>) -> Result<HashMap<PathwayId, Vec<PathwayStep>>> {
    let steps = scope.visible::<PathwayStep>().filter(among(Column::PathwayId, ids));
    Ok(group_by(steps.order_by_asc(Column::Position).all(scope).await?, |step| step.pathway_id))
}

/// Those who have finished the pathway stay finished.
pub async fn add(scope: &Scope, pathway: PathwayId, input: PathwayStepInput) -> Result<PathwayStep> {
    access::require_keeper(scope)?;
    let tx = scope.begin().await?;
    let pathway = tx.lock(pathway).await?;
    let steps = in_order(&tx, pathway.id).all(&tx).await?;
    ensure!(steps.len() < MAX_STEPS, unprocessable(format!("A pathway can have at most {MAX_STEPS} steps.")));
    let mut checks = Checks::default();
    let step = input.checked(&pathway, steps.last().map_or(1, |last| last.position + 1), "", &mut checks);
    checks.done()?;
    let step = tx.create(step, "created").await?;
    tx.finish(step).await
}

pub async fn update(scope: &Scope, id: PathwayStepId, input: UpdatePathwayStepInput) -> Result<PathwayStep> {
    access::require_keeper(scope)?;
    let tx = scope.begin().await?;
    let mut step = tx.lock(id).await?;
    let mut checks = Checks::default();
    checks.patch("title", &mut step.title, input.title, TITLE);
    checks.patch_optional("description", &mut step.description, input.description, DESCRIPTION);
    checks.patch("isSelfGuided", &mut step.is_self_guided, input.is_self_guided, Any);
    checks.done()?;
    let step = tx.change(step, "updated").await?;
    tx.finish(step).await
}

pub async fn move_to(scope: &Scope, id: PathwayStepId, position: i32) -> Result<Pathway> {
    access::require_keeper(scope)?;
    let tx = scope.begin().await?;
    let (pathway, step, mut others) = take_out(&tx, id).await?;
    let position = checks::required("position", position, 1..=others.len() as i32 + 1)?;
    others.insert(position as usize - 1, step);
    renumber(&tx, others).await?;
    tx.finish(pathway).await
}

/// Those who had only this step left have then finished.
pub async fn remove(scope: &Scope, id: PathwayStepId) -> Result<Pathway> {
    access::require_keeper(scope)?;
    let tx = scope.begin().await?;
    let (pathway, step, others) = take_out(&tx, id).await?;
    ensure!(
        !tx.all::<StepCompletion>().filter(completion::Column::StepId.eq(id)).has_any(&tx).await?,
        conflict("People have completed this step, so it stays on their record. Reword it instead.")
    );
    tx.remove(step.unchanged(), "removed").await?;
    renumber(&tx, others).await?;
    progress::finish_where(&tx, pathway.id, everything()).await?;
    tx.finish(pathway).await
}

/// Locks a step's pathway, and parts the step from the others.
async fn take_out(tx: &Tx, id: PathwayStepId) -> Result<(Pathway, Locked<PathwayStep>, Vec<Locked<PathwayStep>>)> {
    let pathway = tx.lock(tx.get(id).await?.pathway_id).await?.unchanged();
    let others = tx.lock_where(in_order(tx, pathway.id).filter(Column::Id.ne(id))).await?;
    Ok((pathway, tx.lock(id).await?, others))
}

async fn renumber(tx: &Tx, steps: Vec<Locked<PathwayStep>>) -> Result<()> {
    for (mut step, position) in steps.into_iter().zip(1..) {
        step.position = position;
        tx.change(step, "moved").await?;
    }
    Ok(())
}

fn in_order(scope: &Scope, pathway: PathwayId) -> SelectOf<PathwayStep> {
    scope.all::<PathwayStep>().filter(Column::PathwayId.eq(pathway)).order_by_asc(Column::Position)
}
