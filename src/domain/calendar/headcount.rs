//! People who were counted and not named. They add to an occurrence's check-ins.

use super::{Event, EventId, OccurrenceKey, arrivals::AgeBand, event, occurrence, ownership};
use crate::{domain::prelude::*, platform::id::RoomId};

pub type Headcount = Model;
pub type HeadcountId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "headcounts")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: HeadcountId,
    pub church_id: ChurchId,
    pub event_id: EventId,
    pub occurrence_date: Day,
    pub room_id: Option<RoomId>,
    pub age_band: Option<AgeBand>,
    pub count: i32,
    pub recorded_at: Instant,
}
record!(HeadcountId, "headcount");

impl Visible for Headcount {
    fn visible_to(scope: &Scope) -> Condition {
        let readable =
            if event::sees_everyones(scope.viewer()) { Some(everything()) } else { ownership::of_a_led_group(scope) };
        let events = scope.visible::<Event>().filter(readable.unwrap_or_else(nothing));
        Condition::all().add(Column::EventId.in_subquery(events.only(event::Column::Id)))
    }
}

/// How many came without being checked in. It replaces an earlier count for the same room and age band.
#[derive(InputObject)]
pub struct RecordHeadcountInput {
    /// The event.
    pub event_id: EventId,
    /// The day that names the occurrence.
    pub occurrence_date: Day,
    /// Leave out whoever was checked in by name, or they are counted twice.
    pub count: i32,
    /// Where they were counted.
    pub room_id: Option<RoomId>,
    /// Their age, where they were counted by it.
    pub age_band: Option<AgeBand>,
}

pub(super) fn of((event, day): OccurrenceKey) -> Condition {
    Condition::all().add(Column::EventId.eq(event)).add(Column::OccurrenceDate.eq(day))
}

pub async fn record(scope: &Scope, input: RecordHeadcountInput) -> Result<Headcount> {
    let RecordHeadcountInput { event_id, occurrence_date, count, room_id, age_band } = input;
    let tx = scope.begin().await?;
    let event = tx.lock(event_id).await?.unchanged();
    if !tx.viewer().can(Right::ManageEvents) {
        ownership::require_runner(&tx, &event).await?;
    }
    let mut checks = Checks::default();
    let count = checks.required("count", count, 0..=1_000_000);
    tx.check_reference(&mut checks, "roomId", room_id).await?;
    checks.absorb(occurrence::held(&tx, event, occurrence_date).await)?;
    checks.done()?;

    let counts = tx.lock_where::<Headcount>(tx.all::<Headcount>().filter(of((event_id, occurrence_date)))).await?;
    let recorded_at = tx.now();
    let headcount = match counts.into_iter().find(|earlier| (earlier.room_id, earlier.age_band) == (room_id, age_band))
    {
        Some(mut earlier) => {
            earlier.count = count;
            earlier.recorded_at = recorded_at;
            tx.change(earlier, "corrected").await?
        }
        None => {
            let id = Id::generate();
            let church_id = tx.church_id();
            let new = Headcount { id, church_id, event_id, occurrence_date, room_id, age_band, count, recorded_at };
            tx.create(new, "recorded").await?
        }
    };
    tx.finish(headcount).await
}

pub async fn of_occurrences(scope: &Scope, keys: Vec<OccurrenceKey>) -> Result<HashMap<OccurrenceKey, Vec<Headcount>>> {
    let counts =
        scope.visible::<Headcount>().filter(occurrence::around(&keys, Column::EventId, Column::OccurrenceDate));
    Ok(group_by(counts.order_by_asc(Column::Id).all(scope).await?, |count| (count.event_id, count.occurrence_date)))
}

/// Moves headcounts along with the occurrences that they belong to.
pub(super) async fn reassign(tx: &Tx, which: Condition, column: Column, value: Expr) -> Result<()> {
    tx.update::<Headcount>().filter(which).col_expr(column, value).exec(tx).await?;
    Ok(())
}
