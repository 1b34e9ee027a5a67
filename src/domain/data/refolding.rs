//! Fills the folded columns that a migration could only add, because SQL folds text differently on each engine.

use crate::domain::{
    kernel::{record::ColumnOf, scope::Church},
    messaging::announcements::{Announcement, announcement},
    people::families::{Family, family},
    prelude::*,
};

const ROWS_AT_ONCE: u64 = 200;

/// Does nothing once every row is filled. Several servers may do it at once.
pub async fn catch_up(anonymous: &Anonymous) -> Result<()> {
    for church in anonymous.across_churches::<Church>().all(anonymous).await? {
        let scope = anonymous.enter(church);
        fill::<Family>(&scope, family::Column::SearchText, Family::reindex).await?;
        fill::<Announcement>(&scope, announcement::Column::SearchText, Announcement::reindex).await?;
    }
    Ok(())
}

async fn fill<R: Record>(scope: &Scope, column: ColumnOf<R>, reindex: fn(&mut R)) -> Result<()> {
    let unfilled = || scope.all::<R>().filter(column.is_null());
    while unfilled().has_any(scope).await? {
        let tx = scope.begin().await?;
        for mut row in tx.lock_where::<R>(unfilled().limit(ROWS_AT_ONCE)).await? {
            reindex(&mut row);
            tx.save(row).await?;
        }
        tx.commit().await?;
    }
    Ok(())
}
