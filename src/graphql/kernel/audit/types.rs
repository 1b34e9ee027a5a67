use async_graphql::Json;

use crate::{
    domain::kernel::{
        audit::{AuditEntry, AuditEntryId},
        scope::CallerKind,
    },
    graphql::prelude::*,
};

/// One thing that happened. Entries are never changed or removed, except that erasure blanks their personal details.
#[Object(crate = "executor")]
impl AuditEntry {
    /// Its id.
    fn id(&self) -> AuditEntryId {
        self.id
    }

    /// Who did it. Null for the server itself or its operator.
    async fn actor(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.actor_id).await
    }

    /// Whether a person, the server, an API key or a station did it.
    fn caller_kind(&self) -> CallerKind {
        self.kind_of_caller()
    }

    /// The API key or station that did it. Null for any other caller.
    fn machine_id(&self) -> Option<AnyId> {
        self.machine_id
    }

    /// The kind of record and what happened to it, as `member.suspended`.
    fn action(&self) -> &str {
        &self.action
    }

    /// The kind of record, as `member`.
    fn entity_type(&self) -> &str {
        &self.entity_type
    }

    /// The record.
    fn entity_id(&self) -> Option<AnyId> {
        self.entity_id
    }

    /// The fields that changed, as they were.
    fn old_values(&self) -> Option<Json<&serde_json::Value>> {
        self.old_values.as_ref().map(Json)
    }

    /// The fields that changed, as they became.
    fn new_values(&self) -> Option<Json<&serde_json::Value>> {
        self.new_values.as_ref().map(Json)
    }

    /// Where the request came from.
    fn ip_address(&self) -> Option<&str> {
        self.ip_address.as_deref()
    }

    /// What the request said it was sent by.
    fn user_agent(&self) -> Option<&str> {
        self.user_agent.as_deref()
    }

    /// When it happened.
    fn created_at(&self) -> Instant {
        self.created_at
    }
}
