//! A student's result in one subject for one term. The audit log says that one changed, and never what it holds.

use std::ops::RangeInclusive;

use super::{EnrollmentStatus, HomeschoolEnrollment, HomeschoolEnrollmentId, SUBJECT, coordinator, enrollment};
use crate::domain::community::prelude::*;

pub type AcademicRecord = Model;
pub type AcademicRecordId = Id<Entity>;

const SCHOOL_YEAR: RangeInclusive<i32> = 1950..=2200;
const TERM: Line = Line(40);
const GRADE: Line = Line(40);
const CREDITS: RangeInclusive<f64> = 0.0..=100.0;
const NOTES: Text = Text(5000);
/// Keeps a transcript, which is not paged, to a bounded size.
const MAX_RECORDS: i64 = 1000;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "academic_records")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: AcademicRecordId,
    pub church_id: ChurchId,
    pub enrollment_id: HomeschoolEnrollmentId,
    #[serde(skip)]
    pub school_year: i32,
    #[serde(skip)]
    pub term: String,
    #[serde(skip)]
    pub subject: String,
    #[serde(skip)]
    pub grade: Option<String>,
    #[serde(skip)]
    pub credit_hundredths: Option<i32>,
    #[serde(skip)]
    pub notes: Option<String>,
    #[serde(skip)]
    pub sort_term: String,
    #[serde(skip)]
    pub sort_subject: String,
    pub created_at: Instant,
    pub updated_at: Instant,
}
record!(AcademicRecordId, "academic record");

impl AcademicRecord {
    pub fn credits_earned(&self) -> Option<f64> {
        self.credit_hundredths.map(|hundredths| f64::from(hundredths) / 100.0)
    }

    fn complete(&mut self, credits: Option<f64>) {
        self.credit_hundredths = credits.map(|credits| (credits * 100.0).round() as i32);
        self.sort_term = fold(&self.term);
        self.sort_subject = fold(&self.subject);
    }
}

impl Visible for AcademicRecord {
    fn visible_to(scope: &Scope) -> Condition {
        everything()
            .add(Column::EnrollmentId.in_subquery(scope.visible::<HomeschoolEnrollment>().only(enrollment::Column::Id)))
    }
}

/// A result in one subject for one term.
#[derive(InputObject)]
pub struct AddAcademicRecordInput {
    /// The year in which the school year begins: 2026 for 2026–27.
    pub school_year: i32,
    /// The term's name, as `Fall`.
    pub term: String,
    /// The subject's name.
    pub subject: String,
    /// The mark, as `A-`, `87` or `Pass`.
    pub grade: Option<String>,
    /// Credits earned, kept to two decimal places.
    pub credits: Option<f64>,
    /// The teacher's comments, which the student also reads.
    pub notes: Option<String>,
}

/// Changes to a record. A field that is left out stays as it is, and null clears it.
#[derive(Default, InputObject)]
pub struct UpdateAcademicRecordInput {
    /// The year in which the school year begins.
    pub school_year: Patch<i32>,
    /// The term's name.
    pub term: Patch<String>,
    /// The subject's name.
    pub subject: Patch<String>,
    /// The mark.
    pub grade: Patch<String>,
    /// Credits earned.
    pub credits: Patch<f64>,
    /// The teacher's comments.
    pub notes: Patch<String>,
}

pub async fn add(
    scope: &Scope,
    enrollment_id: HomeschoolEnrollmentId,
    input: AddAcademicRecordInput,
) -> Result<AcademicRecord> {
    let tx = scope.begin().await?;
    let student = lock_for_records(&tx, enrollment_id).await?.student_id;
    let mut checks = Checks::default();
    let mut record = AcademicRecord {
        id: Id::generate(),
        church_id: tx.church_id(),
        enrollment_id,
        school_year: checks.required("schoolYear", input.school_year, SCHOOL_YEAR),
        term: checks.required("term", input.term, TERM),
        subject: checks.required("subject", input.subject, SUBJECT),
        grade: checks.optional("grade", input.grade, GRADE),
        credit_hundredths: None,
        notes: checks.optional("notes", input.notes, NOTES),
        sort_term: String::new(),
        sort_subject: String::new(),
        created_at: tx.now(),
        updated_at: tx.now(),
    };
    record.complete(checks.optional("credits", input.credits, CREDITS));
    checks.done()?;
    let has_room = of_student(&tx, student).total(&tx).await? < MAX_RECORDS;
    ensure!(has_room, unprocessable(format!("A student has at most {MAX_RECORDS} records.")));
    require_unrecorded(&tx, student, &record).await?;
    let record = tx.create(record, "added").await?;
    tx.finish(record).await
}

