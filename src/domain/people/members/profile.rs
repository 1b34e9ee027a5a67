use super::{Birthday, ContactPrivacy, Gender, Member, NoLaterThan, Stage, guardianship, member::BornBy};
use crate::domain::prelude::*;

pub const NAME: Line = Line(100);

/// Changes to a person's profile. A field that is left out stays as it is, and null clears it.
#[derive(Default, InputObject)]
pub struct UpdateMemberInput {
    /// Their given name.
    pub first_name: Patch<String>,
    /// Their family name.
    pub last_name: Patch<String>,
    /// The name to show. Once cleared, it follows the first and last name.
    pub display_name: Patch<String>,
    /// The address at which to write to them. The one that they sign in with stays as it is.
    pub email: Patch<String>,
    /// Read by the church's country unless it begins with `+`.
    pub phone: Patch<String>,
    /// Their day of birth.
    pub birthday: Patch<Birthday>,
    /// The campus that they attend.
    pub campus_id: Patch<CampusId>,
    /// Who sees their contact details.
    pub contact_privacy: Patch<ContactPrivacy>,
    /// Whether other members find them.
    pub in_directory: Patch<bool>,
    /// Their gender.
    pub gender: Patch<Gender>,
    /// Whether they agree to the church keeping their details. A change is dated now.
    pub storage_consent: Patch<bool>,
    /// Whether they agree to be written to. A change is dated now.
    pub communication_consent: Patch<bool>,
    /// How far they are involved. For holders of `OFFICE` or `PASTORAL`.
    pub stage: Patch<Stage>,
    /// When they first came. For holders of `OFFICE` or `PASTORAL`.
    pub first_visit_on: Patch<Day>,
    /// False also clears `baptizedOn`. For holders of `OFFICE` or `PASTORAL`.
    pub is_baptized: Patch<bool>,
    /// Giving it also sets `isBaptized`. For holders of `OFFICE` or `PASTORAL`.
    pub baptized_on: Patch<Day>,
}

pub async fn update(scope: &Scope, id: MemberId, input: UpdateMemberInput) -> Result<Member> {
    let tx = scope.begin().await?;
    let mut person = lock_profile(&tx, id).await?;
    input.require_rights(tx.viewer())?;
    let mut checks = Checks::default();
    input.apply_to(&mut person, &tx, &mut checks).await?;
    checks.done()?;
    announce_redirection(&tx, person.before(), &person).await?;
    let person = tx.change(person, "updated").await?;
    tx.finish(person).await
}

/// To be called wherever a person's e-mail address or phone may have been changed.
pub(crate) async fn announce_redirection(tx: &Tx, before: &Member, after: &Member) -> Result<()> {
    let mailbox = |person: &Member| person.email.as_deref().map(str::to_lowercase);
    let has_new_email = mailbox(before) != mailbox(after);
    if !after.is_active_adult() || !(has_new_email || before.phone != after.phone) {
        return Ok(());
    }
    // Clearing one's own address sends nothing elsewhere.
    let is_redirected = has_new_email && (after.email.is_some() || after.id != tx.viewer().id);
    let former_email = before.email.as_deref().filter(|_| is_redirected);
    tx.publish(DomainEvent::ContactChanged { id: after.id, former_email }).await
}

/// Locks a person for themselves, their guardians or the office.
pub async fn lock_profile(tx: &Tx, id: MemberId) -> Result<Locked<Member>> {
    let person = tx.lock(id).await?;
    require_profile_editor(tx, &person).await?;
    Ok(person)
}

pub async fn require_profile_editor(scope: &Scope, person: &Member) -> Result<()> {
    let may_edit = !among_editable(scope, vec![person.id]).await?.is_empty();
    ensure!(may_edit, forbidden("Only the person, a child's parents and the office edit a profile."));
    person.ensure_not_erased()
}

