use crate::{
    domain::{
        calendar::{
            self, Attendance, Event, EventId, Occurrence, OccurrenceFilter, Rsvp,
            attendance::{self, AttendanceCount, AttendanceFilter},
            event::{self, EventFilter},
            feed,
            rsvp::{self, RsvpFilter},
        },
        groups::GroupId,
        kernel::scope::ChildArea,
    },
    graphql::prelude::*,
    platform::time::Day,
};

orders!(EventOrder, EventOrderField, event::Column {
    /// Its first start.
    Start => [LocalStart],
    /// Its title.
    Title => [SortTitle],
    /// When it was made.
    CreatedAt => [CreatedAt],
});

#[derive(Default)]
pub struct EventQuery;

#[Object(crate = "executor")]
impl EventQuery {
    /// An event that the viewer may see, even if it is cancelled. For members, and children with the `CALENDAR` area.
    #[graphql(guard = "Area(ChildArea::Calendar)")]
    async fn event(&self, ctx: &Context<'_>, #[graphql(desc = "The event.")] id: EventId) -> Result<Option<Event>> {
        ctx.load(Some(id)).await
    }

    /// The events that the viewer may see, a series once, by their first start. For members, and children with the
    /// `CALENDAR` area.
    #[graphql(guard = "Area(ChildArea::Calendar)")]
    async fn events(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Words that the title must hold.")] search: Option<String>,
        #[graphql(desc = "By default, those neither finished nor cancelled.")] filter: Option<EventFilter>,
        #[graphql(desc = "By default, by first start.")] order_by: Option<EventOrder>,
    ) -> Result<Page<Event>> {
        event::list(
            ctx.scope()?,
            search.as_deref(),
            filter.unwrap_or_default(),
            ctx.page(first, after)?.sorted(order_by),
        )
        .await
    }

    /// What overlaps the window, by start, with cancelled ones left out unless asked for. For members, and children with the `CALENDAR`
    /// area.
    #[graphql(guard = "Area(ChildArea::Calendar)")]
    #[expect(clippy::too_many_arguments, reason = "they are the field's arguments")]
    async fn occurrences(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The start of the window.")] from: Instant,
        #[graphql(desc = "The end of the window, exclusive, at most 90 days on.")] to: Instant,
        #[graphql(default = 200, desc = "How many to return, at most 1000.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Only this event's.")] event_id: Option<EventId>,
        #[graphql(desc = "Only those at this campus, or at none in particular.")] campus_id: Option<CampusId>,
        #[graphql(desc = "Only those that this group owns, or that are for it.")] group_id: Option<GroupId>,
        #[graphql(default, desc = "Also those that are cancelled, for a calendar that strikes them out.")]
        include_cancelled: bool,
    ) -> Result<Page<Occurrence>> {
        let filter = OccurrenceFilter { event_id, campus_id, group_id, include_cancelled };
        calendar::occurrences_where(ctx.scope()?, (from, to), filter, ctx.page_up_to(1000, first, after)?).await
    }

    /// Each event that is still to come, once, at its next occurrence however far off that is, soonest first. For
    /// members, and children with the `CALENDAR` area.
    #[graphql(guard = "Area(ChildArea::Calendar)")]
    async fn upcoming_events(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Option<Page<Occurrence>>> {
        calendar::upcoming::list(ctx.scope()?, ctx.page(first, after)?).await.map(Some)
    }

    /// What the viewer and their children have said yes or maybe to, or wait for, from today on and by day. For members,
    /// and children with the `CALENDAR` area.
    #[graphql(guard = "Area(ChildArea::Calendar)")]
    async fn my_registrations(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Option<Page<Rsvp>>> {
        rsvp::registrations(ctx.scope()?, ctx.page(first, after)?).await.map(Some)
    }

    /// One occurrence, even if it is cancelled. For members, and children with the `CALENDAR` area.
    #[graphql(guard = "Area(ChildArea::Calendar)")]
    async fn occurrence(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The event.")] event_id: EventId,
        #[graphql(desc = "The day that names the occurrence.")] occurrence_date: Day,
    ) -> Result<Option<Occurrence>> {
        calendar::find_occurrence(ctx.scope()?, (event_id, occurrence_date)).await
    }

    /// Answers, by day and then in the order given. Members, and children with the `CALENDAR` area, get their own and
    /// their children's; ministry leaders and staff get everyone's for the events that they see.
    #[graphql(guard = "Area(ChildArea::Calendar)")]
    async fn rsvps(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Which answers.")] filter: Option<RsvpFilter>,
    ) -> Result<Page<Rsvp>> {
        rsvp::list(ctx.scope()?, filter.unwrap_or_default(), ctx.page(first, after)?).await
    }

    /// Check-ins, latest first. Members, and children with the `CALENDAR` area, get their own and their children's;
    /// ministry leaders and staff get everyone's for the events that they see.
    #[graphql(guard = "Area(ChildArea::Calendar)")]
    async fn attendance(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Which check-ins.")] filter: Option<AttendanceFilter>,
    ) -> Result<Page<Attendance>> {
        attendance::list(ctx.scope()?, filter.unwrap_or_default(), ctx.page(first, after)?).await
    }

    /// Attendance over time, of an event, a person or the church: each day that has check-ins, in order. For the same
    /// callers as `attendance`, and it counts what they would get there.
    #[graphql(guard = "Area(ChildArea::Calendar)")]
    async fn attendance_trend(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The first day.")] from: Day,
        #[graphql(desc = "The last day, at most two years on.")] to: Day,
        #[graphql(desc = "Which check-ins to count.")] filter: Option<AttendanceFilter>,
    ) -> Result<Vec<AttendanceCount>> {
        attendance::trend(ctx.scope()?, filter.unwrap_or_default(), from, to).await
    }

    /// When a person's calendar feed was issued, or null if they have none. For members, and children with the
    /// `CALENDAR` area, about themselves, for parents about their children, and for admins about anyone.
    #[graphql(guard = "Area(ChildArea::Calendar)")]
    async fn calendar_feed_issued_at(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Whose feed. By default, the viewer's.")] member_id: Option<MemberId>,
    ) -> Result<Option<Instant>> {
        feed::issued_at(ctx.scope()?, member_id).await
    }
}
