use crate::{
    domain::community::scripture::{BibleTranslation, BibleTranslationId, Verse, VerseId, VerseStatus},
    graphql::community::prelude::*,
};

/// A translation that verses are taken from.
#[Object(crate = "executor")]
impl BibleTranslation {
    /// Its id.
    fn id(&self) -> BibleTranslationId {
        self.id
    }

    /// In full.
    fn name(&self) -> &str {
        &self.name
    }

    /// As `KJV`.
    fn abbreviation(&self) -> &str {
        &self.abbreviation
    }

    /// Whether it is the one that the church prefers. Exactly one is.
    fn is_default(&self) -> bool {
        self.is_default
    }

    /// Whether its verses are shown.
    fn is_active(&self) -> bool {
        self.is_active
    }
}

/// A passage of scripture in one translation.
#[Object(crate = "executor")]
impl Verse {
    /// Its id.
    fn id(&self) -> VerseId {
        self.id
    }

    /// As `John 3:16`.
    fn reference(&self) -> &str {
        &self.reference
    }

    /// Plain text.
    fn text(&self) -> &str {
        &self.text
    }

    /// The translation that it is from.
    async fn translation(&self, ctx: &Context<'_>) -> Result<Option<BibleTranslation>> {
        ctx.load(Some(self.translation_id)).await
    }

    /// The one day on which it is shown. Null for a verse of the pool.
    fn pinned_on(&self) -> Option<Day> {
        self.pinned_on
    }

    /// When the pool last turned to this passage.
    fn last_shown_on(&self) -> Option<Day> {
        self.last_shown_on
    }

    /// When it is shown.
    fn status(&self, ctx: &Context<'_>) -> Result<VerseStatus> {
        Ok(self.status_on(ctx.scope()?.today()))
    }
}
