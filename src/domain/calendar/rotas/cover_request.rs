//! A wish to hand an assignment over. It is kept only while it waits.

use super::{
    Assignment, AssignmentId, assignment,
    holder::{self, PositionHolder},
    household,
};
use crate::domain::{groups, prelude::*};

pub type CoverRequest = Model;
pub type CoverRequestId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "cover_requests")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: CoverRequestId,
    pub church_id: ChurchId,
    pub assignment_id: AssignmentId,
    /// `None` asks everyone who holds the position.
    pub asked_id: Option<MemberId>,
    /// The asked person's assignment that would be taken in exchange.
    pub swap_for_id: Option<AssignmentId>,
    pub created_at: Instant,
}
record!(CoverRequestId, "cover request");

/// Seen by both sides, their guardians and the team's managers, until the service is over.
impl Visible for CoverRequest {
    fn visible_to(scope: &Scope) -> Condition {
        Condition::any().add(withdrawable(scope)).add(answerable(scope))
    }
}

/// Whether a request's assignment is still to come, and meets `condition`.
fn is_about(scope: &Scope, condition: Condition) -> Expr {
    let ahead = scope.all::<Assignment>().filter(assignment::Column::EndsAt.gt(scope.now()));
    Column::AssignmentId.in_subquery(ahead.filter(condition).only(assignment::Column::Id))
}

fn withdrawable(scope: &Scope) -> Expr {
    let own = household::is_own(scope, assignment::Column::MemberId);
    is_about(scope, own.add(assignment::Column::TeamId.in_subquery(groups::managed_ids(scope))))
}

fn answerable(scope: &Scope) -> Condition {
    let held = scope.all::<PositionHolder>().filter(household::is_own(scope, holder::Column::MemberId));
    let anothers_in_position = Condition::all()
        .add(assignment::Column::PositionId.in_subquery(held.only(holder::Column::PositionId)))
        .add(assignment::Column::MemberId.ne(scope.viewer().id));
    let is_asked = household::is_own(scope, Column::AskedId);
    Condition::any()
        .add(Condition::all().add(is_asked).add(is_about(scope, everything())))
        .add(Condition::all().add(Column::AskedId.is_null()).add(is_about(scope, anothers_in_position)))
}

pub async fn among_withdrawable(scope: &Scope, ids: Vec<CoverRequestId>) -> Result<HashMap<CoverRequestId, ()>> {
    which_of(scope, ids, everything().add(withdrawable(scope))).await
}

pub async fn among_answerable(scope: &Scope, ids: Vec<CoverRequestId>) -> Result<HashMap<CoverRequestId, ()>> {
    which_of(scope, ids, answerable(scope)).await
}

async fn which_of(scope: &Scope, ids: Vec<CoverRequestId>, wanted: Condition) -> Result<HashMap<CoverRequestId, ()>> {
    let found = scope.all::<CoverRequest>().filter(among(Column::Id, ids)).filter(wanted);
    Ok(found.values(Column::Id, scope).await?.into_iter().map(|id| (id, ())).collect())
}

pub async fn list(scope: &Scope, page: PageRequest) -> Result<Page<CoverRequest>> {
    Order::ascending([Column::CreatedAt]).page(scope.visible::<CoverRequest>(), &page, scope).await
}

/// The request that waits for each assignment.
pub async fn of_assignments(scope: &Scope, ids: Vec<AssignmentId>) -> Result<HashMap<AssignmentId, CoverRequest>> {
    let waiting = scope.visible::<CoverRequest>().filter(among(Column::AssignmentId, ids)).all(scope).await?;
    Ok(waiting.into_iter().map(|request| (request.assignment_id, request)).collect())
}

/// Drops the requests in which these assignments are given up or taken.
pub(super) async fn drop_about(tx: &Tx, ids: Vec<AssignmentId>) -> Result<()> {
    let either = Condition::any().add(among(Column::AssignmentId, ids.clone())).add(among(Column::SwapForId, ids));
    tx.delete::<CoverRequest>().filter(either).exec(tx).await?;
    Ok(())
}
