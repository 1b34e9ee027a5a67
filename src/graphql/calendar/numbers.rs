use crate::{
    domain::calendar::{
        arrivals::AgeBand,
        headcount::{self, Headcount, HeadcountId, RecordHeadcountInput},
        report::{self, AttendanceGrouping, AttendanceReport, AttendanceReportFilter},
        rooms::Room,
    },
    graphql::{guards::Organizers, prelude::*},
    platform::time::Day,
};

/// How many came to an occurrence without being checked in.
#[Object(crate = "executor")]
impl Headcount {
    /// Its id.
    fn id(&self) -> HeadcountId {
        self.id
    }

    /// How many.
    fn count(&self) -> i32 {
        self.count
    }

    /// Where they were counted.
    async fn room(&self, ctx: &Context<'_>) -> Result<Option<Room>> {
        ctx.load(self.room_id).await
    }

    /// Their age, where they were counted by it.
    fn age_band(&self) -> Option<AgeBand> {
        self.age_band
    }

    /// When it was recorded, or last corrected.
    fn recorded_at(&self) -> Instant {
        self.recorded_at
    }
}

#[derive(Default)]
pub struct NumbersQuery;

#[Object(crate = "executor")]
impl NumbersQuery {
    /// Check-ins and headcounts over a period, beside the year before, with a word on what it leaves out. Confidential
    /// groups' meetings are never in it. For ministry leaders and staff.
    #[graphql(guard = "Can(Right::ReadAttendance)")]
    async fn attendance_report(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The first day.")] from: Day,
        #[graphql(desc = "The last day, at most two years on.")] to: Day,
        #[graphql(default_with = "AttendanceGrouping::Week", desc = "What each row stands for.")]
        group_by: AttendanceGrouping,
        #[graphql(desc = "Which events to count.")] filter: Option<AttendanceReportFilter>,
    ) -> Result<Option<AttendanceReport>> {
        report::report(ctx.scope()?, (from, to), group_by, filter.unwrap_or_default()).await.map(Some)
    }
}

#[derive(Default)]
pub struct NumbersMutation;

#[Object(crate = "executor")]
impl NumbersMutation {
    /// Records how many were counted and not named. For ministry leaders, the office and admins, and for a group's
    /// leaders at its meetings.
    #[graphql(guard = "Organizers")]
    async fn record_headcount(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The occurrence and the number.")] input: RecordHeadcountInput,
    ) -> Result<Headcount> {
        headcount::record(ctx.scope()?, input).await
    }
}
