use super::{Member, Stage, contact, member::Column, reads_stage};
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
    Order::ascending([Column::SortName]).page(filtered(scope, search, filter)?, &page, scope).await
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

fn matching(scope: &Scope, word: &str) -> Condition {
    // Phones are stored in E.164, which has no punctuation and drops a national number's leading zero.
    let digits: String = word.chars().filter(char::is_ascii_digit).skip_while(|digit| *digit == '0').collect();
    let is_phone = !digits.is_empty() && word.chars().all(|c| c.is_ascii_digit() || "+()-./".contains(c));
    let in_name = sql::scans_for(scope, Column::SearchName, word);
    let in_contact = sql::scans_for(scope, Column::SearchContact, if is_phone { &digits } else { word });
    // In this form an index answers the first half, so rows that hold the word nowhere are never read.
    Condition::all()
        .add(Condition::any().add(in_name.clone()).add(in_contact))
        .add(Condition::any().add(in_name).add(contact::is_readable(scope)))
}
