use super::permissions::EventPermissions;
use crate::{
    domain::{
        calendar::{
            Event, EventId, Occurrence,
            bookings::{Booking, booking},
            exception::{self, EventException},
            ownership,
            rotas::{ServingPosition, need},
            upcoming,
        },
        church::campus::Campus,
        groups::Group,
        kernel::files::SignedLink,
        messaging::audience::{Addressed, Audience},
    },
    graphql::prelude::*,
    platform::time::{Day, WallTime},
};

/// Something on the calendar, which happens once or is a series. `occurrences` gives its times.
#[Object(crate = "executor")]
impl Event {
    /// Its id.
    fn id(&self) -> EventId {
        self.id
    }

    /// Plain text.
    fn title(&self) -> &str {
        &self.title
    }

    /// Plain text.
    fn description(&self) -> Option<&str> {
        self.description.as_deref()
    }

    /// Where it takes place.
    fn location(&self) -> Option<&str> {
        self.location.as_deref()
    }

    /// The IANA zone on whose clocks it keeps its time.
    fn time_zone(&self) -> &str {
        &self.time_zone
    }

    /// When its first regular occurrence starts, in its zone.
    fn start(&self) -> WallTime {
        self.local_start
    }

    /// When its first regular occurrence ends, exclusive.
    fn end(&self) -> WallTime {
        self.local_end
    }

    /// Whether it fills whole days.
    fn all_day(&self) -> bool {
        self.all_day
    }

    /// Whether it has a rule or extra dates.
    fn is_recurring(&self) -> bool {
        self.is_recurring
    }

    /// How it repeats, in English: "Every month on the first Sunday". Null if it does not.
    async fn recurrence_text(&self, ctx: &Context<'_>) -> Result<Option<String>> {
        Ok(self.schedule_with(exceptions(ctx, self).await?)?.in_words())
    }

    /// Its RFC 5545 rule, with any `UNTIL` as the last local day. For those who may edit it.
    async fn rrule(&self, ctx: &Context<'_>) -> Result<Option<&str>> {
        let is_editor = is_editor(ctx, self).await?;
        Ok(self.rule.as_deref().filter(|_| is_editor))
    }

    /// The days on which it takes place besides those of its rule, in order.
    async fn extra_dates(&self, ctx: &Context<'_>) -> Result<Vec<Day>> {
        days_where(ctx, self, |exception| exception.is_extra).await
    }

    /// The days whose occurrences are cancelled, in order.
    async fn cancelled_dates(&self, ctx: &Context<'_>) -> Result<Vec<Day>> {
        days_where(ctx, self, |exception| exception.is_cancelled).await
    }

    /// The campus at which it takes place. This hides it from nobody.
    async fn campus(&self, ctx: &Context<'_>) -> Result<Option<Campus>> {
        ctx.load(self.campus_id).await
    }

    /// The group or ministry whose event it is. This hides it from nobody.
    async fn owner(&self, ctx: &Context<'_>) -> Result<Option<Group>> {
        ctx.load(self.owner_group_id).await
    }

    /// The same for every part of a series that a `FOLLOWING` change has split: the id of its first part.
    fn series_id(&self) -> EventId {
        self.series_id
    }

    /// The first of its occurrences that is neither over nor cancelled, however far off.
    async fn next_occurrence(&self, ctx: &Context<'_>) -> Result<Option<Occurrence>> {
        ctx.batch(upcoming::next_of, self.id).await
    }

    /// Whom it is for.
    async fn audience(&self) -> Audience {
        self.addressed_to()
    }

    /// Whether admins alone see it, whatever its audience.
    fn is_private(&self) -> bool {
        self.is_private
    }

    /// The places at each occurrence, guests counted. Null is no limit.
    fn capacity(&self) -> Option<i32> {
        self.capacity
    }

    /// The guests that each person may bring. Null is no limit.
    fn max_guests(&self) -> Option<i32> {
        self.max_guests
    }

    /// Whether all of it is cancelled.
    fn is_cancelled(&self) -> bool {
        self.is_cancelled
    }

    /// Who made or imported it.
    async fn organizer(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.organizer_id).await
    }

    /// A link to its picture. Upload one with `POST /api/v1/events/{id}/image`.
    async fn image(
        &self,
        ctx: &Context<'_>,
        #[graphql(default_with = "PictureSize::Original", desc = "How large.")] size: PictureSize,
    ) -> Result<Option<SignedLink>> {
        picture_of(ctx, self.id.any(), size).await
    }

    /// Whether it is marked to be shown in `publicChurch`.
    fn is_public(&self) -> bool {
        self.is_public
    }

    /// What the viewer may do with it.
    async fn permissions(&self, ctx: &Context<'_>) -> Result<EventPermissions> {
        EventPermissions::of(ctx, self).await
    }

    /// The positions that the whole series needs, by name.
    async fn serving_positions(&self, ctx: &Context<'_>) -> Result<Vec<ServingPosition>> {
        Ok(ctx.batch(need::positions_at, self.id).await?.unwrap_or_default())
    }

    /// Its rooms and equipment, at most 50. Empty for a child.
    async fn bookings(&self, ctx: &Context<'_>) -> Result<Vec<Booking>> {
        Ok(ctx.batch(booking::of_events, self.id).await?.unwrap_or_default())
    }

    /// Whether the viewer may change and cancel it.
    async fn can_edit(&self, ctx: &Context<'_>) -> Result<bool> {
        is_editor(ctx, self).await
    }

    /// When it was made.
    fn created_at(&self) -> Instant {
        self.created_at
    }

    /// When it, or one of its occurrences, last changed.
    fn updated_at(&self) -> Instant {
        self.updated_at
    }
}

pub(super) async fn is_editor(ctx: &Context<'_>, event: &Event) -> Result<bool> {
    let by_right = event.is_editable_by(ctx.scope()?.viewer());
    match event.owner_group_id {
        Some(owner) if !by_right => Ok(ctx.batch(ownership::among_led, owner).await?.is_some()),
        _ => Ok(by_right),
    }
}

async fn exceptions(ctx: &Context<'_>, event: &Event) -> Result<Vec<EventException>> {
    Ok(ctx.batch(exception::added_or_cancelled, event.id).await?.unwrap_or_default())
}

async fn days_where(ctx: &Context<'_>, event: &Event, is_wanted: fn(&EventException) -> bool) -> Result<Vec<Day>> {
    let exceptions = exceptions(ctx, event).await?.into_iter().filter(is_wanted);
    let mut days: Vec<_> = exceptions.map(|exception| exception.occurrence_date).collect();
    days.sort();
    Ok(days)
}
