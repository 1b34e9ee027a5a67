//! Files and links. A group's adults share them; whoever shared one, and the managers, change or delete it.

use crate::{
    domain::{
        groups::{self, GroupId},
        kernel::files::{self, FileId, FileKind, SignedLink, Upload},
        prelude::*,
    },
    platform::checks::WebLink,
};

pub type GroupResource = Model;
pub type GroupResourceId = Id<Entity>;

pub const KIND: FileKind = FileKind::Document;
/// Bounds what one group can put in the store.
const MAX_FILES: i64 = 500;
const TITLE: Line = Line(200);
const DESCRIPTION: Text = Text(2000);

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "group_resources")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: GroupResourceId,
    pub church_id: ChurchId,
    pub group_id: GroupId,
    pub added_by_id: Option<MemberId>,
    pub title: String,
    pub description: Option<String>,
    /// Exactly one of `url` and `file_id` is set.
    pub url: Option<String>,
    pub file_id: Option<FileId>,
    pub created_at: Instant,
}
record!(GroupResourceId, "group resource");

impl Visible for GroupResource {
    fn visible_to(scope: &Scope) -> Condition {
        everything().add(Column::GroupId.in_subquery(groups::entered_ids(scope)))
    }
}

/// A link to share with a group.
#[derive(Default, InputObject)]
pub struct AddGroupLinkInput {
    /// What to call it.
    pub title: String,
    /// An http or https address.
    pub url: String,
    /// Plain text.
    pub description: Option<String>,
}

/// Changes to a shared file or link. A field that is left out stays as it is, and null clears it.
#[derive(Default, InputObject)]
pub struct UpdateGroupResourceInput {
    /// What to call it.
    pub title: Patch<String>,
    /// An http or https address. For a link only.
    pub url: Patch<String>,
    /// Plain text.
    pub description: Patch<String>,
}

impl GroupResource {
    /// One that is still to be given its link or its file.
    pub fn titled(
        scope: &Scope,
        group_id: GroupId,
        title: String,
        description: Option<String>,
        checks: &mut Checks,
    ) -> Self {
        Self {
            id: Id::generate(),
            church_id: scope.church_id(),
            group_id,
            added_by_id: scope.actor_id(),
            title: checks.required("title", title, TITLE),
            description: checks.optional("description", description, DESCRIPTION),
            url: None,
            file_id: None,
            created_at: scope.now(),
        }
    }
}

/// A page of each group's files and links, newest first.
pub async fn pages(
    scope: &Scope,
    requests: Vec<(GroupId, PageRequest)>,
) -> Result<HashMap<(GroupId, PageRequest), Page<GroupResource>>> {
    let resources = scope.visible::<GroupResource>();
    Order::descending([Column::CreatedAt]).page_each(resources, Column::GroupId, requests, scope).await
}

pub async fn download_link(scope: &Scope, id: GroupResourceId) -> Result<SignedLink> {
    let file = scope.get(id).await?.file_id.ok_or_else(|| Error::unprocessable("It is a link, so it has no file."))?;
    files::brief_download_link(scope, file).await
}

pub async fn add_link(scope: &Scope, group: GroupId, input: AddGroupLinkInput) -> Result<GroupResource> {
    let tx = scope.begin().await?;
    groups::get_for_sharing(&tx, group).await?;
    let mut checks = Checks::default();
    let mut link = GroupResource::titled(&tx, group, input.title, input.description, &mut checks);
    link.url = Some(checks.required("url", input.url, WebLink));
    checks.done()?;
    let link = tx.create(link, "created").await?;
    tx.finish(link).await
}

/// To be asked before an upload is read.
pub async fn authorize_upload(scope: &Scope, group: GroupId) -> Result<()> {
    scope.require(Access::Adults)?;
    groups::get_for_sharing(scope, group).await?;
    let files = scope.all::<GroupResource>().filter(Column::GroupId.eq(group)).filter(Column::FileId.is_not_null());
    ensure!(
        files.total(scope).await? < MAX_FILES,
        unprocessable(format!("A group can hold at most {MAX_FILES} files. Delete some first."))
    );
    Ok(())
}

pub async fn add_file(scope: &Scope, mut resource: GroupResource, upload: Upload) -> Result<GroupResource> {
    let staged = upload.stage(scope).await?;
    let tx = scope.begin().await?;
    tx.lock(resource.group_id).await?;
    authorize_upload(&tx, resource.group_id).await?;
    resource.file_id = Some(staged.keep(&tx).await?.id);
    let resource = tx.create(resource, "created").await?;
    tx.finish(resource).await
}

pub async fn update(scope: &Scope, id: GroupResourceId, input: UpdateGroupResourceInput) -> Result<GroupResource> {
    let tx = scope.begin().await?;
    let mut resource = lock_own(&tx, id).await?;
    groups::get_for_sharing(&tx, resource.group_id).await?;
    let mut checks = Checks::default();
    checks.patch("title", &mut resource.title, input.title, TITLE);
    checks.patch_optional("description", &mut resource.description, input.description, DESCRIPTION);
    match &mut resource.url {
        Some(url) => checks.patch("url", url, input.url, WebLink),
        None => checks.that(!input.url.is_value(), "url", "must be left out for a file"),
    }
    checks.done()?;
    let resource = tx.change(resource, "updated").await?;
    tx.finish(resource).await
}

pub async fn delete(scope: &Scope, id: GroupResourceId) -> Result<GroupResourceId> {
    let tx = scope.begin().await?;
    let resource = tx.remove(lock_own(&tx, id).await?.unchanged(), "deleted").await?;
    if let Some(file) = resource.file_id {
        files::remove(&tx, file).await?;
    }
    tx.finish(id).await
}

async fn lock_own(tx: &Tx, id: GroupResourceId) -> Result<Locked<GroupResource>> {
    let resource = tx.lock(id).await?;
    if resource.added_by_id != Some(tx.viewer().id) {
        groups::require_manager(tx, resource.group_id).await?;
    }
    Ok(resource)
}
