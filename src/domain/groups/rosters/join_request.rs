//! Asking to join a group. A request is seen by the group's managers, and by the person and their guardians.

use super::{changing, message_about};
use crate::domain::{
    groups::{self, Group, GroupId, GroupMembership, GroupRole, group_membership},
    messaging::notifications,
    people::members::{self, Member, guardianship, member},
    prelude::*,
};

pub type GroupJoinRequest = Model;
pub type GroupJoinRequestId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "group_join_requests")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: GroupJoinRequestId,
    pub church_id: ChurchId,
    pub group_id: GroupId,
    pub member_id: MemberId,
    #[serde(skip)]
    pub message: Option<String>,
    pub created_at: Instant,
}
record!(GroupJoinRequestId, "group join request");

impl GroupJoinRequest {
    pub(super) fn new(scope: &Scope, group_id: GroupId, member_id: MemberId, message: Option<String>) -> Self {
        Self { id: Id::generate(), church_id: scope.church_id(), group_id, member_id, message, created_at: scope.now() }
    }
}

impl Visible for GroupJoinRequest {
    fn visible_to(scope: &Scope) -> Condition {
        let concerns_viewer = Condition::any()
            .add(Column::GroupId.in_subquery(groups::managed_ids(scope)))
            .add(guardianship::is_spoken_for(scope, Column::MemberId));
        Condition::all()
            .add(groups::none_or_visible(scope, Column::GroupId))
            .add(concerns_viewer)
            .add(members::is_active(scope, Column::MemberId))
    }
}

/// A page of each group's waiting requests, oldest first.
pub async fn pages(
    scope: &Scope,
    requests: Vec<(GroupId, PageRequest)>,
) -> Result<HashMap<(GroupId, PageRequest), Page<GroupJoinRequest>>> {
    let waiting = scope.visible::<GroupJoinRequest>();
    Order::ascending([Column::CreatedAt]).page_each(waiting, Column::GroupId, requests, scope).await
}

/// The viewer's own request to each group.
pub async fn mine(scope: &Scope, ids: Vec<GroupId>) -> Result<HashMap<GroupId, GroupJoinRequest>> {
    let mine = scope.visible::<GroupJoinRequest>().filter(among(Column::GroupId, ids));
    let mine = mine.filter(Column::MemberId.eq(scope.viewer().id)).all(scope).await?;
    Ok(mine.into_iter().map(|request| (request.group_id, request)).collect())
}

/// Asking gives a person's name to those who decide, even where the rest of their record stays hidden.
pub async fn names(scope: &Scope, people: Vec<MemberId>) -> Result<HashMap<MemberId, String>> {
    let asking = scope.visible::<GroupJoinRequest>().only(Column::MemberId);
    let people = scope.all::<Member>().filter(among(member::Column::Id, people));
    let people = people.filter(member::Column::Id.in_subquery(asking)).all(scope).await?;
    Ok(people.iter().map(|person| (person.id, person.name())).collect())
}

pub async fn ask(
    scope: &Scope,
    group_id: GroupId,
    child: Option<MemberId>,
    message: Option<String>,
) -> Result<GroupJoinRequest> {
    let message = checks::optional("message", message, Text(2000))?;
    let tx = scope.begin().await?;
    let group = tx.lock(group_id).await?;
    let person = changing::joiner(&tx, child).await?;
    group.ensure_running()?;
    ensure!(
        changing::lock_membership(&tx, group_id, person.id).await?.is_none(),
        conflict("They are already in this group.")
    );
    ensure!(
        !changing::lets_in_unasked(&tx, &group, &person).await?,
        unprocessable("This group is open, so there is no need to ask.")
    );
    ensure!(person.is_active(), unprocessable("Only active people can be in a group."));

    let request = GroupJoinRequest::new(&tx, group_id, person.id, message);
    let request =
        tx.create(request, "opened").await.map_err(|error| error.if_duplicate("A request is already waiting."))?;
    notifications::send(&tx, message_about(&group, "Someone asks to join your group"), deciders(&tx, group_id).await?)
        .await?;
    tx.finish(request).await
}

pub async fn accept(scope: &Scope, id: GroupJoinRequestId) -> Result<GroupMembership> {
    let tx = scope.begin().await?;
    let (group, person) = decide(&tx, id, "accepted").await?;
    let membership = changing::admit(&tx, &group, &person, GroupRole::Member).await?;
    tell_asker(&tx, &group, &person, "Your request to join a group was accepted").await?;
    tx.finish(membership).await
}

pub async fn decline(scope: &Scope, id: GroupJoinRequestId) -> Result<GroupJoinRequestId> {
    let tx = scope.begin().await?;
    let (group, person) = decide(&tx, id, "declined").await?;
    tell_asker(&tx, &group, &person, "Your request to join a group was declined").await?;
    tx.finish(id).await
}

pub async fn withdraw(scope: &Scope, id: GroupJoinRequestId) -> Result<GroupJoinRequestId> {
    let tx = scope.begin().await?;
    let request = tx.lock(id).await?.unchanged();
    ensure!(
        guardianship::speaks_for(&tx, request.member_id).await?,
        forbidden("Only the person who asked, or their guardian, withdraws a request.")
    );
    tx.remove(request, "withdrawn").await?;
    tx.finish(id).await
}

/// Drops the request of someone who has got in.
pub(super) async fn drop_request(tx: &Tx, group: GroupId, person: MemberId) -> Result<()> {
    tx.delete::<GroupJoinRequest>()
        .filter(Column::GroupId.eq(group))
        .filter(Column::MemberId.eq(person))
        .exec(tx)
        .await?;
    Ok(())
}

/// Of two leaders who race, the second finds no request.
async fn decide(tx: &Tx, id: GroupJoinRequestId, outcome: &str) -> Result<(Group, Member)> {
    let group = groups::lock_managed(tx, tx.get(id).await?.group_id).await?.unchanged();
    let request = tx.remove(tx.lock(id).await?.unchanged(), outcome).await?;
    Ok((group, tx.get_any(request.member_id).await?))
}

/// The group's leaders, or the admins where it has none.
async fn deciders(scope: &Scope, group: GroupId) -> Result<Vec<MemberId>> {
    let leading = scope
        .all::<GroupMembership>()
        .filter(group_membership::Column::GroupId.eq(group))
        .filter(group_membership::Column::Role.eq(GroupRole::Leader))
        .only(group_membership::Column::MemberId);
    let leaders = members::active(scope).filter(member::Column::Id.in_subquery(leading));
    let leaders = leaders.values(member::Column::Id, scope).await?;
    if !leaders.is_empty() {
        return Ok(leaders);
    }
    members::active(scope).filter(member::Column::Role.eq(Role::Admin)).values(member::Column::Id, scope).await
}

async fn tell_asker(tx: &Tx, group: &Group, person: &Member, title: &str) -> Result<()> {
    let told = match person.is_child {
        true => guardianship::active_guardians(tx, person).values(member::Column::Id, tx).await?,
        false => vec![person.id],
    };
    notifications::send(tx, message_about(group, title), told).await
}
