//! Live events: scheduled here, broadcast through the streaming service, and afterwards kept as media items.

mod archiving;
mod faults;
mod following;
mod scheduling;

use async_graphql::SimpleObject;
use serde_json::Value as Json;

use self::event::Column;
pub use self::{
    archiving::Archive,
    event::{LiveEvent, LiveEventId, LiveEventStatus},
    following::{Follow, hear_of},
    scheduling::{DeleteInput, ScheduleLiveEventInput, UpdateLiveEventInput, delete, schedule, update},
};
pub(crate) use self::{archiving::DeleteRecording, faults::hear_of_fault};
pub use super::live_event as event;
use crate::{
    domain::prelude::*,
    providers::live::{LiveError, LiveService, Playback},
};

/// What to enter in an encoder such as OBS. Whoever has the key can broadcast in the church's name.
#[derive(SimpleObject)]
pub struct LiveBroadcastKey {
    /// The RTMPS server.
    pub server_url: String,
    /// The stream key.
    pub stream_key: String,
}

/// Signed addresses at which to watch a live event. They need no sign-in, so they should not be stored or logged.
#[derive(SimpleObject)]
pub struct LivePlayback {
    /// The HLS manifest, for a player of the client's own.
    pub hls_url: String,
    /// A page with a player, for an `iframe`.
    pub player_url: String,
    /// When both stop working.
    pub expires_at: Instant,
}

/// The latest scheduled first.
pub async fn list(scope: &Scope, status: Option<LiveEventStatus>, page: PageRequest) -> Result<Page<LiveEvent>> {
    let events = scope.visible::<LiveEvent>().apply_if(status, |all, status| all.filter(Column::Status.eq(status)));
    Order::descending([Column::ScheduledAt]).page(events, &page, scope).await
}

/// The key is fetched each time and never stored, and each look at it is audited.
pub async fn broadcast_key(scope: &Scope, id: LiveEventId) -> Result<LiveBroadcastKey> {
    let event = scope.get(id).await?;
    let input = service(scope)?.input(event.input()?).await.map_err(failure)?;
    let tx = scope.begin().await?;
    tx.audit(id, "key_revealed", Json::Null).await?;
    tx.finish(LiveBroadcastKey { server_url: input.rtmps_url, stream_key: input.stream_key.expose().to_owned() }).await
}

pub async fn playback(scope: &Scope, id: LiveEventId) -> Result<LivePlayback> {
    let event = scope.get(id).await?;
    ensure!(matches!(event.status, LiveEventStatus::Scheduled | LiveEventStatus::Live), conflict("It has ended."));
    let Playback { hls_url, player_url, expires_at } =
        service(scope)?.playback(event.input()?).await.map_err(failure)?;
    Ok(LivePlayback { hls_url, player_url, expires_at })
}

fn service(scope: &Scope) -> Result<&dyn LiveService> {
    scope.hub().providers.live.service().map_err(failure)
}

fn failure(error: LiveError) -> Error {
    match error {
        LiveError::NotSetUp => Error::unprocessable(error.to_string()),
        LiveError::Unavailable(_) => Error::unavailable("The streaming service is not answering. Try again.", error),
        LiveError::Missing | LiveError::Refused(_) => {
            Error::unavailable("The streaming service refused. The server's log says why.", error)
        }
    }
}
