use super::{
    Member, Stage,
    member::Column,
    reads_stage,
    search::{candidates, matching},
};
use crate::domain::{
    groups::{GroupId, GroupMembership, group_membership},
    prelude::*,
};

/// Narrows a list of people to those who meet every condition given.
#[derive(Default, InputObject)]
pub struct MemberFilter {
    /// With this status. By default `ACTIVE`, or any status where `isArchived` is true.
    pub status: Option<MemberStatus>,
    /// With exactly this role.
    pub role: Option<Role>,
    /// Children alone, or adults alone.
    pub is_child: Option<bool>,
    /// Of this family.
    pub family_id: Option<FamilyId>,
    /// Of this campus.
    pub campus_id: Option<CampusId>,
    /// In this group.
    pub group_id: Option<GroupId>,
    /// At this stage. For staff and ministry leaders.
    pub stage: Option<Stage>,
    /// True for archived people, whom only staff see. By default, those who are not archived.
    pub is_archived: Option<bool>,
}

pub async fn list(
    scope: &Scope,
    search: Option<&str>,
    filter: MemberFilter,
    page: PageRequest,
) -> Result<Page<Member>> {
    let people = filtered(scope, search, filter)?.filter(candidates(scope, search).await?);
    super::contact::record_search(scope, &people, search).await?;
    Order::ascending([Column::SortName]).page(people, &page, scope).await
}

/// The people whom the viewer may see and who match.
pub fn filtered(scope: &Scope, search: Option<&str>, filter: MemberFilter) -> Result<SelectOf<Member>> {
    ensure!(
        filter.stage.is_none() || reads_stage(scope.viewer()),
        forbidden("Filtering by stage is for staff and ministry leaders.")
    );
    let is_archived = filter.is_archived == Some(true);
    let status = filter.status.or((!is_archived).then_some(MemberStatus::Active));
    let people = scope
        .visible::<Member>()
        .filter(if is_archived { Column::ArchivedAt.is_not_null() } else { Column::ArchivedAt.is_null() })
        .apply_if(status, |people, status| people.filter(Column::Status.eq(status)))
        .apply_if(filter.stage, |people, stage| people.filter(Column::Stage.eq(stage)))
        .apply_if(filter.role, |people, role| people.filter(Column::Role.eq(role)))
        .apply_if(filter.is_child, |people, is_child| people.filter(Column::IsChild.eq(is_child)))
        .apply_if(filter.family_id, |people, id| people.filter(Column::FamilyId.eq(id)))
        .apply_if(filter.campus_id, |people, id| people.filter(Column::CampusId.eq(id)))
        .apply_if(filter.group_id, |people, id| people.filter(in_group(scope, id)));
    Ok(sql::search_words(search)?.iter().fold(people, |people, word| people.filter(matching(scope, word))))
}

fn in_group(scope: &Scope, id: GroupId) -> Expr {
    let roster = scope.all::<GroupMembership>().filter(group_membership::Column::GroupId.eq(id));
    Column::Id
        .in_subquery(roster.filter(group_membership::in_visible_group(scope)).only(group_membership::Column::MemberId))
}
