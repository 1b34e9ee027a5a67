use crate::{
    domain::community::scripture::{
        self, BibleTranslation, BibleTranslationId, Verse, translation,
        verse::{self, VerseFilter},
    },
    graphql::community::prelude::*,
};

#[derive(Default)]
pub struct ScriptureQuery;

#[Object(crate = "executor")]
impl ScriptureQuery {
    /// The verse pinned to the day that it is at the church, else the one whose turn it is. Everyone gets the same
    /// passage. Null if there is none to show. For adult members, and children with the `SCRIPTURE` area.
    #[graphql(guard = "Scripture")]
    async fn verse_of_the_day(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The translation to give it in, if the pool has it so.")] translation_id: Option<
            BibleTranslationId,
        >,
    ) -> Result<Option<Verse>> {
        scripture::verse_of_the_day(ctx.scope()?, translation_id).await
    }

    /// The pool and the pinned verses, latest added first. For ministry leaders and admins.
    #[graphql(guard = "MODERATORS.and(Scripture)")]
    async fn verses(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Words of the reference or text, in any order.")] search: Option<String>,
        #[graphql(desc = "Conditions to meet.")] filter: Option<VerseFilter>,
    ) -> Result<Page<Verse>> {
        verse::list(ctx.scope()?, search.as_deref(), filter.unwrap_or_default(), ctx.page(first, after)?).await
    }

    /// The active translations, by abbreviation. Ministry leaders and admins also get the inactive ones. For adult
    /// members, and children with the `SCRIPTURE` area.
    #[graphql(guard = "Scripture")]
    async fn bible_translations(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Page<BibleTranslation>> {
        translation::list(ctx.scope()?, ctx.page(first, after)?).await
    }
}
