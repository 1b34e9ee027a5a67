use super::{Address, Family, placing};
use crate::domain::{people::members::FamilyRole, prelude::*};

const NAME: Line = Line(120);

/// A new family.
#[derive(Default, InputObject)]
pub struct CreateFamilyInput {
    /// What it is called, as "Moss family".
    pub name: String,
    /// Where it lives.
    pub address: Option<Address>,
    /// An adult who moves into it as its primary member.
    pub primary_member_id: Option<MemberId>,
}

/// Changes to a family. A field that is left out stays as it is, and null clears it.
#[derive(Default, InputObject)]
pub struct UpdateFamilyInput {
    /// What it is called.
    pub name: Patch<String>,
    /// Replaces the whole address.
    pub address: Patch<Address>,
}

pub async fn create(scope: &Scope, input: CreateFamilyInput) -> Result<Family> {
    let mut checks = Checks::default();
    let mut family = Family::new(scope, checks.required("name", input.name, NAME));
    family.set_home(input.address.unwrap_or_default().checked(&mut checks));
    scope.check_reference(&mut checks, "primaryMemberId", input.primary_member_id).await?;
    checks.done()?;
    let tx = scope.begin().await?;
    let family = tx.create(family, "created").await?;
    if let Some(primary) = input.primary_member_id {
        placing::move_member(&tx, primary, family.id, Some(FamilyRole::Primary)).await?;
    }
    tx.finish(family).await
}

pub async fn update(scope: &Scope, id: FamilyId, input: UpdateFamilyInput) -> Result<Family> {
    let tx = scope.begin().await?;
    let mut family = lock_as_parent(&tx, id).await?;
    let mut checks = Checks::default();
    checks.patch("name", &mut family.name, input.name, NAME);
    if !input.address.is_undefined() {
        family.set_home(input.address.take().unwrap_or_default().checked(&mut checks));
    }
    checks.done()?;
    family.sort_name = fold(&family.name);
    let family = tx.change(family, "updated").await?;
    tx.finish(family).await
}

/// Locks a family for its primary member, their spouse or the office.
pub async fn lock_as_parent(tx: &Tx, id: FamilyId) -> Result<Locked<Family>> {
    let family = tx.lock(id).await?;
    let may_edit = !among_editable(tx, vec![id]).await?.is_empty();
    ensure!(may_edit, forbidden("Only the family's primary member, their spouse and the office may do this."));
    Ok(family)
}

/// Those of the families that the viewer heads, or for the office all.
pub(crate) async fn among_editable(scope: &Scope, mut ids: Vec<FamilyId>) -> Result<HashMap<FamilyId, ()>> {
    if !scope.viewer().can(Right::EditPeople) {
        let me = scope.get_any(scope.viewer().id).await?;
        let is_parent = matches!(me.family_role, Some(FamilyRole::Primary | FamilyRole::Spouse));
        ids.retain(|id| is_parent && me.family_id == Some(*id));
    }
    Ok(ids.into_iter().map(|id| (id, ())).collect())
}
