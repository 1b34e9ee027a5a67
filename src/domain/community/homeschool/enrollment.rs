use self::EnrollmentStatus::*;
use super::coordinator;
use crate::domain::{
    community::prelude::*,
    people::members::{Member, guardianship, member},
};

pub type HomeschoolEnrollment = Model;
pub type HomeschoolEnrollmentId = Id<Entity>;

text_enum! {
    /// Where a student's enrolment stands.
    pub enum EnrollmentStatus {
        /// Waiting for a coordinator.
        Pending,
        /// Admitted, and studying.
        Active,
        /// Refused by a coordinator.
        Declined,
        /// Taken out of the programme.
        Withdrawn,
        /// Has finished.
        Graduated,
    }
}

pub(super) const OPEN: &[EnrollmentStatus] = &[Pending, Active];
pub(super) const ADMIT: Step<EnrollmentStatus> = Step { from: &[Pending], to: Active, verb: "admitted" };
pub(super) const DECLINE: Step<EnrollmentStatus> = Step { from: &[Pending], to: Declined, verb: "declined" };
pub(super) const WITHDRAW: Step<EnrollmentStatus> = Step { from: OPEN, to: Withdrawn, verb: "withdrawn" };
pub(super) const GRADUATE: Step<EnrollmentStatus> = Step { from: &[Active], to: Graduated, verb: "graduated" };

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "homeschool_enrollments")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: HomeschoolEnrollmentId,
    pub church_id: ChurchId,
    pub student_id: MemberId,
    /// Who applied. It gives no access, because guardianship can end.
    pub guardian_id: Option<MemberId>,
    #[serde(skip)]
    pub grade_level: Option<String>,
    #[serde(skip)]
    pub search_grade_level: Option<String>,
    pub status: EnrollmentStatus,
    #[serde(skip)]
    pub closing_reason: Option<String>,
    pub admitted_at: Option<Instant>,
    pub ended_at: Option<Instant>,
    pub created_at: Instant,
    pub updated_at: Instant,
}
record!(HomeschoolEnrollmentId, "enrollment");
workflow!(EnrollmentStatus);

impl Visible for HomeschoolEnrollment {
    fn visible_to(scope: &Scope) -> Condition {
        is_in_viewers_care(scope, Column::StudentId)
    }
}

/// Whether `column` names a student whose schooling the viewer may see.
fn is_in_viewers_care(scope: &Scope, column: impl ColumnTrait) -> Condition {
    let viewer = scope.viewer();
    Condition::any()
        .add_option(viewer.may_use(ChildArea::Homeschool).then(|| column.eq(viewer.id)))
        .add_option(viewer.is_adult_member().then(|| is_ward(scope, column)))
        .add(coordinator::is_viewer(scope))
}

pub(super) fn is_ward(scope: &Scope, column: impl ColumnTrait) -> Expr {
    column.in_subquery(
        scope.all::<Member>().filter(guardianship::wards_of(scope, scope.viewer().id)).only(member::Column::Id),
    )
}

pub async fn may_read_records(scope: &Scope, student: MemberId) -> Result<bool> {
    let student = scope.all::<Member>().filter(member::Column::Id.eq(student));
    student.filter(is_in_viewers_care(scope, member::Column::Id)).has_any(scope).await
}

pub(super) fn open(scope: &Scope) -> SelectOf<HomeschoolEnrollment> {
    scope.all::<HomeschoolEnrollment>().filter(Column::Status.is_in(OPEN.iter().copied()))
}

impl Topic for HomeschoolEnrollment {
    const SOURCE: NotificationSource = NotificationSource::Homeschool;

    fn summary(&self, scope: &Scope) -> String {
        format!("The application of {}", self.created_at.day_in(&scope.church().zone()).strftime("%-d %B %Y"))
    }
}

/// Locks an enrolment for a guardian or a coordinator. A student only reads.
pub(super) async fn lock_overseen(tx: &Tx, id: HomeschoolEnrollmentId) -> Result<Locked<HomeschoolEnrollment>> {
    let enrollment = tx.lock(id).await?;
    ensure!(enrollment.student_id != tx.viewer().id, forbidden("Only guardians and coordinators do this."));
    Ok(enrollment)
}

pub(super) async fn lock_coordinated(tx: &Tx, id: HomeschoolEnrollmentId) -> Result<Locked<HomeschoolEnrollment>> {
    let enrollment = lock_overseen(tx, id).await?;
    ensure!(coordinator::includes_viewer(tx).await?, forbidden("Only a homeschool coordinator does this."));
    Ok(enrollment)
}
