use async_graphql::ID;

use super::rotas::{OrderOfService, order_of};
use crate::{
    domain::calendar::{
        Attendance, Event, Occurrence, Rsvp, attendance,
        event::sees_everyones,
        guest_list,
        headcount::{self, Headcount},
        ownership,
        rsvp::{self, RsvpTotals},
    },
    graphql::prelude::*,
    platform::time::{Day, WallTime},
};

/// One time that an event takes place.
#[Object(crate = "executor")]
impl Occurrence {
    /// Its id, made of its event's and its `occurrenceDate`.
    fn id(&self) -> ID {
        format!("{}_{}", self.event.id, self.timing.day).into()
    }

    /// The event that it belongs to.
    async fn event(&self) -> &Event {
        &self.event
    }

    /// With the event, names this occurrence: the local day that the series gave it, kept if it alone is moved.
    fn occurrence_date(&self) -> Day {
        Day(self.timing.day)
    }

    /// Its own title, else its event's.
    fn title(&self) -> &str {
        self.own_title()
    }

    /// Its own description, else its event's.
    fn description(&self) -> Option<&str> {
        self.own_description()
    }

    /// Its own location, else its event's.
    fn location(&self) -> Option<&str> {
        self.own_location()
    }

    /// When it starts. An all-day one starts at midnight in the event's zone.
    fn starts_at(&self) -> Instant {
        Instant(self.timing.starts_at)
    }

    /// When it ends, exclusive.
    fn ends_at(&self) -> Instant {
        Instant(self.timing.ends_at)
    }

    /// When it is set to start, on the clock in the event's zone.
    fn start(&self) -> WallTime {
        WallTime(self.timing.slot.start)
    }

    /// When it is set to end, on the clock in the event's zone.
    fn end(&self) -> WallTime {
        WallTime(self.timing.slot.end)
    }

    /// The day on which it starts now, in the event's zone.
    fn start_date(&self) -> Day {
        Day(self.timing.slot.day())
    }

    /// Whether it fills whole days.
    fn all_day(&self) -> bool {
        self.timing.slot.all_day
    }

    /// Whether it, or its whole event, is cancelled.
    fn is_cancelled(&self) -> bool {
        self.is_called_off()
    }

    /// Its own order of service, else its series'.
    async fn order_of_service(&self, ctx: &Context<'_>) -> Result<Option<OrderOfService>> {
        order_of(ctx, self).await
    }

    /// How many places are free. Null where there is no capacity.
    async fn spots_left(&self, ctx: &Context<'_>) -> Result<Option<i64>> {
        let Some(capacity) = self.event.capacity else { return Ok(None) };
        Ok(Some(ctx.batch(rsvp::totals, self.key()).await?.unwrap_or_default().places_left(capacity)))
    }

    /// The viewer's answer.
    async fn my_rsvp(&self, ctx: &Context<'_>) -> Result<Option<Rsvp>> {
        let me = ctx.scope()?.viewer().id;
        let answers = ctx.batch(rsvp::of_household, self.key()).await?;
        Ok(answers.into_iter().flatten().find(|answer| answer.member_id == me))
    }

    /// The answers of the children whom the viewer answers for.
    async fn my_childrens_rsvps(&self, ctx: &Context<'_>) -> Result<Vec<Rsvp>> {
        let me = ctx.scope()?.viewer().id;
        let answers = ctx.batch(rsvp::of_household, self.key()).await?;
        Ok(answers.into_iter().flatten().filter(|answer| answer.member_id != me).collect())
    }

    /// The answer of the viewer's husband or wife.
    async fn my_spouses_rsvp(&self, ctx: &Context<'_>) -> Result<Option<Rsvp>> {
        ctx.batch(guest_list::of_spouse, self.key()).await
    }

    /// Those who were counted and not named. For ministry leaders, staff and its group's leaders.
    async fn headcounts(&self, ctx: &Context<'_>) -> Result<Option<Vec<Headcount>>> {
        if !reads_numbers(ctx, self).await? {
            return Ok(None);
        }
        Ok(Some(ctx.batch(headcount::of_occurrences, self.key()).await?.unwrap_or_default()))
    }

    /// The viewer's check-in.
    async fn my_attendance(&self, ctx: &Context<'_>) -> Result<Option<Attendance>> {
        ctx.batch(attendance::of_viewer, self.key()).await
    }

    /// Everyone's answers, in numbers. For ministry leaders, staff and its group's leaders.
    async fn rsvp_totals(&self, ctx: &Context<'_>) -> Result<Option<RsvpTotals>> {
        if !reads_numbers(ctx, self).await? {
            return Ok(None);
        }
        Ok(Some(ctx.batch(rsvp::totals, self.key()).await?.unwrap_or_default()))
    }

    /// How many people are checked in. For ministry leaders, staff and its group's leaders.
    async fn attendance_count(&self, ctx: &Context<'_>) -> Result<Option<i64>> {
        if !reads_numbers(ctx, self).await? {
            return Ok(None);
        }
        Ok(Some(ctx.batch(attendance::totals, self.key()).await?.unwrap_or_default()))
    }
}

async fn reads_numbers(ctx: &Context<'_>, occurrence: &Occurrence) -> Result<bool> {
    Ok(sees_everyones(ctx.scope()?.viewer())
        || ctx.batch(ownership::among_led_meetings, occurrence.event.id).await?.is_some())
}
