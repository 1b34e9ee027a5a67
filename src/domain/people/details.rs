//! The details that few requests need, kept beside the person so that their own row stays narrow.
//!
//! They are part of the care record. Allergies and medical notes are narrower: see [`health_of`].

use crate::domain::{
    groups::{self, GroupMembership, group_membership},
    kernel::scope::Church,
    people::members::{self, Member, NAME, NoLaterThan, guardianship, member},
    prelude::*,
};
pub use crate::platform::person::MaritalStatus;

pub type MemberDetails = Model;
pub type MemberDetailsId = Id<Entity>;

pub const ALLERGIES: Text = Text(1000);
pub const MEDICAL_NOTES: Text = Text(5000);
const LAST_GRADE: i32 = 12;

/// Countries whose school year is the calendar year.
const JANUARY_STARTERS: [&str; 14] =
    ["AR", "AU", "BO", "BR", "CL", "KE", "NA", "NZ", "PE", "PY", "SG", "UY", "ZA", "ZW"];

#[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "member_details")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: MemberDetailsId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub middle_name: Option<String>,
    pub marital_status: Option<MaritalStatus>,
    pub anniversary: Option<Day>,
    /// The year in which they finish grade 12. A stored grade would go stale.
    pub graduation_year: Option<i32>,
    #[serde(skip)]
    pub allergies: Option<String>,
    #[serde(skip)]
    pub medical_notes: Option<String>,
}

record!(MemberDetailsId, "member details");

impl MemberDetails {
    /// With nothing filled in.
    pub fn new(scope: &Scope, member_id: MemberId) -> Self {
        Self {
            id: Id::generate(),
            church_id: scope.church_id(),
            member_id,
            middle_name: None,
            marital_status: None,
            anniversary: None,
            graduation_year: None,
            allergies: None,
            medical_notes: None,
        }
    }
}

/// Each person's details, whoever the viewer is.
pub async fn of_people(scope: &Scope, ids: Vec<MemberId>) -> Result<HashMap<MemberId, MemberDetails>> {
    let rows = scope.all::<MemberDetails>().filter(among(Column::MemberId, ids)).all(scope).await?;
    Ok(rows.into_iter().map(|details| (details.member_id, details)).collect())
}

/// The details of those whose allergies and medical notes the viewer may read: their own, their wards', those of the
/// children in a group that they lead, and everyone's for the office.
pub async fn health_of(scope: &Scope, ids: Vec<MemberId>) -> Result<HashMap<MemberId, MemberDetails>> {
    let viewer = scope.viewer();
    if viewer.can(Right::ReadMedicalNotes) {
        return of_people(scope, ids).await;
    }
    let led = scope
        .all::<GroupMembership>()
        .filter(group_membership::Column::GroupId.in_subquery(groups::running_ids_led_by(scope, viewer.id)));
    let in_their_care = Condition::all()
        .add(member::Column::IsChild.eq(true))
        .add(member::Column::Id.in_subquery(led.only(group_membership::Column::MemberId)));
    let cared_for = guardianship::is_spoken_for(scope, member::Column::Id)
        .add_option(viewer.is_adult_member().then_some(in_their_care));
    let people = scope.visible::<Member>().filter(among(member::Column::Id, ids)).filter(cared_for);
    of_people(scope, people.values(member::Column::Id, scope).await?).await
}

/// The month and day on which the church's pupils move up.
pub fn promotion_of(church: &Church) -> (i32, i32) {
    let usual_month = if JANUARY_STARTERS.contains(&church.country.as_str()) { 1 } else { 8 };
    church.promotion_month.zip(church.promotion_day).unwrap_or((usual_month, 1))
}

/// The year in which the school year of `day` ends.
fn school_year(scope: &Scope, day: Day) -> i32 {
    let promotion = promotion_of(scope.church());
    let is_before_promotion = (i32::from(day.month()), i32::from(day.day())) < promotion;
    let began = i32::from(day.year()) - i32::from(is_before_promotion);
    // A year that begins in January or February is over by December.
    began + i32::from(promotion.0 > 2)
}

