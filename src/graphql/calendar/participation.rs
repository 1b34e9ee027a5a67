use async_graphql::SimpleObject;

use crate::{
    domain::calendar::{
        Attendance, AttendanceId, CheckIn, CheckInMethod, CheckInStatus, Event, Occurrence, Rsvp, RsvpId, RsvpStatus,
        event, upcoming,
    },
    graphql::prelude::*,
    platform::time::Day,
};

/// One person's answer for one occurrence.
#[Object(crate = "executor")]
impl Rsvp {
    /// Its id.
    fn id(&self) -> RsvpId {
        self.id
    }

    /// Whether they mean to come.
    fn status(&self) -> RsvpStatus {
        self.status
    }

    /// How many guests they bring.
    fn guest_count(&self) -> i32 {
        self.guest_count
    }

    /// Whose answer it is.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.member_id)).await
    }

    /// The event.
    async fn event(&self, ctx: &Context<'_>) -> Result<Option<Event>> {
        ctx.load(Some(self.event_id)).await
    }

    /// The day that names the occurrence.
    fn occurrence_date(&self) -> Day {
        self.occurrence_date
    }

    /// The occurrence, even if it is cancelled.
    async fn occurrence(&self, ctx: &Context<'_>) -> Result<Option<Occurrence>> {
        ctx.batch(upcoming::by_keys, (self.event_id, self.occurrence_date)).await
    }

    /// When they gave this answer. The waiting list is in this order.
    fn answered_at(&self) -> Instant {
        self.answered_at
    }
}

/// That one person came to one occurrence.
#[Object(crate = "executor")]
impl Attendance {
    /// Its id.
    fn id(&self) -> AttendanceId {
        self.id
    }

    /// Who came.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.member_id)).await
    }

    /// The event.
    async fn event(&self, ctx: &Context<'_>) -> Result<Option<Event>> {
        ctx.batch(event::attended, self.event_id).await
    }

    /// The day that names the occurrence.
    fn occurrence_date(&self) -> Day {
        self.occurrence_date
    }

    /// The occurrence. Null where its series no longer has that day.
    async fn occurrence(&self, ctx: &Context<'_>) -> Result<Option<Occurrence>> {
        ctx.batch(upcoming::by_keys, (self.event_id, self.occurrence_date)).await
    }

    /// How it was recorded.
    fn method(&self) -> CheckInMethod {
        self.method
    }

    /// Whether they were marked as a new believer.
    fn is_new_believer(&self) -> bool {
        self.is_new_believer
    }

    /// Who recorded it.
    async fn checked_in_by(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.checked_in_by_id).await
    }

    /// When it was recorded.
    fn checked_in_at(&self) -> Instant {
        self.checked_in_at
    }
}

/// What came of checking someone in.
#[Object(crate = "executor")]
impl CheckIn {
    /// Whether it was new or a repeat.
    fn status(&self) -> CheckInStatus {
        self.status
    }

    /// The record, which for a repeat is the first one.
    async fn attendance(&self) -> &Attendance {
        &self.attendance
    }
}

/// A secret address to subscribe to.
#[derive(SimpleObject)]
pub struct Feed {
    /// Whoever has it can read the feed. It is shown only this once.
    pub url: String,
}
