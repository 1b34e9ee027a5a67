//! The record that an import was made.

use super::Counts;
use crate::domain::prelude::*;

pub type Import = Model;
pub type ImportId = Id<Entity>;

/// How long an import's steps are kept, and so how long it can be undone.
pub(super) const UNDO_WINDOW: SignedDuration = SignedDuration::from_hours(90 * 24);

text_enum! {
    /// What a file held.
    pub enum ImportKind {
        /// People and their families.
        People,
        /// Groups and their members.
        Groups,
        /// Past check-ins.
        Attendance,
        /// Events.
        Calendar,
    }
}

text_enum! {
    /// Where an import stands.
    pub enum ImportStatus {
        /// It is being written.
        Saving,
        /// All of it was written.
        Done,
        /// It is being taken back.
        Undoing,
        /// It was taken back.
        Undone,
        /// It broke off, and what it had written was taken back.
        Failed,
    }
}

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "imports")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: ImportId,
    pub church_id: ChurchId,
    pub kind: ImportKind,
    pub status: ImportStatus,
    pub source: Option<String>,
    pub file_name: Option<String>,
    #[serde(skip)]
    pub file_hash: String,
    pub created: i32,
    pub updated: i32,
    pub unchanged: i32,
    pub skipped: i32,
    pub imported_by_id: Option<MemberId>,
    pub created_at: Instant,
    pub undone_at: Option<Instant>,
}
record!(ImportId, "import");

impl ImportKind {
    /// A file of groups names leaders and puts adults among children, and a calendar may hold private events.
    pub fn access(self) -> Access {
        match self {
            Self::People | Self::Attendance => Access::Can(Right::ImportPeople),
            Self::Groups | Self::Calendar => Access::AtLeast(Role::Admin),
        }
    }

    pub(super) fn audit_verb(self) -> &'static str {
        match self {
            Self::People => "people_imported",
            Self::Groups => "groups_imported",
            Self::Attendance => "attendance_imported",
            Self::Calendar => "calendar_imported",
        }
    }
}

impl Visible for Import {
    fn visible_to(scope: &Scope) -> Condition {
        let kinds = ImportKind::ALL.iter().copied().filter(|kind| scope.allows(kind.access()));
        everything().add(Column::Kind.is_in(kinds))
    }
}

impl Import {
    pub(super) fn new(scope: &Scope, kind: ImportKind, file_name: Option<String>, file_hash: String) -> Self {
        Self {
            id: Id::generate(),
            church_id: scope.church_id(),
            kind,
            status: ImportStatus::Saving,
            source: None,
            file_name,
            file_hash,
            created: 0,
            updated: 0,
            unchanged: 0,
            skipped: 0,
            imported_by_id: scope.actor_id(),
            created_at: scope.now(),
            undone_at: None,
        }
    }

    pub(super) fn counting(self, counts: Counts) -> Self {
        let [created, updated, unchanged, skipped] = [counts.created, counts.updated, counts.unchanged, counts.skipped]
            .map(|count| i32::try_from(count).unwrap_or(i32::MAX));
        Self { created, updated, unchanged, skipped, ..self }
    }

    /// The moment until which it can be undone, if it still can.
    pub fn undoable_until(&self, now: Instant) -> Option<Instant> {
        let is_over = matches!(self.status, ImportStatus::Undone | ImportStatus::Failed);
        Some(self.created_at + UNDO_WINDOW).filter(|until| *until > now && !is_over)
    }
}

/// Newest first.
pub async fn list(scope: &Scope, kind: Option<ImportKind>, page: PageRequest) -> Result<Page<Import>> {
    let imports = scope.visible::<Import>().apply_if(kind, |imports, kind| imports.filter(Column::Kind.eq(kind)));
    Order::descending([Column::CreatedAt]).page(imports, &page, scope).await
}

/// Changes whenever an import begins or ends, or is undone. A plan holds only while it stays the same.
pub(super) async fn version(scope: &Scope) -> Result<HashMap<ImportStatus, i64>> {
    scope.all::<Import>().totals_by(Column::Status, scope).await
}

/// Whether this very file is in already, so that nothing in it is news.
pub(super) async fn has_come_before(scope: &Scope, file_hash: &str) -> Result<bool> {
    let done = scope.all::<Import>().filter(Column::Status.eq(ImportStatus::Done));
    done.filter(Column::FileHash.eq(file_hash)).has_any(scope).await
}
