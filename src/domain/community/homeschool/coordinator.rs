//! Those who run the programme. An admin appoints each one, even themselves, so every reader of marks is on record.

use crate::domain::{community::prelude::*, people::background_checks};

pub type HomeschoolCoordinator = Model;
pub type HomeschoolCoordinatorId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "homeschool_coordinators")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: HomeschoolCoordinatorId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub created_at: Instant,
}
record!(HomeschoolCoordinatorId, "homeschool coordinator");

impl Visible for HomeschoolCoordinator {
    fn visible_to(scope: &Scope) -> Condition {
        if scope.allows(Access::Adults) { everything() } else { nothing() }
    }
}

pub async fn list(scope: &Scope, page: PageRequest) -> Result<Page<HomeschoolCoordinator>> {
    Order::ascending([Column::CreatedAt]).page(scope.visible::<HomeschoolCoordinator>(), &page, scope).await
}

pub async fn appoint(scope: &Scope, member_id: MemberId) -> Result<HomeschoolCoordinator> {
    let tx = scope.begin().await?;
    let person = tx.lock(member_id).await?;
    ensure!(person.is_active_adult(), unprocessable("A coordinator must be an active adult member."));
    background_checks::ensure_may_see_children(&person)?;
    let appointment =
        HomeschoolCoordinator { id: Id::generate(), church_id: tx.church_id(), member_id, created_at: tx.now() };
    let appointment = tx
        .create(appointment, "appointed")
        .await
        .map_err(|error| error.if_duplicate("They are already a coordinator."))?;
    tx.finish(appointment).await
}

pub async fn remove(scope: &Scope, member_id: MemberId) -> Result<HomeschoolCoordinator> {
    let tx = scope.begin().await?;
    let appointment = tx.lock_where::<HomeschoolCoordinator>(of(&tx, member_id)).await?.pop();
    let removed =
        tx.remove(appointment.ok_or(Error::NotFound(HomeschoolCoordinator::NOUN))?.unchanged(), "removed").await?;
    tx.finish(removed).await
}

fn of(scope: &Scope, person: MemberId) -> SelectOf<HomeschoolCoordinator> {
    scope.visible::<HomeschoolCoordinator>().filter(Column::MemberId.eq(person))
}

/// An appointment counts for nothing while its holder is kept from children.
fn of_viewer(scope: &Scope) -> SelectOf<HomeschoolCoordinator> {
    let viewer = scope.viewer();
    of(scope, viewer.id).filter(if viewer.kept_from_children.is_none() { everything() } else { nothing() })
}

/// The condition that the viewer is one.
pub(super) fn is_viewer(scope: &Scope) -> Expr {
    Expr::exists(of_viewer(scope).only(Column::Id))
}

pub(super) async fn includes_viewer(scope: &Scope) -> Result<bool> {
    of_viewer(scope).has_any(scope).await
}

/// Those who can act now.
pub(super) async fn present(scope: &Scope) -> Result<Vec<MemberId>> {
    let present = scope.all::<HomeschoolCoordinator>().filter(people::is_present(scope, Column::MemberId));
    present.values(Column::MemberId, scope).await
}
