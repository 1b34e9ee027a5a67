//! A step as it is kept for an undo.

use super::write::Note;
use crate::domain::{
    data::import::recorded::{Import, ImportId, UNDO_WINDOW},
    prelude::*,
};

pub type StoredStep = Model;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "import_steps")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: Id<Entity>,
    pub church_id: ChurchId,
    pub import_id: ImportId,
    pub member_id: Option<MemberId>,
    pub family_id: Option<FamilyId>,
    /// A list of `Note`s, as JSON.
    pub writes: String,
    pub expires_at: Instant,
}
record!(Id<Entity>, "import step");

impl StoredStep {
    pub(super) fn new(import: &Import, about: (Option<MemberId>, Option<FamilyId>), notes: &[Note]) -> Result<Self> {
        Ok(Self {
            id: Id::generate(),
            church_id: import.church_id,
            import_id: import.id,
            member_id: about.0,
            family_id: about.1,
            writes: serde_json::to_string(notes)?,
            expires_at: import.created_at + UNDO_WINDOW,
        })
    }

    pub(super) fn notes(&self) -> Result<Vec<Note>> {
        Ok(serde_json::from_str(&self.writes)?)
    }
}
