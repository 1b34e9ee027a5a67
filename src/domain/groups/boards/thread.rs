use super::{BODY, moderation::Contribution};
use crate::domain::{
    groups::{self, GroupId, rosters},
    messaging::notifications::{self, Message},
    people::members::member,
    prelude::*,
};

pub type GroupThread = Model;
pub type GroupThreadId = Id<Entity>;

const TITLE: Line = Line(200);

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "group_threads")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: GroupThreadId,
    pub church_id: ChurchId,
    pub group_id: GroupId,
    pub author_id: Option<MemberId>,
    #[serde(skip)]
    pub title: String,
    #[serde(skip)]
    pub body: String,
    pub is_pinned: bool,
    pub is_locked: bool,
    pub removed_at: Option<Instant>,
    pub removed_by_id: Option<MemberId>,
    pub created_at: Instant,
    pub edited_at: Option<Instant>,
    pub last_activity_at: Instant,
}
record!(GroupThreadId, "group thread");

impl Visible for GroupThread {
    fn visible_to(scope: &Scope) -> Condition {
        let standing = Condition::all()
            .add(Column::RemovedAt.is_null())
            .add(Column::GroupId.in_subquery(groups::entered_ids(scope)));
        Condition::any().add(standing).add(Column::GroupId.in_subquery(groups::managed_ids(scope)))
    }
}

impl GroupThread {
    fn contribution(&mut self) -> Contribution<'_> {
        Contribution {
            author_id: self.author_id,
            removed_at: &mut self.removed_at,
            removed_by_id: &mut self.removed_by_id,
        }
    }

    /// Fails unless the viewer may still write in it.
    pub(super) async fn open_group(&self, scope: &Scope) -> Result<groups::Group> {
        let group = groups::get_for_sharing(scope, self.group_id).await?;
        ensure!(self.removed_at.is_none(), conflict("The thread has been removed."));
        ensure!(!self.is_locked || groups::is_managed(scope, group.id).await?, conflict("The thread is locked."));
        Ok(group)
    }
}

/// A new discussion in a group.
#[derive(Default, InputObject)]
pub struct CreateGroupThreadInput {
    /// What it is about.
    pub title: String,
    /// The opening message, in plain text.
    pub body: String,
}

/// Changes to a thread's words. A field that is left out stays as it is.
#[derive(Default, InputObject)]
pub struct UpdateGroupThreadInput {
    /// What it is about.
    pub title: Patch<String>,
    /// The opening message, in plain text.
    pub body: Patch<String>,
}

/// A page of each group's threads: the pinned ones, then those with the latest activity.
pub async fn pages(
    scope: &Scope,
    requests: Vec<(GroupId, PageRequest)>,
) -> Result<HashMap<(GroupId, PageRequest), Page<GroupThread>>> {
    let order = Order::descending([Column::IsPinned, Column::LastActivityAt]);
    order.page_each(scope.visible::<GroupThread>(), Column::GroupId, requests, scope).await
}

/// Tells the group's other people.
pub async fn create(scope: &Scope, group_id: GroupId, input: CreateGroupThreadInput) -> Result<GroupThread> {
    let tx = scope.begin().await?;
    let group = groups::get_for_sharing(&tx, group_id).await?;
    let mut checks = Checks::default();
    let thread = GroupThread {
        id: Id::generate(),
        church_id: tx.church_id(),
        group_id,
        author_id: tx.actor_id(),
        title: checks.required("title", input.title, TITLE),
        body: checks.required("body", input.body, BODY),
        is_pinned: false,
        is_locked: false,
        removed_at: None,
        removed_by_id: None,
        created_at: tx.now(),
        edited_at: None,
        last_activity_at: tx.now(),
    };
    checks.done()?;
    let thread = tx.insert(thread).await?;
    let others = rosters::reachable(&tx, group_id).filter(member::Column::Id.ne(tx.viewer().id));
    let message = Message { is_broadcast: true, ..rosters::message_about(&group, "A new discussion in your group") };
    notifications::send(&tx, message, others.values(member::Column::Id, &tx).await?).await?;
    tx.finish(thread).await
}

pub async fn update(scope: &Scope, id: GroupThreadId, input: UpdateGroupThreadInput) -> Result<GroupThread> {
    let tx = scope.begin().await?;
    let mut thread = tx.lock(id).await?;
    thread.contribution().require_editable(&tx)?;
    thread.open_group(&tx).await?;
    let mut checks = Checks::default();
    checks.patch("title", &mut thread.title, input.title, TITLE);
    checks.patch("body", &mut thread.body, input.body, BODY);
    checks.done()?;
    if (&thread.title, &thread.body) != (&thread.before().title, &thread.before().body) {
        thread.edited_at = Some(tx.now());
    }
    let thread = tx.save(thread).await?;
    tx.finish(thread).await
}

/// Pins or locks a thread. What is `None` stays as it is.
pub async fn moderate(
    scope: &Scope,
    id: GroupThreadId,
    is_pinned: Option<bool>,
    is_locked: Option<bool>,
) -> Result<GroupThread> {
    let tx = scope.begin().await?;
    let mut thread = tx.lock(id).await?;
    groups::require_manager(&tx, thread.group_id).await?;
    thread.is_pinned = is_pinned.unwrap_or(thread.is_pinned);
    thread.is_locked = is_locked.unwrap_or(thread.is_locked);
    let thread = tx.change(thread, "moderated").await?;
    tx.finish(thread).await
}

pub async fn remove(scope: &Scope, id: GroupThreadId) -> Result<GroupThreadId> {
    let tx = scope.begin().await?;
    let mut thread = tx.lock(id).await?;
    let group = thread.group_id;
    thread.contribution().remove(&tx, group).await?;
    thread.is_pinned = false;
    tx.change(thread, "removed").await?;
    tx.finish(id).await
}

pub async fn restore(scope: &Scope, id: GroupThreadId) -> Result<GroupThread> {
    let tx = scope.begin().await?;
    let mut thread = tx.lock(id).await?;
    let group = thread.group_id;
    thread.contribution().restore(&tx, group).await?;
    let thread = tx.change(thread, "restored").await?;
    tx.finish(thread).await
}
