//! The groups that have children in them. People's records are a layer above groups, so their table is named here.

use sea_orm::{
    ExprTrait,
    sea_query::{Query, SelectStatement},
};

use super::{GroupMembership, group_membership::Column};
use crate::domain::prelude::*;

/// The groups of the children whose home guardian the viewer is.
pub(super) fn ids_with_own(scope: &Scope) -> Option<SelectStatement> {
    let family = scope.viewer().parent_in()?;
    Some(ids_with(scope, everything().add(Expr::col(("child", "family_id")).eq(family))))
}

/// The groups that have any other child in them.
pub(crate) fn ids_with_others(scope: &Scope) -> SelectStatement {
    let others = Condition::all()
        .add(Expr::col(("child", "status")).ne(MemberStatus::Deactivated))
        .add_option(scope.viewer().parent_in().map(|family| Expr::col(("child", "family_id")).ne(family)));
    ids_with(scope, others)
}

fn ids_with(scope: &Scope, which: Condition) -> SelectStatement {
    let which = which
        .add(Expr::col(("child", "church_id")).eq(scope.church_id()))
        .add(Expr::col(("child", "is_child")).eq(true));
    let children = Query::select().column(("child", "id")).from_as("members", "child").cond_where(which).take();
    scope.all::<GroupMembership>().filter(ColumnTrait::in_subquery(&Column::MemberId, children)).only(Column::GroupId)
}
