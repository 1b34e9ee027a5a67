use super::{
    Announcement, AnnouncementId, AnnouncementStatus, Priority, announcement::Review, body::Html, comms_scope,
};
use crate::domain::{
    approvals::{self, Approval, ApprovalKind, approval},
    kernel::files::{Staged, illustration},
    messaging::audience::{Addressed, Audience, AudienceInput},
    prelude::*,
};

pub(super) const TITLE: Line = Line(200);

/// A new draft.
#[derive(InputObject)]
pub struct CreateAnnouncementInput {
    /// Plain text.
    pub title: String,
    /// HTML. Scripts, styles, handlers and links other than http, https, mailto and tel are removed.
    pub body: String,
    /// How pressing it is.
    #[graphql(default_with = "Priority::Normal")]
    pub priority: Priority,
    /// Whom it is for. By default, all members.
    pub audience: Option<AudienceInput>,
    /// When it should appear. By default, on approval.
    pub publish_at: Option<Instant>,
    /// When it should leave the feed. By default, never.
    pub expires_at: Option<Instant>,
}

/// Changes to an announcement. A field that is left out stays as it is, and null clears it.
#[derive(Default, InputObject)]
pub struct UpdateAnnouncementInput {
    /// Plain text.
    pub title: Patch<String>,
    /// HTML, sanitized as for a new draft.
    pub body: Patch<String>,
    /// How pressing it is.
    pub priority: Patch<Priority>,
    /// Replaces the whole audience.
    pub audience: Patch<AudienceInput>,
    /// When it should appear.
    pub publish_at: Patch<Instant>,
    /// When it should leave the feed.
    pub expires_at: Patch<Instant>,
}

pub async fn create(scope: &Scope, input: CreateAnnouncementInput) -> Result<Announcement> {
    let mut checks = Checks::default();
    let audience = Audience::checked(scope, &mut checks, input.audience).await?;
    let mut draft = Announcement {
        id: Id::generate(),
        church_id: scope.church_id(),
        author_id: scope.actor_id(),
        title: checks.required("title", input.title, TITLE),
        body: checks.required("body", input.body, Html),
        priority: input.priority,
        review: Review::Draft,
        needs_other_approver: !scope.viewer().is_at_least(Role::MinistryLeader),
        audience_roles: audience.roles,
        audience_group_id: audience.group_id,
        audience_family_id: audience.family_id,
        audience_campus_id: audience.campus_id,
        publish_at: input.publish_at,
        expires_at: input.expires_at,
        live_from: None,
        delivered_at: None,
        created_at: scope.now(),
        updated_at: scope.now(),
        search_text: None,
        corrected_title: None,
        corrected_body: None,
        edited_at: None,
    };
    check_before_keeping(scope, &draft, checks).await?;
    draft.reindex();
    let tx = scope.begin().await?;
    let draft = tx.create(draft, "created").await?;
    tx.finish(draft).await
}

/// Any edit makes it a draft again, so that what is approved is what was read.
pub async fn update(scope: &Scope, id: AnnouncementId, input: UpdateAnnouncementInput) -> Result<Announcement> {
    let tx = scope.begin().await?;
    let mut draft = lock_unpublished(&tx, id).await?;
    let mut checks = Checks::default();
    checks.patch("title", &mut draft.title, input.title, TITLE);
    checks.patch("body", &mut draft.body, input.body, Html);
    checks.patch("priority", &mut draft.priority, input.priority, Any);
    checks.patch_optional("publishAt", &mut draft.publish_at, input.publish_at, Any);
    checks.patch_optional("expiresAt", &mut draft.expires_at, input.expires_at, Any);
    if !input.audience.is_undefined() {
        draft.address_to(Audience::checked(&tx, &mut checks, input.audience.take()).await?);
    }
    check_before_keeping(&tx, &draft, checks).await?;
    draft.reindex();
    let draft = back_to_draft(&tx, draft, "updated").await?;
    tx.finish(draft).await
}

