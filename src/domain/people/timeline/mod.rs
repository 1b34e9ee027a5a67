//! A person's story, gathered from the records that the viewer may see. It stores nothing and has no rule of its own.

mod sources;

use std::cmp::Reverse;

use async_graphql::SimpleObject;

use crate::domain::{
    calendar::{Attendance, attendance},
    kernel::{paging, scope::by_ids},
    prelude::*,
};

text_enum! {
    /// What happened.
    pub enum TimelineKind {
        /// Their record was made.
        Added,
        /// They came for the first time.
        FirstVisit,
        /// They were baptized.
        Baptized,
        /// They married.
        Married,
        /// They were checked in.
        Attended,
        /// They joined a group that they are still in.
        JoinedGroup,
        /// They reached a milestone.
        Milestone,
        /// They began a pathway.
        BeganPathway,
        /// They finished a pathway.
        FinishedPathway,
        /// A task about them ended.
        FollowedUp,
        /// They filled in a form.
        FormSubmitted,
        /// A pastoral note was written. Its words are read with `pastoralNote`.
        PastoralNote,
        /// Another record of theirs was merged into this one.
        Merged,
    }
}

/// One thing in a person's story.
#[derive(Clone, SimpleObject)]
pub struct TimelineEntry {
    /// The day at the church.
    pub on: Day,
    /// What happened.
    pub kind: TimelineKind,
    /// The name of the event, group, milestone, pathway, task, form or merged record.
    pub title: Option<String>,
    /// A task's outcome, with its note.
    pub detail: Option<String>,
    /// The id of the record that it comes from.
    pub source_id: AnyId,
}

impl TimelineEntry {
    fn new(kind: TimelineKind, on: Day, source_id: AnyId, title: Option<String>) -> Self {
        Self { on, kind, title, detail: None, source_id }
    }

    /// A check-in's is its own sort key, so that one cursor serves both. One record can give entries of several kinds.
    fn sort_key(&self) -> (Day, AnyId) {
        let salt = if self.kind == TimelineKind::Attended { 0 } else { self.kind as u128 + 1 };
        (self.on, Id::from_uuid(uuid::Uuid::from_u128(self.source_id.uuid().as_u128() ^ salt)))
    }
}

/// A page of each person's story, latest first. Check-ins are many, so only a page of them is read.
pub async fn pages(
    scope: &Scope,
    requests: Vec<(MemberId, PageRequest)>,
) -> Result<HashMap<(MemberId, PageRequest), Page<TimelineEntry>>> {
    let people: Vec<_> = requests.iter().map(|(id, _)| *id).collect();
    let others = sources::of_people(scope, people).await?;
    let check_ins = Order::<Attendance>::descending([attendance::Column::OccurrenceDate])
        .page_each(scope.visible::<Attendance>(), attendance::Column::MemberId, requests, scope)
        .await?;
    let events: std::collections::BTreeSet<_> =
        check_ins.values().flat_map(|page| &page.items).map(|check_in| check_in.event_id).collect();
    let events = by_ids(scope, events.into_iter().collect()).await?;

    let mut pages = HashMap::new();
    for ((id, request), came) in check_ins {
        let mut entries = others.get(&id).cloned().unwrap_or_default();
        let total = entries.len() + came.total(scope).await? as usize;
        entries.extend(came.items.iter().map(|check_in| {
            let title = events.get(&check_in.event_id).map(|event| event.title.clone());
            TimelineEntry::new(TimelineKind::Attended, check_in.occurrence_date, check_in.id.any(), title)
        }));
        let near = Page::sorted_by(entries, &request, |entry| Reverse(entry.sort_key()))?;
        let mut items = near.items;
        if request.is_backward {
            items.reverse();
        }
        let mut page = Page::of(items, &request, total, |entry| paging::cursor(&serde_json::json!(entry.sort_key())));
        page.has_next = near.has_next || came.has_next;
        page.has_previous = near.has_previous || came.has_previous;
        pages.insert((id, request), page);
    }
    Ok(pages)
}
