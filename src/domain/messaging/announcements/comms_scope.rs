//! The audiences that an admin lets a communications author write for.

use crate::domain::{groups::GroupId, messaging::audience::Audience, prelude::*};

pub type CommsScope = Model;
pub type CommsScopeId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "comms_scopes")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: CommsScopeId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    /// `None` for the whole community.
    pub group_id: Option<GroupId>,
    pub created_at: Instant,
}
record!(CommsScopeId, "comms scope");

impl Visible for CommsScope {
    fn visible_to(scope: &Scope) -> Condition {
        Condition::all().add_option((!scope.viewer().is_admin()).then(|| Column::MemberId.eq(scope.viewer().id)))
    }
}

pub async fn list(scope: &Scope, author: Option<MemberId>, page: PageRequest) -> Result<Page<CommsScope>> {
    let scopes = scope.visible::<CommsScope>().apply_if(author, |scopes, id| scopes.filter(Column::MemberId.eq(id)));
    Order::ascending([Column::CreatedAt]).page(scopes, &page, scope).await
}

pub async fn assign(scope: &Scope, member_id: MemberId, group_id: Option<GroupId>) -> Result<CommsScope> {
    let tx = scope.begin().await?;
    let author = tx.get(member_id).await?;
    ensure!(author.role == Role::CommsAuthor, unprocessable("Only a COMMS_AUTHOR has scopes. Set their role first."));
    if let Some(id) = group_id {
        tx.get(id).await?;
        let knows_it = tx.acting_as(author.as_viewer()).find(id).await?.is_some();
        ensure!(knows_it, unprocessable("An author must belong to a confidential group to write for it."));
    }
    let assigned =
        CommsScope { id: Id::generate(), church_id: tx.church_id(), member_id, group_id, created_at: tx.now() };
    let assigned = tx
        .create(assigned, "assigned")
        .await
        .map_err(|error| error.if_duplicate("The author already has that scope."))?;
    tx.finish(assigned).await
}

pub async fn revoke(scope: &Scope, id: CommsScopeId) -> Result<CommsScope> {
    let tx = scope.begin().await?;
    let revoked = tx.remove(tx.lock(id).await?.unchanged(), "revoked").await?;
    tx.finish(revoked).await
}

pub(super) async fn require_for(scope: &Scope, audience: Audience) -> Result<()> {
    let covered = !among_covered(scope, vec![audience.group_id]).await?.is_empty();
    ensure!(covered, forbidden("That audience is outside the scopes that an admin has given you."));
    Ok(())
}

/// Leaders write for anyone. An author needs the community's scope, or that of the audience's group.
pub(crate) async fn among_covered(scope: &Scope, groups: Vec<Option<GroupId>>) -> Result<HashMap<Option<GroupId>, ()>> {
    let held: Vec<Option<GroupId>> = match scope.viewer().is_at_least(Role::GroupLeader) {
        true => vec![None],
        false => scope.visible::<CommsScope>().values(Column::GroupId, scope).await?,
    };
    Ok(groups
        .into_iter()
        .filter(|group| held.contains(&None) || held.contains(group))
        .map(|group| (group, ()))
        .collect())
}
