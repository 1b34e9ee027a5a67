use async_graphql::SimpleObject;

use crate::{
    domain::{
        approvals::{Approval, ApprovalStatus},
        messaging::announcements::{self, AnnouncementId},
    },
    graphql::prelude::*,
};

/// What the viewer may do with a request, as it stands now.
#[derive(SimpleObject)]
#[graphql(crate = "executor")]
pub struct ApprovalPermissions {
    /// `approve`. It is false where someone else must approve an announcement.
    can_approve: bool,
    /// `reject` and `assignApproval`.
    can_reject: bool,
}

impl ApprovalPermissions {
    pub async fn of(ctx: &Context<'_>, request: &Approval) -> Result<Self> {
        let scope = ctx.scope()?;
        let can_reject = scope.allows(Can(Right::DecideApprovals)) && request.status == ApprovalStatus::Pending;
        let announcement =
            request.announcement_id.filter(|_| can_reject).map(|id| AnnouncementId::from_uuid(id.uuid()));
        let announcement = ctx.load(announcement).await?;
        let is_barred = announcement.is_some_and(|it| announcements::require_approvable(scope, &it, request).is_err());
        Ok(Self { can_approve: can_reject && !is_barred, can_reject })
    }
}
