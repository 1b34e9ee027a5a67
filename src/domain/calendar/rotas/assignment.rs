//! That one person serves in one position at one service.

use super::{Obstacle, ServingPositionId, cover_request, eligibility::Duty, household, notices, readable_teams};
use crate::domain::{
    calendar::{EventId, OccurrenceKey, timetable::Span},
    groups::{self, GroupId},
    people::members,
    prelude::*,
};

pub type Assignment = Model;
pub type AssignmentId = Id<Entity>;

text_enum! {
    /// Where an assignment stands.
    pub enum AssignmentStatus {
        /// Only the team's managers know of it.
        Draft,
        /// Published, and not yet answered.
        Asked,
        /// They will serve.
        Accepted,
        /// They will not serve.
        Declined,
        /// They are no longer needed, or someone else has taken their place.
        Released,
    }
}

/// The statuses of someone who has been asked to come, and has not said no.
pub(super) const EXPECTED: [AssignmentStatus; 2] = [AssignmentStatus::Asked, AssignmentStatus::Accepted];

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "assignments")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: AssignmentId,
    pub church_id: ChurchId,
    pub team_id: GroupId,
    pub position_id: ServingPositionId,
    pub event_id: EventId,
    pub occurrence_date: Day,
    pub member_id: MemberId,
    pub status: AssignmentStatus,
    /// The occurrence's times, kept in step with it, so that a person's clashes are found without the calendar.
    pub starts_at: Instant,
    pub ends_at: Instant,
    /// A draft that the next proposal may replace.
    pub is_proposed: bool,
    /// What a leader let pass.
    pub overridden: Flags<Obstacle>,
    #[serde(skip)]
    pub is_reminded: bool,
    /// Rises when its times change, for calendar apps.
    #[serde(skip)]
    pub sequence: i32,
    #[serde(skip)]
    pub updated_at: Instant,
}
record!(AssignmentId, "assignment");

impl Assignment {
    pub(super) fn new(scope: &Scope, duty: &Duty<'_>, member_id: MemberId, status: AssignmentStatus) -> Self {
        let (event_id, occurrence_date) = duty.service;
        Self {
            id: Id::generate(),
            church_id: scope.church_id(),
            team_id: duty.position.team_id,
            position_id: duty.position.id,
            event_id,
            occurrence_date,
            member_id,
            status,
            starts_at: duty.span.starts_at,
            ends_at: duty.span.ends_at,
            is_proposed: false,
            overridden: Flags::default(),
            is_reminded: false,
            sequence: 0,
            updated_at: scope.now(),
        }
    }

    pub(crate) fn service(&self) -> OccurrenceKey {
        (self.event_id, self.occurrence_date)
    }

    pub(super) fn span(&self) -> Span {
        Span { starts_at: self.starts_at, ends_at: self.ends_at }
    }

    pub(super) fn is_expected(&self) -> bool {
        EXPECTED.contains(&self.status)
    }

    /// Whether it keeps the person from serving elsewhere at that time.
    pub(super) fn takes_their_time(&self) -> bool {
        self.is_expected() || self.status == AssignmentStatus::Draft
    }

    pub(super) fn ensure_ahead(&self, now: Instant) -> Result<()> {
        ensure!(self.ends_at > now, unprocessable("This service is over."));
        ensure!(self.status != AssignmentStatus::Released, conflict("This assignment has been released."));
        Ok(())
    }
}

impl Visible for Assignment {
    fn visible_to(scope: &Scope) -> Condition {
        let concerns_viewer = household::is_own(scope, Column::MemberId)
            .add_option(scope.viewer().is_adult_member().then(|| Column::TeamId.in_subquery(readable_teams(scope))));
        Condition::any()
            .add(Column::TeamId.in_subquery(groups::managed_ids(scope)))
            .add(Condition::all().add(Column::Status.ne(AssignmentStatus::Draft)).add(concerns_viewer))
    }
}

/// Narrows a list of assignments.
#[derive(Default, InputObject)]
pub struct AssignmentFilter {
    /// Of this person.
    pub member_id: Option<MemberId>,
    /// In this team. With neither a team nor a person, the viewer's own and their children's.
    pub team_id: Option<GroupId>,
    /// Those that end after this time. By default, now.
    pub from: Option<Instant>,
    /// With one of these statuses. By default, `ASKED` and `ACCEPTED`.
    pub statuses: Option<Vec<AssignmentStatus>>,
}

pub async fn list(scope: &Scope, filter: AssignmentFilter, page: PageRequest) -> Result<Page<Assignment>> {
    let is_own = filter.member_id.is_none() && filter.team_id.is_none();
    let statuses = std::collections::BTreeSet::from_iter(filter.statuses.unwrap_or(EXPECTED.to_vec()));
    let wanted = Condition::all()
        .add(Column::EndsAt.gt(filter.from.unwrap_or(scope.now())))
        .add(among(Column::Status, statuses))
        .add_option(is_own.then(|| household::is_own(scope, Column::MemberId)))
        .add_option(filter.member_id.map(|id| members::is_known_as(scope, Column::MemberId, id)))
        .add_option(filter.team_id.map(|id| Column::TeamId.eq(id)));
    Order::ascending([Column::StartsAt]).page(scope.visible::<Assignment>().filter(wanted), &page, scope).await
}

/// Those that are neither over nor released, soonest first.
pub(super) fn upcoming(scope: &Scope) -> SelectOf<Assignment> {
    let ahead = scope.all::<Assignment>().filter(Column::EndsAt.gt(scope.now()));
    ahead.filter(Column::Status.ne(AssignmentStatus::Released)).order_by_asc(Column::StartsAt).order_by_asc(Column::Id)
}

/// Sets a status, and drops any request for cover that it makes pointless.
pub(super) async fn set_status(tx: &Tx, id: AssignmentId, status: AssignmentStatus, verb: &str) -> Result<Assignment> {
    let mut assignment = tx.lock_any(id).await?;
    assignment.status = status;
    if !assignment.is_expected() {
        cover_request::drop_about(tx, vec![id]).await?;
    }
    tx.change(assignment, verb).await
}

/// Takes people off the rota, and tells those who were expected. A draft leaves no record.
pub(super) async fn release(tx: &Tx, assignments: Vec<Assignment>) -> Result<()> {
    let (drafts, published): (Vec<_>, Vec<_>) =
        assignments.into_iter().partition(|assignment| assignment.status == AssignmentStatus::Draft);
    delete_drafts(tx, &drafts).await?;
    for assignment in &published {
        set_status(tx, assignment.id, AssignmentStatus::Released, "released").await?;
    }
    let expected: Vec<_> = published.into_iter().filter(Assignment::is_expected).collect();
    notices::tell_volunteers(tx, "You are no longer needed", &expected).await
}

pub(super) async fn delete_drafts(tx: &Tx, drafts: &[Assignment]) -> Result<()> {
    let ids: Vec<_> = drafts.iter().map(|draft| draft.id).collect();
    for ids in ids.chunks(4096) {
        tx.delete::<Assignment>().filter(among(Column::Id, ids.to_vec())).exec(tx).await?;
    }
    Ok(())
}
