//! What a push notification says.

use std::time::Duration;

use serde::Serialize;

use heritage_platform::text::shorten;

/// How long a push service holds a message for a device that is off.
pub(super) const TIME_TO_LIVE: Duration = Duration::from_secs(24 * 60 * 60);

// JSON spends at most six bytes on a character, so these keep any payload under the services' 4 KB.
const TITLE_LIMIT: usize = 100;
const BODY_LIMIT: usize = 450;

/// A browser's service worker receives this as JSON.
#[derive(Clone, Debug, Serialize)]
pub struct Push {
    pub(super) title: String,
    pub(super) body: String,
    /// The ids that tell the app what to open.
    pub(super) data: serde_json::Value,
    pub(super) urgent: bool,
}

impl Push {
    /// Shortens the text to fit; the inbox has all of it.
    pub fn new(title: &str, body: &str, data: serde_json::Value, urgent: bool) -> Self {
        Self { title: shorten(title, TITLE_LIMIT), body: shorten(body, BODY_LIMIT), data, urgent }
    }
}
