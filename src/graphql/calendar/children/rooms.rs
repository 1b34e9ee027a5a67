use crate::{
    domain::calendar::{
        children::{
            checking_out::{self, CheckOut, CheckOutChildrenInput},
            evacuation::{self, EvacuationId, EvacuationRoll},
            minding::{self, GuardianCall, MovedChild},
            roll::{self, RollEntry, RoomRoll},
            visit::RoomVisitId,
        },
        rooms::RoomId,
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct RollQuery;

#[Object(crate = "executor")]
impl RollQuery {
    /// Who is in a room now. For the office, admins, the campus's staffed stations and the room's own.
    #[graphql(guard = "Can(Right::SuperviseChildren)")]
    async fn room_roll(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The room.")] room_id: RoomId,
    ) -> Result<Option<RoomRoll>> {
        roll::of_room(ctx.scope()?, room_id).await
    }

    /// The children whom a code collects, and who may take them. After ten wrong codes the caller must wait between
    /// tries. For the office, admins and staffed stations, and for a room's station about its own room.
    #[graphql(guard = "Can(Right::SuperviseChildren)")]
    async fn children_to_collect(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The code on the adult's slip.")] code: String,
    ) -> Result<Option<Vec<RollEntry>>> {
        roll::by_code(ctx.scope()?, &code).await.map(Some)
    }

    /// The evacuation that is under way, if one is. For the office, admins, and staffed and room stations.
    #[graphql(guard = "Can(Right::SuperviseChildren)")]
    async fn current_evacuation(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "By default, any. A station keeps to its own.")] campus_id: Option<CampusId>,
    ) -> Result<Option<EvacuationRoll>> {
        evacuation::current(ctx.scope()?, campus_id).await
    }
}

#[derive(Default)]
pub struct RollMutation;

#[Object(crate = "executor")]
impl RollMutation {
    /// Hands children over, records who took them, and gives a result for each. For the office, admins and staffed
    /// stations, and for a room's station about its own room.
    #[graphql(guard = "Can(Right::SuperviseChildren)")]
    async fn check_out_children(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Which children, and who collects them.")] input: CheckOutChildrenInput,
    ) -> Result<Vec<CheckOut>> {
        checking_out::check_out(ctx.scope()?, input).await
    }

    /// Moves a child to any room of the campus that has a place. For the same callers as `checkOutChildren`.
    #[graphql(guard = "Can(Right::SuperviseChildren)")]
    async fn move_child(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The child's visit.")] visit_id: RoomVisitId,
        #[graphql(desc = "The new room.")] room_id: RoomId,
        #[graphql(desc = "Passes a soft capacity or a ratio, and is audited. Not for a room's station.")]
        override_reason: Option<String>,
    ) -> Result<MovedChild> {
        minding::move_child(ctx.scope()?, visit_id, room_id, override_reason).await
    }

    /// Asks a child's guardians, and whoever brought them, to come to the room. It goes by text and push, at most once
    /// a minute. For the same callers as `checkOutChildren`.
    #[graphql(guard = "Can(Right::SuperviseChildren)")]
    async fn call_guardians(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The child's visit.")] visit_id: RoomVisitId,
        #[graphql(desc = "A few words on why, at most 140 characters.")] note: Option<String>,
    ) -> Result<GuardianCall> {
        minding::call_guardians(ctx.scope()?, visit_id, note).await
    }

    /// Records that a helper has left their room. For the same callers as `checkOutChildren`.
    #[graphql(guard = "Can(Right::SuperviseChildren)")]
    async fn check_out_helper(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The helper's visit.")] visit_id: RoomVisitId,
    ) -> Result<RoomRoll> {
        minding::check_out_helper(ctx.scope()?, visit_id).await
    }

    /// Opens the evacuation roll, or joins the one that is open. For the office, admins, and staffed and room stations.
    #[graphql(guard = "Can(Right::SuperviseChildren)")]
    async fn start_evacuation(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "By default, every campus. A station keeps to its own.")] campus_id: Option<CampusId>,
    ) -> Result<EvacuationRoll> {
        evacuation::start(ctx.scope()?, campus_id).await
    }

    /// Ticks people off an evacuation roll, whichever room they were in. For the same callers as `startEvacuation`.
    #[graphql(guard = "Can(Right::SuperviseChildren)")]
    async fn mark_evacuated(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The evacuation.")] id: EvacuationId,
        #[graphql(desc = "Who has been seen, at most 500.")] visit_ids: Vec<RoomVisitId>,
        #[graphql(default = true, desc = "False takes a tick back.")] is_safe: bool,
    ) -> Result<EvacuationRoll> {
        evacuation::mark(ctx.scope()?, id, visit_ids, is_safe).await
    }

    /// Closes an evacuation roll. While anyone is missing it is a `CONFLICT`. For the same callers as `startEvacuation`.
    #[graphql(guard = "Can(Right::SuperviseChildren)")]
    async fn end_evacuation(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The evacuation.")] id: EvacuationId,
        #[graphql(default, desc = "Close it even so.")] confirm: bool,
    ) -> Result<EvacuationRoll> {
        evacuation::end(ctx.scope()?, id, confirm).await
    }
}
