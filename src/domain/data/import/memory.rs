//! What each source last said, so that an older file never beats a newer fact.
//!
//! A value is taken only where the source has changed it and the church has not. Where a source has said nothing yet,
//! the audit log shows whether someone here has edited the field.

use std::collections::{BTreeMap, HashSet};

use super::journal::{Step, Write};
use crate::{
    domain::{
        kernel::scope::audit_entry::{self, AuditEntry},
        prelude::*,
    },
    platform::keys::hash_token,
};

pub type SourceMemory = Model;

/// The verb under which an import's changes are audited.
pub const BY_IMPORT: &str = "updated_by_import";

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "source_memories")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: Id<Entity>,
    pub church_id: ChurchId,
    pub source: String,
    pub member_id: Option<MemberId>,
    pub family_id: Option<FamilyId>,
    /// A fingerprint of each value by its name, as JSON.
    pub said: String,
}
record!(Id<Entity>, "source memory");

/// How far a file is believed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trust {
    /// It has been imported before, so whatever differs from it is newer.
    Repeated,
    Usual,
    /// Whoever imports has said that it is right.
    Overwrite,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Take,
    /// The source says what it said before.
    Stale,
    /// Both sides have changed it.
    Disputed,
}

impl Verdict {
    pub fn complaint(self) -> Option<&'static str> {
        match self {
            Self::Take => None,
            Self::Stale => Some("This has changed here since the file's value came in, and ours was kept."),
            Self::Disputed => {
                Some("This was changed here too, and ours was kept. Overwrite, to take the file's value.")
            }
        }
    }
}

/// One source's memory of every person and family.
pub struct Memories {
    source: String,
    trust: Trust,
    by_subject: HashMap<AnyId, SourceMemory>,
}

/// One source's memory of one person or family, as a file revises it.
pub struct Recall<'a> {
    memories: &'a Memories,
    stored: Option<&'a SourceMemory>,
    said: BTreeMap<String, String>,
}

impl Memories {
    pub async fn read(scope: &Scope, source: &str, trust: Trust) -> Result<Self> {
        let stored = scope.all::<SourceMemory>().filter(Column::Source.eq(source)).all(scope).await?;
        let subject = |it: &SourceMemory| it.member_id.map(Id::any).or(it.family_id.map(Id::any));
        let by_subject = stored.into_iter().filter_map(|memory| Some((subject(&memory)?, memory))).collect();
        Ok(Self { source: source.to_owned(), trust, by_subject })
    }

    pub fn of(&self, subject: AnyId) -> Recall<'_> {
        let stored = self.by_subject.get(&subject);
        let said = stored.and_then(|memory| serde_json::from_str(&memory.said).ok()).unwrap_or_default();
        Recall { memories: self, stored, said }
    }
}

impl Recall<'_> {
    pub fn knows_subject(&self) -> bool {
        self.stored.is_some()
    }

    pub fn has_said(&self, name: &str) -> bool {
        self.said.contains_key(name)
    }

    /// Notes what the file `says`, and judges it against `ours`, which `is_own` if it was set here.
    pub fn weigh(&mut self, name: &str, says: &str, ours: Option<&str>, is_own: bool) -> Verdict {
        let trust = self.memories.trust;
        let fingerprint = |value: &str| hash_token(value).chars().take(10).collect::<String>();
        let new = fingerprint(says);
        let last = self.said.get(name);
        let verdict = match last {
            _ if ours == Some(says) || trust == Trust::Overwrite => Verdict::Take,
            Some(_) if trust == Trust::Repeated => return Verdict::Stale,
            Some(last) if *last == new => Verdict::Stale,
            Some(last) if ours.is_some_and(|ours| fingerprint(ours) == *last) => Verdict::Take,
            None if !is_own => Verdict::Take,
            _ => Verdict::Disputed,
        };
        self.said.insert(name.to_owned(), new);
        verdict
    }

    /// Notes one item of a list, such as a tag. False if the source has listed it before, so that if it is missing now,
    /// someone took it away.
    pub fn is_news(&mut self, item: &str) -> bool {
        let name = hash_token(item).chars().take(10).collect();
        self.said.insert(name, String::new()).is_none() || self.memories.trust == Trust::Overwrite
    }

    /// Adds the revised memory to the `step` about its subject.
    pub fn keep(self, scope: &Scope, step: &mut Step) -> Result<()> {
        let said = serde_json::to_string(&self.said)?;
        step.writes.extend(match self.stored {
            Some(stored) => Write::update(stored, &SourceMemory { said, ..stored.clone() }),
            None if self.said.is_empty() => None,
            None => Some(Write::insert(SourceMemory {
                id: Id::generate(),
                church_id: scope.church_id(),
                source: self.memories.source.clone(),
                member_id: step.member_id,
                family_id: step.family_id,
                said,
            })),
        });
        Ok(())
    }
}

/// For each person and family, the columns that were ever changed by anything but an import.
pub struct Edits(HashMap<AnyId, HashSet<String>>);

impl Edits {
    pub async fn read(scope: &Scope) -> Result<Self> {
        use audit_entry::Column::{Action, EntityId, EntityType, OldValues};
        let entries = scope
            .all::<AuditEntry>()
            .filter(EntityType.is_in(["member", "family"]))
            .filter(OldValues.is_not_null())
            .filter(Action.not_like(format!("%.{BY_IMPORT}")))
            .select_only()
            .columns([EntityId, OldValues]);
        let entries: Vec<(Option<AnyId>, serde_json::Value)> = entries.into_tuple().all(scope).await?;
        let mut edits = HashMap::<AnyId, HashSet<String>>::new();
        for (id, old) in entries {
            if let (Some(id), serde_json::Value::Object(old)) = (id, old) {
                // Being given a first family, as an applicant is on approval, is no move.
                let edited =
                    old.into_iter().filter(|(column, value)| !(value.is_null() && column.starts_with("family_")));
                edits.entry(id).or_default().extend(edited.map(|(column, _)| column));
            }
        }
        Ok(Self(edits))
    }

    pub fn any(&self, id: AnyId) -> bool {
        self.0.contains_key(&id)
    }

    pub fn include(&self, id: AnyId, columns: &[&str]) -> bool {
        self.0.get(&id).is_some_and(|edited| columns.iter().any(|column| edited.contains(*column)))
    }
}
