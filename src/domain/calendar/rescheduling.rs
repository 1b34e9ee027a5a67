//! What a change to an event means for those who answered or came.

use std::collections::BTreeMap;

use super::{
    Attendance, Event, EventId, Rsvp, answering, attendance,
    draft::Draft,
    headcount::{self, Headcount},
    notices, reminder, rsvp,
};
use crate::domain::{kernel::scope::SeriesChange, prelude::*};

pub(super) struct Change {
    before: Draft,
    after: Draft,
    /// Where each day that has answers or check-ins goes, if anywhere.
    days: BTreeMap<Day, Option<Day>>,
    stranded_answers: i64,
    stranded_check_ins: i64,
    skips_clashes: bool,
}

impl Change {
    pub async fn plan(scope: &Scope, before: Draft, after: Draft) -> Result<Self> {
        let id = before.event.id;
        let answers = scope.all::<Rsvp>().filter(rsvp::Column::EventId.eq(id));
        let answers: HashMap<Day, i64> = answers.totals_by(rsvp::Column::OccurrenceDate, scope).await?;
        let check_ins = scope.all::<Attendance>().filter(attendance::Column::EventId.eq(id));
        let mut check_ins: HashMap<Day, i64> = check_ins.totals_by(attendance::Column::OccurrenceDate, scope).await?;
        for counted in scope.all::<Headcount>().filter(headcount::Column::EventId.eq(id)).all(scope).await? {
            *check_ins.entry(counted.occurrence_date).or_default() += i64::from(counted.count);
        }

        let old = &before.schedule;
        let new = &after.schedule;
        let follow = |day: Day| old.follow(*day, new).filter(|day| new.on(*day).is_some()).map(Day);
        // Check-ins that an earlier change stranded are history, and not this one's concern.
        let live_days = answers.keys().chain(check_ins.keys()).filter(|day| old.on(***day).is_some());
        let days: BTreeMap<_, _> = live_days.map(|day| (*day, follow(*day))).collect();
        let stranded = |totals: &HashMap<Day, i64>| {
            days.iter().filter(|(_, to)| to.is_none()).filter_map(|(day, _)| totals.get(day)).sum::<i64>()
        };
        let stranded_answers = stranded(&answers);
        let stranded_check_ins = stranded(&check_ins);
        Ok(Self { before, after, days, stranded_answers, stranded_check_ins, skips_clashes: false })
    }

    /// Lets dates that cannot have what the event booked go without it. Otherwise `apply` fails with `CONFLICT`.
    pub fn skipping_clashes(self, skips_clashes: bool) -> Self {
        Self { skips_clashes, ..self }
    }

    /// What would be left with no occurrence, as "3 RSVPs and 1 check-in".
    pub fn losses(&self, lost_exceptions: usize) -> Option<String> {
        let counts = [
            (self.stranded_answers, "RSVP"),
            (self.stranded_check_ins, "check-in"),
            (lost_exceptions as i64, "edited occurrence"),
        ];
        let counted = |(count, noun)| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let losses: Vec<_> = counts.into_iter().filter(|(count, _)| *count > 0).map(counted).collect();
        (!losses.is_empty()).then(|| losses.join(" and "))
    }

    /// As [`Self::apply`], but a clash undoes this change alone. Returns the clash in words, if there is one.
    pub async fn apply_unless_it_clashes(self, tx: &Tx, stored: Locked<Event>, verb: &str) -> Result<Option<String>> {
        let attempt = tx.begin().await?;
        match self.apply(&attempt, stored, verb).await {
            Ok(_) => attempt.finish(None).await,
            Err(Error::Conflict(clashes)) => {
                attempt.connection().roll_back().await;
                Ok(Some(clashes.into_owned()))
            }
            Err(error) => Err(error),
        }
    }

    /// Stranded answers are deleted, and their people told. Stranded check-ins are kept under their day.
    pub async fn apply(self, tx: &Tx, stored: Locked<Event>, verb: &str) -> Result<Event> {
        let event = self.after.clone().replace(tx, stored, verb).await?;
        let change = SeriesChange {
            id: event.id.any(),
            before: &self.before.schedule,
            after: &self.after.schedule,
            was_cancelled: self.before.event.is_cancelled,
            is_cancelled: event.is_cancelled,
            skips_clashes: self.skips_clashes,
        };
        tx.publish(DomainEvent::SeriesChanged(change)).await?;
        let mut news = notices::News::default();
        for (&day, &new_day) in &self.days {
            let Some(old) = self.before.occurrence(*day) else { continue };
            let new = new_day.and_then(|day| self.after.occurrence(*day));
            let is_upcoming = !old.is_over(tx.now()) || new.as_ref().is_some_and(|new| !new.is_over(tx.now()));
            if is_upcoming {
                news.add(tx, &old, new.as_ref()).await?;
            }
            let Some(new) = new else {
                tx.delete::<Rsvp>().filter(rsvp::of(old.key())).exec(tx).await?;
                continue;
            };
            if new.key() != old.key() {
                let (_, new_day) = new.key();
                let answers = tx.update::<Rsvp>().filter(rsvp::of(old.key()));
                answers.col_expr(rsvp::Column::OccurrenceDate, new_day.into()).exec(tx).await?;
                let check_ins = tx.update::<Attendance>().filter(attendance::of(old.key()));
                check_ins.col_expr(attendance::Column::OccurrenceDate, new_day.into()).exec(tx).await?;
                headcount::reassign(tx, headcount::of(old.key()), headcount::Column::OccurrenceDate, new_day.into())
                    .await?;
            }
            if is_upcoming && (new.timing.starts_at != old.timing.starts_at || old.is_called_off()) {
                reminder::plan_for_all(tx, &new).await?;
            }
            if is_upcoming {
                answering::promote(tx, &new).await?;
            }
        }
        news.send(tx, &event).await?;
        Ok(event)
    }
}

/// Hands the answers and check-ins from `day` on to the event that was split off.
pub(super) async fn move_answers(tx: &Tx, from: EventId, day: Day, to: EventId) -> Result<()> {
    let answers =
        tx.update::<Rsvp>().filter(rsvp::Column::EventId.eq(from)).filter(rsvp::Column::OccurrenceDate.gte(day));
    answers.col_expr(rsvp::Column::EventId, to.into()).exec(tx).await?;
    let check_ins = tx.update::<Attendance>().filter(attendance::Column::EventId.eq(from));
    let check_ins = check_ins.filter(attendance::Column::OccurrenceDate.gte(day));
    check_ins.col_expr(attendance::Column::EventId, to.into()).exec(tx).await?;
    let later =
        Condition::all().add(headcount::Column::EventId.eq(from)).add(headcount::Column::OccurrenceDate.gte(day));
    headcount::reassign(tx, later, headcount::Column::EventId, to.into()).await
}
