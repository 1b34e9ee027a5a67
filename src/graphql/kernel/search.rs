use crate::{
    domain::{
        calendar::Event, data::search::Search, groups::Group, media::MediaItem, messaging::announcements::Announcement,
        people::families::Family,
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct SearchQuery;

#[Object(crate = "executor")]
impl SearchQuery {
    /// Looks for the same words in several lists at once, for a command box. Only the kinds that are selected are
    /// searched. For members.
    #[graphql(guard = "Members")]
    async fn search(
        &self,
        #[graphql(desc = "Up to ten words, in any order. Blank text finds nothing.")] text: String,
        #[graphql(default = 5, desc = "How many of each kind to return, at most 20.")] first: i32,
    ) -> Result<Option<Search>> {
        Search::new(text, first).map(Some)
    }
}

/// What a search found, by kind. A kind whose list is closed to the viewer is empty.
#[Object(crate = "executor", name = "SearchResults")]
impl Search {
    /// Active people, by their name and by the contact details that the viewer may see.
    async fn members(&self, ctx: &Context<'_>) -> Result<Vec<Member>> {
        self.find_members(ctx.scope()?).await
    }

    /// Families by their name, and for staff by their street, town and postal code too.
    async fn families(&self, ctx: &Context<'_>) -> Result<Vec<Family>> {
        self.find_families(ctx.scope()?).await
    }

    /// Running groups, by their name.
    async fn groups(&self, ctx: &Context<'_>) -> Result<Vec<Group>> {
        self.find_groups(ctx.scope()?).await
    }

    /// Events by their title: those still to come, and then the latest that are over.
    async fn events(&self, ctx: &Context<'_>) -> Result<Vec<Event>> {
        self.find_events(ctx.scope()?).await
    }

    /// Announcements by their title and text, the latest first.
    async fn announcements(&self, ctx: &Context<'_>) -> Result<Vec<Announcement>> {
        self.find_announcements(ctx.scope()?).await
    }

    /// Recordings by their title, speaker, description, tags and series, the latest first.
    async fn media_items(&self, ctx: &Context<'_>) -> Result<Vec<MediaItem>> {
        self.find_media_items(ctx.scope()?).await
    }
}
