use futures_util::{Stream, stream};

use super::Occasion;
use crate::{
    domain::{
        approvals::{Approval, ApprovalId},
        calendar::{
            children::{
                evacuation::{self, EvacuationId, EvacuationRoll},
                roll::{self, RoomRoll},
            },
            rooms::RoomId,
        },
        kernel::scope::ChildArea,
        messaging::{
            announcements::{self, Announcement},
            notifications::{
                self, Notification,
                live::{Event, Topic},
            },
        },
    },
    graphql::prelude::*,
    platform::error::Error,
};

#[derive(Default)]
pub struct Subscription;

/// Live updates, over a WebSocket at the same address with the protocol `graphql-transport-ws`. Send the access token in
/// `connection_init` as `{"authorization": "Bearer …"}`. What happens while no socket is open is not replayed.
#[async_graphql::Subscription]
impl Subscription {
    /// Each notification as it reaches the viewer's inbox. For members.
    #[graphql(guard = "Members")]
    async fn notification_received(&self, ctx: &Context<'_>) -> Result<impl Stream<Item = Notification> + use<>> {
        Ok(stream::iter(match event(ctx, Topic::Notifications) {
            Some(Event::Notified { message_id, .. }) => notifications::arrival(ctx.scope()?, *message_id).await?,
            _ => None,
        }))
    }

    /// Each announcement as it enters the viewer's feed. For members, and children with the `ANNOUNCEMENTS` area.
    #[graphql(guard = "Area(ChildArea::Announcements)")]
    async fn announcement_published(&self, ctx: &Context<'_>) -> Result<impl Stream<Item = Announcement> + use<>> {
        Ok(stream::iter(match event(ctx, Topic::Announcements) {
            Some(Event::AnnouncementPublished(id)) => announcements::find_in_feed(ctx.scope()?, *id).await?,
            _ => None,
        }))
    }

    /// Each request as it is opened, assigned, decided or withdrawn, in its latest state. For ministry leaders and
    /// admins.
    #[graphql(guard = "Can(Right::DecideApprovals)")]
    async fn approval_queue_changed(&self, ctx: &Context<'_>) -> Result<impl Stream<Item = Approval> + use<>> {
        Ok(stream::iter(match event(ctx, Topic::Approvals) {
            Some(Event::ApprovalChanged(id)) => ctx.scope()?.find(ApprovalId::from_uuid(id.uuid())).await?,
            _ => None,
        }))
    }

    /// A room's whole roll, each time that it changes. For the office, admins, the campus's staffed stations and the
    /// room's own.
    #[graphql(guard = "Can(Right::SuperviseChildren)")]
    async fn room_roll_changed(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The room.")] room_id: RoomId,
    ) -> Result<impl Stream<Item = RoomRoll> + use<>> {
        roll::find_room(ctx.scope()?, room_id).await?.ok_or(Error::NotFound("room"))?;
        Ok(stream::iter(match event(ctx, Topic::Room(room_id.any())) {
            Some(_) => roll::of_room(ctx.scope()?, room_id).await?,
            None => None,
        }))
    }

    /// An evacuation's whole roll as it starts, changes and ends. For the office, admins, and the campus's staffed and
    /// room stations.
    #[graphql(guard = "Can(Right::SuperviseChildren)")]
    async fn evacuation_changed(&self, ctx: &Context<'_>) -> Result<impl Stream<Item = EvacuationRoll> + use<>> {
        Ok(stream::iter(match event(ctx, Topic::Evacuations) {
            Some(Event::EvacuationChanged(id)) => {
                evacuation::find(ctx.scope()?, EvacuationId::from_uuid(id.uuid())).await?
            }
            _ => None,
        }))
    }
}

/// The event to answer. There is none when the subscription is only being started.
fn event<'a>(ctx: &Context<'a>, topic: Topic) -> Option<&'a Event> {
    match ctx.data_opt()? {
        Occasion::Start(topics) => {
            topics.lock().push(topic);
            None
        }
        Occasion::Event(event) => Some(event),
    }
}
