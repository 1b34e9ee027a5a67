use crate::{
    domain::{
        groups::{GroupKind, GroupMembership},
        people::care::{
            covenant::{CovenantPartnership, CovenantPartnershipId, CovenantStatus},
            engagement::{Engagement, EngagementSummary},
            leader_assignment::{LeaderAssignment, LeaderAssignmentId},
            milestone::{Milestone, MilestoneId, MilestoneKind, MilestoneStatus},
            skill::{Proficiency, Skill, SkillId},
        },
    },
    graphql::prelude::*,
    platform::time::Day,
};

/// How far a person is involved. It leaves out archived groups, and any that the viewer may not see.
#[Object(crate = "executor")]
impl Engagement {
    /// Their places in connect groups.
    async fn connect_groups(&self) -> Vec<&GroupMembership> {
        self.places_in(GroupKind::ConnectGroup).collect()
    }

    /// Their places on serving teams.
    async fn serving_teams(&self) -> Vec<&GroupMembership> {
        self.places_in(GroupKind::ServingTeam).collect()
    }

    /// Their places in ministries.
    async fn ministries(&self) -> Vec<&GroupMembership> {
        self.places_in(GroupKind::Ministry).collect()
    }

    /// The milestones recorded for them, in the order of `MilestoneKind`.
    async fn milestones(&self) -> &[Milestone] {
        &self.milestones
    }

    /// Their covenant partnership, if one is recorded.
    async fn covenant_partnership(&self) -> Option<&CovenantPartnership> {
        self.covenant_partnership.as_ref()
    }

    /// What they can do, by name.
    async fn skills(&self) -> &[Skill] {
        &self.skills
    }

    /// The same, in figures.
    fn summary(&self) -> EngagementSummary {
        self.in_figures()
    }
}

/// Where one person stands with one milestone.
#[Object(crate = "executor")]
impl Milestone {
    /// Its id.
    fn id(&self) -> MilestoneId {
        self.id
    }

    /// Whose it is.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.member_id)).await
    }

    /// Which milestone.
    fn kind(&self) -> MilestoneKind {
        self.kind
    }

    /// How far they are.
    fn status(&self) -> MilestoneStatus {
        self.status
    }

    /// When they reached it. Null until they have.
    fn achieved_on(&self) -> Option<Day> {
        self.achieved_on
    }
}

/// A person's formal commitment to the church.
#[Object(crate = "executor")]
impl CovenantPartnership {
    /// Its id.
    fn id(&self) -> CovenantPartnershipId {
        self.id
    }

    /// Whose it is.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.member_id)).await
    }

    /// Whether it is in force.
    fn status(&self) -> CovenantStatus {
        self.status
    }

    /// When it was last signed.
    fn signed_on(&self) -> Option<Day> {
        self.signed_on
    }
}

/// Something that a person can do.
#[Object(crate = "executor")]
impl Skill {
    /// Its id.
    fn id(&self) -> SkillId {
        self.id
    }

    /// Whose it is.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.member_id)).await
    }

    /// What it is.
    fn name(&self) -> &str {
        &self.name
    }

    /// How well they do it.
    fn proficiency(&self) -> Option<Proficiency> {
        self.proficiency
    }

    /// Whether they offer it to the church.
    fn is_available_to_serve(&self) -> bool {
        self.is_available_to_serve
    }
}

/// A leader's charge to follow one person up.
#[Object(crate = "executor")]
impl LeaderAssignment {
    /// Its id.
    fn id(&self) -> LeaderAssignmentId {
        self.id
    }

    /// Who is followed up.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.member_id)).await
    }

    /// Who follows them up.
    async fn leader(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.leader_id)).await
    }

    /// Who made the assignment.
    async fn assigned_by(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.assigned_by_id).await
    }

    /// When it was made.
    fn assigned_at(&self) -> Instant {
        self.assigned_at
    }
}
