use async_graphql::SimpleObject;

use crate::{
    domain::media::{
        LISTENERS, MediaItem, podcast,
        progress::{self, MediaProgress, SaveMediaProgressInput},
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct ListeningQuery;

#[Object(crate = "executor")]
impl ListeningQuery {
    /// What the viewer has begun and not finished, the last played first. For members, and children with the `MEDIA`
    /// area.
    #[graphql(guard = "LISTENERS")]
    async fn continue_listening(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Page<MediaProgress>> {
        progress::unfinished(ctx.scope()?, ctx.page(first, after)?).await
    }

    /// When a person's podcast address was issued, or null if they have none. For members, and children with the
    /// `MEDIA` area, about themselves, and for admins about anyone.
    #[graphql(guard = "LISTENERS")]
    async fn podcast_feed_issued_at(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Whose feed. By default, the viewer's.")] member_id: Option<MemberId>,
    ) -> Result<Option<Instant>> {
        podcast::issued_at(ctx.scope()?, member_id).await
    }
}

#[derive(Default)]
pub struct ListeningMutation;

#[Object(crate = "executor")]
impl ListeningMutation {
    /// Records where the viewer's player is. For members, and children with the `MEDIA` area.
    #[graphql(guard = "LISTENERS")]
    async fn save_media_progress(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The item and the position.")] input: SaveMediaProgressInput,
    ) -> Result<MediaProgress> {
        progress::save(ctx.scope()?, input).await
    }

    /// Gives the viewer a private podcast address, and replaces their earlier one, if any. It cannot be shown again.
    /// For members, and children with the `MEDIA` area.
    #[graphql(guard = "LISTENERS")]
    async fn issue_podcast_feed(&self, ctx: &Context<'_>) -> Result<PodcastFeed> {
        Ok(PodcastFeed { url: podcast::issue(ctx.scope()?).await? })
    }

    /// Ends a podcast address, and says whether there was one. For members and children, for their own,
    /// for parents for their children's, and for admins
    /// for anyone's.
    #[graphql(guard = "Members")]
    async fn revoke_podcast_feed(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Whose feed. By default, the viewer's.")] member_id: Option<MemberId>,
    ) -> Result<bool> {
        podcast::revoke(ctx.scope()?, member_id).await
    }
}

/// A member's private podcast.
#[derive(SimpleObject)]
struct PodcastFeed {
    /// The address for a podcast app. Whoever has it hears what the member may. Add `?series=ID` for one series alone.
    url: String,
}

/// How far the viewer has listened to one item. Nobody else sees it.
#[Object(crate = "executor")]
impl MediaProgress {
    /// The item.
    async fn item(&self, ctx: &Context<'_>) -> Result<Option<MediaItem>> {
        ctx.load(Some(self.item_id)).await
    }

    /// Where to resume, in seconds from the beginning.
    fn position_seconds(&self) -> i32 {
        self.position_seconds
    }

    /// The furthest position that was ever saved.
    fn furthest_seconds(&self) -> i32 {
        self.furthest_seconds
    }

    /// Whether they have finished it.
    fn is_completed(&self) -> bool {
        self.is_completed
    }

    /// When it was last saved.
    fn updated_at(&self) -> Instant {
        self.updated_at
    }
}
