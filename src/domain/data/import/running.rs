//! What every kind of import goes through: waiting its turn, and planning again if its plan is overtaken.

use std::sync::Arc;

use aws_lc_rs::digest::{SHA256, digest};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use bytes::Bytes;
use jiff::civil::Date;
use tokio::{
    sync::{Mutex, OwnedMutexGuard},
    task::spawn_blocking,
};

use super::{
    Counts, OnProgress, Options, Outcome, Progress, UNNAMED_SOURCE,
    journal::{self, Plan},
    memory::Trust,
    recorded::{self, Import, ImportKind, ImportStatus},
};
use crate::domain::prelude::*;

const MAX_ATTEMPTS: usize = 3;
/// Enough new rows to change how queries are best planned.
const MANY_ROWS: usize = 200;

/// A server runs one import at a time, which bounds its memory and leaves a core for everyone else.
#[derive(Default)]
struct Turn(Arc<Mutex<()>>);

pub(super) struct Run<'a> {
    pub options: Options,
    scope: &'a Scope,
    kind: ImportKind,
    file: Bytes,
    file_hash: String,
    on_progress: OnProgress<'a>,
    attempts: usize,
    version: HashMap<ImportStatus, i64>,
    _turn: OwnedMutexGuard<()>,
}

impl<'a> Run<'a> {
    pub async fn start(
        scope: &'a Scope,
        kind: ImportKind,
        file: Bytes,
        mut options: Options,
        on_progress: OnProgress<'a>,
    ) -> Result<Self> {
        scope.require(kind.access())?;
        let mut checks = Checks::default();
        options.source = checks.optional("source", options.source.as_deref().map(fold), Line(50));
        options.file_name = checks.optional("fileName", options.file_name.take(), Line(255));
        options.event = checks.optional("event", options.event.take(), Line(300));
        checks.done()?;
        let turn = scope.hub().shared::<Turn>().0.clone().lock_owned().await;
        let hashed = file.clone();
        let file_hash = spawn_blocking(move || URL_SAFE_NO_PAD.encode(digest(&SHA256, &hashed))).await?;
        Ok(Self {
            options,
            scope,
            kind,
            file,
            file_hash,
            on_progress,
            attempts: 0,
            version: HashMap::new(),
            _turn: turn,
        })
    }

    pub async fn begin_attempt(&mut self) -> Result<()> {
        self.attempts += 1;
        // Another server or a command may be part way through an import of its own.
        let church = self.scope.get_any(self.scope.church_id()).await?;
        journal::wait_for_end(&self.scope.anonymous().enter(church)).await?;
        self.version = recorded::version(self.scope).await?;
        Ok(())
    }

    /// Runs `read` off the async threads, with the file, the options, the church's country and today.
    pub async fn read<T: Send + 'static>(
        &self,
        read: impl FnOnce(&[u8], &Options, &str, Date) -> T + Send + 'static,
    ) -> Result<T> {
        (self.on_progress)(Progress::Reading);
        let file = self.file.clone();
        let options = self.options.clone();
        let country = self.scope.church().country.clone();
        let today = *self.scope.today();
        let read = spawn_blocking(move || read(&file, &options, &country, today)).await?;
        (self.on_progress)(Progress::Comparing);
        Ok(read)
    }

    /// The source that was named, or else the one that the file's headings show.
    pub fn source_or(&self, shown: Option<&str>) -> String {
        self.options.source.as_deref().or(shown).unwrap_or(UNNAMED_SOURCE).to_owned()
    }

    pub async fn trust(&self) -> Result<Trust> {
        if self.options.overwrite {
            return Ok(Trust::Overwrite);
        }
        let is_repeated = recorded::has_come_before(self.scope, &self.file_hash).await?;
        Ok(if is_repeated { Trust::Repeated } else { Trust::Usual })
    }

    /// False if the plan was overtaken, and has to be made again. A dry run saves nothing.
    pub async fn save(
        &self,
        plan: Plan,
        counts: Counts,
        source: Option<String>,
        outcome: &mut Outcome,
    ) -> Result<bool> {
        if self.options.dry_run {
            return Ok(true);
        }
        let import = Import::new(self.scope, self.kind, self.options.file_name.clone(), self.file_hash.clone());
        let import = Import { source, ..import.counting(counts) };
        outcome.import_id = Some(import.id);
        match journal::save(self.scope, import, plan, &self.version, self.on_progress).await {
            Err(Error::Conflict(_)) if self.attempts < MAX_ATTEMPTS => return Ok(false),
            saved => saved?,
        }
        if counts.created >= MANY_ROWS {
            let tables = match self.kind {
                ImportKind::People => "members, families",
                ImportKind::Groups => "groups, group_memberships",
                ImportKind::Attendance => "attendance",
                ImportKind::Calendar => "events",
            };
            self.scope.hub().database.refresh_statistics(tables).await;
        }
        Ok(true)
    }
}
