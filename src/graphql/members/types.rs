use crate::{
    domain::{
        accounts::credential::{self, Credential},
        churches::Campus,
        families::Family,
        members::{
            Birthday, ContactPrivacy, FamilyRole,
            contact::{self, ContactAccess},
            guardianship,
        },
        scope::{ChildArea, Grant, MemberStatus},
    },
    graphql::prelude::*,
};

/// A person in the church's records, with or without a way to sign in. A field that the viewer may not see is null.
#[Object]
impl Member {
    /// Their id.
    async fn id(&self) -> MemberId {
        self.id
    }

    /// Their given name.
    async fn first_name(&self) -> &str {
        &self.first_name
    }

    /// Their family name.
    async fn last_name(&self) -> &str {
        &self.last_name
    }

    /// The name that they chose, or else their first and last name.
    async fn display_name(&self) -> String {
        self.name()
    }

    /// What they may do in the church.
    async fn role(&self) -> Role {
        self.role
    }

    /// Whether they have access.
    async fn status(&self) -> MemberStatus {
        self.status
    }

    /// Whether guardians answer for them.
    async fn is_child(&self) -> bool {
        self.is_child
    }

    /// The address at which to write to them. It follows their contact privacy.
    async fn email(&self, ctx: &Context<'_>) -> Result<Option<&str>> {
        contact_detail(ctx, self, self.email.as_deref()).await
    }

    /// In E.164. It follows their contact privacy.
    async fn phone(&self, ctx: &Context<'_>) -> Result<Option<&str>> {
        contact_detail(ctx, self, self.phone.as_deref()).await
    }

    /// Their day of birth. It follows their contact privacy.
    async fn birthday(&self, ctx: &Context<'_>) -> Result<Option<Birthday>> {
        contact_detail(ctx, self, self.born()).await
    }

    /// Their home family. An applicant has none yet.
    async fn family(&self, ctx: &Context<'_>) -> Result<Option<Family>> {
        ctx.load(self.family_id).await
    }

    /// Their place in that family.
    async fn family_role(&self) -> Option<FamilyRole> {
        self.family_role
    }

    /// The campus that they attend.
    async fn campus(&self, ctx: &Context<'_>) -> Result<Option<Campus>> {
        ctx.load(self.campus_id).await
    }

    /// Who sees their contact details. For themselves, their guardians and staff.
    async fn contact_privacy(&self, ctx: &Context<'_>) -> Result<Option<ContactPrivacy>> {
        Ok(is_close(ctx, self).await?.then_some(self.contact_privacy))
    }

    /// Whether other members find them. For themselves, their guardians and staff.
    async fn in_directory(&self, ctx: &Context<'_>) -> Result<Option<bool>> {
        Ok(is_close(ctx, self).await?.then_some(self.in_directory))
    }

    /// The staff rights that an admin gave them, beyond those of their role. For themselves and staff.
    async fn grants(&self, ctx: &Context<'_>) -> Result<Option<Vec<Grant>>> {
        Ok(is_close(ctx, self).await?.then(|| self.grants.to_vec()))
    }

    /// What a child may use once signed in. For the child, their guardians and staff.
    async fn child_areas(&self, ctx: &Context<'_>) -> Result<Option<Vec<ChildArea>>> {
        Ok((self.is_child && is_close(ctx, self).await?).then(|| self.child_areas.to_vec()))
    }

    /// The address or username that they sign in with. For themselves, their guardians and staff.
    async fn sign_in_name(&self, ctx: &Context<'_>) -> Result<Option<String>> {
        let credential = if is_close(ctx, self).await? { credential_of(ctx, self).await? } else { None };
        contact_detail(ctx, self, credential.map(|credential| credential.login)).await
    }

    /// Whether they have shown that their sign-in address is theirs. For themselves, staff and approvers.
    async fn is_email_verified(&self, ctx: &Context<'_>) -> Result<Option<bool>> {
        let may_know =
            !self.is_child && (ctx.scope()?.allows(AtLeast(Role::MinistryLeader)) || is_close(ctx, self).await?);
        let credential = if may_know { credential_of(ctx, self).await? } else { None };
        Ok(credential.map(|credential| credential.verified_at.is_some()))
    }

    /// When their record was made.
    async fn created_at(&self) -> Instant {
        self.created_at
    }
}

/// `detail`, if the viewer may see this person's contact details.
pub async fn contact_detail<T>(ctx: &Context<'_>, person: &Member, detail: Option<T>) -> Result<Option<T>> {
    if detail.is_none() {
        return Ok(None);
    }
    let is_open = match contact::access(ctx.scope()?.viewer(), person) {
        ContactAccess::Open => true,
        ContactAccess::Audited => ctx.batch(contact::record_reads, person.id).await?.is_some(),
        ContactAccess::IfGuardian => ctx.batch(guardianship::among_wards, person.id).await?.is_some(),
        ContactAccess::Closed => false,
    };
    Ok(detail.filter(|_| is_open))
}

/// Whether the viewer is this person, their guardian or staff.
pub async fn is_close(ctx: &Context<'_>, person: &Member) -> Result<bool> {
    let viewer = ctx.scope()?.viewer();
    Ok(viewer.id == person.id
        || viewer.is_staff()
        || (person.is_child && ctx.batch(guardianship::among_wards, person.id).await?.is_some()))
}

async fn credential_of(ctx: &Context<'_>, person: &Member) -> Result<Option<Credential>> {
    ctx.batch(credential::by_members, person.id).await
}
