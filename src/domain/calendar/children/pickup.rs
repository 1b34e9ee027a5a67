//! A family's pick-up code for one day. No code is ever given twice in a church.

use super::{
    bar, desk,
    labels::{self, Labels},
    visit::{self, RoomVisit, RoomVisitId},
};
use crate::domain::{
    identity::stations::{StationId, codes},
    prelude::*,
};

const LENGTH: usize = 6;
const MAX_REPRINTS: i32 = 3;

pub type Pickup = Model;
pub type PickupId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "pickups")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: PickupId,
    pub church_id: ChurchId,
    pub code: String,
    /// Both are empty while a station holds the code for use offline.
    pub family_id: Option<FamilyId>,
    pub day: Option<Day>,
    pub reserved_by_id: Option<StationId>,
    pub reprints: i32,
}
record!(PickupId, "pick-up");

/// Stores a code that is nobody else's.
pub(super) async fn draw(tx: &Tx, holder: Option<(FamilyId, Day)>, station: Option<StationId>) -> Result<Pickup> {
    let (family_id, day) = holder.unzip();
    loop {
        let id = Id::generate();
        let code = codes::random(LENGTH);
        let pickup =
            Pickup { id, church_id: tx.church_id(), code, family_id, day, reserved_by_id: station, reprints: 0 };
        if tx.insert_new(&pickup).await? {
            return Ok(pickup);
        }
    }
}

/// A family has more than one only if a station also gave it one while offline. Each then collects all its children.
pub(super) fn of_family(scope: &Scope, family: Option<FamilyId>, day: Option<Day>) -> SelectOf<Pickup> {
    scope.all::<Pickup>().filter(Column::FamilyId.eq(family)).filter(Column::Day.eq(day))
}

/// The condition on visits that they are collected by this family's code.
pub(super) fn collects(scope: &Scope, family: Option<FamilyId>, day: Option<Day>) -> Expr {
    visit::Column::PickupId.in_subquery(of_family(scope, family, day).only(Column::Id))
}

/// The visits in the caller's reach that a code collects. A wrong code counts towards a wait.
pub(super) async fn visits_by_code(scope: &Scope, typed: &str) -> Result<SelectOf<RoomVisit>> {
    let recent = Column::Day.gte((scope.now() - visit::LINGERS * 3).day_in(&scope.church().zone()));
    let holder = scope.all::<Pickup>().filter(Column::Code.eq(codes::tidy(typed))).filter(recent);
    let pickup = desk::guess::<Pickup>(scope, holder).await?.pop().ok_or_else(wrong_code)?;
    Ok(visit::in_reach(scope).filter(collects(scope, pickup.family_id, pickup.day)))
}

pub(super) fn wrong_code() -> Error {
    Error::invalid("code", "must be today's pick-up code of a child who is here")
}

/// The slip, and a label for each child whom the family has in a room, whoever's child they are.
pub(crate) async fn reprint(scope: &Scope, family: FamilyId) -> Result<Labels> {
    let tx = scope.begin().await?;
    let theirs = tx.all::<Pickup>().filter(Column::FamilyId.eq(family)).only(Column::Id);
    let visits = visit::in_reach(&tx).filter(visit::Column::PickupId.in_subquery(theirs));
    let visits = visits.filter(visit::Column::CheckedOutAt.is_null()).all(&tx).await?;
    let day = visits.last().map(|visit| visit.day).ok_or(Error::NotFound(Pickup::NOUN))?;
    let pickups = tx.lock_where::<Pickup>(of_family(&tx, Some(family), Some(day)).order_by_asc(Column::Id)).await?;
    let mut pickup = pickups.into_iter().next().ok_or(Error::NotFound(Pickup::NOUN))?;
    ensure!(
        pickup.reprints < MAX_REPRINTS,
        unprocessable(format!("These labels were reprinted {MAX_REPRINTS} times today. Check out by an override."))
    );
    pickup.reprints += 1;
    let pickup = tx.save(pickup).await?;
    tx.audit(family, "labels_reprinted", serde_json::json!({ "reprints": pickup.reprints })).await?;
    let labels = labels::for_visits(&tx, &visits, &pickup.code).await?.with_slip(&tx, &pickup.code, day);
    tx.finish(labels).await
}

/// The codes that the viewer may read: their own household's, for children who are still in a room.
pub(crate) async fn codes_of_viewer(scope: &Scope, ids: Vec<RoomVisitId>) -> Result<HashMap<RoomVisitId, String>> {
    let viewer = scope.viewer();
    let Some(family) = viewer.family_id else { return Ok(HashMap::new()) };
    let visits = scope.all::<RoomVisit>().filter(among(visit::Column::Id, ids));
    let visits = visits.filter(visit::Column::CheckedOutAt.is_null()).all(scope).await?;
    // One code collects them all, so a bar from any of them withholds it.
    let off_limits = scope
        .all::<RoomVisit>()
        .filter(visit::Column::MemberId.in_subquery(bar::children_kept_from(scope, viewer.id)))
        .filter(visit::Column::PickupId.is_not_null());
    let pickups = scope
        .all::<Pickup>()
        .filter(among(Column::Id, visits.iter().filter_map(|visit| visit.pickup_id)))
        .filter(Column::FamilyId.eq(family))
        .filter(Column::Id.not_in_subquery(off_limits.only(visit::Column::PickupId)));
    let pickups = pickups.all(scope).await?;
    let code = |visit: &RoomVisit| Some(pickups.iter().find(|it| Some(it.id) == visit.pickup_id)?.code.clone());
    Ok(visits.iter().filter_map(|visit| Some((visit.id, code(visit)?))).collect())
}
