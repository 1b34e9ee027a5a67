use crate::{
    domain::{
        calendar::children::desk::{self, CreateStationInput},
        identity::stations::{self, PairedStation, Station, StationId, StationPairing},
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct StationQuery;

#[Object(crate = "executor")]
impl StationQuery {
    /// The check-in stations by name, revoked ones too. For the office and admins.
    #[graphql(guard = "Can(Right::ManageStations)")]
    async fn stations(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Option<Page<Station>>> {
        stations::list(ctx.scope()?, ctx.page(first, after)?).await.map(Some)
    }
}

#[derive(Default)]
pub struct StationMutation;

#[Object(crate = "executor")]
impl StationMutation {
    /// Adds a check-in station, and gives the code with which a device becomes it. For the office and admins.
    #[graphql(guard = "Can(Right::ManageStations)")]
    async fn create_station(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The station.")] input: CreateStationInput,
    ) -> Result<StationPairing> {
        desk::create_station(ctx.scope()?, input).await
    }

    /// Swaps a pairing code for the station's own token. For anyone who has the code, with no sign-in.
    #[graphql(guard = "Anyone")]
    async fn pair_station(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The `pairingCode`. Case, spaces and hyphens do not matter.")] code: String,
    ) -> Result<PairedStation> {
        stations::pair(ctx.anonymous()?, &code).await
    }

    /// Ends a station's token, and gives a new pairing code, even after it was revoked. For the office and admins.
    #[graphql(guard = "Can(Right::ManageStations)")]
    async fn renew_station(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The station.")] id: StationId,
    ) -> Result<StationPairing> {
        stations::renew(ctx.scope()?, id).await
    }

    /// Ends a station's token and pairing code at once. For the office and admins.
    #[graphql(guard = "Can(Right::ManageStations)")]
    async fn revoke_station(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The station.")] id: StationId,
    ) -> Result<Station> {
        stations::revoke(ctx.scope()?, id).await
    }
}
