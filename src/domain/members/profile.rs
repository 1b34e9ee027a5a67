use super::{Birthday, ContactPrivacy, Member, guardianship, member::BornBy};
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
}

pub async fn update(scope: &Scope, id: MemberId, input: UpdateMemberInput) -> Result<Member> {
    let tx = scope.begin().await?;
    let mut person = tx.lock(id).await?;
    let may_edit = id == tx.viewer().id || tx.viewer().edits_people() || guardianship::is_ward(&tx, id).await?;
    ensure!(may_edit, forbidden("Only the person, their guardians and the office edit a profile."));

    let mut checks = Checks::default();
    let mut birthday = person.born();
    checks.patch("firstName", &mut person.first_name, input.first_name, NAME);
    checks.patch("lastName", &mut person.last_name, input.last_name, NAME);
    checks.patch_optional("displayName", &mut person.chosen_name, input.display_name, NAME);
    checks.patch_optional("email", &mut person.email, input.email, Email);
    checks.patch_optional("phone", &mut person.phone, input.phone, Phone(&tx.church().country));
    checks.patch_optional("birthday", &mut birthday, input.birthday, BornBy(tx.today()));
    tx.check_reference(&mut checks, "campusId", input.campus_id.value().copied()).await?;
    checks.patch_optional("campusId", &mut person.campus_id, input.campus_id, Any);
    checks.patch("contactPrivacy", &mut person.contact_privacy, input.contact_privacy, Any);
    checks.patch("inDirectory", &mut person.in_directory, input.in_directory, Any);
    checks.done()?;

    person.set_born(birthday);
    person.reindex();
    let person = tx.change(person, "updated").await?;
    tx.finish(person).await
}
