use super::permissions::MemberPermissions;
use crate::{
    domain::{
        church::Campus,
        groups::{GroupMembership, rosters},
        identity::accounts::credential::{self, Credential},
        kernel::{
            files::{SignedLink, pictures},
            scope::{ChildArea, Grant, MemberStatus},
        },
        people::{
            background_checks::BackgroundCheck,
            care::{
                self,
                engagement::{self, Engagement},
                guardians,
                leader_assignment::{self, LeaderAssignment},
                pastoral_note::{self, PastoralNote},
                pathways::{PathwayEnrollment, enrollment},
                photo,
            },
            contact_points::{self, ContactKind, LabelledContact},
            custom_fields::{self, FilledField},
            details::{self, MaritalStatus, MemberDetails},
            families::Family,
            members::{
                self, Birthday, Consent, ContactPrivacy, FamilyRole, Gender, Stage,
                contact::{self, ContactAccess},
                guardianship,
            },
            tags::{self, Tag},
            timeline::{self, TimelineEntry},
        },
    },
    graphql::prelude::*,
    platform::time::Day,
};

/// A person in the church's records, with or without a way to sign in. A field that the viewer may not see is null.
///
/// Their care record is for themselves, their guardians, staff and ministry leaders.
#[Object(crate = "executor")]
impl Member {
    /// Their id.
    fn id(&self) -> MemberId {
        self.id
    }

    /// Their given name.
    fn first_name(&self) -> &str {
        &self.first_name
    }

    /// Their family name.
    fn last_name(&self) -> &str {
        &self.last_name
    }

    /// The name that they chose, or else their first and last name.
    fn display_name(&self) -> String {
        self.name()
    }

    /// What they may do in the church.
    fn role(&self) -> Role {
        self.role
    }

    /// Whether they have access.
    fn status(&self) -> MemberStatus {
        self.status
    }

