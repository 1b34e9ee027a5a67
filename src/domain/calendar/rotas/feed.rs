//! A person's assignments, as entries of their calendar feed.

use super::{Assignment, assignment, position};
use crate::domain::{
    calendar::{
        feed::Selection,
        ics::{Entry, Revision},
        recurrence::{Schedule, Slot},
        timetable,
    },
    prelude::*,
};

const KEPT_FOR: SignedDuration = SignedDuration::from_hours(90 * 24);
const MAX_ENTRIES: u64 = 1000;

pub async fn add_to_feed(selection: &mut Selection) -> Result<()> {
    let scope = selection.scope().clone();
    let own = scope
        .all::<Assignment>()
        .filter(assignment::Column::MemberId.eq(scope.viewer().id))
        .filter(assignment::Column::EndsAt.gt(scope.now() - KEPT_FOR))
        .filter(assignment::Column::Status.is_in(assignment::EXPECTED))
        .order_by_asc(assignment::Column::EndsAt)
        .order_by_asc(assignment::Column::Id);
    let own = own.limit(MAX_ENTRIES).all(&scope).await?;
    if own.is_empty() {
        return Ok(());
    }
    let position_ids = own.iter().map(|it| it.position_id).collect();
    let keys = own.iter().map(Assignment::service).collect();
    let positions = position::named(&scope, position_ids).await?;
    let services = timetable::by_keys(&scope, keys).await?;
    let utc = jiff::tz::TimeZone::UTC;
    for assignment in own {
        let position = positions.get(&assignment.position_id).map_or("", |position| position.name.as_str());
        let service = services.get(&assignment.service());
        let start = utc.to_datetime(*assignment.starts_at);
        let slot = Slot { start, end: utc.to_datetime(*assignment.ends_at), all_day: false };
        let entry = Entry {
            uid: format!("{}@heritage-hub", assignment.id),
            title: format!("Serving: {position}"),
            description: service.map(|service| service.own_title().to_owned()),
            location: service.and_then(|service| service.own_location()).map(str::to_owned),
            private: false,
            cancelled: false,
            schedule: Schedule::once(utc.clone(), slot),
        };
        selection.add(entry, Revision { sequence: assignment.sequence, changed_at: *assignment.updated_at });
    }
    Ok(())
}
