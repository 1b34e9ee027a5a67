use super::{Group, GroupId, GroupKind, GroupPolicy, group::Column, ids_led_by};
use crate::domain::prelude::*;

/// A new group or ministry.
#[derive(InputObject)]
pub struct CreateGroupInput {
    /// What it is called.
    pub name: String,
    /// What it is for.
    #[graphql(default_with = "GroupKind::ConnectGroup")]
    pub kind: GroupKind,
    /// Who knows of it, and how people join.
    #[graphql(default_with = "GroupPolicy::OnRequest")]
    pub policy: GroupPolicy,
    /// Plain text.
    pub description: Option<String>,
    /// The campus that it belongs to.
    pub campus_id: Option<CampusId>,
}

impl CreateGroupInput {
    pub fn named(name: &str) -> Self {
        Self {
            name: name.into(),
            kind: GroupKind::ConnectGroup,
            policy: GroupPolicy::OnRequest,
            description: None,
            campus_id: None,
        }
    }
}

/// Changes to a group. A field that is left out stays as it is, and null clears it.
#[derive(Default, InputObject)]
pub struct UpdateGroupInput {
    /// What it is called.
    pub name: Patch<String>,
    /// Who knows of it, and how people join. Only an admin can make a confidential group known.
    pub policy: Patch<GroupPolicy>,
    /// Plain text.
    pub description: Patch<String>,
    /// The campus that it belongs to.
    pub campus_id: Patch<CampusId>,
}

const NAME: Line = Line(120);
const DESCRIPTION: Text = Text(5000);

/// The groups that the viewer manages: all for an admin, else those they lead or, as a ministry leader, made.
pub fn manages(scope: &Scope) -> Condition {
    let viewer = scope.viewer();
    if viewer.is_admin() {
        return everything();
    }
    Condition::any()
        .add_option(viewer.is_adult_member().then(|| Column::Id.in_subquery(ids_led_by(scope, viewer.id))))
        .add_option(viewer.is_at_least(Role::MinistryLeader).then(|| Column::CreatedById.eq(viewer.id)))
}

pub async fn lock_managed(tx: &Tx, id: GroupId) -> Result<Locked<Group>> {
    let group = tx.lock(id).await?;
    let managed = tx.all::<Group>().filter(Column::Id.eq(id)).filter(manages(tx)).has_any(tx).await?;
    ensure!(managed, forbidden("Only the group's leaders and admins manage it."));
    Ok(group)
}

pub async fn create(scope: &Scope, input: CreateGroupInput) -> Result<Group> {
    let mut checks = Checks::default();
    let name = checks.required("name", input.name, NAME);
    let group = Group {
        id: Id::generate(),
        church_id: scope.church_id(),
        kind: input.kind,
        policy: input.policy,
        sort_name: fold(&name),
        name,
        description: checks.optional("description", input.description, DESCRIPTION),
        campus_id: input.campus_id,
        created_by_id: scope.actor_id(),
        created_at: scope.now(),
    };
    scope.check_reference(&mut checks, "campusId", input.campus_id).await?;
    checks.done()?;
    let tx = scope.begin().await?;
    let group = tx.create(group, "created").await?;
    tx.finish(group).await
}

pub async fn update(scope: &Scope, id: GroupId, input: UpdateGroupInput) -> Result<Group> {
    let tx = scope.begin().await?;
    let mut group = lock_managed(&tx, id).await?;
    let mut checks = Checks::default();
    checks.patch("name", &mut group.name, input.name, NAME);
    checks.patch("policy", &mut group.policy, input.policy, Any);
    checks.patch_optional("description", &mut group.description, input.description, DESCRIPTION);
    checks.patch_optional("campusId", &mut group.campus_id, input.campus_id, Any);
    tx.check_reference(&mut checks, "campusId", group.campus_id).await?;
    checks.done()?;
    let revealed = group.before().policy == GroupPolicy::Confidential && group.policy != GroupPolicy::Confidential;
    ensure!(!revealed || tx.viewer().is_admin(), forbidden("Only an admin can make a confidential group known."));
    group.sort_name = fold(&group.name);
    let group = tx.change(group, "updated").await?;
    tx.finish(group).await
}
