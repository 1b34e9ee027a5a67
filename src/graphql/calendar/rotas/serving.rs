use crate::{
    domain::{
        calendar::rotas::{
            self, Assignment, AssignmentId, AssignmentResponse,
            blockout::{self, AddBlockoutInput, AddedBlockouts, Blockout, BlockoutId},
            cover,
            cover_request::{CoverRequest, CoverRequestId},
            grid::RotaSlotInput,
            preferences::{self, ServingPreferences, ServingPreferencesInput},
        },
        kernel::scope::ChildArea,
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct ServingMutation;

#[Object(crate = "executor")]
impl ServingMutation {
    /// Says when someone cannot serve, and tells their leaders if they are on the rota then. For adult members, for
    /// themselves and their household.
    #[graphql(guard = "Adults")]
    async fn add_blockout(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Who is away, and when.")] input: AddBlockoutInput,
    ) -> Result<AddedBlockouts> {
        blockout::add(ctx.scope()?, input).await
    }

    /// Deletes a blockout. For the adult members who see it.
    #[graphql(guard = "Adults")]
    async fn remove_blockout(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The blockout.")] id: BlockoutId,
    ) -> Result<Blockout> {
        blockout::remove(ctx.scope()?, id).await
    }

    /// Says how someone would like to serve. For adult members, for themselves and their household.
    #[graphql(guard = "Adults")]
    async fn set_serving_preferences(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "What to change.")] input: ServingPreferencesInput,
        #[graphql(desc = "The person. By default, the viewer.")] member_id: Option<MemberId>,
    ) -> Result<ServingPreferences> {
        preferences::set(ctx.scope()?, member_id, input).await
    }

    /// Accepts or declines. For members, for themselves and their children, and for children with the `CALENDAR` area.
    #[graphql(guard = "Area(ChildArea::Calendar)")]
    async fn respond_to_assignment(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "A published assignment.")] id: AssignmentId,
        #[graphql(desc = "The answer.")] response: AssignmentResponse,
    ) -> Result<Assignment> {
        rotas::respond(ctx.scope()?, id, response).await
    }

    /// Takes an open place on a published rota. For adult members, for themselves and their children.
    #[graphql(guard = "Adults")]
    async fn take_open_place(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The position and the service.")] slot: RotaSlotInput,
        #[graphql(desc = "A child of the viewer's, to serve instead of the viewer.")] child_id: Option<MemberId>,
    ) -> Result<Assignment> {
        rotas::take_open_place(ctx.scope()?, slot, child_id).await
    }

    /// Asks someone to take an assignment over. It stays as it is until they accept. For adult members, for themselves
    /// and their children.
    #[graphql(guard = "Adults")]
    async fn request_cover(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The assignment.")] assignment_id: AssignmentId,
        #[graphql(desc = "Whom to ask. By default, all who hold the position and are free.")] member_id: Option<
            MemberId,
        >,
    ) -> Result<CoverRequest> {
        cover::request_cover(ctx.scope()?, assignment_id, member_id).await
    }

    /// Asks a teammate to exchange assignments. Both stay as they are until the teammate accepts. For adult members,
    /// for themselves and their children.
    #[graphql(guard = "Adults")]
    async fn request_swap(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The assignment to give up.")] assignment_id: AssignmentId,
        #[graphql(desc = "The teammate's, to take instead.")] for_assignment_id: AssignmentId,
    ) -> Result<CoverRequest> {
        cover::request_swap(ctx.scope()?, assignment_id, for_assignment_id).await
    }

    /// Covers or swaps, and returns the new assignment. For the adult who is asked, or the guardians of a child who is.
    #[graphql(guard = "Adults")]
    async fn accept_cover_request(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The request.")] id: CoverRequestId,
        #[graphql(desc = "A child of the viewer's who answers a request to everyone.")] child_id: Option<MemberId>,
    ) -> Result<Assignment> {
        cover::accept(ctx.scope()?, id, child_id).await
    }

    /// Refuses a request, and tells whoever made it. For the adult who is asked, or the guardians of a child who is.
    #[graphql(guard = "Adults")]
    async fn decline_cover_request(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The request.")] id: CoverRequestId,
    ) -> Result<CoverRequest> {
        cover::decline(ctx.scope()?, id).await
    }

    /// Takes a request back. For the adult who made it, a child's guardians, and those who manage the team.
    #[graphql(guard = "Adults")]
    async fn withdraw_cover_request(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The request.")] id: CoverRequestId,
    ) -> Result<CoverRequest> {
        cover::withdraw(ctx.scope()?, id).await
    }
}
