//! Mail to an address rather than to a member: a link to verify it, to reset a password or to accept an invitation.
//! It is not a notification, so no preference stops it and no inbox shows it.

use uuid::Uuid;

use super::mail_body::MailBody;
use crate::{
    domain::prelude::*,
    providers::channels::{Mail, Outcome},
};

pub(crate) const PURPOSE: &str = "letter";

#[derive(Clone, Serialize, Deserialize)]
pub struct Letter {
    pub to: String,
    pub subject: String,
    /// Plain text, with a blank line between paragraphs.
    pub text: String,
    /// The words and the address of a link that follows the text.
    pub link: Option<(String, String)>,
}

pub fn mail_is_set_up(scope: &Scope) -> bool {
    scope.hub().providers.channels.mail.is_some()
}

/// Queues the letter in the transaction of its cause. Where mail is not set up, it ends in the failed list.
pub async fn send_mail(tx: &Tx, letter: Letter) -> Result<()> {
    let sealed = tx.hub().keys.seal(PURPOSE, &serde_json::to_vec(&letter)?);
    tx.enqueue(Post { id: Uuid::now_v7(), sealed }).await
}

/// Sealed, since whoever read the job table could otherwise follow the link.
#[derive(Serialize, Deserialize)]
pub struct Post {
    id: Uuid,
    sealed: String,
}

impl Job for Post {
    const KIND: &'static str = "mail.send";

    async fn run(self, scope: &Scope) -> Result<()> {
        let mailer = scope.hub().providers.channels.mail.as_ref().ok_or(Error::unprocessable("Mail is not set up."))?;
        let opened = scope.hub().keys.open(PURPOSE, &self.sealed);
        let opened =
            opened.ok_or(Error::unprocessable("The server's secret has changed since this mail was queued."))?;
        let Letter { to, subject, text, link } = serde_json::from_slice(&opened)?;
        let mut body = MailBody::of_text(&subject, &text);
        if let Some((words, address)) = &link {
            body.add_link(words, address);
        }
        let sender_name = scope.church().name.clone();
        let (text, html) = body.signed(&scope.church().name);
        as_job_result(mailer.send(&Mail { id: self.id, to, sender_name, subject, text, html, unsubscribe: None }).await)
    }

    /// Someone is waiting at a screen for it.
    fn is_urgent(&self) -> bool {
        true
    }
}

/// What a provider's answer means for a job that is safe to repeat.
pub(super) fn as_job_result(outcome: Outcome) -> Result<()> {
    match outcome {
        Outcome::Sent { .. } => Ok(()),
        Outcome::Retry { after: Some(retry_after), .. } => Err(Error::RateLimited { retry_after }),
        Outcome::Retry { reason, .. } | Outcome::Unknown { reason } => Err(Error::unavailable(reason, "a provider")),
        Outcome::Final { reason } | Outcome::DeadAddress { reason } => Err(Error::unprocessable(reason)),
    }
}
