use async_graphql::SimpleObject;

use crate::{
    domain::people::families::{self, Family},
    graphql::prelude::*,
};

/// What the viewer may do with a family, as it stands now.
#[derive(SimpleObject)]
#[graphql(crate = "executor")]
pub struct FamilyPermissions {
    /// `updateFamily` and `addChild`.
    can_edit: bool,
    /// `moveFamilyMember`, `removeFamilyMember` and `setPrimaryMember`.
    can_move_members: bool,
}

impl FamilyPermissions {
    pub async fn of(ctx: &Context<'_>, family: &Family) -> Result<Self> {
        let scope = ctx.scope()?;
        let can_edit = scope.allows(Adults) && ctx.batch(families::among_editable, family.id).await?.is_some();
        Ok(Self { can_edit, can_move_members: scope.allows(Can(Right::ManageFamilies)) })
    }
}
