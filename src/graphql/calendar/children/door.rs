use crate::{
    domain::{
        calendar::children::{
            checking_in::{self, CheckInFamilyInput, FamilyCheckIn},
            desk::{self, CheckInDesk},
            households::{self, Household},
            labels::Labels,
            offline::{self, OfflineCheckInInput, OfflineKit, Replay},
            pickup,
        },
        people::guests::GuestHouseholdInput,
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct DoorQuery;

#[Object(crate = "executor")]
impl DoorQuery {
    /// The services and rooms that the caller works with. For holders of `CHECK_IN`, the office, admins and every
    /// station.
    #[graphql(guard = "Can(Right::OpenCheckInDesk)")]
    async fn check_in_desk(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "By default, the viewer's. A station keeps to its own.")] campus_id: Option<CampusId>,
    ) -> Result<Option<CheckInDesk>> {
        desk::open(ctx.scope()?, campus_id).await.map(Some)
    }

    /// At most 20 households, by name. For holders of `CHECK_IN`, the office, admins and staffed stations. A
    /// self-service station may not search by name, and after ten misses it must wait between tries.
    #[graphql(guard = "Can(Right::CheckInFamilies)")]
    async fn find_households(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "An adult's whole phone number or check-in code, or words of anyone's name.")] search: String,
    ) -> Result<Option<Vec<Household>>> {
        households::find(ctx.scope()?, &search).await.map(Some)
    }

    /// The households that have a child at the station's campus or at none, to keep for when the network is down. For
    /// staffed stations.
    #[graphql(guard = "Can(Right::CheckInOffline)")]
    async fn offline_households(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Option<Page<Household>>> {
        offline::households(ctx.scope()?, ctx.page(first, after)?).await.map(Some)
    }
}

#[derive(Default)]
pub struct DoorMutation;

#[Object(crate = "executor")]
impl DoorMutation {
    /// Checks a household in, puts its children in rooms, and gives the pick-up code and labels. Sending it again adds
    /// nothing. For holders of `CHECK_IN`, the office, admins and staffed stations on the day of the service, and for
    /// self-service stations from an hour before it to an hour after.
    #[graphql(guard = "Can(Right::CheckInFamilies)")]
    async fn check_in_family(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Who came, and to what.")] input: CheckInFamilyInput,
    ) -> Result<FamilyCheckIn> {
        checking_in::check_in_family(ctx.scope()?, input).await
    }

    /// Adds a family that has come for the first time, ready for `checkInFamily`. One with children must give a phone
    /// number, and a number that is known already is a `CONFLICT`. For holders of `CHECK_IN`, the office, admins and
    /// staffed stations.
    #[graphql(guard = "Can(Right::WelcomeGuests)")]
    async fn add_guest_family(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The family.")] input: GuestHouseholdInput,
    ) -> Result<Household> {
        households::add_guests(ctx.scope()?, input).await
    }

    /// The same slip again, and a label for each child whom the family has in a room. It is audited, and allowed three
    /// times a day. For holders of `CHECK_IN`, the office, admins and staffed stations.
    #[graphql(guard = "Can(Right::WelcomeGuests)")]
    async fn reprint_labels(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The family that brought the children.")] family_id: FamilyId,
    ) -> Result<Labels> {
        pickup::reprint(ctx.scope()?, family_id).await
    }

    /// Tops up the station's own pick-up codes to 300, for when the network is down. For staffed stations.
    #[graphql(guard = "Can(Right::CheckInOffline)")]
    async fn prepare_offline_check_in(&self, ctx: &Context<'_>) -> Result<OfflineKit> {
        offline::prepare(ctx.scope()?).await
    }

    /// Records what the station did offline, at the true times. Sending an entry again adds nothing. For staffed
    /// stations.
    #[graphql(guard = "Can(Right::CheckInOffline)")]
    async fn replay_check_ins(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "At most 100, oldest first.")] entries: Vec<OfflineCheckInInput>,
    ) -> Result<Replay> {
        offline::replay(ctx.scope()?, entries).await
    }
}
