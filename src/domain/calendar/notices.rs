//! Telling people about an event that they answered for.

use std::collections::{BTreeMap, BTreeSet};

use super::{Event, Occurrence, Rsvp, RsvpStatus, rsvp};
use crate::domain::{
    messaging::{
        audience::{Addressed, Audience},
        notifications::{self, Message, NotificationSource},
    },
    people::members::{self, Member, guardianship, member},
    prelude::*,
};

/// What one change did to several occurrences. Each person gets one message, however many they had answered for.
#[derive(Default)]
pub(super) struct News {
    /// A heading and a sentence for each occurrence that changed.
    items: Vec<(&'static str, String)>,
    concerning: BTreeMap<MemberId, Vec<usize>>,
}

impl News {
    const MAX_LISTED: usize = 5;

    pub async fn add(&mut self, scope: &Scope, old: &Occurrence, new: Option<&Occurrence>) -> Result<()> {
        let Some(item) = describe(old, new) else { return Ok(()) };
        let interested =
            scope.all::<Rsvp>().filter(rsvp::of(old.key())).filter(rsvp::Column::Status.ne(RsvpStatus::NotAttending));
        for person in interested.values(rsvp::Column::MemberId, scope).await? {
            self.concerning.entry(person).or_default().push(self.items.len());
        }
        self.items.push(item);
        Ok(())
    }

    pub async fn send(self, tx: &Tx, event: &Event) -> Result<()> {
        for (indexes, people) in group_by(self.concerning, |(_, indexes)| indexes.clone()) {
            let items: Vec<_> = indexes.iter().filter_map(|index| self.items.get(*index)).collect();
            let Some((heading, _)) = items.first() else { continue };
            let heading = if items.iter().all(|(other, _)| other == heading) { heading } else { "Changed" };
            let mut lines: Vec<_> = items.iter().take(Self::MAX_LISTED).map(|(_, sentence)| sentence.clone()).collect();
            if items.len() > Self::MAX_LISTED {
                lines.push(format!("{} more that you answered for have changed too.", items.len() - Self::MAX_LISTED));
            }
            let people = people.into_iter().map(|(person, _)| person).collect();
            let message = about(event, format!("{heading}: {}", event.title), lines.join("\n"));
            tell(tx, event, Message { is_important: true, ..message }, people).await?;
        }
        Ok(())
    }
}

fn describe(old: &Occurrence, new: Option<&Occurrence>) -> Option<(&'static str, String)> {
    let was = old.when();
    let Some(new) = new.filter(|new| !new.is_called_off()) else {
        return (!old.is_called_off()).then(|| ("Cancelled", format!("It will not take place on {was}.")));
    };
    let times = |it: &Occurrence| (it.timing.starts_at, it.timing.ends_at);
    if old.is_called_off() {
        Some(("Back on", format!("It will take place after all, on {}.", particulars(new))))
    } else if times(old) != times(new) || old.own_location() != new.own_location() {
        Some(("Moved", format!("What was planned for {was} is now on {}.", particulars(new))))
    } else {
        None
    }
}

/// When and where, as "Sunday 12 March 2028 at 10:00, until 11:30 (America/Chicago), at The hall".
pub(super) fn particulars(occurrence: &Occurrence) -> String {
    let slot = occurrence.timing.slot;
    let mut text = occurrence.when();
    if !slot.all_day {
        let format = if slot.end.date() == slot.day() { "%H:%M" } else { "%-d %B at %H:%M" };
        text += &format!(", until {} ({})", slot.end.strftime(format), occurrence.event.time_zone);
    }
    occurrence.own_location().map_or_else(|| text.clone(), |place| format!("{text}, at {place}"))
}

pub(super) fn about(event: &Event, title: String, body: String) -> Message {
    Message {
        group_id: event.audience_group_id,
        ..Message::new(NotificationSource::Calendar, event.id.any(), title, body)
    }
}

/// Writes to `people` and the guardians of the children among them, but only to those who may still see the event.
pub(super) async fn tell(tx: &Tx, event: &Event, message: Message, people: Vec<MemberId>) -> Result<()> {
    let mut concerned: Vec<Member> = Vec::new();
    for people in people.chunks(4096) {
        concerned.extend(members::active(tx).filter(among(member::Column::Id, people.to_vec())).all(tx).await?);
    }
    let children: Vec<_> = concerned.iter().filter(|it| it.is_child).map(|it| (it.id, it.family_id)).collect();
    for (child, family) in children {
        concerned.extend(members::active(tx).filter(guardianship::guardians_of(tx, child, family)).all(tx).await?);
    }
    let is_for_all = !event.is_private && event.addressed_to() == Audience::default();
    let mut recipients = BTreeSet::new();
    for viewer in concerned.iter().map(Member::as_viewer).filter(|viewer| viewer.may_use(ChildArea::Calendar)) {
        if is_for_all || tx.acting_as(viewer).find(event.id).await?.is_some() {
            recipients.insert(viewer.id);
        }
    }
    notifications::send(tx, message, recipients.into_iter().collect()).await
}
