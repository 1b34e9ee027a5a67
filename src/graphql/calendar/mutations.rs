use super::participation::Feed;
use crate::{
    domain::{
        calendar::{
            self, AttendanceId, CheckIn, CheckInInput, CreateEventInput, EditScope, Event, EventId, Rsvp, RsvpId,
            RsvpInput, Target, UpdateEventInput, feed,
            guest_list::{self, AttendeeMessage, MessageAttendeesInput},
        },
        kernel::scope::ChildArea,
    },
    graphql::{guards::Organizers, prelude::*},
    platform::time::Day,
};

#[derive(Default)]
pub struct EventMutation;

#[Object(crate = "executor")]
impl EventMutation {
    /// Puts an event on the calendar. For ministry leaders, the office and admins, and for a group's leaders for its
    /// meetings.
    #[graphql(guard = "Organizers")]
    async fn create_event(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The event.")] input: CreateEventInput,
    ) -> Result<Event> {
        calendar::create(ctx.scope()?, input).await
    }

    /// Changes an event, and tells those who answered of a new time or place. Answers, check-ins and edited occurrences
    /// go with their occurrence; a change that leaves some without one is a `CONFLICT` that gives their number. Returns
    /// the event that now holds the changed occurrences. For its organizer, its owner's leaders, and admins.
    #[expect(clippy::too_many_arguments, reason = "they are the field's arguments")]
    #[graphql(guard = "Organizers")]
    async fn update_event(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The event.")] id: EventId,
        #[graphql(desc = "What to change.")] input: UpdateEventInput,
        #[graphql(default_with = "EditScope::All", desc = "Which occurrences to change.")] scope: EditScope,
        #[graphql(desc = "The occurrence that `THIS` and `FOLLOWING` refer to.")] occurrence_date: Option<Day>,
        #[graphql(default, desc = "Go ahead even so. Stranded answers and edits are deleted; check-ins are kept.")]
        confirm: bool,
        #[graphql(
            default,
            desc = "Let dates that cannot have a booked room or equipment go without. Else it is a `CONFLICT`."
        )]
        skip_clashes: bool,
    ) -> Result<Event> {
        let despite = calendar::Despite { losses: confirm, clashes: skip_clashes };
        calendar::update_despite(ctx.scope()?, Target { id, scope, occurrence_date }, input, despite).await
    }

    /// Cancels an event or part of it, and tells those who answered. Their answers are kept. Returns the event that now
    /// holds the cancelled occurrences. For its organizer, its owner's leaders, and admins.
    #[graphql(guard = "Organizers")]
    async fn cancel_event(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The event.")] id: EventId,
        #[graphql(default_with = "EditScope::This", desc = "Which occurrences to cancel.")] scope: EditScope,
        #[graphql(desc = "The occurrence that `THIS` and `FOLLOWING` refer to.")] occurrence_date: Option<Day>,
    ) -> Result<Event> {
        calendar::cancel(ctx.scope()?, Target { id, scope, occurrence_date }).await
    }

    /// Undoes a cancellation, and tells those who answered. For the event's organizer, its owner's leaders, and admins.
    #[graphql(guard = "Organizers")]
    async fn restore_event(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The event.")] id: EventId,
        #[graphql(desc = "The cancelled occurrence. Leave it out for a cancelled event.")] occurrence_date: Option<Day>,
        #[graphql(
            default,
            desc = "Let dates that cannot have a booked room or equipment go without. Else it is a `CONFLICT`."
        )]
        skip_clashes: bool,
    ) -> Result<Event> {
        calendar::restore_skipping(ctx.scope()?, id, occurrence_date, skip_clashes).await
    }

    /// Deletes an event for good, and returns it as it was. One that has answers, check-ins or anything else that refers
    /// to it is a `CONFLICT`: cancel that instead. For those who may change the event.
    #[graphql(guard = "Organizers")]
    async fn delete_event(&self, ctx: &Context<'_>, #[graphql(desc = "The event.")] id: EventId) -> Result<Event> {
        calendar::deleting::delete(ctx.scope()?, id).await
    }

    /// Deletes an event's picture. For those who may change the event.
    #[graphql(guard = "Organizers")]
    async fn remove_event_image(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The event.")] id: EventId,
    ) -> Result<Event> {
        calendar::presentation::set_image(ctx.scope()?, id, None).await
    }

    /// Answers for an occurrence that is not over. For members, for themselves, their spouse and their children, and for
    /// children with the `CALENDAR` area. The event's organizer, its group's leaders and the office answer for anyone.
    #[graphql(guard = "Area(ChildArea::Calendar)")]
    async fn rsvp(&self, ctx: &Context<'_>, #[graphql(desc = "The answer.")] input: RsvpInput) -> Result<Rsvp> {
        calendar::answer(ctx.scope()?, input).await
    }

    /// Takes someone off an occurrence's list, tells them, and gives their places to those who wait. For the event's
    /// organizer, its group's leaders, the office and admins.
    #[graphql(guard = "Organizers")]
    async fn release_rsvp(&self, ctx: &Context<'_>, #[graphql(desc = "The answer.")] id: RsvpId) -> Result<Rsvp> {
        guest_list::release(ctx.scope()?, id).await
    }

    /// Writes to those who are coming to an occurrence. For the event's organizer, its group's leaders, the office and
    /// admins.
    #[graphql(guard = "Organizers")]
    async fn message_attendees(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The occurrence and the message.")] input: MessageAttendeesInput,
    ) -> Result<AttendeeMessage> {
        guest_list::message(ctx.scope()?, input).await
    }

    /// Records that someone came. Members check in themselves, their spouse and their children, and children with the
    /// `CALENDAR` area themselves, from an hour before the start to an hour after the end. Ministry leaders, the office
    /// and admins check in anyone whom they see, at any time, as do a group's leaders at its meetings.
    #[graphql(guard = "Area(ChildArea::Calendar)")]
    async fn check_in(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Who came, and to what.")] input: CheckInInput,
    ) -> Result<CheckIn> {
        calendar::check_in(ctx.scope()?, input).await
    }

    /// Deletes a check-in, and returns its id. For whoever made it, while check-in is open, and for ministry leaders and
    /// admins.
    #[graphql(guard = "Area(ChildArea::Calendar)")]
    async fn undo_check_in(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The attendance record.")] id: AttendanceId,
    ) -> Result<AttendanceId> {
        calendar::undo_check_in(ctx.scope()?, id).await
    }

    /// Makes the viewer's address for calendar apps, and ends any earlier one. For members, and children with the
    /// `CALENDAR` area.
    #[graphql(guard = "Area(ChildArea::Calendar)")]
    async fn issue_calendar_feed(&self, ctx: &Context<'_>) -> Result<Feed> {
        Ok(Feed { url: feed::issue(ctx.scope()?).await? })
    }

    /// Ends a calendar feed, and says whether there was one. For members, and children with the `CALENDAR` area, for
    /// their own, for parents for their children's, and for admins for anyone's.
    #[graphql(guard = "Area(ChildArea::Calendar)")]
    async fn revoke_calendar_feed(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Whose feed. By default, the viewer's.")] member_id: Option<MemberId>,
    ) -> Result<bool> {
        feed::revoke(ctx.scope()?, member_id).await
    }
}
