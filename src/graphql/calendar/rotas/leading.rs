use crate::{
    domain::{
        calendar::rotas::{
            Assignment, AssignmentId, ServingPosition, ServingPositionId,
            drafting::{self, PublishedRota},
            grid::{RotaSlotInput, Term},
            need::{self, SetServingNeedInput},
            position::{self, CreateServingPositionInput, UpdateServingPositionInput},
            proposing::{self, RotaProposal},
        },
        groups::GroupId,
    },
    graphql::prelude::*,
    platform::time::Day,
};

#[derive(Default)]
pub struct LeadingMutation;

#[Object(crate = "executor")]
impl LeadingMutation {
    /// Adds a position to a serving team, which has at most 60. For those who manage the team.
    #[graphql(guard = "Adults")]
    async fn create_serving_position(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The position.")] input: CreateServingPositionInput,
    ) -> Result<ServingPosition> {
        position::create(ctx.scope()?, input).await
    }

    /// Changes a position, or who holds it. For those who manage the team.
    #[graphql(guard = "Adults")]
    async fn update_serving_position(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The position.")] id: ServingPositionId,
        #[graphql(desc = "What to change.")] input: UpdateServingPositionInput,
    ) -> Result<ServingPosition> {
        position::update(ctx.scope()?, id, input).await
    }

    /// Takes a position out of use for good, and releases those who were still to serve in it. For those who manage the
    /// team.
    #[graphql(guard = "Adults")]
    async fn archive_serving_position(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The position.")] id: ServingPositionId,
    ) -> Result<ServingPosition> {
        position::archive(ctx.scope()?, id).await
    }

    /// Says how many of a position a series, or one date of it, needs. Nobody is taken off the rota. For those who
    /// manage the team.
    #[graphql(guard = "Adults")]
    async fn set_serving_need(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The need.")] input: SetServingNeedInput,
    ) -> Result<ServingPosition> {
        need::set(ctx.scope()?, input).await
    }

    /// Drafts someone for an open place, where later proposals leave them. An obstacle is a `CONFLICT` that names it.
    /// For those who manage the team.
    #[graphql(guard = "Adults")]
    async fn assign_volunteer(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The position and the service.")] slot: RotaSlotInput,
        #[graphql(desc = "Someone on the team.")] member_id: MemberId,
        #[graphql(desc = "Why to go ahead despite obstacles, for the audit log.")] override_reason: Option<String>,
    ) -> Result<Assignment> {
        drafting::assign(ctx.scope()?, slot, member_id, override_reason).await
    }

    /// Takes someone off the rota, and tells them if they had been asked. For those who manage the team.
    #[graphql(guard = "Adults")]
    async fn unassign_volunteer(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The assignment.")] id: AssignmentId,
    ) -> Result<Assignment> {
        drafting::unassign(ctx.scope()?, id).await
    }

    /// Drafts a whole term at once, in place of the last proposal's drafts. It keeps what a leader chose and what is
    /// published, and tells nobody. For those who manage the team.
    #[graphql(guard = "Adults")]
    async fn propose_rota(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The serving team.")] team_id: GroupId,
        #[graphql(desc = "The first day.")] from: Day,
        #[graphql(desc = "The last day, at most 190 days on.")] to: Day,
    ) -> Result<RotaProposal> {
        proposing::propose(ctx.scope()?, team_id, Term::new(from, to)?).await
    }

    /// Asks everyone who is drafted in those days, and opens the empty places to volunteers. For those who manage the
    /// team.
    #[graphql(guard = "Adults")]
    async fn publish_rota(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The serving team.")] team_id: GroupId,
        #[graphql(desc = "The first day.")] from: Day,
        #[graphql(desc = "The last day, at most 190 days on.")] to: Day,
    ) -> Result<PublishedRota> {
        drafting::publish(ctx.scope()?, team_id, Term::new(from, to)?).await
    }
}
