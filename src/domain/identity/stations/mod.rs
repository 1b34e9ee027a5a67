//! Check-in stations, each with a credential of its own. The office sees them; nobody reads a secret back.

pub(crate) mod codes;
mod pairing;
pub(crate) mod station;

pub(crate) use pairing::{
    NewStation, PairedStation, StationPairing, TOKEN_PREFIX, authenticate, create, pair, renew, revoke,
};
pub(crate) use station::{Station, StationId};

use crate::domain::prelude::*;

pub(crate) async fn list(scope: &Scope, page: PageRequest) -> Result<Page<Station>> {
    Order::ascending([station::Column::SortName]).page(scope.visible::<Station>(), &page, scope).await
}

/// The station that is calling, if one is.
pub(crate) fn calling(scope: &Scope) -> Option<StationId> {
    scope.station_id().map(|id| Id::from_uuid(id.uuid()))
}
