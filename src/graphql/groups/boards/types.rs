use crate::{
    domain::{
        groups::{
            Group,
            boards::{GroupPost, GroupPostId, GroupResource, GroupResourceId, GroupThread, GroupThreadId, post},
        },
        kernel::files::{self, StoredFile},
    },
    graphql::prelude::*,
};

/// A discussion in a group.
#[Object(crate = "executor")]
impl GroupThread {
    /// Its id.
    fn id(&self) -> GroupThreadId {
        self.id
    }

    /// Its group.
    async fn group(&self, ctx: &Context<'_>) -> Result<Option<Group>> {
        ctx.load(Some(self.group_id)).await
    }

    /// Who wrote it, if the viewer may see them.
    async fn author(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.author_id).await
    }

    /// What it is about.
    fn title(&self) -> &str {
        &self.title
    }

    /// The opening message, in plain text.
    fn body(&self) -> &str {
        &self.body
    }

    /// Whether it stays at the top.
    fn is_pinned(&self) -> bool {
        self.is_pinned
    }

    /// Whether only those who manage the group can still write in it.
    fn is_locked(&self) -> bool {
        self.is_locked
    }

    /// Its replies, oldest first.
    async fn posts(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Page<GroupPost>> {
        Ok(ctx.batch(post::pages, (self.id, ctx.page(first, after)?)).await?.unwrap_or_default())
    }

    /// When it was begun or last replied to.
    fn last_activity_at(&self) -> Instant {
        self.last_activity_at
    }

    /// When it was written.
    fn created_at(&self) -> Instant {
        self.created_at
    }

    /// When its author last changed it, if ever.
    fn edited_at(&self) -> Option<Instant> {
        self.edited_at
    }

    /// When it was removed, since when only those who manage the group see it.
    fn removed_at(&self) -> Option<Instant> {
        self.removed_at
    }

    /// Who removed it.
    async fn removed_by(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.removed_by_id).await
    }
}

/// A reply in a group's discussion.
#[Object(crate = "executor")]
impl GroupPost {
    /// Its id.
    fn id(&self) -> GroupPostId {
        self.id
    }

    /// Its thread.
    async fn thread(&self, ctx: &Context<'_>) -> Result<Option<GroupThread>> {
        ctx.load(Some(self.thread_id)).await
    }

    /// Who wrote it, if the viewer may see them.
    async fn author(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.author_id).await
    }

    /// Plain text.
    fn body(&self) -> &str {
        &self.body
    }

    /// When it was written.
    fn created_at(&self) -> Instant {
        self.created_at
    }

    /// When its author last changed it, if ever.
    fn edited_at(&self) -> Option<Instant> {
        self.edited_at
    }

    /// When it was removed, since when only those who manage the group see it.
    fn removed_at(&self) -> Option<Instant> {
        self.removed_at
    }

    /// Who removed it.
    async fn removed_by(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.removed_by_id).await
    }
}

/// A file or a link that is shared in a group. Upload a file with `POST /api/v1/groups/{id}/files`.
#[Object(crate = "executor")]
impl GroupResource {
    /// Its id.
    fn id(&self) -> GroupResourceId {
        self.id
    }

    /// Its group.
    async fn group(&self, ctx: &Context<'_>) -> Result<Option<Group>> {
        ctx.load(Some(self.group_id)).await
    }

    /// What it is called.
    fn title(&self) -> &str {
        &self.title
    }

    /// Plain text.
    fn description(&self) -> Option<&str> {
        self.description.as_deref()
    }

    /// A link's address. Null for a file.
    fn url(&self) -> Option<&str> {
        self.url.as_deref()
    }

    /// A file's name, type and size. Null for a link. `groupFileLink` gives an address to fetch it from.
    async fn file(&self, ctx: &Context<'_>) -> Result<Option<StoredFile>> {
        match self.file_id {
            Some(id) => ctx.batch(files::by_ids, id).await,
            None => Ok(None),
        }
    }

    /// Who shared it, if the viewer may see them.
    async fn added_by(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.added_by_id).await
    }

    /// When it was shared.
    fn created_at(&self) -> Instant {
        self.created_at
    }
}
