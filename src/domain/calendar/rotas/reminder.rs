//! Reminding those who are expected, two days ahead. Whoever was asked later than that needs no reminder.

use std::collections::BTreeSet;

use super::{Assignment, assignment, begin, eligibility, notices};
use crate::domain::prelude::*;

const LEAD: SignedDuration = SignedDuration::from_hours(48);

pub(super) async fn plan(tx: &Tx, assignments: &[Assignment]) -> Result<()> {
    let starts: BTreeSet<_> = assignments.iter().map(|it| it.starts_at).filter(|at| *at - LEAD > tx.now()).collect();
    for starts_at in starts {
        tx.enqueue_at(starts_at - LEAD, Remind { starts_at }).await?;
    }
    Ok(())
}

/// Goes by who is expected at that time when it runs, so a cancelled or moved service needs no job withdrawn.
#[derive(Serialize, Deserialize)]
pub struct Remind {
    starts_at: Instant,
}

impl Job for Remind {
    const KIND: &'static str = "rota.remind";

    async fn run(self, scope: &Scope) -> Result<()> {
        if scope.now() >= self.starts_at {
            return Ok(());
        }
        let tx = begin(scope).await?;
        let due = Condition::all()
            .add(assignment::Column::StartsAt.eq(self.starts_at))
            .add(assignment::Column::Status.is_in(assignment::EXPECTED))
            .add(assignment::Column::IsReminded.eq(false));
        let expected = assignment::upcoming(&tx).filter(due.clone()).all(&tx).await?;
        tx.update::<Assignment>().filter(due).col_expr(assignment::Column::IsReminded, true.into()).exec(&tx).await?;
        let unsound = eligibility::review(&tx, &expected).await?;
        let (in_doubt, sound): (Vec<_>, Vec<_>) = expected.into_iter().partition(|it| unsound.contains_key(&it.id));
        notices::ask_volunteers(&tx, "Reminder: you are serving", &sound).await?;
        notices::tell_leaders(&tx, "Someone on the rota may be unable to serve", &in_doubt).await?;
        tx.commit().await
    }
}
