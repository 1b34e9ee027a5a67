//! The rules that threads and posts share.

use crate::domain::{
    groups::{self, GroupId},
    prelude::*,
};

/// Who wrote something, and whether it has been taken down.
pub(super) struct Contribution<'a> {
    pub author_id: Option<MemberId>,
    pub removed_at: &'a mut Option<Instant>,
    pub removed_by_id: &'a mut Option<MemberId>,
}

impl Contribution<'_> {
    /// Words stay their author's: a manager may remove them, and never rewrite them.
    pub fn require_editable(&self, scope: &Scope) -> Result<()> {
        ensure!(self.author_id == Some(scope.viewer().id), forbidden("Only its author edits it."));
        ensure!(self.removed_at.is_none(), conflict("It has been removed."));
        Ok(())
    }

    pub async fn remove(self, scope: &Scope, group: GroupId) -> Result<()> {
        if self.author_id != Some(scope.viewer().id) {
            groups::require_manager(scope, group).await?;
        }
        ensure!(self.removed_at.is_none(), conflict("It has already been removed."));
        *self.removed_at = Some(scope.now());
        *self.removed_by_id = scope.actor_id();
        Ok(())
    }

    pub async fn restore(self, scope: &Scope, group: GroupId) -> Result<()> {
        groups::require_manager(scope, group).await?;
        ensure!(self.removed_at.is_some(), conflict("It has not been removed."));
        ensure!(
            *self.removed_by_id != self.author_id || self.author_id == Some(scope.viewer().id),
            conflict("Its author took it back, so it stays removed.")
        );
        *self.removed_at = None;
        *self.removed_by_id = None;
        Ok(())
    }
}
