mod audit;
pub(super) mod bulk;
pub(super) mod files;
mod node;
mod node_types;
mod search;
pub(super) mod sorting;

use async_graphql::MergedObject;

#[derive(Default, MergedObject)]
pub struct KernelQuery(audit::AuditQuery, node::NodeQuery, search::SearchQuery);
