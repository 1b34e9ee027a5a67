use async_graphql::Union;

use super::permissions::ApprovalPermissions;
use crate::{
    domain::{
        approvals::{Approval, ApprovalId, ApprovalKind, ApprovalStatus},
        messaging::announcements::{Announcement, AnnouncementId},
        people::{
            duplicates::{self, LikelyMatch},
            families::Family,
        },
    },
    graphql::prelude::*,
};

/// What a request is about.
#[derive(Union)]
enum ApprovalSubject {
    Member(Box<Member>),
    Announcement(Box<Announcement>),
}

/// A request in the approval queue.
#[Object(crate = "executor")]
impl Approval {
    /// Its id.
    fn id(&self) -> ApprovalId {
        self.id
    }

    /// What is asked for.
    fn kind(&self) -> ApprovalKind {
        self.kind
    }

    /// Where it stands.
    fn status(&self) -> ApprovalStatus {
        self.status
    }

    /// Who asked.
    async fn requested_by(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.requested_by_id).await
    }

    /// The person or announcement that it is about.
    async fn subject(&self, ctx: &Context<'_>) -> Result<Option<ApprovalSubject>> {
        Ok(match self.announcement_id {
            Some(id) => ctx
                .load(Some(AnnouncementId::from_uuid(id.uuid())))
                .await?
                .map(Box::new)
                .map(ApprovalSubject::Announcement),
            None => ctx.load(self.member_id).await?.map(Box::new).map(ApprovalSubject::Member),
        })
    }

    /// Up to 10 records that may be of the same person, while the request waits. Empty but for approvers. An admin
    /// joins the two with `mergeMembers` or `linkApplicant`.
    async fn likely_matches(&self, ctx: &Context<'_>) -> Result<Vec<LikelyMatch>> {
        let is_open = self.status == ApprovalStatus::Pending && ctx.scope()?.allows(Can(Right::DecideApprovals));
        let Some(applicant) = self.member_id.filter(|_| is_open) else { return Ok(Vec::new()) };
        Ok(ctx.batch(duplicates::matches_of, applicant).await?.unwrap_or_default())
    }

    /// The family that a spouse or child is to join.
    async fn family(&self, ctx: &Context<'_>) -> Result<Option<Family>> {
        ctx.load(self.family_id).await
    }

    /// What the requester wrote to whoever decides.
    fn message(&self) -> Option<&str> {
        self.message.as_deref()
    }

    /// The approver who was asked to look at it.
    async fn assignee(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.assignee_id).await
    }

    /// Who approved or rejected it.
    async fn decided_by(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.decided_by_id).await
    }

    /// When it stopped being pending.
    fn decided_at(&self) -> Option<Instant> {
        self.decided_at
    }

    /// What the approver noted on approving it. For approvers, and an announcement's author.
    fn note(&self, ctx: &Context<'_>) -> Result<Option<&str>> {
        let may_read = self.kind == ApprovalKind::ContentPublish || ctx.scope()?.allows(Can(Right::DecideApprovals));
        Ok(self.note.as_deref().filter(|_| may_read))
    }

    /// Why it was rejected.
    fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }

    /// What the viewer may do with it.
    async fn permissions(&self, ctx: &Context<'_>) -> Result<ApprovalPermissions> {
        ApprovalPermissions::of(ctx, self).await
    }

    /// When it was made.
    fn created_at(&self) -> Instant {
        self.created_at
    }
}
