use async_graphql::SimpleObject;

use crate::{
    domain::media::{EDITORS, MediaItem, item::MediaStatus, publishing},
    graphql::prelude::*,
};

/// What the viewer may do with a recording, as it stands now.
#[derive(SimpleObject)]
#[graphql(crate = "executor")]
pub struct MediaItemPermissions {
    /// `updateMediaItem`.
    can_edit: bool,
    /// `publishMediaItem`.
    can_publish: bool,
    /// `unpublishMediaItem`.
    can_unpublish: bool,
    /// `deleteMediaItem`.
    can_delete: bool,
}

impl MediaItemPermissions {
    pub fn of(ctx: &Context<'_>, item: &MediaItem) -> Result<Self> {
        let scope = ctx.scope()?;
        let can_edit = scope.allows(EDITORS);
        Ok(Self {
            can_edit,
            can_publish: can_edit && publishing::leads_to(MediaStatus::Published).contains(&item.status),
            can_unpublish: can_edit && publishing::leads_to(MediaStatus::Unpublished).contains(&item.status),
            can_delete: scope.allows(AtLeast(Role::Admin)),
        })
    }
}
