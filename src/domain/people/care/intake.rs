//! Making the record of someone who has no sign-in.

use crate::domain::{
    people::{
        families,
        members::{Birthday, ContactPrivacy, FamilyRole, Gender, Member, Stage, UpdateMemberInput},
    },
    prelude::*,
};

/// A person to add to the church's records. They get no sign-in, and no message.
#[derive(Default, InputObject)]
pub struct CreateMemberInput {
    /// Their given name.
    pub first_name: String,
    /// Their family name.
    pub last_name: String,
    /// The name to show, where it is not the first and last name.
    pub display_name: Option<String>,
    /// The address at which to write to them. Others may have it too, as spouses do.
    pub email: Option<String>,
    /// Read by the church's country unless it begins with `+`.
    pub phone: Option<String>,
    /// Their day of birth.
    pub birthday: Option<Birthday>,
    /// Their gender.
    pub gender: Option<Gender>,
    /// Whether they are a child, who needs a `familyId`.
    #[graphql(default)]
    pub is_child: bool,
    /// The family that they join. By default, an adult gets a new one.
    pub family_id: Option<FamilyId>,
    /// Their place in `familyId`. By default `CHILD` for a child, `PRIMARY` where the family has none, else `OTHER`.
    pub family_role: Option<FamilyRole>,
    /// The campus that they attend.
    pub campus_id: Option<CampusId>,
    /// Who sees their contact details. By default, `LEADERS`.
    pub contact_privacy: Option<ContactPrivacy>,
    /// Whether other members find them. By default, true.
    pub in_directory: Option<bool>,
    /// How far they are involved.
    pub stage: Option<Stage>,
    /// When they first came.
    pub first_visit_on: Option<Day>,
    /// Whether they are baptized. By default, whether `baptizedOn` is given.
    pub is_baptized: Option<bool>,
    /// When they were baptized.
    pub baptized_on: Option<Day>,
    /// Whether they agree to the church keeping their details. It is dated now.
    pub storage_consent: Option<bool>,
    /// Whether they agree to be written to. It is dated now.
    pub communication_consent: Option<bool>,
}

impl From<CreateMemberInput> for UpdateMemberInput {
    fn from(input: CreateMemberInput) -> Self {
        fn given<T>(value: Option<T>) -> Patch<T> {
            value.map_or(Patch::Undefined, Patch::Value)
        }
        Self {
            first_name: Patch::Value(input.first_name),
            last_name: Patch::Value(input.last_name),
            display_name: given(input.display_name),
            email: given(input.email),
            phone: given(input.phone),
            birthday: given(input.birthday),
            campus_id: given(input.campus_id),
            contact_privacy: given(input.contact_privacy),
            in_directory: given(input.in_directory),
            gender: given(input.gender),
            storage_consent: given(input.storage_consent),
            communication_consent: given(input.communication_consent),
            stage: given(input.stage),
            first_visit_on: given(input.first_visit_on),
            is_baptized: given(input.is_baptized),
            baptized_on: given(input.baptized_on),
        }
    }
}

pub async fn create(scope: &Scope, input: CreateMemberInput) -> Result<Member> {
    scope.require(Access::Can(Right::EditPeople))?;
    let CreateMemberInput { is_child, family_id, family_role, .. } = input;
    let mut checks = Checks::default();
    let mut person = Member { is_child, ..Member::new(scope, String::new(), String::new()) };
    UpdateMemberInput::from(input).apply_to(&mut person, scope, &mut checks).await?;
    let needs_family = is_child || family_role.is_some_and(|role| role != FamilyRole::Primary);
    checks.that(family_id.is_some() || !needs_family, "familyId", "must be given for a child, and with a familyRole");
    scope.check_reference(&mut checks, "familyId", family_id).await?;
    checks.done()?;

    let tx = scope.begin().await?;
    if family_id.is_none() {
        families::found_for(&tx, &mut person).await?;
    }
    let person = tx.create(person, "created").await?;
    let person = match family_id {
        Some(family) => families::move_member(&tx, person.id, family, family_role).await?,
        None => person,
    };
    tx.finish(person).await
}
