use crate::{
    domain::kernel::audit::{self, AuditEntry, AuditEntryId, AuditFilter},
    graphql::prelude::*,
};

orders!(AuditEntryOrder, AuditEntryOrderField, crate::domain::kernel::scope::audit_entry::Column {
    /// When it happened.
    CreatedAt => [CreatedAt],
});

#[derive(Default)]
pub struct AuditQuery;

#[Object(crate = "executor")]
impl AuditQuery {
    /// The audit log, newest first. For admins.
    #[graphql(guard = "Can(Right::ReadAuditLog)")]
    async fn audit_log(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Narrows the list.")] filter: Option<AuditFilter>,
        #[graphql(desc = "By default, newest first.")] order_by: Option<AuditEntryOrder>,
    ) -> Result<Page<AuditEntry>> {
        audit::list(ctx.scope()?, filter.unwrap_or_default(), ctx.page(first, after)?.sorted(order_by)).await
    }

    /// One entry of the audit log. For admins.
    #[graphql(guard = "Can(Right::ReadAuditLog)")]
    async fn audit_entry(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The entry.")] id: AuditEntryId,
    ) -> Result<Option<AuditEntry>> {
        ctx.load(Some(id)).await
    }
}
