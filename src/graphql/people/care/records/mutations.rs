use crate::{
    domain::people::care::{
        covenant::{self, CovenantPartnership, CovenantPartnershipId, SetCovenantPartnershipInput},
        leader_assignment::{self, LeaderAssignment, LeaderAssignmentId},
        milestone::{self, Milestone, MilestoneId, SetMilestoneInput},
        skill::{self, SetSkillInput, Skill, SkillId},
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct RecordMutation;

#[Object(crate = "executor")]
impl RecordMutation {
    /// Records or changes one of a person's milestones. For ministry leaders, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepCareRecords)")]
    async fn set_milestone(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] member_id: MemberId,
        #[graphql(desc = "The milestone.")] input: SetMilestoneInput,
    ) -> Result<Milestone> {
        milestone::set(ctx.scope()?, member_id, input).await
    }

    /// Deletes a milestone that was recorded in error. For ministry leaders, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepCareRecords)")]
    async fn remove_milestone(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The milestone.")] id: MilestoneId,
    ) -> Result<MilestoneId> {
        milestone::remove(ctx.scope()?, id).await
    }

    /// Records or changes a person's covenant partnership. For ministry leaders, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepCareRecords)")]
    async fn set_covenant_partnership(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] member_id: MemberId,
        #[graphql(desc = "Where it stands.")] input: SetCovenantPartnershipInput,
    ) -> Result<CovenantPartnership> {
        covenant::set(ctx.scope()?, member_id, input).await
    }

    /// Deletes a partnership that was recorded in error. For ministry leaders, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepCareRecords)")]
    async fn remove_covenant_partnership(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The partnership.")] id: CovenantPartnershipId,
    ) -> Result<CovenantPartnershipId> {
        covenant::remove(ctx.scope()?, id).await
    }

    /// Records or changes one of a person's skills. For the adult themselves, a child's guardians, ministry leaders,
    /// and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Adults")]
    async fn set_skill(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] member_id: MemberId,
        #[graphql(desc = "The skill.")] input: SetSkillInput,
    ) -> Result<Skill> {
        skill::set(ctx.scope()?, member_id, input).await
    }

    /// Deletes a skill. For the adult themselves, a child's guardians, ministry leaders, and holders of `OFFICE` or
    /// `PASTORAL`.
    #[graphql(guard = "Adults")]
    async fn remove_skill(&self, ctx: &Context<'_>, #[graphql(desc = "The skill.")] id: SkillId) -> Result<SkillId> {
        skill::remove(ctx.scope()?, id).await
    }

    /// Asks a leader to follow a person up, which opens that person's pathways to them. For group leaders and above,
    /// and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::AssignLeaders)")]
    async fn assign_leader(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] member_id: MemberId,
        #[graphql(desc = "A group leader or above, who can see that person.")] leader_id: MemberId,
    ) -> Result<LeaderAssignment> {
        leader_assignment::assign(ctx.scope()?, member_id, leader_id).await
    }

    /// Ends an assignment. For its leader, whoever made it, ministry leaders, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::AssignLeaders)")]
    async fn unassign_leader(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The assignment.")] id: LeaderAssignmentId,
    ) -> Result<LeaderAssignmentId> {
        leader_assignment::unassign(ctx.scope()?, id).await
    }
}
