use async_graphql::SimpleObject;

use crate::{
    domain::people::{
        members,
        membership::{self, archiving},
    },
    graphql::prelude::*,
};

/// What the viewer may do with a person's record, as it stands now.
#[derive(SimpleObject)]
#[graphql(crate = "executor")]
pub struct MemberPermissions {
    /// `updateMember`, and changing their photo.
    can_edit: bool,
    /// `archiveMember`. It still refuses the last guardian of a child who signs in.
    can_archive: bool,
    /// `restoreMember`.
    can_restore: bool,
    /// `setMemberRole`. It still refuses to demote the last admin.
    can_set_role: bool,
}

impl MemberPermissions {
    pub async fn of(ctx: &Context<'_>, person: &Member) -> Result<Self> {
        let scope = ctx.scope()?;
        let is_editor = scope.allows(Adults) && ctx.batch(members::among_editable, person.id).await?.is_some();
        Ok(Self {
            can_edit: is_editor && person.ensure_not_erased().is_ok(),
            can_archive: archiving::require_archivable(scope, person).is_ok(),
            can_restore: archiving::require_restorable(scope, person).is_ok(),
            can_set_role: scope.allows(Can(Right::ManageRoles)) && membership::require_takes_role(person).is_ok(),
        })
    }
}
