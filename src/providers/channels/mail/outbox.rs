//! Mail as `.eml` files, which any mail program opens.

use std::{io, path::PathBuf};

use async_trait::async_trait;
use tokio::fs;

use super::{Mail, compose::Composer};
use crate::providers::channels::{Mailer, Outcome};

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
        match self.composer.compose(mail) {
            Ok((_, message)) => match self.write(mail, &message).await {
                Ok(()) => Outcome::SENT,
                Err(error) => Outcome::retry(format!("the mail folder could not be written: {}", error.kind())),
            },
            Err(outcome) => outcome,
        }
    }
}
