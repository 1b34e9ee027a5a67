//! Who may serve. [`Facts::obstacles`] decides it, for drafting, proposing, publishing, answering, covering and moving.

use std::collections::{BTreeSet, HashSet};

use jiff::tz::TimeZone;

use super::{
    Assignment, AssignmentId, AssignmentStatus, ServingPosition, ServingPositionId, assignment,
    blockout::{self, Blockout},
    holder::{self, PositionHolder},
    position,
    preferences::{self, ServingPreferences},
};
use crate::domain::{
    calendar::{OccurrenceKey, timetable::Span},
    groups::{self, GroupId, GroupMembership, group_membership},
    people::{
        background_checks,
        members::{self, Member, member},
    },
    prelude::*,
};

/// Enough on either side of a service to count the turns of its month.
const MONTH: SignedDuration = SignedDuration::from_hours(31 * 24);

text_enum! {
    /// Why someone cannot serve in a position at a service, or would rather not.
    pub enum Obstacle {
        /// They are not an active person on the team. Nothing overrides this.
        NotOnTeam,
        /// The church has not cleared them to serve. Nothing overrides this.
        NotCleared,
        /// The position needs a background check, and they have none that is valid on that day.
        NoBackgroundCheck,
        /// They do not hold the position.
        NotInPosition,
        /// They have blocked that time out.
        BlockedOut,
        /// They serve elsewhere at that time, in this team or another.
        AlreadyServing,
        /// They have declined that service.
        Declined,
        /// It is not one of the weeks that they offered. Only proposals are bound by this.
        OutsideTheirWeeks,
        /// They serve as often that month as they offered to. Only proposals are bound by this.
        AtMonthlyLimit,
    }
}
stored_bits!(Obstacle {
    NotOnTeam = 0,
    NotCleared = 1,
    NoBackgroundCheck = 2,
    NotInPosition = 3,
    BlockedOut = 4,
    AlreadyServing = 5,
    Declined = 6,
    OutsideTheirWeeks = 7,
    AtMonthlyLimit = 8,
});

impl Obstacle {
    pub(super) fn is_preference(self) -> bool {
        matches!(self, Self::OutsideTheirWeeks | Self::AtMonthlyLimit)
    }

    pub(super) fn can_be_overridden(self) -> bool {
        !matches!(self, Self::NotOnTeam | Self::NotCleared)
    }

    pub(crate) fn in_words(self) -> &'static str {
        match self {
            Self::NotOnTeam => "not on the team",
            Self::NotCleared => "not cleared to serve",
            Self::NoBackgroundCheck => "without a background check for that day",
            Self::NotInPosition => "not in that position",
            Self::BlockedOut => "blocked out",
            Self::AlreadyServing => "already serving then",
            Self::Declined => "unwilling, having declined that service",
            Self::OutsideTheirWeeks => "not serving that week",
            Self::AtMonthlyLimit => "at their monthly limit",
        }
    }
}

/// Fails with `CONFLICT`, naming the obstacles, unless there is none. `who` is "You" or "They".
pub(super) fn ensure_none(who: &str, obstacles: &[Obstacle]) -> Result<()> {
    let words: Vec<_> = obstacles.iter().map(|obstacle| obstacle.in_words()).collect();
    ensure!(words.is_empty(), conflict(format!("{who} are {}.", words.join(" and "))));
    Ok(())
}

/// One position at one service.
pub(super) struct Duty<'a> {
    pub position: &'a ServingPosition,
    pub service: OccurrenceKey,
    pub span: Span,
}

impl<'a> Duty<'a> {
    pub fn of(assignment: &Assignment, position: &'a ServingPosition) -> Self {
        Self { position, service: assignment.service(), span: assignment.span() }
    }
}