pub async fn submit(scope: &Scope, id: AnnouncementId) -> Result<Announcement> {
    let tx = scope.begin().await?;
    let mut draft = lock_unpublished(&tx, id).await?;
    ensure!(draft.is_with_its_author(), conflict("It has already been submitted."));
    check_before_keeping(&tx, &draft, Checks::default()).await?;
    draft.review = Review::Pending;
    draft.updated_at = tx.now();
    let submitted = tx.change(draft, "submitted").await?;
    let request = Approval {
        announcement_id: Some(id.any()),
        group_id: submitted.audience_group_id,
        ..Approval::new(&tx, ApprovalKind::ContentPublish)
    };
    approvals::open(&tx, request, format!("Announcement: {}", submitted.title)).await?;
    tx.finish(submitted).await
}

pub async fn withdraw(scope: &Scope, id: AnnouncementId) -> Result<Announcement> {
    let tx = scope.begin().await?;
    let announcement = lock_unpublished(&tx, id).await?;
    ensure!(
        matches!(announcement.review, Review::Pending | Review::Approved),
        conflict("It is neither submitted nor scheduled.")
    );
    let draft = back_to_draft(&tx, announcement, "withdrawn").await?;
    tx.finish(draft).await
}

pub async fn delete(scope: &Scope, id: AnnouncementId) -> Result<AnnouncementId> {
    let tx = scope.begin().await?;
    let draft = lock_unpublished(&tx, id).await?;
    ensure!(draft.is_with_its_author(), conflict("Withdraw it before deleting it."));
    illustration::discard(&tx, id.any()).await?;
    tx.remove(draft.unchanged(), "deleted").await?;
    tx.finish(id).await
}

/// Replaces the picture, or with `None` removes it. That is an edit like any other.
pub(crate) async fn set_image(scope: &Scope, id: AnnouncementId, image: Option<Staged>) -> Result<Announcement> {
    let tx = scope.begin().await?;
    let draft = lock_unpublished(&tx, id).await?;
    comms_scope::require_for(&tx, draft.addressed_to()).await?;
    illustration::set(&tx, id, image).await?;
    let draft = back_to_draft(&tx, draft, "updated").await?;
    tx.finish(draft).await
}

pub(super) fn require_author(scope: &Scope, announcement: &Announcement) -> Result<()> {
    scope.require(Access::Can(Right::DraftAnnouncements))?;
    let viewer = scope.viewer();
    ensure!(
        announcement.author_id == Some(viewer.id) || viewer.is_admin(),
        forbidden("Only its author and admins change an announcement.")
    );
    Ok(())
}

pub(crate) fn require_editable(scope: &Scope, announcement: &Announcement) -> Result<()> {
    require_author(scope, announcement)?;
    let was_published =
        matches!(announcement.status_at(scope.now()), AnnouncementStatus::Published | AnnouncementStatus::Expired);
    ensure!(!was_published, conflict("A published announcement cannot be changed. Correct it, or write another."));
    Ok(())
}

async fn lock_unpublished(tx: &Tx, id: AnnouncementId) -> Result<Locked<Announcement>> {
    let mut announcement = tx.lock(id).await?;
    require_editable(tx, &announcement)?;
    announcement.needs_other_approver |= !tx.viewer().is_at_least(Role::MinistryLeader);
    Ok(announcement)
}

async fn back_to_draft(tx: &Tx, mut announcement: Locked<Announcement>, verb: &str) -> Result<Announcement> {
    approvals::withdraw_where(tx, approval::Column::AnnouncementId.eq(announcement.id)).await?;
    announcement.review = Review::Draft;
    announcement.live_from = None;
    announcement.updated_at = tx.now();
    tx.change(announcement, verb).await
}

async fn check_before_keeping(scope: &Scope, draft: &Announcement, mut checks: Checks) -> Result<()> {
    let appears = draft.publish_at.unwrap_or(scope.now()).max(scope.now());
    checks.that(!draft.has_expired(appears), "expiresAt", "must be in the future, and after publishAt");
    checks.done()?;
    comms_scope::require_for(scope, draft.addressed_to()).await
}
