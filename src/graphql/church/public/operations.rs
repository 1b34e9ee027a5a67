use super::root::PublicChurch;
use crate::{
    domain::{
        calendar::{Event, EventId},
        church::public::{self, marking},
        groups::{Group, GroupId},
        media::{MediaItem, MediaItemId},
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct PublicQuery;

#[Object(crate = "executor")]
impl PublicQuery {
    /// What a church shows on its website, or null unless an admin has turned that on. Asked for alone and by `GET`, it
    /// can be read from any site and cached. For anyone.
    #[graphql(guard = "ThePublic")]
    async fn public_church(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The church's slug. It may be left out on a server that holds one church.")] slug: Option<
            String,
        >,
    ) -> Result<Option<PublicChurch>> {
        Ok(public::find(ctx.anonymous()?, slug.as_deref()).await?.map(PublicChurch))
    }
}

/// For anyone, within the public face's own allowance.
pub(super) struct ThePublic;

impl async_graphql::Guard for ThePublic {
    async fn check(&self, ctx: &Context<'_>) -> async_graphql::Result<()> {
        Ok(crate::domain::kernel::limits::charge_public(ctx.anonymous()?)?)
    }
}

#[derive(Default)]
pub struct PublicMutation;

#[Object(crate = "executor")]
impl PublicMutation {
    /// Shows an event in `publicChurch` and the public calendar, or takes it out. It must be for all members, or all of
    /// one campus. For the ministry leader who organizes it, and admins.
    #[graphql(guard = "Can(Right::ManageEvents)")]
    async fn set_event_public(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The event.")] id: EventId,
        #[graphql(desc = "Whether to show it.")] is_public: bool,
    ) -> Result<Event> {
        marking::mark_event(ctx.scope()?, id, is_public).await
    }

    /// Shows a group's name, description and schedule in `publicChurch`, or takes them out. For those who manage the
    /// group; showing it takes a ministry leader or an admin.
    #[graphql(guard = "Adults")]
    async fn set_group_public(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The group.")] id: GroupId,
        #[graphql(desc = "Whether to show it.")] is_public: bool,
    ) -> Result<Group> {
        marking::mark_group(ctx.scope()?, id, is_public).await
    }

    /// Shows a recording in `publicChurch` and the public podcast for as long as it is published, or takes it out. For
    /// ministry leaders and admins.
    #[graphql(guard = "Can(Right::ManageMedia)")]
    async fn set_media_item_public(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The item.")] id: MediaItemId,
        #[graphql(desc = "Whether to show it.")] is_public: bool,
    ) -> Result<MediaItem> {
        marking::mark_media_item(ctx.scope()?, id, is_public).await
    }
}
