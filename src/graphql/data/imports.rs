use crate::{
    domain::data::import::{self, Import, ImportId, ImportKind, ImportStatus, LeftRecord, UndoneImport, recorded},
    graphql::prelude::*,
};

#[derive(Default)]
pub struct ImportQuery;

#[Object(crate = "executor")]
impl ImportQuery {
    /// The files that have been imported, newest first. For holders of `OFFICE`, who see those of people and of
    /// attendance, and admins, who see all.
    #[graphql(guard = "Can(Right::ImportPeople)")]
    async fn imports(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Only those of this kind.")] kind: Option<ImportKind>,
    ) -> Result<Option<Page<Import>>> {
        recorded::list(ctx.scope()?, kind, ctx.page(first, after)?).await.map(Some)
    }

    /// One import. For holders of `OFFICE` and admins, as `imports` is.
    #[graphql(guard = "Can(Right::ImportPeople)")]
    async fn import(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The `importId` of its report.")] id: ImportId,
    ) -> Result<Option<Import>> {
        ctx.load(Some(id)).await
    }
}

#[derive(Default)]
pub struct ImportMutation;

#[Object(crate = "executor")]
impl ImportMutation {
    /// Takes an import back within 90 days. What has been edited or built on since is left, and listed. For holders of
    /// `OFFICE`, for people and attendance, and admins, for any import.
    #[graphql(guard = "Can(Right::ImportPeople)")]
    async fn undo_import(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The import.")] id: ImportId,
    ) -> Result<UndoneImport> {
        import::undo(ctx.scope()?, id).await
    }
}

/// A file that was imported.
#[Object(crate = "executor")]
impl Import {
    /// Its id.
    fn id(&self) -> ImportId {
        self.id
    }

    /// What the file held.
    fn kind(&self) -> ImportKind {
        self.kind
    }

    /// Where it stands.
    fn status(&self) -> ImportStatus {
        self.status
    }

    /// The system that the file came from. Null for a calendar.
    fn source(&self) -> Option<&str> {
        self.source.as_deref()
    }

    /// The file's name, if the sender gave it.
    fn file_name(&self) -> Option<&str> {
        self.file_name.as_deref()
    }

    /// How many people, memberships, check-ins or events it added.
    fn created(&self) -> i32 {
        self.created
    }

    /// How many it changed.
    fn updated(&self) -> i32 {
        self.updated
    }

    /// How many were here already, and stayed as they were.
    fn unchanged(&self) -> i32 {
        self.unchanged
    }

    /// How many rows it left out.
    fn skipped(&self) -> i32 {
        self.skipped
    }

    /// Who sent the file. Null for the command line.
    async fn imported_by(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.imported_by_id).await
    }

    /// When it was made.
    fn created_at(&self) -> Instant {
        self.created_at
    }

    /// When it was taken back, if it was.
    fn undone_at(&self) -> Option<Instant> {
        self.undone_at
    }

    /// The moment until which `undoImport` takes it back. Null if it no longer can.
    #[graphql(name = "undoableUntil")]
    fn last_chance_to_undo(&self, ctx: &Context<'_>) -> Result<Option<Instant>> {
        Ok(self.undoable_until(ctx.scope()?.now()))
    }
}

/// What `undoImport` did.
#[Object(crate = "executor")]
impl UndoneImport {
    /// The import.
    fn import(&self) -> &Import {
        &self.import
    }

    /// How many people, families, groups, events, tags and custom fields that it had made are gone.
    fn removed(&self) -> i32 {
        self.tally.removed
    }

    /// How many records that it had changed or added to were put back, wholly or in part.
    fn restored(&self) -> i32 {
        self.tally.restored
    }

    /// How many records were left as they are, wholly or in part.
    fn left_count(&self) -> i32 {
        self.tally.left_count
    }

    /// The first 1,000 of those.
    fn left(&self) -> &[LeftRecord] {
        &self.tally.left
    }
}

/// A record that an undo left, because it has been edited or built on since the import.
#[Object(crate = "executor")]
impl LeftRecord {
    /// Its name or title.
    fn name(&self) -> &str {
        &self.name
    }

    /// The person, if it is one.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.member_id).await
    }

    /// What was left and why, in words.
    fn reason(&self) -> &str {
        &self.reason
    }
}
