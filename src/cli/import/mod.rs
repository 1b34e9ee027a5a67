mod calendar;
mod people;

use crate::platform::error::Result;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Import people from a CSV, TSV or XLSX file
    People(people::ImportPeople),
    /// Import events from an iCalendar file
    Calendar(calendar::ImportCalendar),
}

impl Command {
    pub async fn run(self) -> Result<()> {
        match self {
            Self::People(import) => import.run().await,
            Self::Calendar(import) => import.run().await,
        }
    }
}