pub async fn update(scope: &Scope, id: AcademicRecordId, input: UpdateAcademicRecordInput) -> Result<AcademicRecord> {
    let tx = scope.begin().await?;
    let mut record = lock(&tx, id).await?;
    let mut checks = Checks::default();
    let mut credits = record.credits_earned();
    checks.patch("schoolYear", &mut record.school_year, input.school_year, SCHOOL_YEAR);
    checks.patch("term", &mut record.term, input.term, TERM);
    checks.patch("subject", &mut record.subject, input.subject, SUBJECT);
    checks.patch_optional("grade", &mut record.grade, input.grade, GRADE);
    checks.patch_optional("credits", &mut credits, input.credits, CREDITS);
    checks.patch_optional("notes", &mut record.notes, input.notes, NOTES);
    checks.done()?;
    record.complete(credits);
    record.updated_at = tx.now();
    let student = tx.get(record.enrollment_id).await?.student_id;
    require_unrecorded(&tx, student, &record).await?;
    let record = tx.change(record, "updated").await?;
    tx.finish(record).await
}

pub async fn delete(scope: &Scope, id: AcademicRecordId) -> Result<AcademicRecordId> {
    let tx = scope.begin().await?;
    tx.remove(lock(&tx, id).await?.unchanged(), "deleted").await?;
    tx.finish(id).await
}

async fn lock(tx: &Tx, id: AcademicRecordId) -> Result<Locked<AcademicRecord>> {
    lock_for_records(tx, tx.get(id).await?.enrollment_id).await?;
    tx.lock_any(id).await
}

/// Guardians keep records while the student studies. Afterwards only a coordinator corrects them.
async fn lock_for_records(tx: &Tx, id: HomeschoolEnrollmentId) -> Result<HomeschoolEnrollment> {
    // The rules for records span all of a student's enrolments.
    let student = tx.get(id).await?.student_id;
    tx.lock_any(student).await?;
    let enrollment = enrollment::lock_overseen(tx, id).await?.unchanged();
    ensure!(enrollment.admitted_at.is_some(), conflict("The student has not been admitted."));
    ensure!(
        enrollment.status == EnrollmentStatus::Active || coordinator::includes_viewer(tx).await?,
        conflict("The enrolment has ended, so only a coordinator can change its records.")
    );
    Ok(enrollment)
}

/// A transcript gathers every enrolment, so a repeat in another one would count its credits twice.
async fn require_unrecorded(tx: &Tx, student: MemberId, record: &AcademicRecord) -> Result<()> {
    let same = of_student(tx, student)
        .filter(Column::SchoolYear.eq(record.school_year))
        .filter(Column::SortTerm.eq(&record.sort_term))
        .filter(Column::SortSubject.eq(&record.sort_subject))
        .filter(Column::Id.ne(record.id));
    ensure!(!same.has_any(tx).await?, conflict("That subject already has a record for that term."));
    Ok(())
}

pub(super) fn of_student(scope: &Scope, student: MemberId) -> SelectOf<AcademicRecord> {
    let enrollments = scope.all::<HomeschoolEnrollment>().filter(enrollment::Column::StudentId.eq(student));
    scope.visible::<AcademicRecord>().filter(Column::EnrollmentId.in_subquery(enrollments.only(enrollment::Column::Id)))
}

/// Narrows records to those that meet every condition given. Case and accents are ignored.
#[derive(Default, InputObject)]
pub struct AcademicRecordFilter {
    /// Of this student, in any enrolment.
    pub student_id: Option<MemberId>,
    /// Of the school year that begins in this year.
    pub school_year: Option<i32>,
    /// Of this term.
    pub term: Option<String>,
    /// In this subject.
    pub subject: Option<String>,
}

fn order() -> Order<AcademicRecord> {
    Order::ascending([Column::SchoolYear, Column::SortSubject, Column::CreatedAt])
}

pub async fn list(scope: &Scope, filter: AcademicRecordFilter, page: PageRequest) -> Result<Page<AcademicRecord>> {
    let records = filter
        .student_id
        .map_or_else(|| scope.visible::<AcademicRecord>(), |student| of_student(scope, student))
        .filter(named(Column::SortTerm, "term", filter.term)?)
        .filter(named(Column::SortSubject, "subject", filter.subject)?)
        .apply_if(filter.school_year, |records, year| records.filter(Column::SchoolYear.eq(year)));
    order().page(records, &page, scope).await
}

pub async fn pages(
    scope: &Scope,
    requests: Vec<(HomeschoolEnrollmentId, PageRequest)>,
) -> Result<Pages<HomeschoolEnrollmentId, AcademicRecord>> {
    order().page_each(scope.visible::<AcademicRecord>(), Column::EnrollmentId, requests, scope).await
}
