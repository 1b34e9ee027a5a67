use super::Family;
use crate::domain::{
    approvals::{Approval, ApprovalStatus, approval},
    kernel::dependents,
    prelude::*,
};

/// For a family that everyone has left. Requests that were decided stay, and no longer name it.
pub async fn delete(scope: &Scope, id: FamilyId) -> Result<Family> {
    let tx = scope.begin().await?;
    let family = dependents::lock(&tx, id).await?;
    tx.update::<Approval>()
        .filter(approval::Column::FamilyId.eq(id))
        .filter(approval::Column::Status.ne(ApprovalStatus::Pending))
        .col_expr(approval::Column::FamilyId, None::<FamilyId>.into())
        .exec(&tx)
        .await?;
    dependents::ensure_none(&tx, Family::NOUN, id.any(), &["family_source_ids"]).await?;
    // The log would keep the address where no later erasure looks for it.
    tx.delete::<Family>().filter(Family::ID.eq(id)).exec(&tx).await?;
    tx.audit(id, "deleted", serde_json::Value::Null).await?;
    tx.publish_change(id, "deleted").await?;
    tx.finish(family).await
}
