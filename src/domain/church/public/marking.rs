//! Marking one record public. The mark shows nothing while the record is kept from any member.

use crate::domain::{
    calendar::{Event, EventId, event, ownership},
    groups::{self, Group, GroupId, group},
    media::{MediaItem, MediaItemId, item},
    prelude::*,
};

pub async fn mark_event(scope: &Scope, id: EventId, is_public: bool) -> Result<Event> {
    let tx = scope.begin().await?;
    let mut event = tx.lock(id).await?;
    ownership::require_editor(&tx, &event).await?;
    event.is_public = is_public;
    let refusal = "An event that is private, or is for one role, group or family, cannot be public.";
    keep(tx, event, is_public.then(event::may_be_public), refusal).await
}

/// Whoever manages the group can take it off the website. Putting it there takes a ministry leader.
pub async fn mark_group(scope: &Scope, id: GroupId, is_public: bool) -> Result<Group> {
    let tx = scope.begin().await?;
    let mut group = groups::lock_managed(&tx, id).await?;
    if is_public {
        tx.require(Access::Can(Right::ManageGroups))?;
    }
    group.is_public = is_public;
    keep(tx, group, is_public.then(group::may_be_public), "A confidential or archived group cannot be public.").await
}

pub async fn mark_media_item(scope: &Scope, id: MediaItemId, is_public: bool) -> Result<MediaItem> {
    let tx = scope.begin().await?;
    let mut recording = tx.lock(id).await?;
    recording.is_public = is_public;
    let refusal = "A recording that is for the baptized only, or is in such a series, cannot be public.";
    keep(tx, recording, is_public.then(|| item::may_be_public(scope)), refusal).await
}

/// `shown_if` is given where the record is being made public.
async fn keep<R: Record + Serialize>(
    tx: Tx,
    record: Locked<R>,
    shown_if: Option<Condition>,
    refusal: &'static str,
) -> Result<R> {
    let verb = if shown_if.is_some() { "made_public" } else { "made_members_only" };
    if let Some(condition) = shown_if {
        let fits = tx.all::<R>().filter(R::ID.eq(record.key())).filter(condition).has_any(&tx).await?;
        ensure!(fits, unprocessable(refusal));
    }
    let record = tx.change(record, verb).await?;
    tx.finish(record).await
}
