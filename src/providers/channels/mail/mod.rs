//! E-mail: composed once, then handed to an SMTP server or, in the demo, written to a folder.

mod compose;
mod outbox;
mod server;
mod smtp;

use std::{num::NonZeroU32, sync::Arc};

use url::Url;
use uuid::Uuid;

use self::{compose::Composer, outbox::Outbox, server::Server, smtp::Smtp};
use super::{ChannelOptions, Mailer, Pace, options::Faults};
use crate::Setup;

const DEMO_SENDER: &str = "demo@example.org";

#[derive(Clone, Debug)]
pub struct Mail {
    /// Becomes the `Message-ID`. Keep it across attempts, so that a mailbox can drop a second copy.
    pub id: Uuid,
    pub to: String,
    /// Shown beside the sender's address, unless the settings give a name.
    pub sender_name: String,
    pub subject: String,
    pub text: String,
    pub html: String,
    /// Where one POST unsubscribes the recipient (RFC 8058).
    pub unsubscribe: Option<Url>,
}

pub(super) fn from_options(options: &ChannelOptions, setup: &Setup, faults: &mut Faults) -> Option<Arc<dyn Mailer>> {
    let from = options.mail_from.as_deref();
    let reply_to = options.mail_reply_to.as_deref().map(str::parse::<lettre::Address>).transpose();
    let reply_to =
        faults.check("mail-reply-to", reply_to.map_err(|_| "must be an address, as office@example.org")).flatten();
    let Some(url) = &options.smtp_url else {
        if !setup.demo {
            if from.is_some() {
                faults.add("smtp-url", "is needed to send mail");
            }
            return None;
        }
        let composer = faults.check("mail-from", Composer::new(from.unwrap_or(DEMO_SENDER), setup))?;
        return Some(Arc::new(Outbox {
            folder: setup.data_dir.join("mail"),
            composer: composer.with_reply_to(reply_to),
        }));
    };
    let server = faults.check("smtp-url", Server::parse(url, &setup.public_url));
    let composer = faults.check("mail-from", Composer::new(from.unwrap_or_default(), setup));
    let server = server?;
    let usual = server.usual_pace();
    let pace = Pace {
        at_once: options.smtp_connections.map(NonZeroU32::from).or(usual.at_once),
        per_minute: options.smtp_mails_per_minute.or(usual.per_minute),
    };
    Some(Arc::new(Smtp::new(server, composer?.with_reply_to(reply_to), pace, options.timeout())))
}
