use crate::{
    domain::{
        calendar::{
            Occurrence,
            rotas::{
                Assignment, Obstacle, ServingPosition,
                drafting::{PublishedRota, ServingCandidate},
                grid::{Rota, RotaSlot},
                proposing::{GapReason, RotaGap, RotaProposal},
            },
        },
        groups::Group,
    },
    graphql::prelude::*,
};

/// A team's rota for some days.
#[Object(crate = "executor")]
impl Rota {
    /// The team.
    async fn team(&self) -> &Group {
        &self.team
    }

    /// Whether the viewer drafts and publishes it.
    fn can_manage(&self) -> bool {
        self.can_manage
    }

    /// The team's positions, by name.
    async fn positions(&self) -> &[ServingPosition] {
        &self.positions
    }

    /// Each position at each service that needs it, by service and then by position. At most 5000.
    async fn slots(&self) -> &[RotaSlot] {
        &self.slots
    }
}

/// One position at one service.
#[Object(crate = "executor")]
impl RotaSlot {
    /// The position.
    async fn position(&self) -> &ServingPosition {
        &self.position
    }

    /// The service.
    async fn occurrence(&self) -> &Occurrence {
        &self.occurrence
    }

    /// How many it needs.
    fn needed(&self) -> i32 {
        self.needed
    }

    /// How many places are neither taken nor drafted.
    fn open(&self) -> i32 {
        self.open
    }

    /// Whether the rota has been published for its day, so that volunteers can take its open places.
    fn is_published(&self) -> bool {
        self.is_published
    }

    /// Who is down for it, with those who declined. Only the team's managers get drafts.
    async fn assignments(&self) -> &[Assignment] {
        &self.assignments
    }
}

/// Someone on a team, as a leader weighs them for a place.
#[Object(crate = "executor")]
impl ServingCandidate {
    /// The person.
    async fn member(&self) -> &Member {
        &self.member
    }

    /// What stands in the way, the gravest first. Empty if they are free.
    fn obstacles(&self) -> &[Obstacle] {
        &self.obstacles
    }
}

/// What `proposeRota` drafted, and what it could not.
#[Object(crate = "executor")]
impl RotaProposal {
    /// How many places it filled.
    fn drafted(&self) -> i32 {
        self.drafted
    }

    /// Where places are still empty.
    async fn gaps(&self) -> &[RotaGap] {
        &self.gaps
    }

    /// Whether it is proven that no plan fills more places.
    fn is_fullest(&self) -> bool {
        self.is_fullest
    }

    /// Whether the time limit cut it short. Only then can the same input give another plan.
    fn ran_out_of_time(&self) -> bool {
        self.ran_out_of_time
    }
}

/// A position at a service that a proposal left short.
#[Object(crate = "executor")]
impl RotaGap {
    /// The position and the service.
    async fn slot(&self) -> &RotaSlot {
        &self.slot
    }

    /// Why, in a sentence: "Of those who hold the position: 2 blocked out, 1 at their monthly limit."
    fn explanation(&self) -> String {
        self.in_words()
    }

    /// What keeps each of its other holders from it.
    async fn reasons(&self) -> &[GapReason] {
        &self.reasons
    }
}

/// Why one person does not fill a gap.
#[Object(crate = "executor")]
impl GapReason {
    /// The person.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.member_id)).await
    }

    /// The gravest thing in the way.
    fn obstacle(&self) -> Obstacle {
        self.obstacle
    }
}

/// What came of publishing.
#[Object(crate = "executor")]
impl PublishedRota {
    /// How many assignments were published.
    fn asked(&self) -> i32 {
        self.asked
    }

    /// The drafts that stay drafts, because of their `obstacles`.
    async fn held_back(&self) -> &[Assignment] {
        &self.held_back
    }
}
