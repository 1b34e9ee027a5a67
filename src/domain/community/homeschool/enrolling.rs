//! A student's way through the programme.

use super::{EnrollmentStatus, GRADE_LEVEL, HomeschoolEnrollment, HomeschoolEnrollmentId, coordinator, enrollment};
use crate::domain::{
    community::prelude::*,
    people::members::{Member, guardianship, member},
};

pub async fn enroll(scope: &Scope, student_id: MemberId, grade_level: Option<String>) -> Result<HomeschoolEnrollment> {
    let grade_level = checks::optional("gradeLevel", grade_level, GRADE_LEVEL)?;
    let tx = scope.begin().await?;
    tx.get(student_id).await?;
    ensure!(guardianship::is_home_guardian(&tx, student_id).await?, forbidden("Only a child's parent enrols them."));
    people::require_present(&tx, student_id, "student").await?;
    let application = HomeschoolEnrollment {
        id: Id::generate(),
        church_id: tx.church_id(),
        student_id,
        guardian_id: tx.actor_id(),
        search_grade_level: grade_level.as_deref().map(fold),
        grade_level,
        status: EnrollmentStatus::Pending,
        closing_reason: None,
        admitted_at: None,
        ended_at: None,
        created_at: tx.now(),
        updated_at: tx.now(),
    };
    let application = tx
        .create(application, "requested")
        .await
        .map_err(|error| error.if_duplicate("The child is already enrolled, or waiting to be."))?;

    let (headline, deciders) = match coordinator::present(&tx).await? {
        none if none.is_empty() => {
            ("The homeschool needs a coordinator to be appointed", people::at_least(&tx, Role::Admin).await?)
        }
        coordinators => ("A homeschool enrolment waits for a decision", coordinators),
    };
    Notice::about(&tx, &application, headline).send(&deciders).await?;
    tx.finish(application).await
}

pub async fn set_grade_level(
    scope: &Scope,
    id: HomeschoolEnrollmentId,
    level: Option<String>,
) -> Result<HomeschoolEnrollment> {
    let level = checks::optional("gradeLevel", level, GRADE_LEVEL)?;
    let tx = scope.begin().await?;
    let mut student = enrollment::lock_overseen(&tx, id).await?;
    student.require_state(enrollment::OPEN, "changed")?;
    student.search_grade_level = level.as_deref().map(fold);
    student.grade_level = level;
    student.updated_at = tx.now();
    let student = tx.change(student, "grade_level_set").await?;
    tx.finish(student).await
}

pub async fn admit(scope: &Scope, id: HomeschoolEnrollmentId) -> Result<HomeschoolEnrollment> {
    decide(scope, id, enrollment::ADMIT, None, "Your child was admitted to the homeschool").await
}

pub async fn decline(scope: &Scope, id: HomeschoolEnrollmentId, reason: String) -> Result<HomeschoolEnrollment> {
    let reason = checks::required("reason", reason, NOTE)?;
    decide(scope, id, enrollment::DECLINE, Some(reason), "A homeschool enrolment was declined").await
}

pub async fn graduate(scope: &Scope, id: HomeschoolEnrollmentId) -> Result<HomeschoolEnrollment> {
    decide(scope, id, enrollment::GRADUATE, None, "A homeschool student has graduated").await
}

async fn decide(
    scope: &Scope,
    id: HomeschoolEnrollmentId,
    step: Step<EnrollmentStatus>,
    reason: Option<String>,
    headline: &str,
) -> Result<HomeschoolEnrollment> {
    let tx = scope.begin().await?;
    let decided = advance(&tx, enrollment::lock_coordinated(&tx, id).await?, step, reason).await?;
    Notice::about(&tx, &decided, headline).send(&people::others(&tx, family_of(&tx, &decided).await?)).await?;
    tx.finish(decided).await
}

pub async fn withdraw(
    scope: &Scope,
    id: HomeschoolEnrollmentId,
    reason: Option<String>,
) -> Result<HomeschoolEnrollment> {
    let reason = checks::optional("reason", reason, NOTE)?;
    let tx = scope.begin().await?;
    // The guard admits adults alone, so a student who gets here has come of age and may leave.
    let withdrawn = take_out(&tx, tx.lock(id).await?, reason).await?;
    tx.finish(withdrawn).await
}

pub(super) async fn take_out(
    tx: &Tx,
    open: Locked<HomeschoolEnrollment>,
    reason: Option<String>,
) -> Result<HomeschoolEnrollment> {
    let withdrawn = advance(tx, open, enrollment::WITHDRAW, reason).await?;
    let concerned = [family_of(tx, &withdrawn).await?, coordinator::present(tx).await?].concat();
    Notice::about(tx, &withdrawn, "A homeschool student was withdrawn").send(&people::others(tx, concerned)).await?;
    Ok(withdrawn)
}

async fn advance(
    tx: &Tx,
    mut row: Locked<HomeschoolEnrollment>,
    step: Step<EnrollmentStatus>,
    reason: Option<String>,
) -> Result<HomeschoolEnrollment> {
    match step.to {
        EnrollmentStatus::Active => row.admitted_at = Some(tx.now()),
        _ => (row.ended_at, row.closing_reason) = (Some(tx.now()), reason),
    }
    step.take(tx, row).await
}

/// Who hears about a student: their guardians, or they themselves once they are of age.
async fn family_of(scope: &Scope, enrollment: &HomeschoolEnrollment) -> Result<Vec<MemberId>> {
    let student = scope.get_any(enrollment.student_id).await?;
    if !student.is_child {
        return Ok(vec![student.id]);
    }
    let guardians = scope.all::<Member>().filter(guardianship::guardians_of(scope, student.id, student.family_id));
    guardians.values(member::Column::Id, scope).await
}
