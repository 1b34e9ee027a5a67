//! Reading rows by the place of their cells, by the quickest way that is open.

use std::sync::atomic::Ordering::Relaxed;

use sea_orm::{ConnectionTrait, DbErr, Statement};

use super::{Connection, limit};
use crate::row::{Cells, Row};

/// How many steps of direct reading one caller gets, so that a request of many reads cannot keep a thread.
const MAX_DIRECT_STEPS: i32 = 100;

/// A handle that runs its statements on a [`Connection`].
pub trait Connected: ConnectionTrait {
    fn as_connection(&self) -> &Connection;
}

impl Connected for Connection {
    fn as_connection(&self) -> &Connection {
        self
    }
}

impl Connection {
    pub async fn rows<T>(
        &self,
        statement: Statement,
        read: fn(&mut dyn Row) -> Result<T, DbErr>,
    ) -> Result<Vec<T>, DbErr> {
        let statement = limit::spelled_out(statement);
        let mut rows = Vec::new();
        if self.read_directly(&statement, &mut |row| read(row).map(|row| rows.push(row))) {
            return Ok(rows);
        }
        self.query_all_raw(statement).await?.iter().map(|row| read(&mut Cells::of(row))).collect()
    }

    fn read_directly(&self, statement: &Statement, each: &mut dyn FnMut(&mut dyn Row) -> Result<(), DbErr>) -> bool {
        let pools = &self.database().0;
        let may = !self.is_in_transaction() && self.direct_steps.load(Relaxed) < MAX_DIRECT_STEPS;
        let Some(direct) = pools.direct.as_ref().filter(|_| may) else { return false };
        self.database().show(statement);
        let (steps, is_whole) = direct.read(statement, each);
        self.direct_steps.fetch_add(steps, Relaxed);
        pools.statements.fetch_add(is_whole.into(), Relaxed);
        is_whole
    }
}
