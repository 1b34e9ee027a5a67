use crate::{
    domain::community::scripture::{BibleTranslation, BibleTranslationId, Verse, VerseId, VerseStatus},
    graphql::community::prelude::*,
};

/// A translation that verses are taken from.
#[Object]
impl BibleTranslation {
    /// Its id.
    async fn id(&self) -> BibleTranslationId {
        self.id
    }

    /// In full.
    async fn name(&self) -> &str {
        &self.name
    }

    /// As `KJV`.
    async fn abbreviation(&self) -> &str {
        &self.abbreviation
    }

    /// Whether it is the one that the church prefers. Exactly one is.
    async fn is_default(&self) -> bool {
        self.is_default
    }

    /// Whether its verses are shown.
    async fn is_active(&self) -> bool {
        self.is_active
    }
}

/// A passage of scripture in one translation.
#[Object]
impl Verse {
    /// Its id.
    async fn id(&self) -> VerseId {
        self.id
    }

    /// As `John 3:16`.
    async fn reference(&self) -> &str {
        &self.reference
    }

    /// Plain text.
    async fn text(&self) -> &str {
        &self.text
    }

    /// The translation that it is from.
    async fn translation(&self, ctx: &Context<'_>) -> Result<Option<BibleTranslation>> {
        ctx.load(Some(self.translation_id)).await
    }

    /// The one day on which it is shown. Null for a verse of the pool.
    async fn pinned_on(&self) -> Option<Day> {
        self.pinned_on
    }

    /// When the pool last turned to this passage.
    async fn last_shown_on(&self) -> Option<Day> {
        self.last_shown_on
    }

    /// When it is shown.
    async fn status(&self, ctx: &Context<'_>) -> Result<VerseStatus> {
        Ok(self.status_on(ctx.scope()?.today()))
    }
}
