//! The homeschool programme.
//!
//! Enrolments, records and transcripts are seen by the student, their present guardians and the coordinators, and by
//! no role as such. The library is open to adult members, and to children whose guardian has opened the area.

pub mod coordinator;
mod enrolling;
pub mod enrollment;
pub mod library;
pub mod record;
pub mod resource;
pub mod transcript;

pub use coordinator::HomeschoolCoordinator;
pub use enrolling::{admit, decline, enroll, graduate, set_grade_level, withdraw};
pub use enrollment::{EnrollmentStatus, HomeschoolEnrollment, HomeschoolEnrollmentId, may_read_records};
pub use record::{AcademicRecord, AcademicRecordId};
pub use resource::{EducationResource, EducationResourceId};

use self::enrollment::Column;
use super::prelude::*;

const SUBJECT: Line = Line(100);
const GRADE_LEVEL: Line = Line(40);

/// Narrows enrolments to those that meet every condition given.
#[derive(Default, InputObject)]
pub struct HomeschoolEnrollmentFilter {
    /// In this state.
    pub status: Option<EnrollmentStatus>,
    /// Of this student.
    pub student_id: Option<MemberId>,
    /// At this grade level, whatever its case.
    pub grade_level: Option<String>,
}

pub async fn list(
    scope: &Scope,
    filter: HomeschoolEnrollmentFilter,
    page: PageRequest,
) -> Result<Page<HomeschoolEnrollment>> {
    let enrollments = scope
        .visible::<HomeschoolEnrollment>()
        .filter(named(Column::SearchGradeLevel, "gradeLevel", filter.grade_level)?)
        .apply_if(filter.status, |enrollments, status| enrollments.filter(Column::Status.eq(status)))
        .apply_if(filter.student_id, |enrollments, id| enrollments.filter(Column::StudentId.eq(id)));
    Order::descending([Column::CreatedAt]).page(enrollments, &page, scope).await
}

pub(super) async fn member_left(tx: &Tx, id: MemberId) -> Result<()> {
    let appointments = tx.all::<HomeschoolCoordinator>().filter(coordinator::Column::MemberId.eq(id));
    for appointment in appointments.all(tx).await? {
        tx.remove(appointment, "removed").await?;
    }
    for open in tx.lock_where::<HomeschoolEnrollment>(enrollment::open(tx).filter(Column::StudentId.eq(id))).await? {
        enrolling::take_out(tx, open, None).await?;
    }
    Ok(())
}
