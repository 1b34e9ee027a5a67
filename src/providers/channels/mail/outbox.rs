//! Mail as `.eml` files, which any mail program opens.

use std::{io, path::PathBuf};

use async_trait::async_trait;
use tokio::fs;

use super::{Mail, compose::Composer};
use crate::channels::{Mailer, Outcome, Probe};

pub(super) struct Outbox {
    pub folder: PathBuf,
    pub composer: Composer,
}

impl Outbox {
    /// Renames into place, so that whoever watches the folder never opens half a message.
    async fn write(&self, mail: &Mail, message: &[u8]) -> io::Result<()> {
        let partial = self.folder.join(format!("{}.part", mail.id));
        fs::create_dir_all(&self.folder).await?;
        fs::write(&partial, message).await?;
        fs::rename(&partial, partial.with_extension("eml")).await
    }
}

#[async_trait]
impl Mailer for Outbox {
    async fn send(&self, mail: &Mail) -> Outcome {
        self.send_with_reply_to(mail, None).await
    }

    async fn send_with_reply_to(&self, mail: &Mail, reply_to: Option<&str>) -> Outcome {
        match self.composer.compose(mail, reply_to) {
            Ok((_, message)) => self.write(mail, &message).await.map_or_else(unwritable, |()| Outcome::SENT),
            Err(outcome) => outcome,
        }
    }
}

#[async_trait]
impl Probe for Outbox {
    async fn probe(&self) -> Result<&'static str, Outcome> {
        fs::create_dir_all(&self.folder).await.map_err(unwritable)?;
        Ok("the demo writes mail to its data folder")
    }
}

fn unwritable(error: io::Error) -> Outcome {
    Outcome::retry(format!("the mail folder could not be written: {}", error.kind()))
}
