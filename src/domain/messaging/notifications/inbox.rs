use super::{Notification, NotificationId, notification::Column};
use crate::domain::prelude::*;

pub async fn list(scope: &Scope, unread_only: bool, page: PageRequest) -> Result<Page<Notification>> {
    let inbox = if unread_only { unread(scope) } else { scope.visible::<Notification>() };
    Order::descending([Column::IsUnread, Column::CreatedAt]).page(inbox, &page, scope).await
}

pub async fn unread_count(scope: &Scope) -> Result<i64> {
    unread(scope).total(scope).await
}

pub async fn mark_read(scope: &Scope, id: NotificationId) -> Result<Notification> {
    let tx = scope.begin().await?;
    let mut notification = tx.lock(id).await?;
    notification.is_unread = false;
    notification.read_at.get_or_insert(tx.now());
    let notification = tx.save(notification).await?;
    tx.finish(notification).await
}

/// Returns how many were unread.
pub async fn mark_all_read(scope: &Scope) -> Result<u64> {
    let tx = scope.begin().await?;
    let marked = mark_read_where(&tx, everything()).await?;
    tx.finish(marked).await
}

/// For when the viewer has read the record itself.
pub async fn mark_read_about(tx: &Tx, source_id: AnyId) -> Result<()> {
    mark_read_where(tx, everything().add(Column::SourceId.eq(source_id))).await.map(drop)
}

/// The viewer's copy of a message, if they got one.
pub async fn arrival(scope: &Scope, message_id: AnyId) -> Result<Option<Notification>> {
    Ok(scope.visible::<Notification>().filter(Column::MessageId.eq(message_id)).one(scope).await?)
}

async fn mark_read_where(tx: &Tx, which: Condition) -> Result<u64> {
    let unread = tx.update::<Notification>().filter(Notification::visible_to(tx)).filter(Column::IsUnread.eq(true));
    let marked =
        unread.filter(which).col_expr(Column::IsUnread, false.into()).col_expr(Column::ReadAt, tx.now().into());
    Ok(marked.exec(tx).await?.rows_affected)
}

fn unread(scope: &Scope) -> SelectOf<Notification> {
    scope.visible::<Notification>().filter(Column::IsUnread.eq(true))
}
