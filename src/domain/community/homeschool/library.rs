//! Adding to the teaching library, and taking from it.

use super::{
    EducationResource, EducationResourceId, EnrollmentStatus, GRADE_LEVEL, HomeschoolEnrollment, SUBJECT, coordinator,
    enrollment,
};
use crate::{
    domain::{
        community::prelude::*,
        kernel::files::{self, Upload},
    },
    platform::checks::WebLink,
};

pub const TITLE: Line = Line(200);
const DESCRIPTION: Text = Text(2000);

/// What the library says about a file or a link.
#[derive(Default, InputObject)]
pub struct EducationResourceInput {
    /// Plain text.
    pub title: String,
    /// Plain text.
    pub description: Option<String>,
    /// The subject that it teaches.
    pub subject: Option<String>,
    /// The grade level that it suits.
    pub grade_level: Option<String>,
}

/// Changes to a resource. A field that is left out stays as it is, and null clears it.
#[derive(Default, InputObject)]
pub struct UpdateEducationResourceInput {
    /// Plain text.
    pub title: Patch<String>,
    /// Plain text.
    pub description: Patch<String>,
    /// The subject that it teaches.
    pub subject: Patch<String>,
    /// The grade level that it suits.
    pub grade_level: Patch<String>,
    /// An http or https address, for a resource that is a link.
    pub url: Patch<String>,
}

pub struct EducationDownload {
    pub resource: EducationResource,
    pub url: String,
    pub expires_at: Option<Instant>,
}

/// Children open what is here, so only the programme's own adults add to it.
pub async fn require_contributor(scope: &Scope) -> Result<()> {
    let students = scope
        .all::<HomeschoolEnrollment>()
        .filter(enrollment::Column::Status.eq(EnrollmentStatus::Active))
        .filter(enrollment::is_ward(scope, enrollment::Column::StudentId));
    ensure!(
        coordinator::includes_viewer(scope).await? || students.has_any(scope).await?,
        forbidden("Only coordinators and the guardians of admitted students add to the library.")
    );
    Ok(())
}

pub async fn add_link(scope: &Scope, url: String, input: EducationResourceInput) -> Result<EducationResource> {
    let mut checks = Checks::default();
    let url = Some(checks.required("url", url, WebLink));
    let resource = EducationResource { url, ..describe(scope, input, checks)? };
    require_contributor(scope).await?;
    let tx = scope.begin().await?;
    let resource = tx.create(resource, "added").await?;
    tx.finish(resource).await
}

pub async fn add_file(scope: &Scope, upload: Upload, input: EducationResourceInput) -> Result<EducationResource> {
    require_contributor(scope).await?;
    let resource = describe(scope, input, Checks::default())?;
    let staged = upload.stage(scope).await?;
    let tx = scope.begin().await?;
    let file_id = Some(staged.keep(&tx).await?.id);
    let resource = tx.create(EducationResource { file_id, ..resource }, "added").await?;
    tx.finish(resource).await
}

fn describe(scope: &Scope, input: EducationResourceInput, mut checks: Checks) -> Result<EducationResource> {
    let mut resource = EducationResource {
        id: Id::generate(),
        church_id: scope.church_id(),
        contributor_id: scope.actor_id(),
        title: checks.required("title", input.title, TITLE),
        description: checks.optional("description", input.description, DESCRIPTION),
        subject: checks.optional("subject", input.subject, SUBJECT),
        grade_level: checks.optional("gradeLevel", input.grade_level, GRADE_LEVEL),
        file_id: None,
        url: None,
        download_count: 0,
        sort_title: String::new(),
        search_subject: None,
        search_grade_level: None,
        search_text: String::new(),
        created_at: scope.now(),
        updated_at: scope.now(),
    };
    checks.done()?;
    resource.reindex();
    Ok(resource)
}

pub async fn update(
    scope: &Scope,
    id: EducationResourceId,
    input: UpdateEducationResourceInput,
) -> Result<EducationResource> {
    let tx = scope.begin().await?;
    let mut resource = lock_kept(&tx, id).await?;
    let mut checks = Checks::default();
    checks.patch("title", &mut resource.title, input.title, TITLE);
    checks.patch_optional("description", &mut resource.description, input.description, DESCRIPTION);
    checks.patch_optional("subject", &mut resource.subject, input.subject, SUBJECT);
    checks.patch_optional("gradeLevel", &mut resource.grade_level, input.grade_level, GRADE_LEVEL);
    match &mut resource.url {
        Some(url) => checks.patch("url", url, input.url, WebLink),
        None => checks.that(!input.url.is_value(), "url", "must be left out for a file"),
    }
    checks.done()?;
    resource.reindex();
    resource.updated_at = tx.now();
    let resource = tx.change(resource, "updated").await?;
    tx.finish(resource).await
}

pub async fn delete(scope: &Scope, id: EducationResourceId) -> Result<EducationResourceId> {
    let tx = scope.begin().await?;
    if let Some(file) = tx.remove(lock_kept(&tx, id).await?.unchanged(), "deleted").await?.file_id {
        files::remove(&tx, file).await?;
    }
    tx.finish(id).await
}

async fn lock_kept(tx: &Tx, id: EducationResourceId) -> Result<Locked<EducationResource>> {
    let resource = tx.lock(id).await?;
    let is_contributor = resource.contributor_id == Some(tx.viewer().id);
    ensure!(
        is_contributor || tx.allows(people::MODERATORS) || coordinator::includes_viewer(tx).await?,
        forbidden("Only its contributor, coordinators and ministry leaders change a resource.")
    );
    Ok(resource)
}

/// Gives the address to open, and counts it. Who asked is not kept.
pub async fn download(scope: &Scope, id: EducationResourceId) -> Result<EducationDownload> {
    let resource = scope.get(id).await?;
    let (url, expires_at) = match resource.file_id {
        Some(file) => files::download_link(scope, file).await.map(|link| (link.url, Some(link.expires_at)))?,
        None => (resource.url.unwrap_or_default(), None),
    };
    let tx = scope.begin().await?;
    let mut resource = tx.lock(id).await?;
    resource.download_count = resource.download_count.saturating_add(1);
    let resource = tx.save(resource).await?;
    tx.finish(EducationDownload { resource, url, expires_at }).await
}
