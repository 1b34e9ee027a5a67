use super::{SisterCommunity, SisterCommunityId, SisterCommunityStatus};
use crate::{domain::community::prelude::*, platform::checks::WebLink};

const NAME: Line = Line(200);
const NOTES: Text = Text(5000);

/// A church that this one has, or may come to have, a tie with.
#[derive(Default, InputObject)]
pub struct CreateSisterCommunityInput {
    /// Its name.
    pub name: String,
    /// Its town or area.
    pub location: String,
    /// Its state, province or country.
    pub region: Option<String>,
    /// An http or https address.
    pub website: Option<String>,
    /// Whom to speak to there.
    pub contact_name: Option<String>,
    /// The contact's e-mail address.
    pub contact_email: Option<String>,
    /// Read by this church's country unless it begins with `+`.
    pub contact_phone: Option<String>,
    /// For leaders.
    pub notes: Option<String>,
    /// By default, `ACTIVE`.
    pub status: Option<SisterCommunityStatus>,
}

/// Changes to a sister community. A field that is left out stays as it is, and null clears it.
#[derive(Default, InputObject)]
pub struct UpdateSisterCommunityInput {
    /// Its name.
    pub name: Patch<String>,
    /// Its town or area.
    pub location: Patch<String>,
    /// Its state, province or country.
    pub region: Patch<String>,
    /// An http or https address.
    pub website: Patch<String>,
    /// Whom to speak to there.
    pub contact_name: Patch<String>,
    /// The contact's e-mail address.
    pub contact_email: Patch<String>,
    /// Read by this church's country unless it begins with `+`.
    pub contact_phone: Patch<String>,
    /// For leaders.
    pub notes: Patch<String>,
    /// Members see it only while it is `ACTIVE`.
    pub status: Patch<SisterCommunityStatus>,
}

pub async fn create(scope: &Scope, input: CreateSisterCommunityInput) -> Result<SisterCommunity> {
    let mut checks = Checks::default();
    let mut community = SisterCommunity {
        id: Id::generate(),
        church_id: scope.church_id(),
        name: checks.required("name", input.name, NAME),
        location: checks.required("location", input.location, NAME),
        region: checks.optional("region", input.region, NAME),
        website: checks.optional("website", input.website, WebLink),
        contact_name: checks.optional("contactName", input.contact_name, NAME),
        contact_email: checks.optional("contactEmail", input.contact_email, Email),
        contact_phone: checks.optional("contactPhone", input.contact_phone, Phone(&scope.church().country)),
        notes: checks.optional("notes", input.notes, NOTES),
        status: input.status.unwrap_or(SisterCommunityStatus::Active),
        sort_name: String::new(),
        search_text: String::new(),
        created_at: scope.now(),
        updated_at: scope.now(),
    };
    checks.done()?;
    community.reindex();
    let tx = scope.begin().await?;
    let community = tx.create(community, "created").await?;
    tx.finish(community).await
}

pub async fn update(
    scope: &Scope,
    id: SisterCommunityId,
    input: UpdateSisterCommunityInput,
) -> Result<SisterCommunity> {
    let tx = scope.begin().await?;
    let mut community = tx.lock(id).await?;
    let mut checks = Checks::default();
    checks.patch("name", &mut community.name, input.name, NAME);
    checks.patch("location", &mut community.location, input.location, NAME);
    checks.patch_optional("region", &mut community.region, input.region, NAME);
    checks.patch_optional("website", &mut community.website, input.website, WebLink);
    checks.patch_optional("contactName", &mut community.contact_name, input.contact_name, NAME);
    checks.patch_optional("contactEmail", &mut community.contact_email, input.contact_email, Email);
    checks.patch_optional(
        "contactPhone",
        &mut community.contact_phone,
        input.contact_phone,
        Phone(&tx.church().country),
    );
    checks.patch_optional("notes", &mut community.notes, input.notes, NOTES);
    checks.patch("status", &mut community.status, input.status, Any);
    checks.done()?;
    community.reindex();
    community.updated_at = tx.now();
    let community = tx.change(community, "updated").await?;
    tx.finish(community).await
}

pub async fn delete(scope: &Scope, id: SisterCommunityId) -> Result<SisterCommunityId> {
    let tx = scope.begin().await?;
    tx.remove(tx.lock(id).await?.unchanged(), "deleted").await?;
    tx.finish(id).await
}
