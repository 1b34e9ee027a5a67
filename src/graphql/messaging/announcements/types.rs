use super::permissions::AnnouncementPermissions;
use crate::{
    domain::{
        approvals::Approval,
        groups::Group,
        kernel::files::SignedLink,
        messaging::{
            announcements::{
                self, Announcement, AnnouncementId, AnnouncementStatus, Priority,
                comms_scope::{CommsScope, CommsScopeId},
                read_receipt::{self, ReadReceipt},
                receipts::{self, DeliveryFilter},
            },
            audience::{Addressed, Audience},
            notifications::channels::{
                Channel, Delivery, DeliveryStatus,
                tally::{self, DeliverySummary},
            },
        },
    },
    graphql::prelude::*,
};

/// A one-way broadcast. Nobody replies to it.
#[Object(crate = "executor")]
impl Announcement {
    /// Its id.
    fn id(&self) -> AnnouncementId {
        self.id
    }

    /// Plain text.
    fn title(&self) -> &str {
        &self.title
    }

    /// Sanitized HTML.
    fn body(&self) -> &str {
        &self.body
    }

    /// How pressing it is.
    fn priority(&self) -> Priority {
        self.priority
    }

    /// Where it stands now.
    fn status(&self, ctx: &Context<'_>) -> Result<AnnouncementStatus> {
        Ok(self.status_at(ctx.scope()?.now()))
    }

    /// Who wrote it.
    async fn author(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.author_id).await
    }

    /// Whom it is for.
    async fn audience(&self) -> Audience {
        self.addressed_to()
    }

    /// The latest approval. For its author and approvers.
    async fn approval(&self, ctx: &Context<'_>) -> Result<Option<Approval>> {
        if !self.is_overseen_by(ctx.scope()?.viewer()) {
            return Ok(None);
        }
        ctx.batch(announcements::latest_approvals, self.id.any()).await
    }

    /// When its author asked for it to appear.
    fn publish_at(&self) -> Option<Instant> {
        self.publish_at
    }

    /// When it appeared, or will. Null until it is approved.
    fn published_at(&self) -> Option<Instant> {
        self.live_from
    }

    /// When it leaves the feed. Null is never.
    fn expires_at(&self) -> Option<Instant> {
        self.expires_at
    }

    /// When the viewer marked it read.
    async fn read_at(&self, ctx: &Context<'_>) -> Result<Option<Instant>> {
        ctx.batch(read_receipt::mine, self.id).await
    }

    /// Who has read it, latest first, of the people whom the viewer may see. For its author and approvers.
    async fn read_receipts(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Option<Page<ReadReceipt>>> {
        if !self.is_overseen_by(ctx.scope()?.viewer()) {
            return Ok(None);
        }
        ctx.batch(read_receipt::pages, (self.id, ctx.page(first, after)?)).await
    }

    /// How far it has got on each channel. Null until it has gone out. For its author and approvers.
    async fn delivery_summary(&self, ctx: &Context<'_>) -> Result<Option<Vec<DeliverySummary>>> {
        if !self.is_overseen_by(ctx.scope()?.viewer()) {
            return Ok(None);
        }
        ctx.batch(tally::summaries, self.id.any()).await
    }

    /// Who was sent it, how, and with what result, of the people whom the viewer may see. For its author and approvers.
    async fn deliveries(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Only those on this channel.")] channel: Option<Channel>,
        #[graphql(desc = "Only those with this status.")] status: Option<DeliveryStatus>,
    ) -> Result<Option<Page<Delivery>>> {
        if !self.is_overseen_by(ctx.scope()?.viewer()) {
            return Ok(None);
        }
        let request = (self.id.any(), DeliveryFilter { channel, status }, ctx.page(first, after)?);
        ctx.batch(receipts::deliveries, request).await
    }

    /// A link to its picture. Upload one with `POST /api/v1/announcements/{id}/image`.
    async fn image(
        &self,
        ctx: &Context<'_>,
        #[graphql(default_with = "PictureSize::Original", desc = "How large.")] size: PictureSize,
    ) -> Result<Option<SignedLink>> {
        picture_of(ctx, self.id.any(), size).await
    }

    /// What the viewer may do with it.
    async fn permissions(&self, ctx: &Context<'_>) -> Result<AnnouncementPermissions> {
        AnnouncementPermissions::of(ctx, self).await
    }

    /// When it was last corrected after it was published. Null if it never was.
    fn edited_at(&self) -> Option<Instant> {
        self.edited_at
    }

    /// The words that wait for approval to replace its own. For its author and approvers.
    fn correction(&self, ctx: &Context<'_>) -> Result<Option<AnnouncementCorrection>> {
        let is_overseer = self.is_overseen_by(ctx.scope()?.viewer());
        let words = self.corrected_title.clone().zip(self.corrected_body.clone()).filter(|_| is_overseer);
        Ok(words.map(|(title, body)| AnnouncementCorrection { title, body }))
    }

    /// When it was first drafted.
    fn created_at(&self) -> Instant {
        self.created_at
    }

    /// When it was last edited, submitted or expired.
    fn updated_at(&self) -> Instant {
        self.updated_at
    }
}

/// New words for a published announcement.
#[derive(async_graphql::SimpleObject)]
#[graphql(crate = "executor")]
struct AnnouncementCorrection {
    /// Plain text.
    title: String,
    /// Sanitized HTML.
    body: String,
}

/// That one person has read an announcement.
#[Object(crate = "executor")]
impl ReadReceipt {
    /// Who read it.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.member_id)).await
    }

    /// When they first did.
    fn read_at(&self) -> Instant {
        self.read_at
    }
}

/// An audience that a communications author may write for.
#[Object(crate = "executor")]
impl CommsScope {
    /// Its id.
    fn id(&self) -> CommsScopeId {
        self.id
    }

    /// The author.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.member_id)).await
    }

    /// Whether it covers the whole community, and so any audience.
    fn is_community(&self) -> bool {
        self.group_id.is_none()
    }

    /// The group or ministry that it covers.
    async fn group(&self, ctx: &Context<'_>) -> Result<Option<Group>> {
        ctx.load(self.group_id).await
    }

    /// When it was assigned.
    fn created_at(&self) -> Instant {
        self.created_at
    }
}
