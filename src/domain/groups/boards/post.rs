use super::{BODY, GroupThread, GroupThreadId, moderation::Contribution, thread};
use crate::domain::{
    groups::{self, rosters},
    messaging::notifications,
    people::members::member,
    prelude::*,
};

pub type GroupPost = Model;
pub type GroupPostId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "group_posts")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: GroupPostId,
    pub church_id: ChurchId,
    pub thread_id: GroupThreadId,
    pub author_id: Option<MemberId>,
    #[serde(skip)]
    pub body: String,
    pub removed_at: Option<Instant>,
    pub removed_by_id: Option<MemberId>,
    pub created_at: Instant,
    pub edited_at: Option<Instant>,
}
record!(GroupPostId, "group post");

impl Visible for GroupPost {
    fn visible_to(scope: &Scope) -> Condition {
        let standing_or_managed = Condition::any()
            .add(Column::RemovedAt.is_null())
            .add(thread::Column::GroupId.in_subquery(groups::managed_ids(scope)));
        let its_thread = scope
            .visible::<GroupThread>()
            .filter(sea_orm::ExprTrait::eq(thread::Column::Id.into_expr(), Column::ThreadId.into_expr()))
            .filter(standing_or_managed);
        everything().add(Expr::exists(its_thread.only(thread::Column::Id)))
    }
}

impl GroupPost {
    fn contribution(&mut self) -> Contribution<'_> {
        Contribution {
            author_id: self.author_id,
            removed_at: &mut self.removed_at,
            removed_by_id: &mut self.removed_by_id,
        }
    }
}

/// A page of each thread's replies, oldest first.
pub async fn pages(
    scope: &Scope,
    requests: Vec<(GroupThreadId, PageRequest)>,
) -> Result<HashMap<(GroupThreadId, PageRequest), Page<GroupPost>>> {
    Order::ascending([Column::CreatedAt])
        .page_each(scope.visible::<GroupPost>(), Column::ThreadId, requests, scope)
        .await
}

/// Tells those who have written in the thread and are still in the group.
pub async fn create(scope: &Scope, thread_id: GroupThreadId, body: String) -> Result<GroupPost> {
    let tx = scope.begin().await?;
    let mut thread = tx.lock(thread_id).await?;
    let group = thread.open_group(&tx).await?;
    let post = GroupPost {
        id: Id::generate(),
        church_id: tx.church_id(),
        thread_id,
        author_id: tx.actor_id(),
        body: checks::required("body", body, BODY)?,
        removed_at: None,
        removed_by_id: None,
        created_at: tx.now(),
        edited_at: None,
    };
    let post = tx.insert(post).await?;
    thread.last_activity_at = post.created_at;
    let thread = tx.save(thread).await?;

    let repliers = tx.all::<GroupPost>().filter(Column::ThreadId.eq(thread_id)).only(Column::AuthorId);
    let has_written = Condition::any()
        .add(member::Column::Id.in_subquery(repliers))
        .add_option(thread.author_id.map(|author| member::Column::Id.eq(author)));
    let others = rosters::reachable(&tx, group.id).filter(has_written).filter(member::Column::Id.ne(tx.viewer().id));
    let message = rosters::message_about(&group, "A new reply in your group");
    notifications::send(&tx, message, others.values(member::Column::Id, &tx).await?).await?;
    tx.finish(post).await
}

pub async fn update(scope: &Scope, id: GroupPostId, body: String) -> Result<GroupPost> {
    let tx = scope.begin().await?;
    let (mut post, thread) = lock(&tx, id).await?;
    post.contribution().require_editable(&tx)?;
    thread.open_group(&tx).await?;
    post.body = checks::required("body", body, BODY)?;
    if post.body != post.before().body {
        post.edited_at = Some(tx.now());
    }
    let post = tx.save(post).await?;
    tx.finish(post).await
}

pub async fn remove(scope: &Scope, id: GroupPostId) -> Result<GroupPostId> {
    let tx = scope.begin().await?;
    let (mut post, thread) = lock(&tx, id).await?;
    post.contribution().remove(&tx, thread.group_id).await?;
    tx.change(post, "removed").await?;
    tx.finish(id).await
}

pub async fn restore(scope: &Scope, id: GroupPostId) -> Result<GroupPost> {
    let tx = scope.begin().await?;
    let (mut post, thread) = lock(&tx, id).await?;
    post.contribution().restore(&tx, thread.group_id).await?;
    let post = tx.change(post, "restored").await?;
    tx.finish(post).await
}

async fn lock(tx: &Tx, id: GroupPostId) -> Result<(Locked<GroupPost>, GroupThread)> {
    let post = tx.lock(id).await?;
    let thread = tx.get(post.thread_id).await?;
    Ok((post, thread))
}
