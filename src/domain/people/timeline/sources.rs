//! Every part of a story but the check-ins. A person has few of these, so all are read.

use super::{TimelineEntry, TimelineKind as Kind};
use crate::domain::{
    groups::{GroupMembership, group_membership},
    kernel::{record::RecordId, scope::by_ids},
    people::{
        care::{
            self,
            milestone::{self, Milestone},
            pastoral_note,
            pathways::{PathwayEnrollment, PathwayEnrollmentStatus, enrollment},
        },
        details,
        duplicates::merge::{self, MemberMerge},
        forms::{FormSubmission, submission},
        tasks::{Task, task},
    },
    prelude::*,
};

type Found = Vec<(MemberId, TimelineEntry)>;

pub(super) async fn of_people(scope: &Scope, ids: Vec<MemberId>) -> Result<HashMap<MemberId, Vec<TimelineEntry>>> {
    let mut found = facts(scope, ids.clone()).await?;
    found.extend(involvement(scope, ids.clone()).await?);
    found.extend(office_work(scope, ids).await?);
    let mut stories: HashMap<_, Vec<_>> = HashMap::new();
    for (id, entry) in found {
        stories.entry(id).or_default().push(entry);
    }
    Ok(stories)
}

async fn distinct<I: RecordId<Record: Visible> + Ord>(scope: &Scope, mut ids: Vec<I>) -> Result<HashMap<I, I::Record>> {
    ids.sort_unstable();
    ids.dedup();
    by_ids(scope, ids).await
}

async fn facts(scope: &Scope, ids: Vec<MemberId>) -> Result<Found> {
    let readable: Vec<_> = care::among_readable(scope, ids).await?.into_keys().collect();
    let details = details::of_people(scope, readable.clone()).await?;
    let mut found = Found::new();
    for (id, person) in by_ids(scope, readable).await? {
        let days = [
            (Kind::Added, Some(person.created_at.day_in(&scope.church().zone()))),
            (Kind::FirstVisit, person.first_visit_on),
            (Kind::Baptized, person.baptized_on),
            (Kind::Married, details.get(&id).and_then(|details| details.anniversary)),
        ];
        found.extend(
            days.into_iter().filter_map(|(kind, on)| Some((id, TimelineEntry::new(kind, on?, id.any(), None)))),
        );
    }
    Ok(found)
}

async fn involvement(scope: &Scope, ids: Vec<MemberId>) -> Result<Found> {
    let zone = scope.church().zone();
    let mut found = Found::new();

    let places = scope.visible::<GroupMembership>().filter(among(group_membership::Column::MemberId, ids.clone()));
    let places = places.all(scope).await?;
    let groups = distinct(scope, places.iter().map(|place| place.group_id).collect()).await?;
    for place in places {
        let name = groups.get(&place.group_id).map(|group| group.name.clone());
        found.push((
            place.member_id,
            TimelineEntry::new(Kind::JoinedGroup, place.joined_at.day_in(&zone), place.id.any(), name),
        ));
    }

    for reached in
        scope.visible::<Milestone>().filter(among(milestone::Column::MemberId, ids.clone())).all(scope).await?
    {
        let Some(on) = reached.achieved_on else { continue };
        let entry = TimelineEntry::new(Kind::Milestone, on, reached.id.any(), Some(reached.kind.as_str().into()));
        found.push((reached.member_id, entry));
    }

    let enrollments = scope.visible::<PathwayEnrollment>().filter(among(enrollment::Column::MemberId, ids));
    let enrollments = enrollments.all(scope).await?;
    let pathways = distinct(scope, enrollments.iter().map(|enrollment| enrollment.pathway_id).collect()).await?;
    for enrollment in enrollments {
        let name = pathways.get(&enrollment.pathway_id).map(|pathway| pathway.name.clone());
        let finished = enrollment.ended_at.filter(|_| enrollment.status == PathwayEnrollmentStatus::Completed);
        for (kind, at) in [(Kind::BeganPathway, Some(enrollment.enrolled_at)), (Kind::FinishedPathway, finished)] {
            let entry = at.map(|at| TimelineEntry::new(kind, at.day_in(&zone), enrollment.id.any(), name.clone()));
            found.extend(entry.map(|entry| (enrollment.member_id, entry)));
        }
    }
    Ok(found)
}

async fn office_work(scope: &Scope, ids: Vec<MemberId>) -> Result<Found> {
    let zone = scope.church().zone();
    let mut found = Found::new();

    for task in scope.visible::<Task>().filter(among(task::Column::MemberId, ids.clone())).all(scope).await? {
        let (Some(id), Some(at), Some(outcome)) = (task.member_id, task.completed_at, task.outcome) else { continue };
        let note = task.outcome_note.map(|note| format!(": {note}")).unwrap_or_default();
        let entry = TimelineEntry::new(Kind::FollowedUp, at.day_in(&zone), task.id.any(), Some(task.title));
        found.push((id, TimelineEntry { detail: Some(format!("{}{note}", outcome.as_str())), ..entry }));
    }

    let sent =
        scope.visible::<FormSubmission>().filter(among(submission::Column::MemberId, ids.clone())).all(scope).await?;
    let forms = distinct(scope, sent.iter().map(|submission| submission.form_id).collect()).await?;
    for submission in sent {
        let title = forms.get(&submission.form_id).map(|form| form.title.clone());
        let entry =
            TimelineEntry::new(Kind::FormSubmitted, submission.created_at.day_in(&zone), submission.id.any(), title);
        found.extend(submission.member_id.map(|id| (id, entry)));
    }

    for merge in scope.visible::<MemberMerge>().filter(among(merge::Column::SurvivorId, ids.clone())).all(scope).await?
    {
        let entry = TimelineEntry::new(
            Kind::Merged,
            merge.created_at.day_in(&zone),
            merge.id.any(),
            Some(merge.duplicate_name),
        );
        found.push((merge.survivor_id, entry));
    }

    for (note, person, at) in pastoral_note::dates_about(scope, ids).await? {
        found.push((person, TimelineEntry::new(Kind::PastoralNote, at.day_in(&zone), note.any(), None)));
    }
    Ok(found)
}
