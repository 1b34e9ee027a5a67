//! The verse of the day.
//!
//! Members see today's verse and the active translations. Ministry leaders see and keep all of it.
//!
//! Every change locks the church, as does choosing the day's verse, so that there is one default and one choice.

mod today;
pub mod translation;
pub mod verse;

pub use today::verse_of_the_day;
pub use translation::{BibleTranslation, BibleTranslationId};
pub use verse::{Verse, VerseId, VerseStatus};

use super::prelude::*;

/// A reference, a tab and the text, on each line.
const STARTING_POOL: &str = include_str!("king_james.tsv");

/// Gives a new church a default translation and a pool.
pub async fn church_founded(tx: &Tx) -> Result<()> {
    let translation = BibleTranslation::new(tx, "King James Version".into(), "KJV".into());
    let translation = tx.insert(BibleTranslation { is_default: true, ..translation }).await?;
    let pool: Vec<_> = STARTING_POOL
        .lines()
        .filter_map(|line| line.split_once('\t'))
        .map(|(reference, text)| Verse::new(tx, translation.id, reference.into(), text.into()))
        .collect();
    tx.insert_all(&pool).await
}

async fn begin(scope: &Scope) -> Result<Tx> {
    let tx = scope.begin().await?;
    tx.lock_church().await?;
    Ok(tx)
}
