//! Short reads of SQLite, on the caller's own thread.
//!
//! sqlx gives each connection a thread, and copies every cell across to the caller, which costs several times what a
//! short read does. A read that turns out long is given up here, and run there instead.

use std::{
    path::PathBuf,
    sync::{
        Arc,
        atomic::{AtomicI32, Ordering::Relaxed},
    },
    time::Duration,
};

use parking_lot::Mutex;
use rusqlite::{OpenFlags, config::DbConfig, types::Null};
use sea_orm::{DbErr, Statement, Value};

use super::CACHED_STATEMENTS;
use crate::row::{DirectCells, Row};

/// Instructions of SQLite's that make one step: about a tenth of a millisecond.
const STEP: i32 = 4000;
/// How many steps one read may take here.
const MAX_STEPS: i32 = 30;

pub(super) struct DirectReaders {
    file: PathBuf,
    /// There are never more than the runtime has threads. `None` once the database is closed.
    idle: Mutex<Option<Vec<Reader>>>,
}

struct Reader {
    connection: rusqlite::Connection,
    steps: Arc<AtomicI32>,
}

impl DirectReaders {
    pub fn new(file: PathBuf) -> Self {
        Self { file, idle: Mutex::new(Some(Vec::new())) }
    }

    /// Hands each row to `each`, and says how many steps it took and whether it got to the end.
    ///
    /// It does not if the read is long, or if anything at all goes wrong, which the other readers will then report.
    pub fn read(&self, statement: &Statement, each: &mut dyn FnMut(&mut dyn Row) -> Result<(), DbErr>) -> (i32, bool) {
        let Some(idle) = self.idle.lock().as_mut().map(Vec::pop) else { return (0, false) };
        let Some(reader) = idle.or_else(|| self.connect().ok()) else { return (0, false) };
        let is_whole = reader.read(statement, each).is_some();
        let steps = reader.steps.swap(0, Relaxed);
        if let Some(idle) = &mut *self.idle.lock() {
            idle.push(reader);
        }
        (steps + 1, is_whole)
    }

    pub fn close(&self) {
        *self.idle.lock() = None;
    }

    fn connect(&self) -> rusqlite::Result<Reader> {
        let flags = OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_NO_MUTEX;
        let mut connection = rusqlite::Connection::open_with_flags(&self.file, flags)?;
        connection.busy_timeout(Duration::ZERO)?;
        connection.set_prepared_statement_cache_capacity(CACHED_STATEMENTS);
        // Otherwise a statement whose plan could depend on a bound value is compiled again each time that it is bound.
        connection.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_QPSG, true)?;
        let steps = Arc::new(AtomicI32::new(0));
        let counter = steps.clone();
        connection.progress_handler(STEP, Some(move || counter.fetch_add(1, Relaxed) >= MAX_STEPS))?;
        Ok(Reader { connection, steps })
    }
}

impl Reader {
    fn read(&self, statement: &Statement, each: &mut dyn FnMut(&mut dyn Row) -> Result<(), DbErr>) -> Option<()> {
        let mut prepared = self.connection.prepare_cached(&statement.sql).ok()?;
        let values = statement.values.as_ref().map_or(&[][..], |values| &values.0);
        for place in 1..=prepared.parameter_count() {
            let number = prepared.parameter_name(place).map_or(Some(place), |name| name.get(1..)?.parse().ok())?;
            bind(&mut prepared, place, values.get(number.checked_sub(1)?)?)?;
        }
        let mut rows = prepared.raw_query();
        while let Some(row) = rows.next().ok()? {
            each(&mut DirectCells::of(row)).ok()?;
        }
        Some(())
    }
}

/// In the forms that sqlx writes.
fn bind(statement: &mut rusqlite::Statement, place: usize, value: &Value) -> Option<()> {
    let bound = match value {
        Value::Uuid(Some(id)) => statement.raw_bind_parameter(place, id.as_bytes().as_slice()),
        Value::Uuid(None) => statement.raw_bind_parameter(place, Null),
        Value::String(text) => statement.raw_bind_parameter(place, text),
        Value::Bool(flag) => statement.raw_bind_parameter(place, flag),
        Value::Int(number) => statement.raw_bind_parameter(place, number),
        Value::BigInt(number) => statement.raw_bind_parameter(place, number),
        Value::BigUnsigned(Some(number)) => statement.raw_bind_parameter(place, i64::try_from(*number).ok()?),
        _ => return None,
    };
    bound.ok()
}
