use super::{ConnectGroupType, Group, GroupId, GroupKind, GroupPolicy, lock_managed};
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
    /// What draws it together. For a connect group only.
    pub connect_type: Option<ConnectGroupType>,
    /// When it meets, in words.
    pub schedule: Option<String>,
    /// Where it meets. Only its own people see this.
    pub location: Option<String>,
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
            connect_type: None,
            schedule: None,
            location: None,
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
    /// What draws it together. For a connect group only.
    pub connect_type: Patch<ConnectGroupType>,
    /// When it meets, in words.
    pub schedule: Patch<String>,
    /// Where it meets. Only its own people see this.
    pub location: Patch<String>,
    /// The campus that it belongs to.
    pub campus_id: Patch<CampusId>,
}

const NAME: Line = Line(120);
const DESCRIPTION: Text = Text(5000);
const SCHEDULE: Line = Line(200);
const LOCATION: Line = Line(300);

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
        connect_type: input.connect_type,
        schedule: checks.optional("schedule", input.schedule, SCHEDULE),
        location: checks.optional("location", input.location, LOCATION),
        campus_id: input.campus_id,
        archived_at: None,
        created_by_id: scope.actor_id(),
        created_at: scope.now(),
        is_public: false,
    };
    check_before_keeping(scope, &group, checks).await?;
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
    checks.patch_optional("connectType", &mut group.connect_type, input.connect_type, Any);
    checks.patch_optional("schedule", &mut group.schedule, input.schedule, SCHEDULE);
    checks.patch_optional("location", &mut group.location, input.location, LOCATION);
    check_before_keeping(&tx, &group, checks).await?;
    let revealed = group.before().policy == GroupPolicy::Confidential && group.policy != GroupPolicy::Confidential;
    ensure!(!revealed || tx.viewer().is_admin(), forbidden("Only an admin can make a confidential group known."));
    group.sort_name = fold(&group.name);
    let group = tx.change(group, "updated").await?;
    tx.finish(group).await
}

/// An archived group leaves the lists and takes nothing new. Its people can still read what it holds.
pub async fn set_archived(scope: &Scope, id: GroupId, is_archived: bool) -> Result<Group> {
    let tx = scope.begin().await?;
    let mut group = lock_managed(&tx, id).await?;
    group.archived_at = is_archived.then(|| group.archived_at.unwrap_or(tx.now()));
    let group = tx.change(group, if is_archived { "archived" } else { "restored" }).await?;
    tx.finish(group).await
}

async fn check_before_keeping(scope: &Scope, group: &Group, mut checks: Checks) -> Result<()> {
    let fits_kind = group.connect_type.is_none() || group.kind == GroupKind::ConnectGroup;
    checks.that(fits_kind, "connectType", "must be left out unless the group is a CONNECT_GROUP");
    scope.check_reference(&mut checks, "campusId", group.campus_id).await?;
    checks.done()
}
