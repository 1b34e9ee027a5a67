//! Reading the audit log, which is for admins. Writing it is part of every transaction: see `scope::audit_entry`.

pub use crate::domain::kernel::scope::audit_entry::{AuditEntry, AuditEntryId};
use crate::domain::{kernel::scope::audit_entry::Column, prelude::*};

/// Narrows the audit log to entries that meet every condition given.
#[derive(Default, InputObject)]
pub struct AuditFilter {
    /// Done by this person.
    pub actor_id: Option<MemberId>,
    /// With exactly this action, as `member.suspended`.
    pub action: Option<String>,
    /// About this kind of record, as `member`.
    pub entity_type: Option<String>,
    /// About this record.
    pub entity_id: Option<AnyId>,
    /// At or after this time.
    pub from: Option<Instant>,
    /// Before this time.
    pub to: Option<Instant>,
}

pub async fn list(scope: &Scope, filter: AuditFilter, page: PageRequest) -> Result<Page<AuditEntry>> {
    let entries = scope
        .visible::<AuditEntry>()
        .apply_if(filter.actor_id, |entries, id| entries.filter(Column::ActorId.eq(id)))
        .apply_if(filter.action, |entries, action| entries.filter(Column::Action.eq(action.trim())))
        .apply_if(filter.entity_type, |entries, kind| entries.filter(Column::EntityType.eq(kind.trim().to_lowercase())))
        .apply_if(filter.entity_id, |entries, id| entries.filter(Column::EntityId.eq(id)))
        .apply_if(filter.from, |entries, from| entries.filter(Column::CreatedAt.gte(from)))
        .apply_if(filter.to, |entries, to| entries.filter(Column::CreatedAt.lt(to)));
    Order::descending([Column::CreatedAt]).page(entries, &page, scope).await
}
