use crate::{
    domain::{
        kernel::scope::ChildArea,
        messaging::{
            announcements::{
                self, Announcement, AnnouncementId, AnnouncementStatus, Priority,
                comms_scope::{self, CommsScope},
                receipts,
            },
            notifications::channels::tally::ChannelReach,
        },
    },
    graphql::prelude::*,
};

orders!(AnnouncementOrder, AnnouncementOrderField, announcements::announcement::Column {
    /// How pressing it is, and then when it appeared.
    Priority => [Priority, LiveFrom],
    /// When it appeared.
    PublishedAt => [LiveFrom],
});

orders!(ManagedAnnouncementOrder, ManagedAnnouncementOrderField, announcements::announcement::Column {
    /// When it was first drafted.
    CreatedAt => [CreatedAt],
    /// When it last changed.
    UpdatedAt => [UpdatedAt],
});

#[derive(Default)]
pub struct AnnouncementQuery;

#[Object(crate = "executor")]
impl AnnouncementQuery {
    /// An announcement in the viewer's feed, or one that they wrote or oversee. For members, and children with the
    /// `ANNOUNCEMENTS` area.
    #[graphql(guard = "Area(ChildArea::Announcements)")]
    async fn announcement(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The announcement.")] id: AnnouncementId,
    ) -> Result<Option<Announcement>> {
        ctx.load(Some(id)).await
    }

    /// The viewer's feed: what is published, unexpired and addressed to them, most pressing and then newest first. For
    /// members, and children with the `ANNOUNCEMENTS` area.
    #[graphql(guard = "Area(ChildArea::Announcements)")]
    async fn announcements(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Only those of this priority.")] priority: Option<Priority>,
        #[graphql(desc = "By default, the most pressing first.")] order_by: Option<AnnouncementOrder>,
        #[graphql(default, desc = "Only those that the viewer has not marked read.")] unread_only: bool,
    ) -> Result<Page<Announcement>> {
        let page = ctx.page(first, after)?.sorted(order_by);
        match unread_only {
            true => announcements::unread(ctx.scope()?, priority, page).await,
            false => announcements::feed(ctx.scope()?, priority, page).await,
        }
    }

    /// How many announcements in the viewer's feed they have not marked read. For members, and children with the
    /// `ANNOUNCEMENTS` area.
    #[graphql(guard = "Area(ChildArea::Announcements)")]
    async fn unread_announcement_count(&self, ctx: &Context<'_>) -> Result<Option<i64>> {
        announcements::unread_count(ctx.scope()?).await.map(Some)
    }

    /// The viewer's own announcements in any state, newest first. Approvers also get all that were submitted, and admins
    /// all. For communications authors and above.
    #[graphql(guard = "Can(Right::DraftAnnouncements)")]
    async fn managed_announcements(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Only those with this status.")] status: Option<AnnouncementStatus>,
        #[graphql(desc = "By default, newest first.")] order_by: Option<ManagedAnnouncementOrder>,
    ) -> Result<Page<Announcement>> {
        announcements::managed(ctx.scope()?, status, ctx.page(first, after)?.sorted(order_by)).await
    }

    /// How many people an announcement would reach on each channel if it went out now. Null unless the viewer wrote or
    /// oversees it. For communications authors and above.
    #[graphql(guard = "Can(Right::DraftAnnouncements)")]
    async fn announcement_reach(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The announcement, in any state.")] id: AnnouncementId,
    ) -> Result<Option<Vec<ChannelReach>>> {
        ctx.batch(receipts::reach, id).await
    }

    /// The audiences that authors may write for. Admins see everyone's; communications authors and above see their own.
    #[graphql(guard = "Can(Right::DraftAnnouncements)")]
    async fn comms_scopes(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Only this author's.")] member_id: Option<MemberId>,
    ) -> Result<Page<CommsScope>> {
        comms_scope::list(ctx.scope()?, member_id, ctx.page(first, after)?).await
    }
}
