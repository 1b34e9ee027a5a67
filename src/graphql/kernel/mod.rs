mod audit;
mod files;

use async_graphql::MergedObject;

#[derive(Default, MergedObject)]
pub struct KernelQuery(audit::AuditQuery);
