//! Writing the audit log, in the transaction of the change.
//!
//! A snapshot is the record's `Serialize`, so mark with `#[serde(skip)]` whatever admins must not read there.

use sea_orm::Iterable;
use serde_json::{Map, Value as Json};

use super::CallerKind;
use crate::domain::{
    kernel::record::{ColumnOf, RecordId},
    prelude::*,
};

pub type AuditEntry = Model;
pub type AuditEntryId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "audit_entries")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: AuditEntryId,
    pub church_id: ChurchId,
    pub actor_id: Option<MemberId>,
    /// The noun and what happened to it: `member.suspended`.
    pub action: String,
    pub entity_type: String,
    pub entity_id: Option<AnyId>,
    pub old_values: Option<Json>,
    pub new_values: Option<Json>,
    pub ip_address: Option<String>,
    pub user_agent: Option<String>,
    pub created_at: Instant,
    /// Set where the caller was an API key or a station.
    pub machine_kind: Option<CallerKind>,
    pub machine_id: Option<AnyId>,
}
record!(AuditEntryId, "audit entry");

impl AuditEntry {
    pub fn kind_of_caller(&self) -> CallerKind {
        self.machine_kind.unwrap_or(if self.actor_id.is_some() { CallerKind::Member } else { CallerKind::System })
    }
}

impl Visible for AuditEntry {
    fn visible_to(scope: &Scope) -> Condition {
        if scope.viewer().can(Right::ReadAuditLog) { everything() } else { nothing() }
    }
}

impl Scope {
    /// An entry that says the viewer did `verb` to a record, for the caller to complete and insert.
    pub fn audit_entry<I: RecordId>(&self, id: I, verb: &str) -> AuditEntry {
        let entity_type = I::Record::NOUN.replace(' ', "_");
        let origin = self.anonymous().origin();
        AuditEntry {
            id: Id::generate(),
            church_id: self.church_id(),
            actor_id: self.actor_id(),
            action: format!("{entity_type}.{verb}"),
            entity_type,
            entity_id: Some(id.erased()),
            old_values: None,
            new_values: None,
            ip_address: origin.ip_address.map(|address| address.to_string()),
            user_agent: origin.user_agent.clone(),
            created_at: self.now(),
            machine_kind: self.machine().map(|machine| machine.kind),
            machine_id: self.machine().map(|machine| machine.id),
        }
    }

    /// The last time that `verb` was done to a record, whoever the viewer is.
    pub(crate) async fn latest_entry<I: RecordId>(&self, id: I, verb: &str) -> Result<Option<AuditEntry>> {
        let action = format!("{}.{verb}", I::Record::NOUN.replace(' ', "_"));
        let entries =
            self.all::<AuditEntry>().filter(Column::EntityId.eq(id.erased())).filter(Column::Action.eq(action));
        Ok(entries.order_by_desc(Column::CreatedAt).order_by_desc(Column::Id).one(self).await?)
    }

    /// An entry for the fields in which two states of a record differ, or `None` if they are alike.
    pub fn change_entry<R: Record + Serialize>(&self, before: &R, after: &R, verb: &str) -> Result<Option<AuditEntry>> {
        if ColumnOf::<R>::iter().all(|column| before.get(column) == after.get(column)) {
            return Ok(None);
        }
        let mut old = snapshot(before)?;
        let mut new = snapshot(after)?;
        old.retain(|field, value| new.get(field) != Some(value));
        new.retain(|field, _| old.contains_key(field));
        let old_values = Some(Json::Object(old));
        let new_values = Some(Json::Object(new));
        Ok(Some(AuditEntry { old_values, new_values, ..self.audit_entry(after.key(), verb) }))
    }
}

impl Tx {
    /// Inserts a record, and logs it as `verb`.
    #[boxed]
    pub async fn create<R: Record + Serialize>(&self, row: R, verb: &str) -> Result<R> {
        let row = self.insert(row).await?;
        self.log(row.key(), verb, None, Some(snapshot(&row)?)).await?;
        Ok(row)
    }

    /// Saves a record, and logs the fields that differ as `verb`. With no edit there is no entry.
    #[boxed]
    pub async fn change<R: Record + Serialize>(&self, row: Locked<R>, verb: &str) -> Result<R> {
        let Some(entry) = self.change_entry(&row.before, &row.after, verb)? else { return Ok(row.after) };
        self.insert(entry).await?;
        let row = self.save(row).await?;
        self.publish_change(row.key(), verb).await.map(|()| row)
    }

    /// Deletes a record, and logs it as `verb`.
    #[boxed]
    pub async fn remove<R: Record + Serialize>(&self, row: R, verb: &str) -> Result<R> {
        self.delete::<R>().filter(R::ID.eq(row.key())).exec(self).await?;
        self.log(row.key(), verb, Some(snapshot(&row)?), None).await?;
        Ok(row)
    }

    /// Logs something that changed no column of the record. `details` is a JSON object, or null.
    #[boxed]
    pub async fn audit(&self, id: impl RecordId, verb: &str, details: Json) -> Result<()> {
        let new_values = Some(details).filter(|details| !details.is_null());
        self.insert(AuditEntry { new_values, ..self.audit_entry(id, verb) }).await.map(drop)
    }

    async fn log(&self, id: impl RecordId, verb: &str, old: Option<Snapshot>, new: Option<Snapshot>) -> Result<()> {
        let old_values = old.map(Json::Object);
        let new_values = new.map(Json::Object);
        self.insert(AuditEntry { old_values, new_values, ..self.audit_entry(id, verb) }).await?;
        self.publish_change(id, verb).await
    }

    /// For a record that is written with no entry in the audit log, and that other areas still react to.
    pub(crate) async fn publish_change<I: RecordId>(&self, id: I, verb: &str) -> Result<()> {
        self.publish(DomainEvent::RecordChanged { noun: I::Record::NOUN, id: id.erased(), verb }).await
    }
}

type Snapshot = Map<String, Json>;

fn snapshot(row: &impl Serialize) -> Result<Snapshot> {
    let mut fields: Snapshot = serde_json::from_value(serde_json::to_value(row)?)?;
    fields.retain(|field, _| !matches!(field.as_str(), "id" | "church_id"));
    Ok(fields)
}
