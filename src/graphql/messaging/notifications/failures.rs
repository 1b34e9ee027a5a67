//! The failed lists: deliveries, and other background work.

use crate::{
    domain::{
        kernel::{
            jobs::{JobId, QueuedJob},
            worker,
        },
        messaging::notifications::channels::{self, Channel, Delivery, DeliveryId},
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct FailureQuery;

#[Object(crate = "executor")]
impl FailureQuery {
    /// Deliveries that are `FAILED` or `UNKNOWN`, latest first. For admins.
    #[graphql(guard = "AtLeast(Role::Admin)")]
    async fn failed_deliveries(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Only those on this channel.")] channel: Option<Channel>,
    ) -> Result<Page<Delivery>> {
        channels::list_failed(ctx.scope()?, channel, ctx.page(first, after)?).await
    }

    /// Other background work that was given up, such as mail with a sign-in link, latest first. For admins.
    #[graphql(guard = "AtLeast(Role::Admin)")]
    async fn failed_jobs(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Page<QueuedJob>> {
        worker::failed::list(ctx.scope()?, ctx.page(first, after)?).await
    }
}

#[derive(Default)]
pub struct FailureMutation;

#[Object(crate = "executor")]
impl FailureMutation {
    /// Queues a `FAILED` or `UNKNOWN` delivery again, for the person's present address. An `UNKNOWN` one may then arrive
    /// twice. For admins.
    #[graphql(guard = "AtLeast(Role::Admin)")]
    async fn retry_delivery(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The delivery.")] id: DeliveryId,
    ) -> Result<Delivery> {
        channels::retry(ctx.scope()?, id).await
    }

    /// Queues a channel's `FAILED` deliveries again, as after an outage, and returns how many. For admins.
    #[graphql(guard = "AtLeast(Role::Admin)")]
    async fn retry_failed_deliveries(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The channel.")] channel: Channel,
        #[graphql(desc = "Only those that failed at or after this time.")] since: Instant,
    ) -> Result<u64> {
        channels::retry_all(ctx.scope()?, channel, since).await
    }

    /// Queues a failed job again. For admins.
    #[graphql(guard = "AtLeast(Role::Admin)")]
    async fn retry_job(&self, ctx: &Context<'_>, #[graphql(desc = "The job.")] id: JobId) -> Result<QueuedJob> {
        worker::failed::retry(ctx.scope()?, id).await
    }

    /// Deletes a failed job, and returns its id. For admins.
    #[graphql(guard = "AtLeast(Role::Admin)")]
    async fn discard_job(&self, ctx: &Context<'_>, #[graphql(desc = "The job.")] id: JobId) -> Result<JobId> {
        worker::failed::discard(ctx.scope()?, id).await
    }
}

/// A piece of background work.
#[Object(crate = "executor", name = "Job")]
impl QueuedJob {
    /// Its id.
    fn id(&self) -> JobId {
        self.id
    }

    /// What it does, as `mail.send`.
    fn kind(&self) -> &str {
        &self.kind
    }

    /// How often it has been tried since it was last queued.
    fn attempts(&self) -> i32 {
        self.attempts
    }

    /// Why the last try failed.
    fn reason(&self) -> Option<&str> {
        self.last_error.as_deref()
    }

    /// When it was given up. Null once it is queued again.
    fn failed_at(&self) -> Option<Instant> {
        self.failed_at
    }

    /// When it was first queued.
    fn created_at(&self) -> Instant {
        self.created_at
    }
}
