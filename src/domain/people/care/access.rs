//! Who reads and who keeps a person's care record.

use crate::domain::{
    people::members::{self, Member, guardianship, member},
    prelude::*,
};

/// The condition on people that their care record is open to the viewer.
fn is_open(scope: &Scope) -> Condition {
    if members::reads_stage(scope.viewer()) {
        Member::visible_to(scope)
    } else {
        guardianship::is_spoken_for(scope, member::Column::Id)
    }
}

/// Whether the care record of the person in `column` is open to the viewer.
pub fn is_readable(scope: &Scope, column: impl ColumnTrait) -> Condition {
    if scope.viewer().can(Right::ReadPeople) {
        return everything();
    }
    let person =
        scope.all::<Member>().filter(sea_orm::ExprTrait::eq(member::Column::Id.into_expr(), column.into_expr()));
    everything().add(Expr::exists(person.filter(is_open(scope)).only(member::Column::Id)))
}

/// Those of `people` whose care record is open to the viewer.
pub async fn among_readable(scope: &Scope, people: Vec<MemberId>) -> Result<HashMap<MemberId, ()>> {
    let readable = match scope.viewer().can(Right::ReadPeople) {
        true => people,
        false => {
            let people = scope.all::<Member>().filter(among(member::Column::Id, people));
            people.filter(is_open(scope)).values(member::Column::Id, scope).await?
        }
    };
    Ok(readable.into_iter().map(|id| (id, ())).collect())
}

pub fn keeps_records(viewer: &Viewer) -> bool {
    viewer.can(Right::KeepCareRecords)
}

pub fn require_keeper(scope: &Scope) -> Result<()> {
    scope.require(Access::Can(Right::KeepCareRecords))
}

/// Locks the person whose record is about to grow, so that writers take turns and none follows an erasure.
pub async fn lock_person(tx: &Tx, id: MemberId) -> Result<Member> {
    let person = tx.lock(id).await?.unchanged();
    person.ensure_not_erased()?;
    Ok(person)
}