/// Those of `people` whose profile is the viewer's to edit.
pub(crate) async fn among_editable(scope: &Scope, people: Vec<MemberId>) -> Result<HashMap<MemberId, ()>> {
    let viewer = scope.viewer();
    let (open, others): (Vec<_>, Vec<_>) =
        people.into_iter().partition(|id| viewer.can(Right::EditPeople) || *id == viewer.id);
    let children = match guardianship::own_children(scope).filter(|_| !others.is_empty()) {
        Some(children) => children.filter(among(Member::ID, others)).values::<MemberId>(Member::ID, scope).await?,
        None => Vec::new(),
    };
    Ok(open.into_iter().chain(children).map(|id| (id, ())).collect())
}

impl UpdateMemberInput {
    fn require_rights(&self, viewer: &Viewer) -> Result<()> {
        let leaves_office_facts = self.stage.is_undefined()
            && self.first_visit_on.is_undefined()
            && self.is_baptized.is_undefined()
            && self.baptized_on.is_undefined();
        ensure!(
            leaves_office_facts || viewer.can(Right::EditPeople),
            forbidden("Stage, first visit and baptism are recorded by holders of the OFFICE or PASTORAL grant.")
        );
        Ok(())
    }

    pub async fn apply_to(self, person: &mut Member, scope: &Scope, checks: &mut Checks) -> Result<()> {
        let today = scope.today();
        let now = scope.now();
        let mut birthday = person.born();
        checks.patch("firstName", &mut person.first_name, self.first_name, NAME);
        checks.patch("lastName", &mut person.last_name, self.last_name, NAME);
        checks.patch_optional("displayName", &mut person.chosen_name, self.display_name, NAME);
        checks.patch_optional("email", &mut person.email, self.email, Email);
        checks.patch_optional("phone", &mut person.phone, self.phone, Phone(&scope.church().country));
        checks.patch_optional("birthday", &mut birthday, self.birthday, BornBy(today));
        scope.check_reference(checks, "campusId", self.campus_id.value().copied()).await?;
        checks.patch_optional("campusId", &mut person.campus_id, self.campus_id, Any);
        checks.patch("contactPrivacy", &mut person.contact_privacy, self.contact_privacy, Any);
        checks.patch("inDirectory", &mut person.in_directory, self.in_directory, Any);
        checks.patch_optional("gender", &mut person.gender, self.gender, Any);
        checks.patch_optional("stage", &mut person.stage, self.stage, Any);
        checks.patch_optional("firstVisitOn", &mut person.first_visit_on, self.first_visit_on, NoLaterThan(today));
        record_baptism(person, self.is_baptized, self.baptized_on, today, checks);
        record_consent(&mut person.storage_consent, &mut person.storage_consent_at, self.storage_consent, now);
        let consent = &mut person.communication_consent;
        let dated = &mut person.communication_consent_at;
        record_consent(consent, dated, self.communication_consent, now);
        person.set_born(birthday);
        person.reindex();
        Ok(())
    }
}

fn record_baptism(person: &mut Member, is_baptized: Patch<bool>, on: Patch<Day>, today: Day, checks: &mut Checks) {
    let is_denied = is_baptized == Patch::Value(false);
    checks.that(!(is_denied && on.is_value()), "baptizedOn", "must be left out when isBaptized is false");
    checks.patch("isBaptized", &mut person.is_baptized, is_baptized, Any);
    checks.patch_optional("baptizedOn", &mut person.baptized_on, on, NoLaterThan(today));
    if is_denied {
        person.baptized_on = None;
    }
    person.is_baptized |= person.baptized_on.is_some();
}

/// Repeating an answer keeps its date.
fn record_consent(consent: &mut Option<bool>, dated: &mut Option<Instant>, answer: Patch<bool>, now: Instant) {
    if !answer.is_undefined() && answer.value() != consent.as_ref() {
        *consent = answer.take();
        *dated = consent.map(|_| now);
    }
}
