use crate::{
    domain::{
        groups::{
            GroupId,
            boards::{
                GroupPost, GroupPostId, GroupResource, GroupResourceId, GroupThread, GroupThreadId, post,
                resource::{self, AddGroupLinkInput, UpdateGroupResourceInput},
                thread::{self, CreateGroupThreadInput, UpdateGroupThreadInput},
            },
        },
        kernel::{files::SignedLink, scope::ChildArea},
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct BoardMutation;

#[Object(crate = "executor")]
impl BoardMutation {
    /// Begins a discussion, and tells the group. For the group's own people, children with the `GROUPS` area among
    /// them, and those who manage it.
    #[graphql(guard = "Area(ChildArea::Groups)")]
    async fn create_group_thread(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The group.")] group_id: GroupId,
        #[graphql(desc = "The thread.")] input: CreateGroupThreadInput,
    ) -> Result<GroupThread> {
        thread::create(ctx.scope()?, group_id, input).await
    }

    /// Rewords a thread. For its author.
    #[graphql(guard = "Area(ChildArea::Groups)")]
    async fn update_group_thread(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The thread.")] id: GroupThreadId,
        #[graphql(desc = "What to change.")] input: UpdateGroupThreadInput,
    ) -> Result<GroupThread> {
        thread::update(ctx.scope()?, id, input).await
    }

    /// Pins, unpins, locks or unlocks a thread. For those who manage the group.
    #[graphql(guard = "Adults")]
    async fn moderate_group_thread(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The thread.")] id: GroupThreadId,
        #[graphql(desc = "Whether it stays at the top. By default, as it is.")] is_pinned: Option<bool>,
        #[graphql(desc = "Whether it is closed to replies and edits. By default, as it is.")] is_locked: Option<bool>,
    ) -> Result<GroupThread> {
        thread::moderate(ctx.scope()?, id, is_pinned, is_locked).await
    }

    /// Hides a thread and its replies from all but the group's managers. For its author and those managers.
    #[graphql(guard = "Area(ChildArea::Groups)")]
    async fn remove_group_thread(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The thread.")] id: GroupThreadId,
    ) -> Result<GroupThreadId> {
        thread::remove(ctx.scope()?, id).await
    }

    /// Brings back a thread, unless its author removed it. For those who manage the group.
    #[graphql(guard = "Adults")]
    async fn restore_group_thread(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The thread.")] id: GroupThreadId,
    ) -> Result<GroupThread> {
        thread::restore(ctx.scope()?, id).await
    }

    /// Replies in a thread, and tells those who have written in it. For the group's own people, children with the
    /// `GROUPS` area among them, and those who manage it.
    #[graphql(guard = "Area(ChildArea::Groups)")]
    async fn create_group_post(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The thread.")] thread_id: GroupThreadId,
        #[graphql(desc = "Plain text, of at most 10,000 characters.")] body: String,
    ) -> Result<GroupPost> {
        post::create(ctx.scope()?, thread_id, body).await
    }

    /// Rewords a reply. For its author.
    #[graphql(guard = "Area(ChildArea::Groups)")]
    async fn update_group_post(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The post.")] id: GroupPostId,
        #[graphql(desc = "Plain text, of at most 10,000 characters.")] body: String,
    ) -> Result<GroupPost> {
        post::update(ctx.scope()?, id, body).await
    }

    /// Hides a reply from all but the group's managers. For its author and those managers.
    #[graphql(guard = "Area(ChildArea::Groups)")]
    async fn remove_group_post(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The post.")] id: GroupPostId,
    ) -> Result<GroupPostId> {
        post::remove(ctx.scope()?, id).await
    }

    /// Brings back a reply, unless its author removed it. For those who manage the group.
    #[graphql(guard = "Adults")]
    async fn restore_group_post(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The post.")] id: GroupPostId,
    ) -> Result<GroupPost> {
        post::restore(ctx.scope()?, id).await
    }

    /// Shares a link. For the group's own adults and those who manage it.
    #[graphql(guard = "Adults")]
    async fn add_group_link(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The group.")] group_id: GroupId,
        #[graphql(desc = "The link.")] input: AddGroupLinkInput,
    ) -> Result<GroupResource> {
        resource::add_link(ctx.scope()?, group_id, input).await
    }

    /// Changes a shared file's or link's details. For whoever shared it and those who manage the group.
    #[graphql(guard = "Adults")]
    async fn update_group_resource(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The file or link.")] id: GroupResourceId,
        #[graphql(desc = "What to change.")] input: UpdateGroupResourceInput,
    ) -> Result<GroupResource> {
        resource::update(ctx.scope()?, id, input).await
    }

    /// Deletes a shared file or link for good. For whoever shared it and those who manage the group.
    #[graphql(guard = "Adults")]
    async fn delete_group_resource(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The file or link.")] id: GroupResourceId,
    ) -> Result<GroupResourceId> {
        resource::delete(ctx.scope()?, id).await
    }

    /// Makes an expiring link that downloads a shared file. For the group's own people, children with the `GROUPS` area
    /// among them, and those who manage it.
    #[graphql(guard = "Area(ChildArea::Groups)")]
    async fn group_file_link(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The shared file.")] id: GroupResourceId,
    ) -> Result<SignedLink> {
        resource::download_link(ctx.scope()?, id).await
    }
}
