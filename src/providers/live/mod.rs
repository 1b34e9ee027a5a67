//! Live video, through a service that takes a broadcast, plays it to viewers and records it.

mod cloudflare;
mod options;
mod webhooks;

use std::{fmt::Debug, sync::Arc};

use async_trait::async_trait;
use bytes::Bytes;
use futures_util::stream::BoxStream;
use reqwest::header::HeaderMap;

pub use self::options::LiveOptions;
use super::Setup;
use heritage_platform::{keys::Secret, time::Instant};

#[derive(Debug, thiserror::Error)]
pub enum LiveError {
    #[error(
        "Live streaming is not set up on this server. Its operator needs to set HERITAGE_CLOUDFLARE_ACCOUNT_ID, \
         HERITAGE_CLOUDFLARE_API_TOKEN and HERITAGE_CLOUDFLARE_STREAM_URL."
    )]
    NotSetUp,
    #[error("the streaming service has no such input or recording")]
    Missing,
    /// Asking again will not help.
    #[error("the streaming service refused: {0}")]
    Refused(String),
    #[error("the streaming service cannot be reached: {0}")]
    Unavailable(String),
}

/// Where one event is broadcast to.
#[derive(Clone, Debug)]
pub struct Input {
    pub id: String,
    pub rtmps_url: String,
    pub stream_key: Secret,
    /// Whether an encoder is sending now.
    pub connected: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recording {
    pub id: String,
    pub state: RecordingState,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RecordingState {
    /// Still being broadcast or encoded.
    Unfinished,
    Ready,
    Failed,
}

#[derive(Clone, Debug)]
pub struct Playback {
    pub hls_url: String,
    pub player_url: String,
    pub expires_at: Instant,
}

pub type Download = BoxStream<'static, Result<Bytes, LiveError>>;

/// A callback that does not carry the service's secret or signature.
#[derive(Debug, PartialEq, Eq)]
pub struct Unverified;

#[async_trait]
pub trait LiveService: Debug + Send + Sync {
    /// A new input, which records what it is sent and plays only through signed addresses.
    async fn create_input(&self, name: &str) -> Result<Input, LiveError>;

    async fn input(&self, input_id: &str) -> Result<Input, LiveError>;

    /// Deleting what is not there succeeds.
    async fn delete_input(&self, input_id: &str) -> Result<(), LiveError>;

    async fn playback(&self, input_id: &str) -> Result<Playback, LiveError>;

    async fn recordings(&self, input_id: &str) -> Result<Vec<Recording>, LiveError>;

    /// The recording as an mp4, or `None` while the service is still making one.
    async fn download(&self, recording_id: &str) -> Result<Option<Download>, LiveError>;

    /// Frees the storage that a recording takes. Deleting what is not there succeeds.
    async fn delete_recording(&self, _recording_id: &str) -> Result<(), LiveError> {
        Ok(())
    }

    /// Why the service will not take a broadcast, in words for a leader, if a verified callback says so.
    fn read_fault(&self, _body: &[u8]) -> Option<&'static str> {
        None
    }

    /// The input that a callback is about, if any. Callbacks repeat and arrive out of order, so one is only a
    /// reason to ask for the input's state.
    fn read_callback(&self, headers: &HeaderMap, body: &[u8]) -> Result<Option<String>, Unverified>;
}

/// The configured service, if there is one. Clones share it.
#[derive(Clone, Debug, Default)]
pub struct LiveStreams(Option<Arc<dyn LiveService>>);

impl LiveStreams {
    /// Checks the settings and calls no service. Each string of the error names a setting at fault.
    pub fn new(options: &LiveOptions, setup: &Setup) -> Result<Self, Vec<String>> {
        let Some(account) = options.account()? else { return Ok(Self(None)) };
        Ok(Self(Some(Arc::new(cloudflare::Cloudflare::new(account, setup.clock.clone())?))))
    }

    pub fn service(&self) -> Result<&dyn LiveService, LiveError> {
        self.0.as_deref().ok_or(LiveError::NotSetUp)
    }
}
