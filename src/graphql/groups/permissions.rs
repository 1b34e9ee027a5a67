use async_graphql::SimpleObject;

use crate::{
    domain::groups::{self, Group},
    graphql::prelude::*,
};

/// What the viewer may do with a group, as it stands now.
#[derive(SimpleObject)]
#[graphql(crate = "executor")]
pub struct GroupPermissions {
    /// `updateGroup`, `archiveGroup` and `restoreGroup`.
    can_edit: bool,
    /// `addGroupMember`, of an adult.
    can_add_members: bool,
    /// `createGroupThread`.
    can_post: bool,
}

impl GroupPermissions {
    pub async fn of(ctx: &Context<'_>, group: &Group) -> Result<Self> {
        let is_running = group.ensure_running().is_ok();
        let can_edit = ctx.batch(groups::among_managed, group.id).await?.is_some();
        let is_inside = ctx.batch(groups::among_taken_part_in, group.id).await?.is_some();
        Ok(Self { can_edit, can_add_members: can_edit && is_running, can_post: is_inside && is_running })
    }
}
