use super::{PathwayId, pathway, progress};
use crate::domain::{
    people::{
        care::{access, leader_assignment},
        members::{self, guardianship},
    },
    prelude::*,
};

pub type PathwayEnrollment = Model;
pub type PathwayEnrollmentId = Id<Entity>;

text_enum! {
    /// Where a person stands on a pathway.
    pub enum PathwayEnrollmentStatus {
        /// Has steps left.
        InProgress,
        /// Has done every step that the pathway had at the time.
        Completed,
        /// Has stopped. Enrolling again carries on from there.
        Withdrawn,
    }
}

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "pathway_enrollments")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: PathwayEnrollmentId,
    pub church_id: ChurchId,
    pub pathway_id: PathwayId,
    pub member_id: MemberId,
    pub status: PathwayEnrollmentStatus,
    pub enrolled_at: Instant,
    pub ended_at: Option<Instant>,
}
record!(PathwayEnrollmentId, "pathway enrollment");

impl Visible for PathwayEnrollment {
    fn visible_to(scope: &Scope) -> Condition {
        Condition::any()
            .add(access::is_readable(scope, Column::MemberId))
            .add_option(leader_assignment::followed_by_viewer(scope).map(|people| Column::MemberId.in_subquery(people)))
    }
}

/// In what capacity the viewer acts on someone's enrollment.
#[derive(PartialEq, Eq)]
pub(super) enum Capacity {
    Leader,
    /// The person, or their guardian.
    Participant,
}

pub(super) async fn capacity(scope: &Scope, person: MemberId) -> Result<Capacity> {
    if access::keeps_records(scope.viewer()) || leader_assignment::viewer_follows(scope, person).await? {
        return Ok(Capacity::Leader);
    }
    ensure!(
        guardianship::speaks_for(scope, person).await?,
        forbidden("Only the person, their guardians, their assigned leaders and those who keep care records do this.")
    );
    Ok(Capacity::Participant)
}

pub async fn of_people(scope: &Scope, ids: Vec<MemberId>) -> Result<HashMap<MemberId, Vec<PathwayEnrollment>>> {
    let enrollments = scope.visible::<PathwayEnrollment>().filter(among(Column::MemberId, ids));
    Ok(group_by(enrollments.order_by_asc(Column::Id).all(scope).await?, |enrollment| enrollment.member_id))
}

/// The enrollments of active people, newest first.
pub async fn list(
    scope: &Scope,
    pathway: Option<PathwayId>,
    status: Option<PathwayEnrollmentStatus>,
    page: PageRequest,
) -> Result<Page<PathwayEnrollment>> {
    let enrollments = scope
        .visible::<PathwayEnrollment>()
        .filter(members::is_active(scope, Column::MemberId))
        .apply_if(pathway, |enrollments, id| enrollments.filter(Column::PathwayId.eq(id)))
        .apply_if(status, |enrollments, status| enrollments.filter(Column::Status.eq(status)));
    Order::descending([Column::EnrolledAt]).page(enrollments, &page, scope).await
}

/// Puts a new believer on the default pathway, whoever the viewer is. A second time changes nothing.
pub async fn welcome_new_believer(tx: &Tx, person: MemberId) -> Result<()> {
    if let Some(pathway) = pathway::the_default(tx).one(tx).await? {
        begin_or_resume(tx, pathway.id, person).await?;
    }
    Ok(())
}

pub async fn enroll(scope: &Scope, pathway: PathwayId, person: MemberId) -> Result<PathwayEnrollment> {
    let tx = scope.begin().await?;
    let pathway = tx.lock(pathway).await?;
    let person = tx.get(person).await?;
    capacity(&tx, person.id).await?;
    ensure!(pathway.archived_at.is_none(), conflict("The pathway is archived, and takes nobody new."));
    ensure!(person.is_active(), unprocessable("Only active people can be on a pathway."));
    let enrollment = begin_or_resume(&tx, pathway.id, person.id).await?;
    tx.finish(enrollment).await
}

pub async fn withdraw(scope: &Scope, id: PathwayEnrollmentId) -> Result<PathwayEnrollment> {
    let tx = scope.begin().await?;
    let mut enrollment = tx.lock(id).await?;
    capacity(&tx, enrollment.member_id).await?;
    ensure!(enrollment.status == PathwayEnrollmentStatus::InProgress, conflict("This enrollment has already ended."));
    enrollment.status = PathwayEnrollmentStatus::Withdrawn;
    enrollment.ended_at = Some(tx.now());
    let enrollment = tx.change(enrollment, "withdrawn").await?;
    tx.finish(enrollment).await
}

async fn begin_or_resume(tx: &Tx, pathway_id: PathwayId, member_id: MemberId) -> Result<PathwayEnrollment> {
    let fresh = PathwayEnrollment {
        id: Id::generate(),
        church_id: tx.church_id(),
        pathway_id,
        member_id,
        status: PathwayEnrollmentStatus::InProgress,
        enrolled_at: tx.now(),
        ended_at: None,
    };
    if tx.insert_new(&fresh).await? {
        tx.audit(fresh.id, "created", serde_json::json!({ "pathway_id": pathway_id, "member_id": member_id })).await?;
        return Ok(fresh);
    }
    let theirs =
        tx.all::<PathwayEnrollment>().filter(Column::PathwayId.eq(pathway_id)).filter(Column::MemberId.eq(member_id));
    let earlier = tx.lock_where::<PathwayEnrollment>(theirs).await?.pop();
    let mut earlier = earlier.ok_or(Error::NotFound(PathwayEnrollment::NOUN))?;
    if earlier.status != PathwayEnrollmentStatus::Withdrawn {
        return Ok(earlier.unchanged());
    }
    earlier.status = PathwayEnrollmentStatus::InProgress;
    earlier.ended_at = None;
    let id = tx.change(earlier, "resumed").await?.id;
    progress::finish_if_done(tx, pathway_id, id).await
}
