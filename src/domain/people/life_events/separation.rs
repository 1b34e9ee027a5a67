use super::{ensure_not_own, living_in, set_marital_status};
use crate::domain::{
    approvals::{self, approval},
    people::{
        details::MaritalStatus,
        families::{self, Address, Family, UpdateFamilyInput, custody::Custody},
        members::{
            guardianship::{self, Guardianship},
            member::Column,
        },
    },
    prelude::*,
};

/// A couple's parting.
#[derive(InputObject)]
pub struct RecordSeparationInput {
    /// The one who moves out: the family's primary member or their spouse.
    pub member_id: MemberId,
    /// Where they live now.
    pub address: Option<Address>,
    /// The children whose home is now with them. The others stay.
    #[graphql(default)]
    pub child_ids: Vec<MemberId>,
    /// Whether each parent stays a named guardian of the children who live with the other.
    #[graphql(default = true)]
    pub keep_guardianship: bool,
}

/// Returns the new household.
pub async fn separate(scope: &Scope, input: RecordSeparationInput) -> Result<Family> {
    scope.require(Access::Can(Right::ManageFamilies))?;
    let tx = scope.begin().await?;
    tx.lock_church().await?;
    let mut leaver = tx.lock(input.member_id).await?;
    let id = leaver.id;
    let old_home = leaver.family_id.unwrap_or(Id::NONE);
    let others = living_in(&tx, leaver.family_id).filter(Column::Id.ne(id)).all(&tx).await?;
    let stayer = others.iter().find(|other| other.is_parent()).filter(|_| leaver.is_parent()).cloned();
    let stayer = stayer.ok_or_else(|| Error::unprocessable("They have no spouse on record."))?;
    ensure_not_own(tx.viewer(), [Some(id), Some(stayer.id)])?;
    ensure!(leaver.status != MemberStatus::Deactivated, unprocessable("They have left the church."));
    let children: Vec<_> = others.into_iter().filter(|other| other.is_child).map(|child| child.id).collect();
    let are_theirs = input.child_ids.iter().all(|child| children.contains(child));
    ensure!(are_theirs, invalid("childIds", "must be children of this family"));
    let custody = Custody::of(&tx, &children).await?;

    families::found_for(&tx, &mut leaver).await?;
    let leaver = tx.change(leaver, "separated").await?;
    let new_home = leaver.family_id.unwrap_or(Id::NONE);
    families::promote_spouse(&tx, old_home, id).await?;
    approvals::withdraw_where(&tx, approval::Column::FamilyId.eq(old_home)).await?;
    for child_id in children {
        let moves = input.child_ids.contains(&child_id);
        let (at_home, away) = if moves { (&leaver, &stayer) } else { (&stayer, &leaver) };
        ensure!(at_home.is_active(), conflict("That would leave a child at home with no active guardian."));
        if moves {
            let mut child = tx.lock_any(child_id).await?;
            child.family_id = Some(new_home);
            tx.change(child, "moved").await?;
        }
        name_guardian(&tx, child_id, away.id, input.keep_guardianship).await?;
    }
    for parent in [id, stayer.id] {
        set_marital_status(&tx, parent, MaritalStatus::Separated, None).await?;
    }
    custody.follow_up(&tx).await?;
    let address = input.address.map_or(Patch::Undefined, Patch::Value);
    let family = families::update(&tx, new_home, UpdateFamilyInput { address, ..Default::default() }).await?;
    tx.finish(family).await
}

/// A parent may have been named before they moved in, so not being named takes a step too.
async fn name_guardian(tx: &Tx, child: MemberId, parent: MemberId, is_named: bool) -> Result<()> {
    let links = tx.all::<Guardianship>().filter(guardianship::Column::ChildId.eq(child));
    match links.filter(guardianship::Column::GuardianId.eq(parent)).one(tx).await? {
        None if is_named => tx.create(Guardianship::new(tx, child, parent), "created").await.map(drop),
        Some(link) if !is_named => tx.remove(link, "removed").await.map(drop),
        _ => Ok(()),
    }
}
