//! Whom an announcement or an event is for: those who meet every condition given.
//!
//! An addressed table has the four `audience_*` columns, and its entity calls [`addressed!`].

use crate::domain::{
    groups::{self, GroupId, GroupMembership, group_membership},
    kernel::record::ColumnOf,
    people::members::{self, Member, guardianship, member},
    prelude::*,
};

/// Those who meet every condition given. With none, all members.
#[derive(Clone, Default, InputObject)]
pub struct AudienceInput {
    /// With exactly one of these roles. `MEMBER` takes in communications authors.
    pub roles: Option<Vec<Role>>,
    /// In this group or ministry.
    pub group_id: Option<GroupId>,
    /// Of this family.
    pub family_id: Option<FamilyId>,
    /// Of this campus.
    pub campus_id: Option<CampusId>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Audience {
    /// Empty for any role.
    pub roles: Flags<Role>,
    pub group_id: Option<GroupId>,
    pub family_id: Option<FamilyId>,
    pub campus_id: Option<CampusId>,
}

pub trait Addressed: Record {
    /// Roles, group, family and campus.
    const AUDIENCE: [ColumnOf<Self>; 4];

    fn addressed_to(&self) -> Audience;

    fn address_to(&mut self, audience: Audience);
}

macro_rules! addressed {
    () => {
        impl $crate::domain::messaging::audience::Addressed for Model {
            const AUDIENCE: [Column; 4] =
                [Column::AudienceRoles, Column::AudienceGroupId, Column::AudienceFamilyId, Column::AudienceCampusId];

            fn addressed_to(&self) -> $crate::domain::messaging::audience::Audience {
                $crate::domain::messaging::audience::Audience {
                    roles: self.audience_roles,
                    group_id: self.audience_group_id,
                    family_id: self.audience_family_id,
                    campus_id: self.audience_campus_id,
                }
            }

            fn address_to(&mut self, audience: $crate::domain::messaging::audience::Audience) {
                self.audience_roles = audience.roles;
                self.audience_group_id = audience.group_id;
                self.audience_family_id = audience.family_id;
                self.audience_campus_id = audience.campus_id;
            }
        }
    };
}
pub(crate) use addressed;

impl Audience {
    /// The audience of an input, each of whose ids must name something that the viewer sees.
    pub async fn checked(scope: &Scope, checks: &mut Checks, input: Option<AudienceInput>) -> Result<Self> {
        let AudienceInput { roles, group_id, family_id, campus_id } = input.unwrap_or_default();
        let names_a_member = roles.as_ref().is_none_or(|roles| roles.iter().any(|role| *role != Role::Visitor));
        checks.that(names_a_member, "audience.roles", "must name a role above VISITOR, or be left out for all roles");
        scope.check_reference(checks, "audience.groupId", group_id).await?;
        scope.check_reference(checks, "audience.familyId", family_id).await?;
        scope.check_reference(checks, "audience.campusId", campus_id).await?;
        Ok(Self { roles: roles.into_iter().flatten().collect(), group_id, family_id, campus_id })
    }

    /// The people in this audience, whoever the viewer is. Children are in it only if `area` is open to them.
    pub fn people(self, scope: &Scope, area: ChildArea) -> SelectOf<Member> {
        self.everyone(scope).filter(
            Condition::any()
                .add(member::Column::IsChild.eq(false))
                .add(sql::has_flag(member::Column::ChildAreas, area)),
        )
    }

    /// Everyone whom this audience names, children with no open area included.
    pub fn everyone(self, scope: &Scope) -> SelectOf<Member> {
        let is_reached = |role: &Role| self.roles.is_empty() || counts_as(*role).any(|role| self.roles.contains(role));
        let roles = Role::ALL.iter().copied().filter(|role| *role != Role::Visitor).filter(is_reached);
        let roster = |id| scope.all::<GroupMembership>().filter(group_membership::Column::GroupId.eq(id));
        members::active(scope)
            .filter(member::Column::Role.is_in(roles))
            .apply_if(self.family_id, |people, id| people.filter(member::Column::FamilyId.eq(id)))
            .apply_if(self.campus_id, |people, id| people.filter(member::Column::CampusId.eq(id)))
            .apply_if(self.group_id, |people, id| {
                people.filter(member::Column::Id.in_subquery(roster(id).only(group_membership::Column::MemberId)))
            })
    }
}

/// The condition on addressed records that the viewer is in their audience, or a child whose home guardian they are.
pub fn reaches_viewer<R: Addressed>(scope: &Scope, area: ChildArea) -> Condition {
    let [.., campus] = R::AUDIENCE;
    let own = Condition::any().add(campus.is_null()).add_option(scope.viewer().campus_id.map(|id| campus.eq(id)));
    let in_audience = Condition::all().add(reaches_viewer_at_any_campus::<R>(scope, area)).add(own);
    Condition::any().add(in_audience).add_option(reaches_a_child(scope, area, R::AUDIENCE))
}

/// Whether the viewer themselves is in the audience, with no regard to its campus.
pub(crate) fn reaches_viewer_at_any_campus<R: Addressed>(scope: &Scope, area: ChildArea) -> Condition {
    let viewer = scope.viewer();
    if !viewer.may_use(area) {
        return nothing();
    }
    let [roles, group, family, _] = R::AUDIENCE;
    let unset = |column: ColumnOf<R>| Condition::any().add(column.is_null());
    let any_role = Condition::any().add(roles.eq(0_i64));
    Condition::all()
        .add(counts_as(viewer.role).fold(any_role, |any, role| any.add(sql::has_flag(roles, role))))
        .add(unset(group).add(group.in_subquery(groups::ids_joined_by(scope, viewer.id))))
        .add(unset(family).add_option(viewer.family_id.map(|id| family.eq(id))))
}

/// Whether a child of the viewer's own family, to whom `area` is open, is in the audience.
pub(crate) fn reaches_a_child<C: ColumnTrait>(scope: &Scope, area: ChildArea, audience: [C; 4]) -> Option<Expr> {
    let [roles, group, family, campus] = audience;
    let same = |one: Expr, other: Expr| sea_orm::ExprTrait::eq(one, other);
    let unset_or = |column: C, holds: Expr| Condition::any().add(column.is_null()).add(holds);
    let children = guardianship::own_children(scope)?;
    let place = scope
        .all::<GroupMembership>()
        .filter(same(group_membership::Column::GroupId.into_expr(), group.into_expr()))
        .filter(same(group_membership::Column::MemberId.into_expr(), member::Column::Id.into_expr()));
    let reached = children
        .filter(sql::has_flag(member::Column::ChildAreas, area))
        .filter(Condition::any().add(roles.eq(0_i64)).add(sql::has_flag(roles, Role::Member)))
        .filter(unset_or(group, Expr::exists(place.only(group_membership::Column::Id))))
        .filter(unset_or(family, same(family.into_expr(), member::Column::FamilyId.into_expr())))
        .filter(unset_or(campus, same(campus.into_expr(), member::Column::CampusId.into_expr())));
    Some(Expr::exists(reached.only(member::Column::Id)))
}

fn counts_as(role: Role) -> impl Iterator<Item = Role> {
    [role].into_iter().chain((role == Role::CommsAuthor).then_some(Role::Member))
}
