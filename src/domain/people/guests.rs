//! People who have come, and have not been admitted.
//!
//! A guest has the role `VISITOR`, which keeps them out of every audience. Staff see them, and ministry leaders and
//! whoever follows them up see the adults.

use super::details::{self, MemberDetails};
use crate::domain::{
    people::{
        families::{Address, Family},
        members::{
            Birthday, FamilyRole, Gender, Member, NAME, Stage, guardianship,
            member::{BornBy, Column},
        },
        membership::role_ledger,
    },
    prelude::*,
};

const MAX_PEOPLE: usize = 20;

/// One guest.
#[derive(Clone, Debug, Default, InputObject)]
pub struct GuestInput {
    /// Their given name.
    pub first_name: String,
    /// Their family name.
    pub last_name: String,
    /// The address at which to write to them.
    pub email: Option<String>,
    /// Read by the church's country unless it begins with `+`.
    pub phone: Option<String>,
    /// Their day of birth.
    pub birthday: Option<Birthday>,
    /// Their gender.
    pub gender: Option<Gender>,
    /// Their grade today, from 0 for kindergarten to 12.
    pub grade: Option<i32>,
    /// What they must not eat or touch.
    pub allergies: Option<String>,
    /// What those who care for them need to know.
    pub medical_notes: Option<String>,
}

/// Guests who came together. The adult and the spouse are the children's guardians.
#[derive(Clone, Debug, Default, InputObject)]
pub struct GuestHouseholdInput {
    /// The household's primary member.
    pub adult: GuestInput,
    /// Their spouse.
    pub spouse: Option<GuestInput>,
    /// Their children, at most 20.
    #[graphql(default)]
    pub children: Vec<GuestInput>,
    /// Where they live.
    pub address: Option<Address>,
    /// The campus that they came to.
    pub campus_id: Option<CampusId>,
}

pub struct Household {
    pub family: Family,
    /// The adult, the spouse and then the children, as they were given.
    pub people: Vec<Member>,
}

/// Makes a family of guests. It checks the input, and no right.
pub async fn create_household(tx: &Tx, input: GuestHouseholdInput) -> Result<Household> {
    ensure!(input.children.len() <= MAX_PEOPLE, invalid("children", format!("must be at most {MAX_PEOPLE}")));
    let mut checks = Checks::default();
    tx.check_reference(&mut checks, "campusId", input.campus_id).await?;
    let mut guests = vec![checked(tx, &mut checks, "adult", input.adult, FamilyRole::Primary)];
    guests.extend(input.spouse.map(|spouse| checked(tx, &mut checks, "spouse", spouse, FamilyRole::Spouse)));
    for (place, child) in input.children.into_iter().enumerate() {
        guests.push(checked(tx, &mut checks, &format!("children.{place}"), child, FamilyRole::Child));
    }
    let mut family = Family::new(tx, format!("{} family", guests[0].0.last_name));
    family.set_home(input.address.unwrap_or_default().checked(&mut checks));
    checks.done()?;

    let family = tx.create(family, "created").await?;
    let mut people = Vec::new();
    for (guest, details) in guests {
        let guest = Member { family_id: Some(family.id), campus_id: input.campus_id, ..guest };
        people.push(tx.create(guest, "created").await?);
        if details.graduation_year.is_some() || details.allergies.is_some() || details.medical_notes.is_some() {
            tx.insert(details).await?;
        }
    }
    Ok(Household { family, people })
}

/// [`create_household`], for those who edit people. Today is their first visit.
pub async fn create(scope: &Scope, input: GuestHouseholdInput) -> Result<Family> {
    scope.require(Access::Can(Right::EditPeople))?;
    let tx = scope.begin().await?;
    let Household { family, people } = create_household(&tx, input).await?;
    for guest in people {
        tx.publish(DomainEvent::FirstVisit { id: guest.id, on: tx.today() }).await?;
    }
    tx.finish(family).await
}

fn checked(
    scope: &Scope,
    checks: &mut Checks,
    at: &str,
    input: GuestInput,
    place: FamilyRole,
) -> (Member, MemberDetails) {
    let field = |name: &str| format!("{at}.{name}");
    let today = scope.today();
    let first_name = checks.required(&field("firstName"), input.first_name, NAME);
    let last_name = checks.required(&field("lastName"), input.last_name, NAME);
    let mut guest = Member {
        is_guest: true,
        is_child: place == FamilyRole::Child,
        role: Role::Visitor,
        stage: Some(Stage::Newcomer),
        family_role: Some(place),
        email: checks.optional(&field("email"), input.email, Email),
        phone: checks.optional(&field("phone"), input.phone, Phone(&scope.church().country)),
        gender: input.gender,
        ..Member::new(scope, first_name, last_name)
    };
    guest.set_born(checks.optional(&field("birthday"), input.birthday, BornBy(today)));
    let grade = checks.optional(&field("grade"), input.grade, 0..=12);
    let details = MemberDetails {
        graduation_year: grade.map(|grade| details::graduation_year_for(scope, grade, today)),
        allergies: checks.optional(&field("allergies"), input.allergies, details::ALLERGIES),
        medical_notes: checks.optional(&field("medicalNotes"), input.medical_notes, details::MEDICAL_NOTES),
        ..MemberDetails::new(scope, guest.id)
    };
    (guest.indexed(), details)
}

/// Makes a guest a member, together with the children of their household who are guests.
pub async fn admit(scope: &Scope, id: MemberId) -> Result<Member> {
    scope.require(Access::Can(Right::AdmitGuests))?;
    let tx = scope.begin().await?;
    let guest = tx.lock(id).await?;
    ensure!(guest.is_guest && guest.is_active(), conflict("Only an active guest can be admitted."));
    let is_parent = guest.family_role.is_some_and(|role| guardianship::PARENTS.contains(&role));
    let children = tx
        .all::<Member>()
        .filter(Column::FamilyId.eq(guest.family_id.filter(|_| is_parent).unwrap_or(Id::NONE)))
        .filter(Column::IsChild.eq(true))
        .filter(Column::IsGuest.eq(true));
    for child in tx.lock_where::<Member>(children).await? {
        make_member(&tx, child).await?;
    }
    let member = make_member(&tx, guest).await?;
    tx.finish(member).await
}

async fn make_member(tx: &Tx, mut guest: Locked<Member>) -> Result<Member> {
    guest.is_guest = false;
    guest.role = Role::Member;
    role_ledger::change(tx, guest, "admitted").await
}

/// Dates a first visit, unless an earlier one is on record.
pub(super) async fn record_first_visit(tx: &Tx, id: MemberId, on: Day) -> Result<Member> {
    let mut person = tx.lock_any(id).await?;
    person.first_visit_on = Some(person.first_visit_on.map_or(on, |earlier| earlier.min(on)));
    tx.change(person, "first_visit_recorded").await
}