/// All that bears on whether some people may serve at some times, whoever the viewer is.
pub(super) struct Facts {
    zone: TimeZone,
    /// Those who are active.
    pub people: HashMap<MemberId, Member>,
    pub preferences: HashMap<MemberId, ServingPreferences>,
    /// In every team, and for a month on either side.
    pub assignments: HashMap<MemberId, Vec<Assignment>>,
    teams: HashSet<(MemberId, GroupId)>,
    positions: HashSet<(MemberId, ServingPositionId)>,
    blockouts: HashMap<MemberId, Vec<Blockout>>,
    failed: HashSet<MemberId>,
    checked: HashMap<Day, HashSet<MemberId>>,
}

impl Facts {
    pub async fn load(scope: &Scope, people: Vec<MemberId>, duties: &[Duty<'_>]) -> Result<Self> {
        let zone = scope.church().zone();
        let people = Vec::from_iter(BTreeSet::from_iter(people));
        let window = Span::around(duties.iter().map(|duty| duty.span));
        let window = window.unwrap_or(Span { starts_at: scope.now(), ends_at: scope.now() }).widened(MONTH, MONTH);

        let guarded = duties.iter().filter(|duty| duty.position.needs_background_check);
        let days: BTreeSet<_> = guarded.map(|duty| duty.span.starts_at.day_in(&zone)).collect();
        let mut checked = HashMap::new();
        for day in days {
            checked.insert(day, background_checks::current_on(scope, people.clone(), day).await?);
        }

        let active = members::active(scope).filter(among(member::Column::Id, people.clone())).records(scope).await?;
        let teams = scope.all::<GroupMembership>().filter(among(group_membership::Column::MemberId, people.clone()));
        let teams = teams.all(scope).await?;
        let held = scope.all::<PositionHolder>().filter(among(holder::Column::MemberId, people.clone()));
        let held = held.all(scope).await?;
        let blockouts = scope
            .all::<Blockout>()
            .filter(among(blockout::Column::MemberId, people.clone()))
            .filter(blockout::Column::EndsAt.gt(window.starts_at))
            .filter(blockout::Column::StartsAt.lt(window.ends_at));
        let blockouts = blockouts.all(scope).await?;
        let assignments = scope
            .all::<Assignment>()
            .filter(among(assignment::Column::MemberId, people.clone()))
            .filter(assignment::Column::EndsAt.gt(window.starts_at))
            .filter(assignment::Column::StartsAt.lt(window.ends_at))
            .filter(assignment::Column::Status.ne(AssignmentStatus::Released));
        let assignments = assignments.all(scope).await?;
        let preferences = preferences::by_members(scope, people.clone()).await?;
        let failed = background_checks::failed(scope, people).await?;
        Ok(Self {
            zone,
            people: active.into_iter().map(|person| (person.id, person)).collect(),
            preferences,
            assignments: group_by(assignments, |assignment| assignment.member_id),
            teams: teams.into_iter().map(|it| (it.member_id, it.group_id)).collect(),
            positions: held.into_iter().map(|it| (it.member_id, it.position_id)).collect(),
            blockouts: group_by(blockouts, |blockout| blockout.member_id),
            failed,
            checked,
        })
    }

    /// What stands between a person and a duty, the gravest first. `apart_from` is an assignment that they would give
    /// up for it, or the one in question.
    pub fn obstacles(&self, person: MemberId, duty: &Duty<'_>, apart_from: Option<AssignmentId>) -> Vec<Obstacle> {
        let Some(member) = self.people.get(&person).filter(|_| self.teams.contains(&(person, duty.position.team_id)))
        else {
            return vec![Obstacle::NotOnTeam];
        };
        let day = duty.span.starts_at.day_in(&self.zone);
        // Only adults are checked, and a check counts to its last day.
        let needs_check = duty.position.needs_background_check && !member.is_child;
        let is_checked = self.checked.get(&day).is_some_and(|checked| checked.contains(&person));
        let is_blocked_out = self.blockouts.get(&person).into_iter().flatten().any(|it| it.span().overlaps(duty.span));

        let others = || self.assignments.get(&person).into_iter().flatten().filter(|it| Some(it.id) != apart_from);
        let is_declined = |it: &&Assignment| it.status == AssignmentStatus::Declined;
        let has_declined = others().filter(is_declined).any(|it| it.service() == duty.service);
        let turns = || others().filter(|it| it.takes_their_time());
        let in_month = |it: &&Assignment| it.starts_at.day_in(&self.zone).first_of_month() == day.first_of_month();
        let preferences = self.preferences.get(&person);
        let limit = preferences.and_then(|it| it.max_per_month);
        [
            (Obstacle::NotCleared, self.failed.contains(&person)),
            (Obstacle::NoBackgroundCheck, needs_check && !is_checked),
            (Obstacle::NotInPosition, !self.positions.contains(&(person, duty.position.id))),
            (Obstacle::BlockedOut, is_blocked_out),
            (Obstacle::AlreadyServing, turns().any(|it| it.span().overlaps(duty.span))),
            (Obstacle::Declined, has_declined),
            (Obstacle::OutsideTheirWeeks, preferences.is_some_and(|it| !it.offers(day))),
            (Obstacle::AtMonthlyLimit, limit.is_some_and(|limit| turns().filter(in_month).count() >= limit as usize)),
        ]
        .into_iter()
        .filter_map(|(obstacle, applies)| applies.then_some(obstacle))
        .collect()
    }

    /// What stops someone who offers to serve. They may change their own mind, and pass their own limits.
    pub fn obstacles_to_offer(
        &self,
        person: MemberId,
        duty: &Duty<'_>,
        giving_up: Option<AssignmentId>,
    ) -> Vec<Obstacle> {
        let mut obstacles = self.obstacles(person, duty, giving_up);
        obstacles.retain(|obstacle| !obstacle.is_preference() && *obstacle != Obstacle::Declined);
        obstacles
    }

    /// What now stands against an assignment, beyond what a leader has let pass.
    fn obstacles_against(&self, assignment: &Assignment, duty: &Duty<'_>) -> Vec<Obstacle> {
        let mut obstacles = self.obstacles_to_offer(assignment.member_id, duty, Some(assignment.id));
        obstacles.retain(|obstacle| !assignment.overridden.contains(*obstacle));
        // A clash has two sides, and letting it pass on one is enough.
        let others = self.assignments.get(&assignment.member_id).into_iter().flatten();
        let mut clashing = others.filter(|it| it.id != assignment.id && it.takes_their_time());
        if clashing.all(|it| !it.span().overlaps(duty.span) || it.overridden.contains(Obstacle::AlreadyServing)) {
            obstacles.retain(|obstacle| *obstacle != Obstacle::AlreadyServing);
        }
        obstacles
    }
}

/// What now stands against each of the assignments. Those that are sound are left out.
pub(super) async fn review(scope: &Scope, assignments: &[Assignment]) -> Result<HashMap<AssignmentId, Vec<Obstacle>>> {
    if assignments.is_empty() {
        return Ok(HashMap::new());
    }
    let ids: BTreeSet<_> = assignments.iter().map(|it| it.position_id).collect();
    let positions = position::named(scope, Vec::from_iter(ids)).await?;
    let (assignments, duties): (Vec<_>, Vec<_>) =
        assignments.iter().filter_map(|it| Some((it, Duty::of(it, positions.get(&it.position_id)?)))).unzip();
    let people = assignments.iter().map(|it| it.member_id).collect();
    let facts = Facts::load(scope, people, &duties).await?;
    let reviewed = assignments.iter().zip(&duties).map(|(it, duty)| (it.id, facts.obstacles_against(it, duty)));
    Ok(reviewed.filter(|(_, obstacles)| !obstacles.is_empty()).collect())
}

/// As [`review`], for those that are still to be served in teams that the viewer manages.
pub async fn obstacles_of(scope: &Scope, ids: Vec<AssignmentId>) -> Result<HashMap<AssignmentId, Vec<Obstacle>>> {
    let managed = assignment::upcoming(scope)
        .filter(among(assignment::Column::Id, ids))
        .filter(assignment::Column::Status.ne(AssignmentStatus::Declined))
        .filter(assignment::Column::TeamId.in_subquery(groups::managed_ids(scope)));
    review(scope, &managed.all(scope).await?).await
}
