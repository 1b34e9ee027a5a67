//! The group leaders who follow a person up. Being assigned opens that person's pathways to the leader, and no more.

use sea_orm::sea_query::SelectStatement;

use super::access;
use crate::domain::{
    groups::{self, GroupMembership, group_membership},
    messaging::notifications::{self, Message, NotificationSource},
    people::members::{self, Member},
    prelude::*,
};

pub type LeaderAssignment = Model;
pub type LeaderAssignmentId = Id<Entity>;

const MAX_LEADERS: i64 = 10;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "leader_assignments")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: LeaderAssignmentId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub leader_id: MemberId,
    pub assigned_by_id: Option<MemberId>,
    pub assigned_at: Instant,
}
record!(LeaderAssignmentId, "leader assignment");

impl Visible for LeaderAssignment {
    fn visible_to(scope: &Scope) -> Condition {
        let viewer = scope.viewer();
        let involves_viewer = || {
            Condition::all()
                .add(Condition::any().add(Column::LeaderId.eq(viewer.id)).add(Column::AssignedById.eq(viewer.id)))
                .add(members::is_visible(scope, Column::MemberId))
        };
        Condition::any()
            .add(access::is_readable(scope, Column::MemberId))
            .add_option(viewer.is_at_least(Role::GroupLeader).then(involves_viewer))
    }
}

/// The people whom the viewer follows up. An assignment counts for nothing once its leader has lost the role.
pub(super) fn followed_by_viewer(scope: &Scope) -> Option<SelectStatement> {
    scope.viewer().is_at_least(Role::GroupLeader).then(|| of_viewer(scope).only(Column::MemberId))
}

pub(super) async fn viewer_follows(scope: &Scope, person: MemberId) -> Result<bool> {
    Ok(scope.viewer().is_at_least(Role::GroupLeader)
        && of_viewer(scope).filter(Column::MemberId.eq(person)).has_any(scope).await?)
}

fn of_viewer(scope: &Scope) -> SelectOf<LeaderAssignment> {
    scope.visible::<LeaderAssignment>().filter(Column::LeaderId.eq(scope.viewer().id))
}

pub async fn list(scope: &Scope, leader: Option<MemberId>, page: PageRequest) -> Result<Page<LeaderAssignment>> {
    let assignments =
        scope.visible::<LeaderAssignment>().apply_if(leader, |all, id| all.filter(Column::LeaderId.eq(id)));
    Order::descending([Column::AssignedAt]).page(assignments, &page, scope).await
}

pub async fn of_people(scope: &Scope, ids: Vec<MemberId>) -> Result<HashMap<MemberId, Vec<LeaderAssignment>>> {
    let assignments = scope.visible::<LeaderAssignment>().filter(among(Column::MemberId, ids));
    Ok(group_by(assignments.order_by_asc(Column::Id).all(scope).await?, |assignment| assignment.member_id))
}

pub async fn assign(scope: &Scope, member_id: MemberId, leader_id: MemberId) -> Result<LeaderAssignment> {
    scope.require(Access::Can(Right::AssignLeaders))?;
    let tx = scope.begin().await?;
    let person = access::lock_person(&tx, member_id).await?;
    check_leader(&tx, &person, leader_id).await?;
    let leaders = tx.all::<LeaderAssignment>().filter(Column::MemberId.eq(member_id)).total(&tx).await?;
    ensure!(leaders < MAX_LEADERS, unprocessable(format!("A person can have at most {MAX_LEADERS} leaders.")));

    let assignment = LeaderAssignment {
        id: Id::generate(),
        church_id: tx.church_id(),
        member_id,
        leader_id,
        assigned_by_id: tx.actor_id(),
        assigned_at: tx.now(),
    };
    let created = tx.create(assignment, "created").await;
    let assignment = created.map_err(|error| error.if_duplicate("That leader is already assigned to them."))?;
    if leader_id != tx.viewer().id {
        let title = "Someone was assigned to you";
        let body = "They are in your list of people to follow up.";
        let message = Message::new(NotificationSource::System, member_id.any(), title, body);
        notifications::send(&tx, message, vec![leader_id]).await?;
    }
    tx.finish(assignment).await
}

/// A group leader ends only the assignments that name them or that they made.
pub async fn unassign(scope: &Scope, id: LeaderAssignmentId) -> Result<LeaderAssignmentId> {
    scope.require(Access::Can(Right::AssignLeaders))?;
    let tx = scope.begin().await?;
    let assignment = tx.lock(id).await?.unchanged();
    let is_theirs = [Some(assignment.leader_id), assignment.assigned_by_id].contains(&tx.actor_id());
    ensure!(
        is_theirs || access::keeps_records(tx.viewer()),
        forbidden("A group leader ends only the assignments that name them or that they made.")
    );
    tx.remove(assignment, "removed").await?;
    tx.finish(id).await
}

async fn check_leader(scope: &Scope, person: &Member, leader: MemberId) -> Result<()> {
    let leader = scope.find(leader).await?.map(|leader| leader.as_viewer());
    let leader = leader.filter(|leader| leader.is_at_least(Role::GroupLeader) && leader.id != person.id);
    let leader =
        leader.ok_or_else(|| Error::invalid("leaderId", "must be someone else, who is GROUP_LEADER or above"))?;
    ensure!(
        is_known_to(scope, &leader, person).await?,
        unprocessable("This person is not in the directory. Add them to one of the leader's groups first.")
    );
    Ok(())
}

/// Goes by the groups that the viewer sees, not by what the leader does, which would give a confidential one away.
async fn is_known_to(scope: &Scope, leader: &Viewer, person: &Member) -> Result<bool> {
    let is_adult_guest = person.is_guest && person.is_active() && !person.is_child;
    let is_listed = is_adult_guest || (person.is_active_adult() && person.in_directory);
    let led = scope
        .visible::<GroupMembership>()
        .filter(group_membership::Column::MemberId.eq(person.id))
        .filter(group_membership::Column::GroupId.in_subquery(groups::running_ids_led_by(scope, leader.id)));
    Ok(is_listed || leader.can(Right::ReadPeople) || led.has_any(scope).await?)
}
