//! Telling volunteers and their leaders. A notice names the position and the time, and never the event, which its
//! reader may not be allowed to see.

use std::collections::{BTreeMap, BTreeSet};

use super::{Assignment, link, position};
use crate::{
    domain::{
        calendar::{Event, event},
        groups::{Group, GroupId, GroupMembership, GroupRole, group, group_membership},
        messaging::notifications::{self, Message, NotificationSource},
        people::members::{Member, guardianship, member},
        prelude::*,
    },
    platform::zones,
};

const MAX_LINES: usize = 30;

/// Each as "Sound desk (Production), Sunday 12 March 2028 at 10:00", on its event's clock.
pub(super) async fn describe(scope: &Scope, assignments: &[Assignment]) -> Result<Vec<String>> {
    let positions: BTreeSet<_> = assignments.iter().map(|it| it.position_id).collect();
    let teams: BTreeSet<_> = assignments.iter().map(|it| it.team_id).collect();
    let events: BTreeSet<_> = assignments.iter().map(|it| it.event_id).collect();
    let positions = position::named(scope, Vec::from_iter(positions)).await?;
    let teams = scope.all::<Group>().filter(among(group::Column::Id, teams)).all(scope).await?;
    let events = scope.all::<Event>().filter(among(event::Column::Id, events)).records(scope).await?;
    let line = |assignment: &Assignment| {
        let position = positions.get(&assignment.position_id).map_or("", |position| position.name.as_str());
        let team = teams.iter().find(|team| team.id == assignment.team_id).map_or("", |team| team.name.as_str());
        let zone = events.iter().find(|it| it.id == assignment.event_id).and_then(|it| zones::find(&it.time_zone));
        let start = zone.unwrap_or_else(|| scope.church().zone()).to_datetime(*assignment.starts_at);
        format!("{position} ({team}), {}", start.strftime("%A %-d %B %Y at %H:%M"))
    };
    Ok(assignments.iter().map(line).collect())
}

/// One message for each person and team.
pub(super) async fn tell_volunteers(tx: &Tx, title: &str, assignments: &[Assignment]) -> Result<()> {
    write_to_volunteers(tx, title, assignments, false).await
}

/// As [`tell_volunteers`], and an adult's mail has a link at which to answer.
pub(super) async fn ask_volunteers(tx: &Tx, title: &str, assignments: &[Assignment]) -> Result<()> {
    write_to_volunteers(tx, title, assignments, true).await
}

async fn write_to_volunteers(tx: &Tx, title: &str, assignments: &[Assignment], has_link: bool) -> Result<()> {
    if assignments.is_empty() {
        return Ok(());
    }
    let people = people_of(tx, assignments).await?;
    let mut letters = BTreeMap::<_, (Vec<String>, Instant)>::new();
    let lines = describe(tx, assignments).await?;
    for (assignment, line) in assignments.iter().zip(lines) {
        let (lines, last_end) = letters.entry((assignment.member_id, assignment.team_id)).or_insert((vec![], tx.now()));
        lines.push(line);
        *last_end = assignment.ends_at.max(*last_end);
    }
    for ((person, team), (lines, last_end)) in letters {
        // Nothing is written about someone who has left, died or been erased, even to their parents.
        let Some(person) = people.get(&person).filter(|person| person.is_active()) else { continue };
        let mut message = Message { expires_at: Some(last_end), ..about(team, title, lines) };
        let mut recipients = vec![person.id];
        if person.is_child {
            // No link: it would go on working for someone who is no longer their guardian.
            message.body = format!("For {}:\n{}", person.name(), message.body);
            message.subject_id = Some(person.id);
            recipients.retain(|_| person.as_viewer().may_use(ChildArea::Calendar));
            recipients.extend(guardianship::home_guardians(tx, std::slice::from_ref(person)).await?);
        } else if has_link {
            message = message.with_mailed_link("Accept or decline", &link::address(tx, person.id, team, last_end)?);
        }
        notifications::send(tx, message, recipients).await?;
    }
    Ok(())
}

/// Names the adults to the leaders of their teams. A leader may be kept from seeing children.
pub(super) async fn tell_leaders(tx: &Tx, title: &str, assignments: &[Assignment]) -> Result<()> {
    if assignments.is_empty() {
        return Ok(());
    }
    let people = people_of(tx, assignments).await?;
    let mut lines = describe(tx, assignments).await?;
    for (assignment, line) in assignments.iter().zip(&mut lines) {
        let adult = people.get(&assignment.member_id).filter(|person| !person.is_child);
        *line = format!("{}: {line}", adult.map_or("A child".to_owned(), Member::name));
    }
    write_to_leaders(tx, title, assignments, lines, |assignment| Some(assignment.member_id)).await
}

/// Names nobody, since the cause may be that they have been erased or have failed a check.
pub(super) async fn tell_leaders_of_gaps(tx: &Tx, assignments: &[Assignment]) -> Result<()> {
    let expected: Vec<_> = assignments.iter().filter(|it| it.is_expected()).cloned().collect();
    if expected.is_empty() {
        return Ok(());
    }
    let lines = describe(tx, &expected).await?;
    write_to_leaders(tx, "A place on the rota is open again", &expected, lines, |_| None).await
}

/// One message for each team and each person that a line names, so that erasing them takes only theirs.
async fn write_to_leaders(
    tx: &Tx,
    title: &str,
    assignments: &[Assignment],
    lines: Vec<String>,
    subject_of: fn(&Assignment) -> Option<MemberId>,
) -> Result<()> {
    let mut by_team = BTreeMap::<_, Vec<_>>::new();
    for (assignment, line) in assignments.iter().zip(lines) {
        by_team.entry((assignment.team_id, subject_of(assignment))).or_default().push(line);
    }
    for ((team, subject_id), lines) in by_team {
        let leaders = tx
            .all::<GroupMembership>()
            .filter(group_membership::Column::GroupId.eq(team))
            .filter(group_membership::Column::Role.eq(GroupRole::Leader));
        let leaders = leaders.values(group_membership::Column::MemberId, tx).await?;
        notifications::send(tx, Message { subject_id, ..about(team, title, lines) }, leaders).await?;
    }
    Ok(())
}

fn about(team: GroupId, title: &str, mut lines: Vec<String>) -> Message {
    if lines.len() > MAX_LINES {
        let rest = lines.split_off(MAX_LINES).len();
        lines.push(format!("And {rest} more."));
    }
    Message::new(NotificationSource::Group, team.any(), title, lines.join("\n"))
}

async fn people_of(scope: &Scope, assignments: &[Assignment]) -> Result<HashMap<MemberId, Member>> {
    let ids: BTreeSet<_> = assignments.iter().map(|it| it.member_id).collect();
    let people = scope.all::<Member>().filter(among(member::Column::Id, ids)).records(scope).await?;
    Ok(people.into_iter().map(|person| (person.id, person)).collect())
}