/// The grade on `day`, from 0 for kindergarten to 12. `None` before and after school.
pub fn grade_on(scope: &Scope, graduation_year: i32, day: Day) -> Option<i32> {
    let grade = (LAST_GRADE + school_year(scope, day)).saturating_sub(graduation_year);
    (0..=LAST_GRADE).contains(&grade).then_some(grade)
}

/// The graduation year of someone who is in `grade` on `day`.
pub fn graduation_year_for(scope: &Scope, grade: i32, day: Day) -> i32 {
    (LAST_GRADE + school_year(scope, day)).saturating_sub(grade)
}

/// Changes to a person's details. A field that is left out stays as it is, and null clears it.
#[derive(Default, InputObject)]
pub struct UpdateMemberDetailsInput {
    /// Their middle names.
    pub middle_name: Patch<String>,
    /// Whether they are married.
    pub marital_status: Patch<MaritalStatus>,
    /// The day of their wedding.
    pub anniversary: Patch<Day>,
    /// Their grade today, from 0 for kindergarten to 12. It sets `graduationYear`, and so advances by itself.
    pub grade: Patch<i32>,
    /// The year in which they finish grade 12.
    pub graduation_year: Patch<i32>,
    /// What they must not eat or touch, in at most 1,000 characters.
    pub allergies: Patch<String>,
    /// What those who care for them need to know, in at most 5,000 characters.
    pub medical_notes: Patch<String>,
}

impl UpdateMemberDetailsInput {
    pub fn apply_to(self, details: &mut MemberDetails, scope: &Scope, checks: &mut Checks) {
        let today = scope.today();
        checks.patch_optional("middleName", &mut details.middle_name, self.middle_name, NAME);
        checks.patch_optional("maritalStatus", &mut details.marital_status, self.marital_status, Any);
        checks.patch_optional("anniversary", &mut details.anniversary, self.anniversary, NoLaterThan(today));
        checks.patch_optional("allergies", &mut details.allergies, self.allergies, ALLERGIES);
        checks.patch_optional("medicalNotes", &mut details.medical_notes, self.medical_notes, MEDICAL_NOTES);
        if self.grade.is_undefined() {
            let years = 1900..=i32::from(today.year()) + 20;
            checks.patch_optional("graduationYear", &mut details.graduation_year, self.graduation_year, years);
        } else {
            checks.that(self.graduation_year.is_undefined(), "graduationYear", "must be left out with a grade");
            let grade = checks.optional("grade", self.grade.take(), 0..=LAST_GRADE);
            details.graduation_year = grade.map(|grade| graduation_year_for(scope, grade, today));
        }
    }
}

pub async fn update(scope: &Scope, id: MemberId, input: UpdateMemberDetailsInput) -> Result<Member> {
    let tx = scope.begin().await?;
    let person = members::lock_profile(&tx, id).await?.unchanged();
    let mut details = lock(&tx, id).await?;
    let mut checks = Checks::default();
    input.apply_to(&mut details, &tx, &mut checks);
    checks.done()?;
    tx.change(details, "updated").await?;
    tx.finish(person).await
}

/// Locks a person's details, which are made if they have none yet. It checks no right.
pub async fn lock(tx: &Tx, person: MemberId) -> Result<Locked<MemberDetails>> {
    tx.insert_new(&MemberDetails::new(tx, person)).await?;
    let theirs = tx.all::<MemberDetails>().filter(Column::MemberId.eq(person));
    tx.lock_where::<MemberDetails>(theirs).await?.pop().ok_or(Error::NotFound(MemberDetails::NOUN))
}

/// Sets the day on which pupils move up.
pub async fn set_promotion_day(scope: &Scope, month: i32, day: i32) -> Result<Church> {
    const A_COMMON_YEAR: i16 = 2001;
    let date = month.try_into().ok().zip(day.try_into().ok());
    let exists = date.is_some_and(|(month, day)| jiff::civil::Date::new(A_COMMON_YEAR, month, day).is_ok());
    ensure!(exists, invalid("day", "must be a day that the month has in every year"));
    let tx = scope.begin().await?;
    let mut church = tx.lock_church().await?;
    church.promotion_month = Some(month);
    church.promotion_day = Some(day);
    let church = tx.change(church, "updated").await?;
    tx.finish(church).await
}
