//! Changing the words of a published announcement. Its audience reads the old ones until the new are approved.

use super::{
    Announcement, AnnouncementId, AnnouncementStatus,
    body::{self, Html},
    comms_scope,
    drafting::{TITLE, require_author},
};
use crate::{
    domain::{
        approvals::{self, Approval, ApprovalKind, approval},
        messaging::audience::Addressed,
        prelude::*,
    },
    platform::text::shorten,
};

/// New words for a published announcement. A field that is left out stays as it is.
#[derive(InputObject)]
pub struct CorrectAnnouncementInput {
    /// Plain text.
    pub title: Option<String>,
    /// HTML, sanitized as for a new draft.
    pub body: Option<String>,
}

pub fn require_correctable(scope: &Scope, announcement: &Announcement) -> Result<()> {
    require_author(scope, announcement)?;
    ensure!(
        announcement.status_at(scope.now()) == AnnouncementStatus::Published,
        conflict("Only a published announcement is corrected.")
    );
    Ok(())
}

/// Opens an approval, in place of any for an earlier correction.
pub async fn propose(scope: &Scope, id: AnnouncementId, input: CorrectAnnouncementInput) -> Result<Announcement> {
    let tx = scope.begin().await?;
    let mut announcement = tx.lock(id).await?;
    require_correctable(&tx, &announcement)?;
    comms_scope::require_for(&tx, announcement.addressed_to()).await?;
    let mut checks = Checks::default();
    let title = input.title.map_or_else(|| announcement.title.clone(), |title| checks.required("title", title, TITLE));
    let body = input.body.map_or_else(|| announcement.body.clone(), |body| checks.required("body", body, Html));
    checks.done()?;
    ensure!(
        title != announcement.title || body != announcement.body,
        invalid("input", "must change the title or the body")
    );

    // An approver's app that knows nothing of corrections shows this.
    let message = shorten(&format!("Correction: {title}\n\n{}", body::paragraphs(&body)), 2000);
    withdraw(&tx, &mut announcement).await?;
    announcement.corrected_title = Some(title);
    announcement.corrected_body = Some(body);
    announcement.needs_other_approver |= !tx.viewer().is_at_least(Role::MinistryLeader);
    let announcement = tx.change(announcement, "correction_proposed").await?;
    let request = Approval {
        announcement_id: Some(id.any()),
        group_id: announcement.audience_group_id,
        message: Some(message),
        ..Approval::new(&tx, ApprovalKind::ContentPublish)
    };
    approvals::open(&tx, request, format!("Correction: {}", announcement.title)).await?;
    tx.finish(announcement).await
}

/// Puts the approved words in place. Nobody is told again.
pub(super) async fn apply(tx: &Tx, mut announcement: Locked<Announcement>) -> Result<()> {
    if let Some((title, body)) = announcement.corrected_title.take().zip(announcement.corrected_body.take()) {
        announcement.title = title;
        announcement.body = body;
        announcement.edited_at = Some(tx.now());
        announcement.updated_at = tx.now();
        announcement.reindex();
    }
    tx.change(announcement, "corrected").await.map(drop)
}

/// Drops any correction that waits, and its approval. The announcement is still to be saved.
pub(super) async fn withdraw(tx: &Tx, announcement: &mut Announcement) -> Result<()> {
    announcement.corrected_body = None;
    if announcement.corrected_title.take().is_some() {
        approvals::withdraw_where(tx, approval::Column::AnnouncementId.eq(announcement.id)).await?;
    }
    Ok(())
}
