use crate::{
    domain::{
        calendar::{
            Event, Occurrence,
            rotas::{
                self, Assignment, AssignmentId, AssignmentStatus, Obstacle, ServingPosition, ServingPositionId,
                blockout::{AddedBlockouts, Blockout, BlockoutId},
                cover_request::{self, CoverRequest, CoverRequestId},
                need::{self, ServingNeed},
                position,
                preferences::{ServingPreferences, WeekOfMonth},
            },
            timetable,
        },
        groups::Group,
    },
    graphql::prelude::*,
    platform::time::Day,
};

/// A job that a serving team does.
#[Object(crate = "executor")]
impl ServingPosition {
    /// Its id.
    fn id(&self) -> ServingPositionId {
        self.id
    }

    /// What it is called.
    fn name(&self) -> &str {
        &self.name
    }

    /// Its team.
    async fn team(&self, ctx: &Context<'_>) -> Result<Option<Group>> {
        ctx.load(Some(self.team_id)).await
    }

    /// Whether an adult needs a background check that is valid on the day of service.
    fn needs_background_check(&self) -> bool {
        self.needs_background_check
    }

    /// Whether a place is open again when its holder declines.
    fn reopens_on_decline(&self) -> bool {
        self.reopens_on_decline
    }

    /// Whether it is out of use.
    fn is_archived(&self) -> bool {
        self.archived_at.is_some()
    }

    /// Those who can do it and whom the viewer may see, by name. Empty unless the viewer reads the team's rota.
    async fn holders(&self, ctx: &Context<'_>) -> Result<Vec<Member>> {
        Ok(ctx.batch(rotas::holders_of, self.id).await?.unwrap_or_default())
    }

    /// What each series that is not finished needs of it.
    async fn needs(&self, ctx: &Context<'_>) -> Result<Vec<ServingNeed>> {
        Ok(ctx.batch(need::standing, self.id).await?.unwrap_or_default())
    }
}

/// How many of a position a series needs.
#[Object(crate = "executor")]
impl ServingNeed {
    /// The series.
    async fn event(&self, ctx: &Context<'_>) -> Result<Option<Event>> {
        ctx.load(Some(self.event_id)).await
    }

    /// How many, at each occurrence that does not differ.
    fn places(&self) -> i32 {
        self.places
    }
}

/// That one person serves in one position at one service.
#[Object(crate = "executor")]
impl Assignment {
    /// Its id.
    fn id(&self) -> AssignmentId {
        self.id
    }

    /// Where it stands.
    fn status(&self) -> AssignmentStatus {
        self.status
    }

    /// Who serves, if the viewer may see them.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.member_id)).await
    }

    /// What they do.
    async fn position(&self, ctx: &Context<'_>) -> Result<Option<ServingPosition>> {
        ctx.batch(position::named, self.position_id).await
    }

    /// The service, if the viewer may see it.
    async fn occurrence(&self, ctx: &Context<'_>) -> Result<Option<Occurrence>> {
        ctx.batch(timetable::by_keys, self.service()).await
    }

    /// When the service starts.
    fn starts_at(&self) -> Instant {
        self.starts_at
    }

    /// When the service ends.
    fn ends_at(&self) -> Instant {
        self.ends_at
    }

    /// Whether it is a draft that the next `proposeRota` may replace.
    fn is_proposed(&self) -> bool {
        self.is_proposed
    }

    /// What has come to stand against it, beyond what was overridden. Empty but for the team's managers.
    async fn obstacles(&self, ctx: &Context<'_>) -> Result<Vec<Obstacle>> {
        Ok(ctx.batch(rotas::obstacles_of, self.id).await?.unwrap_or_default())
    }

    /// The request for cover or a swap that waits, if the viewer may see it.
    async fn cover_request(&self, ctx: &Context<'_>) -> Result<Option<CoverRequest>> {
        ctx.batch(cover_request::of_assignments, self.id).await
    }
}

/// A wish to hand an assignment over, or to swap it, which waits for an answer.
#[Object(crate = "executor")]
impl CoverRequest {
    /// Its id.
    fn id(&self) -> CoverRequestId {
        self.id
    }

    /// What would be handed over.
    async fn assignment(&self, ctx: &Context<'_>) -> Result<Option<Assignment>> {
        ctx.load(Some(self.assignment_id)).await
    }

    /// What would be taken in exchange. Null for cover.
    async fn swap_for(&self, ctx: &Context<'_>) -> Result<Option<Assignment>> {
        ctx.load(self.swap_for_id).await
    }

    /// Who is asked, if it is one person whom the viewer may see.
    async fn asked(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.asked_id).await
    }

    /// Whether everyone who holds the position is asked.
    fn is_for_anyone(&self) -> bool {
        self.asked_id.is_none()
    }

    /// Whether it asks the viewer, or a child of theirs.
    async fn can_answer(&self, ctx: &Context<'_>) -> Result<bool> {
        Ok(ctx.batch(cover_request::among_answerable, self.id).await?.is_some())
    }

    /// Whether the viewer may take it back.
    async fn can_withdraw(&self, ctx: &Context<'_>) -> Result<bool> {
        Ok(ctx.batch(cover_request::among_withdrawable, self.id).await?.is_some())
    }

    /// When it was made.
    fn created_at(&self) -> Instant {
        self.created_at
    }
}

/// A time at which someone cannot serve.
#[Object(crate = "executor")]
impl Blockout {
    /// Its id.
    fn id(&self) -> BlockoutId {
        self.id
    }

    /// Who is away.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.member_id)).await
    }

    /// When it starts.
    fn starts_at(&self) -> Instant {
        self.starts_at
    }

    /// When it ends, exclusive.
    fn ends_at(&self) -> Instant {
        self.ends_at
    }

    /// Whether it was given as whole days.
    fn all_day(&self) -> bool {
        self.all_day
    }

    /// A note that leaders do not see.
    fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }
}

/// What came of blocking a time out.
#[Object(crate = "executor")]
impl AddedBlockouts {
    /// One for each person.
    async fn blockouts(&self) -> &[Blockout] {
        &self.blockouts
    }

    /// The assignments in that time. They stand until they are declined or covered.
    async fn clashes(&self) -> &[Assignment] {
        &self.clashes
    }
}

/// How often, when and with whom someone would like to serve.
#[Object(crate = "executor")]
impl ServingPreferences {
    /// The most turns in a calendar month, in all teams together. Null is no limit.
    fn max_per_month(&self) -> Option<i32> {
        self.max_per_month
    }

    /// The only weeks in which they serve. Empty for any.
    fn weeks_of_month(&self) -> Vec<WeekOfMonth> {
        self.weeks_of_month.to_vec()
    }

    /// 1 for any week, 2 for alternate weeks, and so on.
    fn every_weeks(&self) -> i32 {
        self.every_weeks
    }

    /// The first day of one week in which they serve.
    fn counted_from(&self) -> Option<Day> {
        self.counted_from
    }

    /// The hour in which the service that they prefer starts.
    fn preferred_hour(&self) -> Option<i32> {
        self.preferred_hour
    }

    /// Whether they ask that their household serve at the same services.
    fn serves_with_household(&self) -> bool {
        self.serves_with_household
    }
}
