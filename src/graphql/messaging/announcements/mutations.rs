use crate::{
    domain::{
        groups::GroupId,
        kernel::scope::ChildArea,
        messaging::announcements::{
            self, Announcement, AnnouncementId, CreateAnnouncementInput, UpdateAnnouncementInput,
            comms_scope::{self, CommsScope, CommsScopeId},
            correcting::{self, CorrectAnnouncementInput},
            read_receipt,
        },
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct AnnouncementMutation;

#[Object(crate = "executor")]
impl AnnouncementMutation {
    /// Starts a draft. For group leaders and above, and for communications authors within their scopes.
    #[graphql(guard = "Can(Right::DraftAnnouncements)")]
    async fn create_announcement(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The draft.")] input: CreateAnnouncementInput,
    ) -> Result<Announcement> {
        announcements::create(ctx.scope()?, input).await
    }

    /// Edits an announcement that is not yet published, which makes it a draft again. For its author and admins.
    #[graphql(guard = "Can(Right::DraftAnnouncements)")]
    async fn update_announcement(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The announcement.")] id: AnnouncementId,
        #[graphql(desc = "What to change.")] input: UpdateAnnouncementInput,
    ) -> Result<Announcement> {
        announcements::update(ctx.scope()?, id, input).await
    }

    /// Opens an approval. Editing the announcement withdraws it, so what is approved is what was read. For its author
    /// and admins.
    #[graphql(guard = "Can(Right::DraftAnnouncements)")]
    async fn submit_announcement(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "A draft, or a rejected announcement.")] id: AnnouncementId,
    ) -> Result<Announcement> {
        announcements::submit(ctx.scope()?, id).await
    }

    /// Makes a submitted or scheduled announcement a draft again. For its author and admins.
    #[graphql(guard = "Can(Right::DraftAnnouncements)")]
    async fn withdraw_announcement(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The announcement.")] id: AnnouncementId,
    ) -> Result<Announcement> {
        announcements::withdraw(ctx.scope()?, id).await
    }

    /// Proposes new words for a published announcement, and opens an approval for them. Once that is granted they take
    /// the old ones' place and `editedAt` is set; what was already sent is not sent again. For its author and admins.
    #[graphql(guard = "Can(Right::DraftAnnouncements)")]
    async fn correct_announcement(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The announcement.")] id: AnnouncementId,
        #[graphql(desc = "The new words.")] input: CorrectAnnouncementInput,
    ) -> Result<Announcement> {
        correcting::propose(ctx.scope()?, id, input).await
    }

    /// Takes a published announcement out of every feed now. For its author, ministry leaders and admins.
    #[graphql(guard = "Can(Right::DraftAnnouncements)")]
    async fn expire_announcement(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The announcement.")] id: AnnouncementId,
    ) -> Result<Announcement> {
        announcements::expire(ctx.scope()?, id).await
    }

    /// Deletes a draft or a rejected announcement, and returns its id. For its author and admins.
    #[graphql(guard = "Can(Right::DraftAnnouncements)")]
    async fn delete_announcement(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The announcement.")] id: AnnouncementId,
    ) -> Result<AnnouncementId> {
        announcements::delete(ctx.scope()?, id).await
    }

    /// Deletes the picture of an announcement that is not yet published, which makes it a draft again. For its author
    /// and admins.
    #[graphql(guard = "Can(Right::DraftAnnouncements)")]
    async fn remove_announcement_image(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The announcement.")] id: AnnouncementId,
    ) -> Result<Announcement> {
        announcements::set_image(ctx.scope()?, id, None).await
    }

    /// Records that the viewer has read a published announcement. For members, and children with the `ANNOUNCEMENTS` area.
    #[graphql(guard = "Area(ChildArea::Announcements)")]
    async fn mark_announcement_read(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The announcement.")] id: AnnouncementId,
    ) -> Result<Announcement> {
        read_receipt::mark_read(ctx.scope()?, id).await
    }

    /// As `markAnnouncementRead`, for each announcement in turn, and for the same callers.
    #[graphql(guard = "Area(ChildArea::Announcements)")]
    async fn mark_announcements_read(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "At most 100 announcements.")] ids: Vec<AnnouncementId>,
    ) -> Result<Outcomes<Announcement>> {
        let scope = ctx.scope()?;
        bulk::each("ids", ids, |id| Box::pin(read_receipt::mark_read(scope, id))).await
    }

    /// Lets a communications author write for a group, or for the whole community. For admins.
    #[graphql(guard = "AtLeast(Role::Admin)")]
    async fn assign_comms_scope(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The author.")] member_id: MemberId,
        #[graphql(desc = "The group or ministry. Left out, the whole community.")] group_id: Option<GroupId>,
    ) -> Result<CommsScope> {
        comms_scope::assign(ctx.scope()?, member_id, group_id).await
    }

    /// Takes a scope back. What its author has already submitted stays in the queue. For admins.
    #[graphql(guard = "AtLeast(Role::Admin)")]
    async fn revoke_comms_scope(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The scope.")] id: CommsScopeId,
    ) -> Result<CommsScope> {
        comms_scope::revoke(ctx.scope()?, id).await
    }
}
