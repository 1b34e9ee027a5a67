mod calendar;
mod sheet;
mod undo;

use self::sheet::ImportSheet;
use crate::{
    domain::data::import::{ImportKind, Options},
    platform::error::Result,
};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Import people from a CSV, TSV, XLSX or vCard file
    People {
        #[command(flatten)]
        sheet: ImportSheet,

        /// Make a custom field of each column that is not known
        #[arg(long)]
        keep_unknown: bool,

        /// Take the file's values even where they were changed here
        #[arg(long)]
        overwrite: bool,
    },
    /// Import groups and their members
    Groups {
        #[command(flatten)]
        sheet: ImportSheet,

        /// Put people back in groups that they have left since an earlier import
        #[arg(long)]
        overwrite: bool,
    },
    /// Import past check-ins
    Attendance {
        #[command(flatten)]
        sheet: ImportSheet,

        /// The event that the rows are about, where the file does not say
        #[arg(long, value_name = "TITLE")]
        event: Option<String>,
    },
    /// Import events from an iCalendar file
    Calendar(calendar::ImportCalendar),
    /// Take an import back
    Undo(undo::UndoImport),
}

impl Command {
    pub async fn run(self) -> Result<()> {
        match self {
            Self::People { sheet, keep_unknown, overwrite } => {
                sheet.run(ImportKind::People, Options { keep_unknown, overwrite, ..Options::default() }).await
            }
            Self::Groups { sheet, overwrite } => {
                sheet.run(ImportKind::Groups, Options { overwrite, ..Options::default() }).await
            }
            Self::Attendance { sheet, event } => {
                sheet.run(ImportKind::Attendance, Options { event, ..Options::default() }).await
            }
            Self::Undo(undo) => undo.run().await,
            Self::Calendar(import) => import.run().await,
        }
    }
}
