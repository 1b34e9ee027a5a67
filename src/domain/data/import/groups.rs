//! Importing groups and their members. It adds, and never removes or demotes anyone.

use std::collections::{BTreeMap, HashSet};

use tokio::task::spawn_blocking;

use super::{
    Change, Counts, FieldChange, ImportKind, OnProgress, Options, Outcome, Report,
    directory::{Directory, title_key},
    journal::{Plan, Step, Write},
    memory::{Memories, Recall},
    running::Run,
};
use crate::domain::{
    data::people_file::{self, GroupRow, ListFile},
    groups::{Group, GroupId, GroupKind, GroupMembership, GroupPolicy, GroupRole},
    people::{background_checks, members::Member},
    prelude::*,
};

/// The source under which it is remembered who has been listed in which group.
const MEMORY: &str = "Groups";
const MAX_NEW_GROUPS: usize = 5_000;

struct Known {
    directory: Directory,
    /// By [`title_key`].
    groups: HashMap<String, Vec<Group>>,
    memberships: HashSet<(GroupId, MemberId)>,
    memories: Memories,
}

pub async fn groups(
    scope: &Scope,
    file: impl AsRef<[u8]> + Send + 'static,
    options: Options,
    on_progress: OnProgress<'_>,
) -> Result<Report> {
    let mut run = Run::start(scope, ImportKind::Groups, bytes::Bytes::from_owner(file), options, on_progress).await?;
    loop {
        run.begin_attempt().await?;
        let file = run
            .read(|bytes, options, country, today| {
                people_file::read_groups(bytes, &options.hints, &options.mappings, country, today)
            })
            .await??;
        let directory = Directory::read(scope, run.options.source.as_deref()).await?;
        let groups = group_by(scope.all::<Group>().all(scope).await?, |group| title_key(&group.name));
        let memberships = scope.all::<GroupMembership>().all(scope).await?;
        let memberships = memberships.into_iter().map(|it| (it.group_id, it.member_id)).collect();
        let known = Known {
            directory,
            groups,
            memberships,
            memories: Memories::read(scope, MEMORY, run.trust().await?).await?,
        };
        let source = run.source_or(file.source);
        let outcome = Outcome::of(run.options.dry_run);
        let planning = scope.clone();
        let (plan, mut report) = spawn_blocking(move || plan(&planning, known, file, source, outcome)).await??;
        if run.save(plan, report.counts, Some(report.source.clone()), &mut report.outcome).await? {
            return Ok(report);
        }
    }
}

fn plan(
    scope: &Scope,
    known: Known,
    file: ListFile<GroupRow>,
    source: String,
    mut outcome: Outcome,
) -> Result<(Plan, Report)> {
    let Known { directory, mut groups, mut memberships, memories } = known;
    let ListFile { rows, skipped, reading, mut findings, .. } = file;
    let mut counts = Counts { skipped, ..Counts::default() };
    let mut plan = Plan::default();
    let mut people = BTreeMap::<MemberId, (Step, Recall)>::new();
    let leaders: HashSet<_> =
        rows.iter().filter(|row| row.is_leader).filter_map(|row| place_of(&directory, row)).collect();
    for row in &rows {
        let named = groups.entry(title_key(&row.group)).or_default();
        let is_new_group = named.is_empty();
        if is_new_group {
            ensure!(
                plan.steps.len() < MAX_NEW_GROUPS,
                invalid("file", format!("must add at most {MAX_NEW_GROUPS} groups"))
            );
            let group = new_group(scope, row);
            let fields = vec![FieldChange::added("kind", group.kind.as_str())];
            outcome.list(|| Change { row: row.row, name: group.name.clone(), is_new: true, member_id: None, fields });
            findings.remark(row.row, "A group was made. Adult members see it, and its leaders decide who joins");
            plan.add(Step::making(group.clone()));
            named.push(group);
        }
        let Some(who) = &row.who else {
            *if is_new_group { &mut counts.created } else { &mut counts.unchanged } += 1;
            continue;
        };
        let (group, person) = match running(named).and_then(|group| Ok((group, directory.find(who)?))) {
            Ok(found) => found,
            Err(reason) => {
                findings.problem(row.row, reading.name_heading(), reason.to_owned());
                counts.skipped += 1;
                continue;
            }
        };
        let (step, recall) =
            people.entry(person.id).or_insert_with(|| (Step::about(person.id), memories.of(person.id.any())));
        let is_news = person.is_active() && recall.is_news(&group.id.to_string());
        if memberships.contains(&(group.id, person.id)) {
            counts.unchanged += 1;
        } else if is_news {
            let is_leader = leaders.contains(&(title_key(&group.name), person.id));
            let role = if is_leader && may_lead(person) { GroupRole::Leader } else { GroupRole::Member };
            if is_leader && role != GroupRole::Leader {
                findings.problem(
                    row.row,
                    reading.name_heading(),
                    "They may not lead a group, and came in as a member.".into(),
                );
            }
            memberships.insert((group.id, person.id));
            step.writes.push(Write::insert(GroupMembership::new(scope, group.id, person.id, role)));
            let fields = vec![FieldChange::added("group", &group.name), FieldChange::added("groupRole", role.as_str())];
            outcome.list(|| Change {
                row: row.row,
                name: person.name(),
                is_new: false,
                member_id: Some(person.id),
                fields,
            });
            counts.created += 1;
        } else {
            let reason =
                if person.is_active() { "They have left this group since" } else { "They are not active here" };
            findings.problem(row.row, reading.name_heading(), format!("{reason}, so the row was skipped."));
            counts.skipped += 1;
        }
    }
    for (mut step, recall) in people.into_values() {
        recall.keep(scope, &mut step)?;
        plan.add(step);
    }
    Ok((plan, Report::new(counts, findings, source, reading, outcome)))
}

fn place_of(directory: &Directory, row: &GroupRow) -> Option<(String, MemberId)> {
    Some((title_key(&row.group), directory.find(row.who.as_ref()?).ok()?.id))
}

fn running(named: &[Group]) -> Result<&Group, &'static str> {
    let mut running = named.iter().filter(|group| group.archived_at.is_none());
    match (running.next(), running.next()) {
        (Some(group), None) => Ok(group),
        (Some(_), Some(_)) => Err("Several groups here have this name, so the row was skipped."),
        (None, _) => Err("The group is archived, so the row was skipped."),
    }
}

fn may_lead(person: &Member) -> bool {
    person.is_active_adult() && background_checks::ensure_may_see_children(person).is_ok()
}

fn new_group(scope: &Scope, row: &GroupRow) -> Group {
    let kind = match row.kind.as_deref().unwrap_or_default() {
        kind if ["team", "serv", "volunteer"].iter().any(|word| kind.contains(word)) => GroupKind::ServingTeam,
        kind if kind.starts_with("ministr") => GroupKind::Ministry,
        _ => GroupKind::ConnectGroup,
    };
    Group {
        id: Id::generate(),
        church_id: scope.church_id(),
        kind,
        connect_type: None,
        policy: GroupPolicy::OnRequest,
        name: row.group.clone(),
        sort_name: fold(&row.group),
        description: row.description.clone(),
        schedule: None,
        location: None,
        campus_id: None,
        created_by_id: scope.actor_id(),
        archived_at: None,
        created_at: scope.now(),
        is_public: false,
    }
}
