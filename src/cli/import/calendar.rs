use std::{fs::File, io::Read, path::PathBuf};

use super::sheet::{describe_outcome, name_of};
use crate::{
    cli::settings::InChurch,
    domain::{
        calendar::{ImportReport, ics},
        data::import::{self, CalendarReport, Options},
    },
    platform::error::{Error, Result},
};

#[derive(clap::Args)]
pub struct ImportCalendar {
    /// An .ics file, as Google, Outlook, Apple, Thunderbird or Nextcloud export it
    file: PathBuf,

    /// Report what would happen, and change nothing
    #[arg(long)]
    dry_run: bool,

    #[command(flatten)]
    church: InChurch,
}

impl ImportCalendar {
    pub async fn run(self) -> Result<()> {
        // One byte past the limit is enough for the import to refuse it.
        let mut file = Vec::new();
        File::open(&self.file)
            .and_then(|opened| opened.take(ics::MAX_BYTES as u64 + 1).read_to_end(&mut file))
            .map_err(|error| Error::invalid("file", format!("cannot be read at {}: {error}", self.file.display())))?;

        let options = Options { dry_run: self.dry_run, file_name: name_of(&self.file), ..Options::default() };
        let CalendarReport { report, outcome } = import::calendar(&self.church.enter().await?, file, options).await?;
        let ImportReport { created, updated, unchanged, skipped, problems } = report;
        // Scripts read the standard output, which holds only the problems and the counts.
        describe_outcome(&mut std::io::stderr(), &outcome)?;
        for ics::Cause { problem, .. } in ics::by_cause(&problems) {
            say!("line {}: {}", problem.line, problem.message.replace(char::is_control, " "));
        }
        say!("{created} created, {updated} updated, {unchanged} unchanged, {skipped} skipped.");
        if self.dry_run {
            say!("This was a dry run, and nothing was saved.");
        }
        Ok(())
    }
}
