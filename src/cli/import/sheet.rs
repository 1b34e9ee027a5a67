use std::{
    fs::File,
    io::{self, Read, Write},
    path::{Path, PathBuf},
    time::Duration,
};

use indicatif::{ProgressBar, ProgressStyle};

use crate::{
    cli::settings::InChurch,
    domain::data::{
        import::{self, Change, Counts, ImportKind, Options, Outcome, Progress, Report},
        people_file::{Mapping, Order, SettledBy},
        sheet::{Hints, MAX_FILE_BYTES},
    },
    platform::error::{Error, Result},
};

const MAX_ROWS_SHOWN: usize = 20;

#[derive(clap::Args)]
pub struct ImportSheet {
    /// A CSV, TSV or XLSX file
    file: PathBuf,

    /// Report what would happen, and write nothing
    #[arg(long)]
    dry_run: bool,

    /// Say what a column holds, as "Handy=mobile" or "Status=ignore". May be repeated
    #[arg(long = "map", value_name = "COLUMN=FIELD")]
    mappings: Vec<Mapping>,

    /// Name the system whose ids the file holds, where its headings do not show it
    #[arg(long, value_name = "NAME")]
    source: Option<String>,

    /// The workbook's sheet. By default, the one with the best headings
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,

    /// The text's encoding, where it is not UTF-8, UTF-16 or Windows-1252
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,

    /// Print the report as JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    church: InChurch,
}

impl ImportSheet {
    pub async fn run(self, kind: ImportKind, options: Options) -> Result<()> {
        let Self { file, dry_run, mappings, source, sheet, encoding, json, church } = self;
        let bytes = read(&file)
            .map_err(|error| Error::invalid(file.display().to_string(), format!("cannot be read: {error}")))?;
        let scope = church.enter().await?;
        let options = Options {
            dry_run,
            mappings,
            source,
            hints: Hints { encoding, sheet },
            file_name: name_of(&file),
            ..options
        };

        let style =
            ProgressStyle::with_template("{spinner} {msg:10} {wide_bar} {percent:>3}%").map_err(Error::internal)?;
        let bar = ProgressBar::new(1).with_style(style);
        bar.enable_steady_tick(Duration::from_millis(100));
        let on_progress = |progress| show(&bar, progress);
        let report = match kind {
            ImportKind::Groups => import::groups(&scope, bytes, options, &on_progress).await,
            ImportKind::Attendance => import::attendance(&scope, bytes, options, &on_progress).await,
            _ => import::people(&scope, bytes, options, &on_progress).await,
        };
        bar.finish_and_clear();

        let report = report?;
        let mut out = io::stdout().lock();
        if json {
            writeln!(out, "{}", serde_json::to_string_pretty(&report)?)?;
        } else {
            describe(&mut out, &report, dry_run)?;
        }
        Ok(())
    }
}

/// One byte past the limit is enough for the file to be refused.
fn read(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn show(bar: &ProgressBar, progress: Progress) {
    bar.set_message(match progress {
        Progress::Reading => "Reading",
        Progress::Comparing => "Comparing",
        Progress::Saving { done, total } => {
            bar.set_length(total as u64);
            bar.set_position(done as u64);
            "Saving"
        }
    });
}

fn describe(out: &mut impl Write, report: &Report, dry_run: bool) -> io::Result<()> {
    let Report { counts: Counts { created, updated, unchanged, skipped }, problems, notes, source, reading, outcome } =
        report;
    writeln!(out, "Read {}, with ids from: {source}.", reading.format)?;
    let used: Vec<_> = reading.columns_used.iter().map(|used| format!("{} ({})", used.column, used.field)).collect();
    let lists = [
        ("Columns used", &used),
        ("Columns ignored", &reading.columns_ignored),
        ("Sheets ignored", &reading.sheets_ignored),
    ];
    for (label, items) in lists.into_iter().filter(|(_, items)| !items.is_empty()) {
        writeln!(out, "{label}: {}", items.join(", "))?;
    }
    for dates in &reading.date_orders {
        let first = if dates.order == Order::DayFirst { "day" } else { "month" };
        let reason = match dates.settled_by {
            SettledBy::Values => "as its values show",
            SettledBy::Heading => "as its heading says",
            SettledBy::Country => "as is usual in the church's country",
        };
        writeln!(out, "{} has the {first} first, {reason}.", dates.column)?;
    }
    describe_outcome(out, outcome)?;
    for note in notes {
        writeln!(out, "{note}")?;
    }
    for problem in problems {
        let rows: Vec<_> = problem.rows.iter().take(MAX_ROWS_SHOWN).map(u32::to_string).collect();
        let more = if problem.rows.len() > MAX_ROWS_SHOWN { " and more" } else { "" };
        let place =
            if rows.is_empty() { format!("Row {}", problem.row) } else { format!("Rows {}{more}", rows.join(", ")) };
        writeln!(out, "{place}, {}: {}", problem.column, problem.message)?;
    }
    let outcome = if dry_run { "Dry run, so nothing was saved: " } else { "" };
    writeln!(out, "\n{outcome}{created} created, {updated} updated, {unchanged} unchanged, {skipped} skipped.")
}

pub fn name_of(file: &Path) -> Option<String> {
    file.file_name().map(|name| name.display().to_string())
}

pub fn describe_outcome(out: &mut impl Write, outcome: &Outcome) -> io::Result<()> {
    for Change { row, name, is_new, fields, .. } in outcome.changes.iter().flatten() {
        let fields = fields.iter().map(|it| match &it.old {
            Some(old) => format!("{} from {old:?} to {:?}", it.field, it.new),
            None => format!("{} {:?}", it.field, it.new),
        });
        let verb = if *is_new { "adds" } else { "changes" };
        writeln!(out, "Row {row} {verb} {name:?}: {}", fields.collect::<Vec<_>>().join(", "))?;
    }
    outcome.import_id.map_or(Ok(()), |id| writeln!(out, "To take it back: heritage import undo {id}"))
}
