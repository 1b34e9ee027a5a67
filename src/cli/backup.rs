use std::path::PathBuf;

use super::settings::{Storage, make_private_folder};
use crate::platform::{
    backup::{self, Places, Totals},
    error::Result,
};

#[derive(clap::Args)]
pub struct BackupFile {
    /// The backup. It holds every record and the secret key, unencrypted
    file: PathBuf,

    /// Where the disk store keeps files, if not in `files` in the data folder
    #[arg(long, env = "HERITAGE_FILES_DIR", value_name = "DIR")]
    files_dir: Option<PathBuf>,

    #[command(flatten)]
    storage: Storage,
}

impl BackupFile {
    pub async fn take(self) -> Result<()> {
        let Totals { rows, files } = backup::take(self.places()?, &self.file).await?;
        say!(
            "Saved {rows} records, {files} files and the secret key to {}. Keep it somewhere private.",
            self.file.display()
        );
        if files == 0 {
            let folder = self.places()?.files_dir;
            say!("If files were uploaded to the disk store, check --data-dir: {} has none.", folder.display());
        }
        Ok(())
    }

    pub async fn restore(self) -> Result<()> {
        make_private_folder(&self.storage.data_dir)?;
        let Totals { rows, files } = backup::restore(self.places()?, &self.file).await?;
        say!("Restored {rows} records and {files} files. Start the server, or restart it.");
        Ok(())
    }

    fn places(&self) -> Result<Places> {
        let Storage { data_dir, secret_key, .. } = self.storage.clone();
        let files_dir = self.files_dir.clone().unwrap_or_else(|| data_dir.join("files"));
        Ok(Places { database: self.storage.location()?, data_dir, files_dir, secret: secret_key })
    }
}
