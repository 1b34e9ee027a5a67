//! Whom a leader has been asked to follow up. The tables are named here, because their modules stand above this one.

use sea_orm::{
    ExprTrait,
    sea_query::{Query, SelectStatement},
};

use super::member::Column;
use crate::domain::prelude::*;

/// The condition on people that someone else assigned them to the viewer, or gave the viewer an open task about them.
/// It lets a leader see a guest and write to the person, so nobody can bring it about alone.
pub(crate) fn followed_up(scope: &Scope) -> Condition {
    if !scope.viewer().is_at_least(Role::GroupLeader) {
        return nothing();
    }
    let assigned = given_to_viewer(scope, "leader_assignments", "leader_id", "assigned_by_id");
    let mut tasks = given_to_viewer(scope, "tasks", "assignee_id", "created_by_id");
    tasks.and_where(Expr::col(("given", "completed_at")).is_null());
    Condition::any().add(Column::Id.in_subquery(assigned)).add(Column::Id.in_subquery(tasks))
}

fn given_to_viewer(scope: &Scope, table: &'static str, taker: &'static str, giver: &'static str) -> SelectStatement {
    let column = |name: &'static str| Expr::col(("given", name));
    let viewer = scope.viewer().id;
    Query::select()
        .expr(column("member_id"))
        .from_as(table, "given")
        .and_where(column("church_id").eq(scope.church_id()))
        .and_where(column("member_id").is_not_null())
        .and_where(column(taker).eq(viewer))
        .and_where(column(giver).is_null().or(column(giver).ne(viewer)))
        .take()
}

/// The adult guests whom the viewer sees, if any.
pub(super) fn known_guests(scope: &Scope) -> Option<Condition> {
    let viewer = scope.viewer();
    viewer.is_at_least(Role::GroupLeader).then(|| {
        Condition::all()
            .add(Column::IsGuest.eq(true))
            .add(Column::IsChild.eq(false))
            .add_option((!viewer.can(Right::AdmitGuests)).then(|| followed_up(scope)))
    })
}