    /// Whether guardians answer for them.
    fn is_child(&self) -> bool {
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

    /// Their age in whole years, where the year of birth is known. It follows their contact privacy.
    async fn age(&self, ctx: &Context<'_>) -> Result<Option<i32>> {
        contact_detail(ctx, self, self.age_on(ctx.scope()?.today())).await
    }

    /// All their phones, the preferred one first. Empty where their contact privacy hides them.
    async fn phones(&self, ctx: &Context<'_>) -> Result<Vec<LabelledContact>> {
        contacts(ctx, self, ContactKind::Phone).await
    }

    /// All their e-mail addresses, the preferred one first. Empty where their contact privacy hides them.
    async fn emails(&self, ctx: &Context<'_>) -> Result<Vec<LabelledContact>> {
        contacts(ctx, self, ContactKind::Email).await
    }

    /// Whether they have come and have not been admitted. A guest is in no directory and no audience.
    fn is_guest(&self) -> bool {
        self.is_guest
    }

    /// Their middle names. It is part of their care record.
    async fn middle_name(&self, ctx: &Context<'_>) -> Result<Option<String>> {
        Ok(care_details(ctx, self).await?.and_then(|details| details.middle_name))
    }

    /// Whether they are married. It is part of their care record.
    async fn marital_status(&self, ctx: &Context<'_>) -> Result<Option<MaritalStatus>> {
        Ok(care_details(ctx, self).await?.and_then(|details| details.marital_status))
    }

    /// The day of their wedding. It is part of their care record.
    async fn anniversary(&self, ctx: &Context<'_>) -> Result<Option<Day>> {
        Ok(care_details(ctx, self).await?.and_then(|details| details.anniversary))
    }

    /// The year in which they finish grade 12. It is part of their care record.
    async fn graduation_year(&self, ctx: &Context<'_>) -> Result<Option<i32>> {
        Ok(care_details(ctx, self).await?.and_then(|details| details.graduation_year))
    }

    /// Their grade today, from 0 for kindergarten to 12. It is part of their care record.
    async fn grade(&self, ctx: &Context<'_>) -> Result<Option<i32>> {
        let scope = ctx.scope()?;
        let year = care_details(ctx, self).await?.and_then(|details| details.graduation_year);
        Ok(year.and_then(|year| details::grade_on(scope, year, scope.today())))
    }

    /// What they must not eat or touch. For themselves, their guardians, the leaders of a child's groups, and holders
    /// of `OFFICE` or `PASTORAL`.
    async fn allergies(&self, ctx: &Context<'_>) -> Result<Option<String>> {
        Ok(ctx.batch(details::health_of, self.id).await?.and_then(|details| details.allergies))
    }

    /// What those who care for them need to know. For those who see `allergies`.
    async fn medical_notes(&self, ctx: &Context<'_>) -> Result<Option<String>> {
        Ok(ctx.batch(details::health_of, self.id).await?.and_then(|details| details.medical_notes))
    }

    /// Their values in the custom fields that the viewer may see, by the field's name.
    async fn custom_values(&self, ctx: &Context<'_>) -> Result<Vec<FilledField>> {
        Ok(ctx.batch(custom_fields::of_people, self.id).await?.unwrap_or_default())
    }

    /// Their tags, by name. Empty but for staff and ministry leaders.
    async fn tags(&self, ctx: &Context<'_>) -> Result<Vec<Tag>> {
        Ok(ctx.batch(tags::of_people, self.id).await?.unwrap_or_default())
    }

    /// Their home family. An applicant has none yet.
    async fn family(&self, ctx: &Context<'_>) -> Result<Option<Family>> {
        ctx.load(self.family_id).await
    }

    /// Their place in that family.
    fn family_role(&self) -> Option<FamilyRole> {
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
        let credential =
            if !self.is_deceased && is_close(ctx, self).await? { credential_of(ctx, self).await? } else { None };
        contact_detail(ctx, self, credential.map(|credential| credential.login)).await
    }

    /// Whether they have shown that their sign-in address is theirs. For themselves, staff and approvers.
    async fn is_email_verified(&self, ctx: &Context<'_>) -> Result<Option<bool>> {
        let may_know =
            !self.is_child && (ctx.scope()?.allows(AtLeast(Role::MinistryLeader)) || is_close(ctx, self).await?);
        let credential = if may_know { credential_of(ctx, self).await? } else { None };
        Ok(credential.map(|credential| credential.verified_at.is_some()))
    }

    /// A link to their profile photo. Upload one with `POST /api/v1/members/{id}/photo`.
    async fn photo(
        &self,
        ctx: &Context<'_>,
        #[graphql(default_with = "PictureSize::Original", desc = "How large.")] size: PictureSize,
    ) -> Result<Option<SignedLink>> {
        let file = ctx.batch(photo::files_of, self.id).await?;
        if self.is_child {
            let scope = ctx.scope()?;
            return Ok(file.map(|file| pictures::brief_link(scope, file, size)));
        }
        picture_link(ctx, file, size)
    }

    /// Their gender. It is part of their care record.
    async fn gender(&self, ctx: &Context<'_>) -> Result<Option<Gender>> {
        care_fact(ctx, self, self.gender).await
    }

    /// When they first came. It is part of their care record.
    async fn first_visit_on(&self, ctx: &Context<'_>) -> Result<Option<Day>> {
        care_fact(ctx, self, self.first_visit_on).await
    }

    /// Whether they are baptized. It is part of their care record.
    async fn is_baptized(&self, ctx: &Context<'_>) -> Result<Option<bool>> {
        care_fact(ctx, self, Some(self.is_baptized)).await
    }

    /// When they were baptized. It is part of their care record.
    async fn baptized_on(&self, ctx: &Context<'_>) -> Result<Option<Day>> {
        care_fact(ctx, self, self.baptized_on).await
    }

    /// Their answer, if any, on the church keeping their details. It is part of their care record.
    async fn storage_consent(&self, ctx: &Context<'_>) -> Result<Option<Consent>> {
        care_fact(ctx, self, self.consent_to_storage()).await
    }

    /// Their answer, if any, on being written to. It is part of their care record.
    async fn communication_consent(&self, ctx: &Context<'_>) -> Result<Option<Consent>> {
        care_fact(ctx, self, self.consent_to_communication()).await
    }

    /// How far they are involved. For staff and ministry leaders.
    fn stage(&self, ctx: &Context<'_>) -> Result<Option<Stage>> {
        let is_open = members::reads_stage(ctx.scope()?.viewer());
        Ok(self.stage.filter(|_| is_open))
    }

    /// Their groups, milestones, partnership and skills. It is part of their care record.
    async fn engagement(&self, ctx: &Context<'_>) -> Result<Option<Engagement>> {
        ctx.batch(engagement::of_people, self.id).await
    }

    /// Their places in the running groups that the viewer may see, in the order of joining.
    async fn group_memberships(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Page<GroupMembership>> {
        Ok(ctx.batch(rosters::pages_by_person, (self.id, ctx.page(first, after)?)).await?.unwrap_or_default())
    }

    /// The pathways that they are or were on. Empty but for their assigned leaders and those who see their care record.
    async fn pathway_enrollments(&self, ctx: &Context<'_>) -> Result<Vec<PathwayEnrollment>> {
        Ok(ctx.batch(enrollment::of_people, self.id).await?.unwrap_or_default())
    }

    /// Who follows them up. Without their care record, a leader sees only assignments that they have a part in.
    async fn leader_assignments(&self, ctx: &Context<'_>) -> Result<Vec<LeaderAssignment>> {
        Ok(ctx.batch(leader_assignment::of_people, self.id).await?.unwrap_or_default())
    }

    /// Those of a child's guardians whom the viewer may see, by name: their parents, and anyone named.
    async fn guardians(&self, ctx: &Context<'_>) -> Result<Vec<Member>> {
        Ok(ctx.batch(guardians::of_children, self.id).await?.unwrap_or_default())
    }

    /// The children whom they answer for and the viewer may see, by name.
    async fn wards(&self, ctx: &Context<'_>) -> Result<Vec<Member>> {
        Ok(ctx.batch(guardians::wards, self.id).await?.unwrap_or_default())
    }

    /// The notes about them, newest first. Each note returned is audited as read. For holders of `PASTORAL`.
    async fn pastoral_notes(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Option<Page<PastoralNote>>> {
        if !ctx.scope()?.allows(Can(Right::KeepPastoralNotes)) {
            return Ok(None);
        }
        ctx.batch(pastoral_note::pages, (self.id, ctx.page(first, after)?)).await
    }

    /// Their background check, if any is recorded. For themselves and staff.
    fn background_check(&self, ctx: &Context<'_>) -> Result<Option<BackgroundCheck>> {
        let scope = ctx.scope()?;
        let is_open = scope.viewer().id == self.id || scope.viewer().can(Right::ReadPeople);
        Ok(is_open.then(|| BackgroundCheck::of(self, scope.today())).flatten())
    }

    /// Whether they have died. Only staff see someone who has, and their `status` is `DEACTIVATED`.
    fn is_deceased(&self) -> bool {
        self.is_deceased
    }

    /// The day of their death, where it is known.
    fn died_on(&self) -> Option<Day> {
        self.died_on
    }

    /// Their story, latest first: check-ins, groups, milestones, follow-up and more, each where the viewer may see it.
    async fn timeline(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Page<TimelineEntry>> {
        Ok(ctx.batch(timeline::pages, (self.id, ctx.page(first, after)?)).await?.unwrap_or_default())
    }

    /// When their record was archived. Only staff see an archived person.
    fn archived_at(&self) -> Option<Instant> {
        self.archived_at
    }

    /// What the viewer may do with their record.
    async fn permissions(&self, ctx: &Context<'_>) -> Result<MemberPermissions> {
        MemberPermissions::of(ctx, self).await
    }

    /// When their profile, role, status or place in a family last changed. For themselves, their guardians and staff.
    async fn updated_at(&self, ctx: &Context<'_>) -> Result<Option<Instant>> {
        Ok(is_close(ctx, self).await?.then_some(self.updated_at))
    }

    /// When their record was made.
    fn created_at(&self) -> Instant {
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
        ContactAccess::IfLeader => ctx.batch(contact::among_led, person.id).await?.is_some(),
        ContactAccess::Closed => false,
    };
    Ok(detail.filter(|_| is_open))
}

/// Whether the viewer is this person, their guardian or staff.
pub async fn is_close(ctx: &Context<'_>, person: &Member) -> Result<bool> {
    let viewer = ctx.scope()?.viewer();
    Ok(viewer.id == person.id
        || viewer.can(Right::ReadPeople)
        || (person.is_child && ctx.batch(guardianship::among_wards, person.id).await?.is_some()))
}

/// `fact`, if this person's care record is open to the viewer.
async fn care_fact<T>(ctx: &Context<'_>, person: &Member, fact: Option<T>) -> Result<Option<T>> {
    let is_open = fact.is_some() && ctx.batch(care::among_readable, person.id).await?.is_some();
    Ok(fact.filter(|_| is_open))
}

async fn care_details(ctx: &Context<'_>, person: &Member) -> Result<Option<MemberDetails>> {
    care_fact(ctx, person, ctx.batch(details::of_people, person.id).await?).await
}

async fn contacts(ctx: &Context<'_>, person: &Member, kind: ContactKind) -> Result<Vec<LabelledContact>> {
    let stored = ctx.batch(contact_points::of_people, person.id).await?.unwrap_or_default();
    let all = Some(contact_points::listed(person, kind, &stored)).filter(|all| !all.is_empty());
    Ok(contact_detail(ctx, person, all).await?.unwrap_or_default())
}

async fn credential_of(ctx: &Context<'_>, person: &Member) -> Result<Option<Credential>> {
    ctx.batch(credential::by_members, person.id).await
}
