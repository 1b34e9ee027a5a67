//! What becomes of a person's part in community life when they go. It applies in areas that are switched off, too.

use super::{deliveries, homeschool, marketplace, prelude::*, rides};
use crate::domain::notifications::{Notification, notification};

/// Closes what they have open, and tells the other parties.
pub async fn member_left(tx: &Tx, id: MemberId) -> Result<()> {
    marketplace::member_left(tx, id).await?;
    rides::member_left(tx, id).await?;
    deliveries::member_left(tx, id).await?;
    homeschool::member_left(tx, id).await
}

/// Deletes what is theirs, and takes their name off what is someone else's.
pub async fn erase(tx: &Tx, id: MemberId) -> Result<()> {
    member_left(tx, id).await?;
    marketplace::erase(tx, id).await?;
    rides::erase(tx, id).await?;
    deliveries::erase(tx, id).await?;
    homeschool::erase(tx, id).await
}

/// Deletes records, and blanks the notices that quote them. The headline stays, so that a passenger still learns
/// that a trip is off.
pub(super) async fn delete_topics<T: Topic>(tx: &Tx, theirs: Expr) -> Result<()> {
    let about_them = notification::Column::SourceId.in_subquery(tx.all::<T>().filter(theirs.clone()).only(T::ID));
    tx.update::<Notification>().filter(about_them).col_expr(notification::Column::Body, "".into()).exec(tx).await?;
    delete_where::<T>(tx, theirs).await
}

pub(super) async fn delete_where<R: Record>(tx: &Tx, theirs: Expr) -> Result<()> {
    tx.delete::<R>().filter(theirs).exec(tx).await?;
    Ok(())
}

/// Empties `column` wherever it names the person.
pub(super) async fn unname<R: Record>(
    tx: &Tx,
    column: crate::platform::record::ColumnOf<R>,
    id: MemberId,
) -> Result<()> {
    tx.update::<R>().filter(column.eq(id)).col_expr(column, None::<MemberId>.into()).exec(tx).await?;
    Ok(())
}
