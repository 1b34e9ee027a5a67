//! Choosing the day's verse.
//!
//! The day's first reader gives the turn to the passage that has waited longest, and that is written down. So no
//! passage comes again before all the others have, and editing the pool does not change a day that has begun.

use sea_orm::sea_query::{self, NullOrdering};

use super::{BibleTranslation, BibleTranslationId, Verse, translation, verse::Column};
use crate::domain::community::prelude::*;

/// Today's passage: in the `wanted` translation if the church has it so, else as pinned, else in the default.
pub async fn verse_of_the_day(scope: &Scope, wanted: Option<BibleTranslationId>) -> Result<Option<Verse>> {
    let today = scope.today();
    let mut chosen = chosen_for(scope, today).await?;
    if chosen.is_none() && pool(scope).has_any(scope).await? {
        chosen = take_turn(scope, today).await?;
    }
    let (Some(verse), Some(wanted)) = (&chosen, wanted) else { return Ok(chosen) };
    if verse.translation_id == wanted {
        return Ok(chosen);
    }
    let translated = pool(scope).filter(Column::Passage.eq(&verse.passage)).filter(Column::TranslationId.eq(wanted));
    Ok(translated.one(scope).await?.or(chosen))
}

/// The verse pinned to `day`, else the one whose turn it has been given.
async fn chosen_for(scope: &Scope, day: Day) -> Result<Option<Verse>> {
    let had_turn = everything().add(Column::PinnedOn.is_null()).add(Column::LastShownOn.eq(day));
    let is_default = Column::TranslationId.in_subquery(translation::default(scope).only(translation::Column::Id));
    let candidates = showable(scope)
        .filter(Condition::any().add(Column::PinnedOn.eq(day)).add(had_turn))
        .order_by_asc(Column::PinnedOn.is_null())
        .order_by_desc(is_default)
        .order_by_asc(Column::Id);
    Ok(candidates.one(scope).await?)
}

async fn take_turn(scope: &Scope, day: Day) -> Result<Option<Verse>> {
    let tx = super::begin(scope).await?;
    if chosen_for(&tx, day).await?.is_none() {
        let queue = pool(&tx)
            .order_by_with_nulls(Column::LastShownOn, sea_query::Order::Asc, NullOrdering::First)
            .order_by_asc(Column::Id);
        if let Some(next) = queue.one(&tx).await? {
            let passage =
                tx.update::<Verse>().filter(Column::Passage.eq(next.passage)).filter(Column::PinnedOn.is_null());
            passage.col_expr(Column::LastShownOn, day.into()).exec(&tx).await?;
        }
    }
    let chosen = chosen_for(&tx, day).await?;
    tx.finish(chosen).await
}

fn showable(scope: &Scope) -> SelectOf<Verse> {
    let active = scope.all::<BibleTranslation>().filter(translation::Column::IsActive.eq(true));
    scope.all::<Verse>().filter(Column::TranslationId.in_subquery(active.only(translation::Column::Id)))
}

fn pool(scope: &Scope) -> SelectOf<Verse> {
    showable(scope).filter(Column::PinnedOn.is_null())
}
