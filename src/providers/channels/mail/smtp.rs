//! Hands mail to an SMTP server.
//!
//! lettre's own transport has no time limit once connected, takes a timed-out connection back into its pool, and
//! does not say at which step it failed. Only a failure in the last step leaves a message's fate in doubt.

use std::time::Duration;

use async_trait::async_trait;
use lettre::{
    Address,
    transport::smtp::{
        Error,
        client::AsyncSmtpConnection,
        commands,
        extension::{Extension, MailParameter},
    },
};
use parking_lot::Mutex;
use tokio::{sync::Semaphore, time::timeout};

use super::{Mail, compose::Composer, server::Server};
use crate::channels::{Mailer, Outcome, Pace, Probe};

/// A batch of eight notifications, and a letter beside them.
const USUAL_SESSIONS: usize = 9;

pub(super) struct Smtp {
    server: Server,
    composer: Composer,
    pace: Pace,
    patience: Duration,
    /// A session is opened only by a sender who holds one of these and finds none idle, so there are never more.
    places: Semaphore,
    idle: Mutex<Vec<AsyncSmtpConnection>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Step {
    Connect,
    Sender,
    Recipient,
    StartOfMessage,
    Message,
}

impl Smtp {
    pub fn new(server: Server, composer: Composer, pace: Pace, patience: Duration) -> Self {
        let places = Semaphore::new(pace.at_once.map_or(USUAL_SESSIONS, |sessions| sessions.get() as usize));
        Self { server, composer, pace, patience, places, idle: Mutex::default() }
    }

    async fn deliver(&self, mail: &Mail, reply_to: Option<&str>) -> Result<(), Outcome> {
        let (to, message) = self.composer.compose(mail, reply_to)?;
        let _place = self.places.acquire().await;
        let mut session = self.session(&to).await?;
        self.step(Step::Recipient, session.command(commands::Rcpt::new(to, Vec::new()))).await?;
        self.step(Step::StartOfMessage, session.command(commands::Data)).await?;
        self.step(Step::Message, session.message(&message)).await?;
        self.idle.lock().push(session);
        Ok(())
    }

    /// A session that has accepted the sender.
    async fn session(&self, to: &Address) -> Result<AsyncSmtpConnection, Outcome> {
        let idle = self.idle.lock().pop();
        // Servers hang up on a session that is idle or has sent its share, which is no failure of this mail.
        if let Some(mut session) = idle
            && self.begin(&mut session, to).await.is_ok()
        {
            return Ok(session);
        }
        let mut session = self.step(Step::Connect, self.server.connect()).await?;
        self.begin(&mut session, to).await?;
        Ok(session)
    }

    async fn begin(&self, session: &mut AsyncSmtpConnection, to: &Address) -> Result<(), Outcome> {
        let from = self.composer.sender();
        let mut parameters = Vec::new();
        if [from, to].iter().any(|address| !address.user().is_ascii() || !address.domain().is_ascii()) {
            if !session.server_info().supports_feature(Extension::SmtpUtfEight) {
                return Err(Outcome::refused("the mail server takes only ASCII addresses"));
            }
            parameters.push(MailParameter::SmtpUtfEight);
        }
        self.step(Step::Sender, session.command(commands::Mail::new(Some(from.clone()), parameters))).await.map(drop)
    }

    async fn step<T>(&self, step: Step, exchange: impl Future<Output = Result<T, Error>>) -> Result<T, Outcome> {
        match timeout(self.patience, exchange).await {
            Ok(result) => result.map_err(|error| step.failed(&error)),
            Err(_) => Err(step.unanswered()),
        }
    }
}

#[async_trait]
impl Mailer for Smtp {
    async fn send(&self, mail: &Mail) -> Outcome {
        self.send_with_reply_to(mail, None).await
    }

    async fn send_with_reply_to(&self, mail: &Mail, reply_to: Option<&str>) -> Outcome {
        self.deliver(mail, reply_to).await.err().unwrap_or(Outcome::SENT)
    }

    fn pace(&self) -> Pace {
        self.pace
    }
}

#[async_trait]
impl Probe for Smtp {
    async fn probe(&self) -> Result<&'static str, Outcome> {
        let mut session = self.session(self.composer.sender()).await?;
        timeout(self.patience, session.quit()).await.ok();
        Ok("the mail server accepted this server and its sender")
    }
}

impl Step {
    fn failed(self, error: &Error) -> Outcome {
        if self == Self::Connect {
            // Later steps' replies quote the recipient, who has no place in the log.
            tracing::warn!(%error, "could not open a session with the mail server");
        }
        let Some(code) = error.status() else {
            return if error.is_client() {
                Outcome::refused("the mail server offers no STARTTLS, or no way to sign in that we know")
            } else {
                self.unanswered()
            };
        };
        if error.is_transient() {
            return Outcome::retry(format!("the mail server put it off (SMTP {code})"));
        }
        let what = match self {
            Self::Connect => "this server or its credentials",
            Self::Sender => "the sender",
            Self::Recipient => "the address",
            Self::StartOfMessage | Self::Message => "the message",
        };
        Outcome::refused(format!("the mail server refused {what} (SMTP {code})"))
    }

    fn unanswered(self) -> Outcome {
        match self {
            Self::Message => Outcome::unknown("the mail server did not confirm the message"),
            _ => Outcome::retry("the mail server could not be reached"),
        }
    }
}
