//! A station's credential. The office is given a short code, and the tablet swaps that for a token, once.

use async_graphql::SimpleObject;

use super::{Station, StationId, codes, station::Column};
use crate::{
    domain::{
        kernel::scope::{CallerKind, Machine, StationKind, StationPost},
        prelude::*,
    },
    platform::{
        id::RoomId,
        keys::{hash_token, random_token},
    },
};

pub(crate) const TOKEN_PREFIX: &str = "hhs_";
const CODE_LENGTH: usize = 12;
const TIME_TO_PAIR: SignedDuration = SignedDuration::from_mins(30);

/// A station whose name and place have been checked.
pub(crate) struct NewStation {
    pub name: String,
    pub kind: StationKind,
    pub campus_id: Option<CampusId>,
    pub room_id: Option<RoomId>,
}

/// A station that waits for its device.
#[derive(SimpleObject)]
pub(crate) struct StationPairing {
    /// The station.
    pub station: Station,
    /// Give it to `pairStation` on the device within 30 minutes. It works once, and is shown only now.
    pub pairing_code: String,
}

/// A station's own credential.
#[derive(SimpleObject)]
pub(crate) struct PairedStation {
    /// The station.
    pub station: Station,
    /// Send it as `Authorization: Bearer …`. It lasts until the station is revoked, and is shown only now.
    pub token: String,
}

pub(crate) async fn create(scope: &Scope, new: NewStation) -> Result<StationPairing> {
    let mut station = Station {
        id: Id::generate(),
        church_id: scope.church_id(),
        sort_name: fold(&new.name),
        name: new.name,
        kind: new.kind,
        campus_id: new.campus_id,
        room_id: new.room_id,
        pairing_hash: None,
        pairing_expires_at: None,
        token_hash: None,
        paired_at: None,
        revoked_at: None,
        created_at: scope.now(),
    };
    let pairing_code = await_device(&mut station, scope.now());
    let tx = scope.begin().await?;
    let station = tx.create(station, "created").await?;
    tx.finish(StationPairing { station, pairing_code }).await
}

/// Ends the station's token, if it has one, and lets another device take its place.
pub(crate) async fn renew(scope: &Scope, id: StationId) -> Result<StationPairing> {
    let tx = scope.begin().await?;
    let mut station = tx.lock(id).await?;
    let pairing_code = await_device(&mut station, tx.now());
    let station = tx.change(station, "renewed").await?;
    tx.finish(StationPairing { station, pairing_code }).await
}

fn await_device(station: &mut Station, now: Instant) -> String {
    let code = codes::random(CODE_LENGTH);
    station.pairing_hash = Some(hash_token(&code));
    station.pairing_expires_at = Some(now + TIME_TO_PAIR);
    station.token_hash = None;
    station.paired_at = None;
    station.revoked_at = None;
    code
}

pub(crate) async fn revoke(scope: &Scope, id: StationId) -> Result<Station> {
    let tx = scope.begin().await?;
    let mut station = tx.lock(id).await?;
    station.pairing_hash = None;
    station.pairing_expires_at = None;
    station.token_hash = None;
    station.revoked_at = station.revoked_at.or(Some(tx.now()));
    let station = tx.change(station, "revoked").await?;
    tx.finish(station).await
}

pub(crate) async fn pair(anonymous: &Anonymous, code: &str) -> Result<PairedStation> {
    let refusal = || Error::invalid("code", "must be a pairing code that is unused and under 30 minutes old");
    let waiting = Condition::all()
        .add(Column::PairingHash.eq(hash_token(&codes::tidy(code))))
        .add(Column::PairingExpiresAt.gt(anonymous.now()));
    let found = anonymous.across_churches::<Station>().filter(waiting.clone()).one(anonymous).await?;
    let tx = scope_of(anonymous, &found.ok_or_else(refusal)?).await?.begin().await?;
    let mut station = tx.lock_where::<Station>(tx.all::<Station>().filter(waiting)).await?.pop().ok_or_else(refusal)?;
    let token = format!("{TOKEN_PREFIX}{}", random_token());
    station.pairing_hash = None;
    station.pairing_expires_at = None;
    station.token_hash = Some(hash_token(&token));
    station.paired_at = Some(tx.now());
    let station = tx.change(station, "paired").await?;
    tx.finish(PairedStation { station, token }).await
}

pub(crate) async fn authenticate(anonymous: &Anonymous, token: &str) -> Result<Scope> {
    let holder = anonymous.across_churches::<Station>().filter(Column::TokenHash.eq(hash_token(token)));
    let ended = || Error::unauthenticated("This station has been revoked. Ask the office for a new pairing code.");
    scope_of(anonymous, &holder.one(anonymous).await?.ok_or_else(ended)?).await
}

async fn scope_of(anonymous: &Anonymous, station: &Station) -> Result<Scope> {
    let viewer = Viewer::at_station(StationPost { kind: station.kind, room_id: station.room_id }, station.campus_id);
    let machine = Machine { kind: CallerKind::Station, id: station.id.any() };
    Ok(anonymous.enter_by_id(station.church_id).await?.acting_as(viewer).through(machine))
}
