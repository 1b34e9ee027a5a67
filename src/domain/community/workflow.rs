//! Moving a record between states. Each area lists its steps as constants, and any other move is refused.

use async_graphql::resolver_utils::{EnumType, enum_value};

use crate::domain::prelude::*;

/// A record with a `status` and an `updated_at`. Implement it with [`workflow!`].
pub trait Workflow: Record + Serialize {
    type Status: EnumType + Sync;

    fn state(&self) -> Self::Status;

    fn enter(&mut self, status: Self::Status, now: Instant);

    /// Fails unless the record is in one of the states in which it can be `verb`.
    fn require_state(&self, allowed: &[Self::Status], verb: &str) -> Result<()> {
        let noun = Self::NOUN;
        let state = self.state();
        ensure!(
            allowed.contains(&state),
            conflict(format!("The {noun} is {}, so it cannot be {}.", enum_value(state), verb.replace('_', " ")))
        );
        Ok(())
    }
}

macro_rules! workflow {
    ($status:ty) => {
        impl Workflow for Model {
            type Status = $status;

            fn state(&self) -> $status {
                self.status
            }

            fn enter(&mut self, status: $status, now: Instant) {
                self.status = status;
                self.updated_at = now;
            }
        }
    };
}
pub(super) use workflow;

#[derive(Clone, Copy)]
pub struct Step<S: 'static> {
    pub from: &'static [S],
    pub to: S,
    /// A past participle, for the audit log and for refusals.
    pub verb: &'static str,
}

impl<S: EnumType + Sync> Step<S> {
    pub fn check(self, row: &impl Workflow<Status = S>) -> Result<()> {
        row.require_state(self.from, self.verb)
    }

    /// Saves and audits the new state, with any other edits to `row`.
    pub async fn take<R: Workflow<Status = S>>(self, tx: &Tx, mut row: Locked<R>) -> Result<R> {
        self.check(&*row)?;
        row.enter(self.to, tx.now());
        tx.change(row, self.verb).await
    }

    /// Takes the step with each of `rows` that can.
    pub async fn take_all<R: Workflow<Status = S>>(self, tx: &Tx, rows: SelectOf<R>) -> Result<Vec<R>> {
        let mut moved = Vec::new();
        for row in tx.lock_where::<R>(rows).await? {
            if self.from.contains(&row.state()) {
                moved.push(self.take(tx, row).await?);
            }
        }
        Ok(moved)
    }
}
