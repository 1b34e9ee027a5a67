use crate::{
    domain::people::care::pastoral_note::{self, PastoralNote, PastoralNoteId},
    graphql::prelude::*,
};

/// A confidential note about a person. Only holders of `PASTORAL` see one, and each reading is audited.
#[Object(crate = "executor")]
impl PastoralNote {
    /// Its id.
    fn id(&self) -> PastoralNoteId {
        self.id
    }

    /// Whom it is about.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.member_id)).await
    }

    /// Who wrote it.
    async fn author(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.author_id).await
    }

    /// Plain text.
    fn body(&self) -> &str {
        &self.body
    }

    /// When it was written.
    fn created_at(&self) -> Instant {
        self.created_at
    }

    /// When it was last changed, if ever.
    fn edited_at(&self) -> Option<Instant> {
        self.edited_at
    }
}

#[derive(Default)]
pub struct NoteQuery;

#[Object(crate = "executor")]
impl NoteQuery {
    /// A pastoral note. The reading is audited. For holders of `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepPastoralNotes)")]
    async fn pastoral_note(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The note.")] id: PastoralNoteId,
    ) -> Result<Option<PastoralNote>> {
        pastoral_note::find(ctx.scope()?, id).await
    }

    /// The church's pastoral notes, newest first. Each note returned is audited as read. For holders of `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepPastoralNotes)")]
    async fn pastoral_notes(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Only those that this person wrote.")] author_id: Option<MemberId>,
    ) -> Result<Page<PastoralNote>> {
        pastoral_note::list(ctx.scope()?, author_id, ctx.page(first, after)?).await
    }
}

#[derive(Default)]
pub struct NoteMutation;

#[Object(crate = "executor")]
impl NoteMutation {
    /// Writes a pastoral note. For holders of `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepPastoralNotes)")]
    async fn create_pastoral_note(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Whom it is about.")] member_id: MemberId,
        #[graphql(desc = "Plain text, of at most 20,000 characters.")] body: String,
    ) -> Result<PastoralNote> {
        pastoral_note::create(ctx.scope()?, member_id, body).await
    }

    /// Replaces a note's text. For its author, while they hold `PASTORAL`.
    #[graphql(guard = "Can(Right::KeepPastoralNotes)")]
    async fn update_pastoral_note(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The note.")] id: PastoralNoteId,
        #[graphql(desc = "Plain text, of at most 20,000 characters.")] body: String,
    ) -> Result<PastoralNote> {
        pastoral_note::update(ctx.scope()?, id, body).await
    }

    /// Deletes a note for good. For its author, and for any holder of `PASTORAL` once the author is no longer one.
    #[graphql(guard = "Can(Right::KeepPastoralNotes)")]
    async fn delete_pastoral_note(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The note.")] id: PastoralNoteId,
    ) -> Result<PastoralNoteId> {
        pastoral_note::delete(ctx.scope()?, id).await
    }
}
