//! Who answers for a child: the primary member and spouse of the child's family, and anyone named here.
//!
//! The first two are the child's home guardians, who decide for them. A named guardian sees the child, and answers and
//! checks in for them.

use std::collections::BTreeSet;

use super::{FamilyRole, Member, member};
use crate::domain::{kernel::scope::ChildAccessBar, prelude::*};

pub type Guardianship = Model;
pub type GuardianshipId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "guardianships")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: GuardianshipId,
    pub church_id: ChurchId,
    pub child_id: MemberId,
    pub guardian_id: MemberId,
    pub created_at: Instant,
}
record!(GuardianshipId, "guardianship");

impl Guardianship {
    pub(crate) fn new(scope: &Scope, child_id: MemberId, guardian_id: MemberId) -> Self {
        Self { id: Id::generate(), church_id: scope.church_id(), child_id, guardian_id, created_at: scope.now() }
    }
}

pub const PARENTS: [FamilyRole; 2] = [FamilyRole::Primary, FamilyRole::Spouse];

/// The condition on people that they are children whom `guardian` answers for.
pub fn wards_of(scope: &Scope, guardian: MemberId) -> Condition {
    let parent =
        scope.all::<Member>().filter(member::Column::Id.eq(guardian)).filter(member::Column::FamilyRole.is_in(PARENTS));
    let named = named_wards(scope, guardian);
    let answered_for = Condition::any()
        .add(member::Column::FamilyId.in_subquery(parent.only(member::Column::FamilyId)))
        .add(member::Column::Id.in_subquery(named.only(Column::ChildId)));
    Condition::all().add(member::Column::IsChild.eq(true)).add(answered_for)
}

/// The links that name `guardian`. They show a viewer whose background check has failed no child.
pub(super) fn named_wards(scope: &Scope, guardian: MemberId) -> SelectOf<Guardianship> {
    let viewer = scope.viewer();
    let has_failed = viewer.id == guardian && viewer.kept_from_children == Some(ChildAccessBar::FailedCheck);
    scope.all::<Guardianship>().filter(Column::GuardianId.eq(if has_failed { MemberId::NONE } else { guardian }))
}

/// The condition on people that they answer for `child`, whose family is given.
pub fn guardians_of(scope: &Scope, child: MemberId, family: Option<FamilyId>) -> Condition {
    let named = scope.all::<Guardianship>().filter(Column::ChildId.eq(child));
    let parents = |family| {
        Condition::all().add(member::Column::FamilyId.eq(family)).add(member::Column::FamilyRole.is_in(PARENTS))
    };
    Condition::any().add(member::Column::Id.in_subquery(named.only(Column::GuardianId))).add_option(family.map(parents))
}

/// Those of `people` whom the viewer answers for.
pub async fn among_wards(scope: &Scope, people: Vec<MemberId>) -> Result<HashMap<MemberId, ()>> {
    if !scope.viewer().is_adult_member() {
        return Ok(HashMap::new());
    }
    let wards =
        scope.all::<Member>().filter(among(member::Column::Id, people)).filter(wards_of(scope, scope.viewer().id));
    Ok(wards.values(member::Column::Id, scope).await?.into_iter().map(|id| (id, ())).collect())
}

pub async fn is_ward(scope: &Scope, person: MemberId) -> Result<bool> {
    Ok(!among_wards(scope, vec![person]).await?.is_empty())
}

/// The children whose home guardian the viewer is, or `None` if the viewer is nobody's.
pub(crate) fn own_children(scope: &Scope) -> Option<SelectOf<Member>> {
    let family = scope.viewer().parent_in()?;
    Some(scope.all::<Member>().filter(member::Column::FamilyId.eq(family)).filter(member::Column::IsChild.eq(true)))
}

/// Whether the viewer is the primary member or the spouse of this child's family.
pub(crate) async fn is_home_guardian(scope: &Scope, child: MemberId) -> Result<bool> {
    let Some(children) = own_children(scope) else { return Ok(false) };
    children.filter(member::Column::Id.eq(child)).has_any(scope).await
}

/// The active home guardians of `children`, each once.
pub(crate) async fn home_guardians(scope: &Scope, children: &[Member]) -> Result<Vec<MemberId>> {
    let homes = Vec::from_iter(children.iter().filter_map(|child| child.family_id).collect::<BTreeSet<_>>());
    let mut guardians = Vec::new();
    for homes in homes.chunks(4096) {
        let parents = super::active(scope).filter(member::Column::FamilyRole.is_in(PARENTS));
        let parents = parents.filter(among(member::Column::FamilyId, homes.to_vec()));
        guardians.extend(parents.values::<MemberId>(member::Column::Id, scope).await?);
    }
    Ok(guardians)
}

/// The viewer, or `other` if the viewer is an admin or that child's home guardian: whose feeds the viewer may end.
pub(crate) async fn account_in_reach(scope: &Scope, other: Option<MemberId>) -> Result<MemberId> {
    let id = other.unwrap_or(scope.viewer().id);
    if speaks_for(scope, id).await? {
        return Ok(id);
    }
    scope.require(Access::AtLeast(Role::Admin))?;
    Ok(scope.get(id).await?.id)
}

/// The rule for a child's keys: their PIN, areas and further guardians, and their coming of age.
pub(crate) fn require_keys(scope: &Scope, home: Option<FamilyId>) -> Result<()> {
    let viewer = scope.viewer();
    ensure!(
        viewer.is_admin() || (home.is_some() && viewer.parent_in() == home),
        forbidden("Only the primary member and the spouse of the child's family, and admins, may do this.")
    );
    Ok(())
}

/// Whether `person` is the viewer, or a child whose home guardian the viewer is.
pub async fn speaks_for(scope: &Scope, person: MemberId) -> Result<bool> {
    Ok(person == scope.viewer().id || is_home_guardian(scope, person).await?)
}

/// Whether `column` names the viewer, or a child whom the viewer answers for.
pub fn is_spoken_for(scope: &Scope, column: impl ColumnTrait) -> Condition {
    let viewer = scope.viewer();
    let wards = || scope.visible::<Member>().filter(wards_of(scope, viewer.id)).only(member::Column::Id);
    Condition::any()
        .add_option(viewer.is_member().then(|| column.eq(viewer.id)))
        .add_option(viewer.is_adult_member().then(|| column.in_subquery(wards())))
}

pub fn active_guardians(scope: &Scope, child: &Member) -> SelectOf<Member> {
    super::active(scope).filter(guardians_of(scope, child.id, child.family_id))
}
