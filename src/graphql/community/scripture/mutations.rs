use crate::{
    domain::community::scripture::{
        BibleTranslation, BibleTranslationId, Verse, VerseId,
        translation::{self, CreateBibleTranslationInput, UpdateBibleTranslationInput},
        verse::{self, AddVerseInput, UpdateVerseInput},
    },
    graphql::community::prelude::*,
};

#[derive(Default)]
pub struct ScriptureMutation;

#[Object(crate = "executor")]
impl ScriptureMutation {
    /// Adds a verse to the pool, or pins one to a day. For ministry leaders and admins.
    #[graphql(guard = "MODERATORS.and(Scripture)")]
    async fn add_verse(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The verse.")] input: AddVerseInput,
    ) -> Result<Verse> {
        verse::add(ctx.scope()?, input).await
    }

    /// Edits, pins or unpins a verse. For ministry leaders and admins.
    #[graphql(guard = "MODERATORS.and(Scripture)")]
    async fn update_verse(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The verse.")] id: VerseId,
        #[graphql(desc = "What to change.")] input: UpdateVerseInput,
    ) -> Result<Verse> {
        verse::update(ctx.scope()?, id, input).await
    }

    /// Deletes a verse, and returns its id. For ministry leaders and admins.
    #[graphql(guard = "MODERATORS.and(Scripture)")]
    async fn delete_verse(&self, ctx: &Context<'_>, #[graphql(desc = "The verse.")] id: VerseId) -> Result<VerseId> {
        verse::delete(ctx.scope()?, id).await
    }

    /// Adds a translation. For ministry leaders and admins.
    #[graphql(guard = "MODERATORS.and(Scripture)")]
    async fn create_bible_translation(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The translation.")] input: CreateBibleTranslationInput,
    ) -> Result<BibleTranslation> {
        translation::create(ctx.scope()?, input).await
    }

    /// Renames a translation, or shows or hides its verses. For ministry leaders and admins.
    #[graphql(guard = "MODERATORS.and(Scripture)")]
    async fn update_bible_translation(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The translation.")] id: BibleTranslationId,
        #[graphql(desc = "What to change.")] input: UpdateBibleTranslationInput,
    ) -> Result<BibleTranslation> {
        translation::update(ctx.scope()?, id, input).await
    }

    /// Makes an active translation the default, in place of the one before. For ministry leaders and admins.
    #[graphql(guard = "MODERATORS.and(Scripture)")]
    async fn set_default_bible_translation(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The translation.")] id: BibleTranslationId,
    ) -> Result<BibleTranslation> {
        translation::make_default(ctx.scope()?, id).await
    }

    /// Deletes a translation that has no verses and is not the default, and returns its id. For ministry leaders and
    /// admins.
    #[graphql(guard = "MODERATORS.and(Scripture)")]
    async fn delete_bible_translation(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The translation.")] id: BibleTranslationId,
    ) -> Result<BibleTranslationId> {
        translation::delete(ctx.scope()?, id).await
    }
}
