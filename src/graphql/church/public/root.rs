use super::{
    operations::ThePublic,
    records::{PublicCampus, PublicEvent, PublicGroup, PublicSermon},
};
use crate::{
    domain::{
        calendar::{self, Occurrence, upcoming},
        church::{campus, public},
        groups,
        kernel::{files, scope::Scope},
        media::{MediaItem, catalog},
    },
    graphql::prelude::*,
};

/// Holds the public's scope, whoever the caller is.
pub struct PublicChurch(pub Scope);

/// What a church shows to anyone. Nothing here leads to a person's record.
#[Object(crate = "executor")]
impl PublicChurch {
    /// The short name by which it is asked for.
    fn slug(&self) -> &str {
        &self.0.church().slug
    }

    /// Its full name.
    fn name(&self) -> &str {
        &self.0.church().name
    }

    /// Its IANA zone.
    fn time_zone(&self) -> &str {
        &self.0.church().time_zone
    }

    /// Its colour, as `#1f6f5c`.
    fn accent_color(&self) -> Option<&str> {
        self.0.church().accent_color.as_deref()
    }

    /// The lasting address of its logo. Add `&size=` and a `PictureSize` for a smaller one.
    #[graphql(guard = "ThePublic")]
    async fn logo_url(&self) -> Result<Option<String>> {
        public::logo_address(&self.0).await
    }

    /// The address of its public events, for calendar apps.
    fn calendar_url(&self) -> String {
        public::address(&self.0, "events.ics")
    }

    /// The address of its public recordings, for podcast apps and directories.
    fn podcast_url(&self) -> String {
        public::address(&self.0, "podcast/feed.xml")
    }

    /// Where it meets, by name.
    #[graphql(guard = "ThePublic")]
    async fn campuses(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Page<PublicCampus>> {
        Ok(campus::list(&self.0, ctx.page(first, after)?).await?.wrap(PublicCampus, |campus| &campus.0))
    }

    /// Each public event once, at the next time that it takes place, soonest first.
    #[graphql(guard = "ThePublic")]
    async fn events(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Page<PublicEvent>> {
        illustrated(&self.0, upcoming::list(&self.0, ctx.page(first, after)?).await?).await
    }

    /// Each time that a public event takes place within a window, by start.
    #[graphql(guard = "ThePublic")]
    async fn occurrences(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The start of the window.")] from: Instant,
        #[graphql(desc = "The end of the window, exclusive, at most 90 days on.")] to: Instant,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Page<PublicEvent>> {
        illustrated(&self.0, calendar::occurrences(&self.0, (from, to), None, ctx.page(first, after)?).await?).await
    }

    /// Its public recordings, the latest recorded first.
    #[graphql(guard = "ThePublic")]
    async fn sermons(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Page<PublicSermon>> {
        let scope = &self.0;
        let page = catalog::list(scope, Default::default(), None, ctx.page(first, after)?).await?;
        let files = files::by_ids(scope, page.items.iter().filter_map(|item| item.file_id).collect()).await?;
        let sermon = |item: MediaItem| {
            let file = item.file_id.and_then(|id| files.get(&id));
            let path = file.map(|file| format!("podcast/episodes/{}.{}", item.id, file.extension()));
            PublicSermon { file_url: path.map(|path| public::address(scope, &path)), item }
        };
        Ok(page.wrap(sermon, |sermon| &sermon.item))
    }

    /// Its public groups, by name.
    #[graphql(guard = "ThePublic")]
    async fn groups(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Page<PublicGroup>> {
        let page = groups::list(&self.0, None, Default::default(), ctx.page(first, after)?).await?;
        Ok(page.wrap(PublicGroup, |group| &group.0))
    }
}

async fn illustrated(scope: &Scope, page: Page<Occurrence>) -> Result<Page<PublicEvent>> {
    let images = public::picture_addresses(scope, page.items.iter().map(|it| it.event.id.any()).collect()).await?;
    let event =
        |occurrence: Occurrence| PublicEvent { image_url: images.get(&occurrence.event.id.any()).cloned(), occurrence };
    Ok(page.wrap(event, |event| &event.occurrence))
}
