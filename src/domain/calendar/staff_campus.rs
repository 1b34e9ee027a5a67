//! The campuses that someone on the staff works for, besides their own. They see those campuses' events.

use serde_json::json;

use crate::domain::{
    church::campus::{self, Campus},
    prelude::*,
};

const MAX_CAMPUSES: usize = 100;

pub type StaffCampus = Model;
pub type StaffCampusId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "staff_campuses")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: StaffCampusId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    /// `None` stands for every campus, those yet to be opened too.
    pub campus_id: Option<CampusId>,
}
record!(StaffCampusId, "staff campus");

pub struct StaffCampuses {
    pub member_id: MemberId,
    pub has_all: bool,
    pub campuses: Vec<Campus>,
}

/// Whether `column` is empty, or names the viewer's own campus or one that they work for.
pub(super) fn covers(scope: &Scope, column: impl ColumnTrait) -> Condition {
    let viewer = scope.viewer();
    let own = Condition::any().add(column.is_null()).add_option(viewer.campus_id.map(|id| column.eq(id)));
    if !viewer.can(Right::WorkAcrossCampuses) {
        return own;
    }
    own.add(column.in_subquery(rows_of(scope, viewer.id).only(Column::CampusId)))
        .add(Expr::exists(rows_of(scope, viewer.id).filter(Column::CampusId.is_null()).only(Column::Id)))
}

fn rows_of(scope: &Scope, person: MemberId) -> SelectOf<StaffCampus> {
    scope.all::<StaffCampus>().filter(Column::MemberId.eq(person))
}

/// A person's campuses, for themselves or an admin.
pub async fn of(scope: &Scope, member_id: MemberId) -> Result<Option<StaffCampuses>> {
    let may_read = member_id == scope.viewer().id || scope.viewer().is_admin();
    if !may_read || scope.find(member_id).await?.is_none() {
        return Ok(None);
    }
    let given: Vec<Option<CampusId>> = rows_of(scope, member_id).values(Column::CampusId, scope).await?;
    let has_all = given.contains(&None);
    let campuses = scope.all::<Campus>().filter(among(campus::Column::Id, given.into_iter().flatten()));
    let campuses = campuses.order_by_asc(campus::Column::SortName).all(scope).await?;
    Ok(Some(StaffCampuses { member_id, has_all, campuses }))
}

/// Replaces a person's campuses.
pub async fn set(scope: &Scope, member_id: MemberId, mut ids: Vec<CampusId>, has_all: bool) -> Result<StaffCampuses> {
    ensure!(ids.len() <= MAX_CAMPUSES, invalid("campusIds", format!("must list at most {MAX_CAMPUSES} campuses")));
    ensure!(!has_all || ids.is_empty(), invalid("campusIds", "must be left out when `all` is true"));
    ids.sort();
    ids.dedup();
    let tx = scope.begin().await?;
    let person = tx.lock(member_id).await?;
    ensure!(
        (ids.is_empty() && !has_all) || person.as_viewer().can(Right::WorkAcrossCampuses),
        unprocessable("Only staff and ministry leaders are given campuses.")
    );
    let campuses = tx.all::<Campus>().filter(among(campus::Column::Id, ids.clone()));
    let campuses = campuses.order_by_asc(campus::Column::SortName).all(&tx).await?;
    ensure!(campuses.len() == ids.len(), invalid("campusIds", "must hold only ids of existing campuses"));

    remove_of(&tx, member_id).await?;
    let row = |campus_id| StaffCampus { id: Id::generate(), church_id: tx.church_id(), member_id, campus_id };
    let rows: Vec<_> = ids.iter().copied().map(Some).chain(has_all.then_some(None)).map(row).collect();
    tx.insert_all(&rows).await?;
    tx.audit(member_id, "campuses_set", json!({ "campus_ids": ids, "all": has_all })).await?;
    tx.finish(StaffCampuses { member_id, has_all, campuses }).await
}

pub(super) async fn remove_of(tx: &Tx, person: MemberId) -> Result<()> {
    tx.delete::<StaffCampus>().filter(Column::MemberId.eq(person)).exec(tx).await?;
    Ok(())
}
