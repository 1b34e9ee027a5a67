//! How far a person is involved. It counts only groups that the viewer sees, so a confidential one leaves no trace.

use async_graphql::SimpleObject;

use super::{
    access,
    covenant::{self, CovenantPartnership, CovenantStatus},
    milestone::{self, Milestone, MilestoneStatus},
    skill::{self, Skill},
};
use crate::domain::{
    groups::{Group, GroupKind, GroupMembership, group, group_membership, rosters},
    kernel::scope::by_ids,
    people::members::{self, Member, MemberFilter, member},
    prelude::*,
};

#[derive(Clone, Default)]
pub struct Engagement {
    pub places: Vec<(GroupKind, GroupMembership)>,
    pub milestones: Vec<Milestone>,
    pub covenant_partnership: Option<CovenantPartnership>,
    pub skills: Vec<Skill>,
}

/// A person's involvement in figures.
#[derive(SimpleObject)]
pub struct EngagementSummary {
    /// How many connect groups they are in.
    pub connect_group_count: usize,
    /// How many serving teams they are on.
    pub serving_team_count: usize,
    /// How many ministries they are in.
    pub ministry_count: usize,
    /// How many milestones they have reached.
    pub completed_milestone_count: usize,
    /// Whether their covenant partnership is active.
    pub is_covenant_partner: bool,
}

impl Engagement {
    pub fn places_in(&self, kind: GroupKind) -> impl Iterator<Item = &GroupMembership> {
        self.places.iter().filter(move |(its_kind, _)| *its_kind == kind).map(|(_, place)| place)
    }

    pub fn in_figures(&self) -> EngagementSummary {
        let reached = self.milestones.iter().filter(|milestone| milestone.status == MilestoneStatus::Completed);
        let covenant = self.covenant_partnership.as_ref().map(|partnership| partnership.status);
        EngagementSummary {
            connect_group_count: self.places_in(GroupKind::ConnectGroup).count(),
            serving_team_count: self.places_in(GroupKind::ServingTeam).count(),
            ministry_count: self.places_in(GroupKind::Ministry).count(),
            completed_milestone_count: reached.count(),
            is_covenant_partner: covenant == Some(CovenantStatus::Active),
        }
    }
}

/// The engagement of those people whose care record is open to the viewer.
pub async fn of_people(scope: &Scope, ids: Vec<MemberId>) -> Result<HashMap<MemberId, Engagement>> {
    let people: Vec<_> = access::among_readable(scope, ids).await?.into_keys().collect();
    let mut all: HashMap<_, _> = people.iter().map(|id| (*id, Engagement::default())).collect();
    if people.is_empty() {
        return Ok(all);
    }

    let places = rosters::current(scope).filter(among(group_membership::Column::MemberId, people.clone()));
    let places = places.order_by_asc(group_membership::Column::Id).all(scope).await?;
    let groups = by_ids(scope, places.iter().map(|place| place.group_id).collect()).await?;
    for place in places {
        let kind = groups.get(&place.group_id).map(|group| group.kind);
        all.entry(place.member_id).or_default().places.extend(kind.map(|kind| (kind, place)));
    }
    let milestones = scope.visible::<Milestone>().filter(among(milestone::Column::MemberId, people.clone()));
    let mut milestones = milestones.all(scope).await?;
    milestones.sort_by_key(|milestone| milestone.kind);
    for milestone in milestones {
        all.entry(milestone.member_id).or_default().milestones.push(milestone);
    }
    let partnerships = scope.visible::<CovenantPartnership>().filter(among(covenant::Column::MemberId, people.clone()));
    for partnership in partnerships.all(scope).await? {
        all.entry(partnership.member_id).or_default().covenant_partnership.replace(partnership);
    }
    let skills = scope.visible::<Skill>().filter(among(skill::Column::MemberId, people));
    for skill in skills.order_by_asc(skill::Column::SortName).all(scope).await? {
        all.entry(skill.member_id).or_default().skills.push(skill);
    }
    Ok(all)
}

/// The people who are in no running connect group.
pub async fn unconnected(
    scope: &Scope,
    search: Option<&str>,
    filter: MemberFilter,
    page: PageRequest,
) -> Result<Page<Member>> {
    // Given `group_id IN (…)` instead, SQLite would try every group for every person.
    let its_group = scope
        .visible::<Group>()
        .filter(sea_orm::ExprTrait::eq(group::Column::Id.into_expr(), group_membership::Column::GroupId.into_expr()))
        .filter(group::Column::Kind.eq(GroupKind::ConnectGroup))
        .filter(group::Column::ArchivedAt.is_null());
    let place = scope
        .all::<GroupMembership>()
        .filter(sea_orm::ExprTrait::eq(group_membership::Column::MemberId.into_expr(), member::Column::Id.into_expr()))
        .filter(Expr::exists(its_group.only(group::Column::Id)));
    let is_connected = everything().add(Expr::exists(place.only(group_membership::Column::Id)));
    let people = members::filtered(scope, search, filter)?.filter(is_connected.not());
    members::contact::record_search(scope, &people, search).await?;
    Order::ascending([member::Column::SortName]).page(people, &page, scope).await
}
