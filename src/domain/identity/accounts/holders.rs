//! Reads who holds a sign-in, which every request does first.
//!
//! On PostgreSQL a round trip costs more than the read, so requests that arrive together share one statement. It is sent
//! after the last of them arrived, so a revocation holds at once, as it would for each alone.

use std::{sync::LazyLock, time::Duration};

use parking_lot::Mutex;
use sea_orm::{ConnectionTrait, DbBackend, DbErr, Statement, Value};
use tokio::sync::oneshot;

use crate::{
    domain::{
        kernel::{record::column_list, scope::Church},
        people::members::{self, Member},
        prelude::*,
    },
    platform::{id::SessionId, row::Row},
};

const MAX_AT_ONCE: usize = 64;
/// A request that has waited this long for the statement ahead of it asks alone.
const PATIENCE: Duration = Duration::from_millis(50);

/// It lacks only its list of ids, and is written out once.
static HOLDERS: LazyLock<String> = LazyLock::new(|| {
    format!(
        "SELECT sessions.id, {}, {}, {} FROM sessions \
         JOIN members ON members.id = sessions.member_id \
         JOIN churches ON churches.id = sessions.church_id \
         WHERE sessions.expires_at > $1 AND sessions.id IN",
        column_list::<Member>(),
        column_list::<Church>(),
        members::LEADS_OR_GUARDS,
    )
});

#[derive(Clone)]
pub(super) struct Holder {
    sign_in: SessionId,
    pub member: Member,
    pub church: Church,
    pub leads_or_guards: bool,
}

#[derive(Default)]
struct Queue {
    waiting: Mutex<Vec<(SessionId, oneshot::Sender<Option<Holder>>)>>,
    /// Held by the request that is reading for the others.
    turn: tokio::sync::Mutex<()>,
}

/// `None` if the sign-in has ended.
pub(super) async fn of(anonymous: &Anonymous, id: SessionId) -> Result<Option<Holder>> {
    if anonymous.get_database_backend() == DbBackend::Postgres && !anonymous.connection().is_in_transaction() {
        let queue = anonymous.hub().shared::<Queue>();
        let (tell, mut told) = oneshot::channel();
        queue.waiting.lock().push((id, tell));
        let told = tokio::select! {
            biased;
            told = &mut told => told.ok(),
            turn = queue.turn.lock() => {
                queue.answer_all(anonymous).await?;
                drop(turn);
                told.await.ok()
            }
            () = tokio::time::sleep(PATIENCE) => None,
        };
        if let Some(holder) = told {
            return Ok(holder);
        }
    }
    Ok(read(anonymous, vec![id]).await?.pop())
}

impl Queue {
    /// If this fails or is given up, each of the others asks alone.
    async fn answer_all(&self, anonymous: &Anonymous) -> Result<()> {
        let mut waiting = std::mem::take(&mut *self.waiting.lock());
        waiting.retain(|(_, tell)| !tell.is_closed());
        while !waiting.is_empty() {
            let batch = waiting.split_off(waiting.len().saturating_sub(MAX_AT_ONCE));
            let holders = read(anonymous, batch.iter().map(|(id, _)| *id).collect()).await?;
            for (id, tell) in batch {
                tell.send(holders.iter().find(|holder| holder.sign_in == id).cloned()).ok();
            }
        }
        Ok(())
    }
}

async fn read(anonymous: &Anonymous, mut ids: Vec<SessionId>) -> Result<Vec<Holder>> {
    ids.sort_unstable();
    ids.dedup();
    // Each length of list is one more cached statement.
    ids.resize(ids.len().next_power_of_two(), Id::NONE);
    let places: Vec<_> = (0..ids.len()).map(|index| format!("${}", index + 2)).collect();
    let values = [Value::from(anonymous.now())].into_iter().chain(ids.into_iter().map(Value::from));
    let sql = format!("{} ({})", *HOLDERS, places.join(", "));
    let statement = Statement::from_sql_and_values(anonymous.get_database_backend(), sql, values);
    Ok(anonymous.connection().rows(statement, holder).await?)
}

fn holder(row: &mut dyn Row) -> Result<Holder, DbErr> {
    Ok(Holder {
        sign_in: row.take()?,
        member: Member::by_place(row)?,
        church: Church::by_place(row)?,
        leads_or_guards: row.take()?,
    })
}
