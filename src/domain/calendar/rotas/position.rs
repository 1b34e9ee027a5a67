//! The jobs that a team does, and who can do each.

use super::{assignment, begin, holder, managed_team, need};
use crate::domain::{
    groups::{self, GroupId},
    prelude::*,
};

pub type ServingPosition = Model;
pub type ServingPositionId = Id<Entity>;

const NAME: Line = Line(120);
const MAX_POSITIONS: i64 = 60;
const NAME_TAKEN: &str = "The team already has a position of that name.";

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "serving_positions")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: ServingPositionId,
    pub church_id: ChurchId,
    pub team_id: GroupId,
    pub name: String,
    #[serde(skip)]
    pub sort_name: String,
    pub needs_background_check: bool,
    pub reopens_on_decline: bool,
    pub archived_at: Option<Instant>,
}
record!(ServingPositionId, "serving position");

impl Visible for ServingPosition {
    fn visible_to(scope: &Scope) -> Condition {
        groups::none_or_visible(scope, Column::TeamId)
    }
}

/// A new position on a serving team.
#[derive(InputObject)]
pub struct CreateServingPositionInput {
    /// The team.
    pub team_id: GroupId,
    /// What it is called, as "Sound desk".
    pub name: String,
    /// Whether an adult needs a background check that is valid on the day of service.
    #[graphql(default)]
    pub needs_background_check: bool,
    /// False where nobody stands in for one who declines, as in a choir.
    #[graphql(default = true)]
    pub reopens_on_decline: bool,
    /// The people of the team who can do it, at most 500.
    #[graphql(default)]
    pub holder_ids: Vec<MemberId>,
}

/// Changes to a position. A field that is left out stays as it is.
#[derive(InputObject)]
pub struct UpdateServingPositionInput {
    /// What it is called.
    pub name: Patch<String>,
    /// Whether an adult needs a background check that is valid on the day of service.
    pub needs_background_check: Patch<bool>,
    /// False where nobody stands in for one who declines.
    pub reopens_on_decline: Patch<bool>,
    /// Replaces the people who can do it. Their assignments stay.
    pub holder_ids: Option<Vec<MemberId>>,
}

pub(super) fn in_use(scope: &Scope) -> SelectOf<ServingPosition> {
    scope.all::<ServingPosition>().filter(Column::ArchivedAt.is_null()).order_by_asc(Column::SortName)
}

pub(super) async fn of_team(scope: &Scope, team: GroupId) -> Result<Vec<ServingPosition>> {
    Ok(in_use(scope).filter(Column::TeamId.eq(team)).all(scope).await?)
}

/// Ask only for positions that are named in a record that the viewer may see.
pub async fn named(scope: &Scope, ids: Vec<ServingPositionId>) -> Result<HashMap<ServingPositionId, ServingPosition>> {
    let positions = scope.all::<ServingPosition>().filter(among(Column::Id, ids)).all(scope).await?;
    Ok(positions.into_iter().map(|position| (position.id, position)).collect())
}

/// A position that is in use, on a team that the viewer manages.
pub(super) async fn managed(scope: &Scope, id: ServingPositionId) -> Result<ServingPosition> {
    let position = scope.get(id).await?;
    managed_team(scope, position.team_id).await?;
    ensure!(position.archived_at.is_none(), conflict("The position is archived."));
    Ok(position)
}

pub async fn create(scope: &Scope, input: CreateServingPositionInput) -> Result<ServingPosition> {
    let tx = begin(scope).await?;
    let team = managed_team(&tx, input.team_id).await?;
    let name = checks::required("name", input.name, NAME)?;
    let count = in_use(&tx).filter(Column::TeamId.eq(team.id)).total(&tx).await?;
    ensure!(count < MAX_POSITIONS, unprocessable(format!("A team has at most {MAX_POSITIONS} positions.")));
    let position = ServingPosition {
        id: Id::generate(),
        church_id: tx.church_id(),
        team_id: team.id,
        sort_name: fold(&name),
        name,
        needs_background_check: input.needs_background_check,
        reopens_on_decline: input.reopens_on_decline,
        archived_at: None,
    };
    let position = tx.create(position, "created").await.map_err(|error| error.if_duplicate(NAME_TAKEN))?;
    holder::replace(&tx, &position, input.holder_ids).await?;
    tx.finish(position).await
}

pub async fn update(
    scope: &Scope,
    id: ServingPositionId,
    input: UpdateServingPositionInput,
) -> Result<ServingPosition> {
    let tx = begin(scope).await?;
    managed(&tx, id).await?;
    let mut position = tx.lock_any(id).await?;
    let mut checks = Checks::default();
    checks.patch("name", &mut position.name, input.name, NAME);
    checks.patch("needsBackgroundCheck", &mut position.needs_background_check, input.needs_background_check, Any);
    checks.patch("reopensOnDecline", &mut position.reopens_on_decline, input.reopens_on_decline, Any);
    checks.done()?;
    position.sort_name = fold(&position.name);
    let position = tx.change(position, "updated").await.map_err(|error| error.if_duplicate(NAME_TAKEN))?;
    if let Some(people) = input.holder_ids {
        holder::replace(&tx, &position, people).await?;
    }
    tx.finish(position).await
}

/// Past assignments keep its name.
pub async fn archive(scope: &Scope, id: ServingPositionId) -> Result<ServingPosition> {
    let tx = begin(scope).await?;
    let position = managed(&tx, id).await?;
    holder::replace(&tx, &position, Vec::new()).await?;
    tx.delete::<need::ServingNeed>().filter(need::Column::PositionId.eq(id)).exec(&tx).await?;
    let ahead = assignment::upcoming(&tx).filter(assignment::Column::TeamId.eq(position.team_id));
    assignment::release(&tx, ahead.filter(assignment::Column::PositionId.eq(id)).all(&tx).await?).await?;
    let mut position = tx.lock_any(id).await?;
    position.archived_at = Some(tx.now());
    let position = tx.change(position, "archived").await?;
    tx.finish(position).await
}
