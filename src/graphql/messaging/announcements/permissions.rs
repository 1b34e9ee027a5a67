use async_graphql::SimpleObject;

use crate::{
    domain::messaging::announcements::{self, Announcement, comms_scope, correcting},
    graphql::prelude::*,
};

/// What the viewer may do with an announcement, as it stands now.
#[derive(SimpleObject)]
#[graphql(crate = "executor")]
pub struct AnnouncementPermissions {
    /// `updateAnnouncement`, and changing its picture.
    can_edit: bool,
    /// `submitAnnouncement`.
    can_submit: bool,
    /// `withdrawAnnouncement`.
    can_withdraw: bool,
    /// `deleteAnnouncement`.
    can_delete: bool,
    /// `expireAnnouncement`.
    can_expire: bool,
    /// `correctAnnouncement`.
    can_correct: bool,
}

impl AnnouncementPermissions {
    pub async fn of(ctx: &Context<'_>, announcement: &Announcement) -> Result<Self> {
        let scope = ctx.scope()?;
        let is_open = announcements::require_editable(scope, announcement).is_ok();
        let is_covered = scope.allows(Can(Right::DraftAnnouncements))
            && ctx.batch(comms_scope::among_covered, announcement.audience_group_id).await?.is_some();
        Ok(Self {
            can_edit: is_open && is_covered,
            can_submit: is_open && is_covered && announcement.is_with_its_author(),
            can_withdraw: is_open && !announcement.is_with_its_author(),
            can_delete: is_open && announcement.is_with_its_author(),
            can_correct: is_covered && correcting::require_correctable(scope, announcement).is_ok(),
            can_expire: announcements::require_expirable(scope, announcement).is_ok(),
        })
    }
}
