//! The ways a message leaves the server: mail, SMS, push to the mobile app and push to a browser.
//!
//! A client makes one attempt and reports an [`Outcome`]. Whether to try again is for the delivery queue to decide.

mod expo;
mod http;
mod mail;
mod options;
mod outcome;
mod pace;
mod public_address;
mod push;
mod segments;
mod twilio;
mod web_push;
mod webhook;

use std::{collections::HashMap, fmt, sync::Arc, time::Duration};

use async_trait::async_trait;
use url::Url;

pub use self::{
    expo::is_app_token,
    mail::Mail,
    options::ChannelOptions,
    outcome::Outcome,
    pace::Pace,
    push::Push,
    segments::{plainly_punctuated, segments},
    twilio::{SmsEvent, TEXT_LIMIT},
    web_push::{BrowserSubscription, SubscriptionFault},
    webhook::{WebhookReply, WebhookSender},
};
use super::Setup;

/// A service whose settings can be tried without sending anyone anything.
#[async_trait]
pub trait Probe: Send + Sync {
    /// What was shown to work.
    async fn probe(&self) -> Result<&'static str, Outcome>;
}

#[async_trait]
pub trait Mailer: Probe {
    async fn send(&self, mail: &Mail) -> Outcome;

    /// As [`Self::send`], with the address that replies should go to.
    async fn send_with_reply_to(&self, mail: &Mail, _reply_to: Option<&str>) -> Outcome {
        self.send(mail).await
    }

    fn pace(&self) -> Pace {
        Pace::default()
    }
}

#[async_trait]
pub trait Texter: Probe {
    /// Texts an E.164 number. The carrier reports what became of it to `report_to`.
    async fn send(&self, to: &str, body: &str, report_to: Option<&Url>) -> Outcome;

    /// As [`Self::send`], for a text that the carrier should drop if it cannot leave within `lifetime`.
    async fn send_within(&self, to: &str, body: &str, report_to: Option<&Url>, _lifetime: Duration) -> Outcome {
        self.send(to, body, report_to).await
    }

    fn pace(&self) -> Pace {
        Pace::default()
    }

    /// Whether only those whose consent is on record may be texted.
    fn needs_consent(&self) -> bool {
        false
    }

    /// Reads a form that was posted to `url`. `None` unless the carrier signed it.
    fn read_callback(&self, url: &str, form: &[(String, String)], signature: &str) -> Option<SmsEvent>;
}

#[async_trait]
pub trait AppPusher: Probe {
    /// One outcome for each device token, in order. The reference of a sent push is its ticket.
    async fn send(&self, pushes: &[(&str, &Push)]) -> Vec<Outcome>;

    /// What became of each ticket. One with no receipt yet is left out.
    async fn receipts(&self, tickets: &[&str]) -> Result<HashMap<String, Outcome>, Outcome>;
}

#[async_trait]
pub trait BrowserPusher: Send + Sync {
    /// The `applicationServerKey` that browsers subscribe with.
    fn public_key(&self) -> &str;

    /// Whether anything could be sent to this subscription. Makes no connection.
    fn check(&self, subscription: &BrowserSubscription) -> Result<(), SubscriptionFault>;

    async fn send(&self, to: &BrowserSubscription, push: &Push) -> Outcome;
}

/// The channels that are set up. The default has none.
#[derive(Clone, Default)]
pub struct Channels {
    pub mail: Option<Arc<dyn Mailer>>,
    pub sms: Option<Arc<dyn Texter>>,
    pub app_push: Option<Arc<dyn AppPusher>>,
    pub browser_push: Option<Arc<dyn BrowserPusher>>,
}

/// The name of the header that signs a carrier's callback.
pub const SMS_SIGNATURE_HEADER: &str = "x-twilio-signature";
/// The XML that tells the carrier to send no reply.
pub const SMS_CALLBACK_ANSWER: &str = "<Response/>";

impl Channels {
    /// Makes no connection. Each error names a setting at fault.
    pub fn new(options: &ChannelOptions, setup: &Setup) -> Result<Self, Vec<String>> {
        let mut faults = options::Faults::default();
        let channels = Self {
            mail: mail::from_options(options, setup, &mut faults),
            sms: twilio::Twilio::from_options(options, setup, &mut faults).map(|client| Arc::new(client) as _),
            app_push: expo::Expo::from_options(options, setup, &mut faults).map(|client| Arc::new(client) as _),
            browser_push: web_push::WebPush::from_options(options, setup, &mut faults)
                .map(|client| Arc::new(client) as _),
        };
        faults.or(channels)
    }
}

impl fmt::Debug for Channels {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Channels")
            .field("mail", &self.mail.is_some())
            .field("sms", &self.sms.is_some())
            .field("app_push", &self.app_push.is_some())
            .field("browser_push", &self.browser_push.is_some())
            .finish()
    }
}
