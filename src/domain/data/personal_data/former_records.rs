//! A row of a person's that was deleted long ago is known only by its snapshots in the audit log.

use std::collections::HashSet;

use sea_orm::ExprTrait;
use serde_json::Value as Json;

use super::{Table, inventory};
use crate::domain::{
    kernel::scope::audit_entry::{AuditEntry, Column},
    prelude::*,
};

/// An entry may commit this long after the time that it bears.
const MAX_TRANSACTION_TIME: SignedDuration = SignedDuration::from_hours(1);

/// What a search has found so far. No index helps it, so the years are searched before an erasure takes its locks, and
/// only the last hour again under them.
#[derive(Default)]
pub struct FormerRecords {
    pub ids: HashSet<AnyId>,
    searched_at: Option<Instant>,
}

impl FormerRecords {
    /// Goes on through the entries that it has not seen.
    pub async fn search(mut self, scope: &Scope, person: MemberId) -> Result<Self> {
        let since = self.searched_at.replace(scope.now()).map(|at| at - MAX_TRANSACTION_TIME);
        let id = person.to_string();
        let holds_id = |column: Column| column.into_expr().cast_as("text").like(format!("%{id}%"));
        let holding = scope
            .all::<AuditEntry>()
            .filter(Condition::any().add(holds_id(Column::OldValues)).add(holds_id(Column::NewValues)))
            .apply_if(since, |entries, since| entries.filter(Column::CreatedAt.gte(since)));
        let owner_columns: HashSet<_> = inventory::all().iter().flat_map(Table::owner_columns).collect();
        for entry in holding.all(scope).await? {
            let fields = [&entry.old_values, &entry.new_values].into_iter().flatten().filter_map(Json::as_object);
            if fields.flatten().any(|(field, value)| *value == id && owner_columns.contains(field.as_str())) {
                self.ids.extend(entry.entity_id);
            }
        }
        Ok(self)
    }
}
