use super::access;
use crate::domain::{people::members::NoLaterThan, prelude::*};

pub type Milestone = Model;
pub type MilestoneId = Id<Entity>;

text_enum! {
    /// A marker of how a person has settled into the church.
    pub enum MilestoneKind {
        /// Came for the first time.
        FirstVisit,
        /// Took the church's introductory course.
        GrowthTrack,
        /// Became a covenant partner.
        CovenantPartner,
        /// Joined a small group.
        SmallGroup,
        /// Joined a serving team.
        ServingTeam,
        /// Began to give regularly.
        RegularGiving,
    }
}

text_enum! {
    /// How far a person is with a milestone.
    pub enum MilestoneStatus {
        /// Hoped for, and not begun.
        NotStarted,
        /// Begun.
        InProgress,
        /// Reached.
        Completed,
    }
}

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "milestones")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: MilestoneId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub kind: MilestoneKind,
    pub status: MilestoneStatus,
    pub achieved_on: Option<Day>,
}
record!(MilestoneId, "milestone");

impl Visible for Milestone {
    fn visible_to(scope: &Scope) -> Condition {
        access::is_readable(scope, Column::MemberId)
    }
}

/// Where a person stands with one milestone.
#[derive(InputObject)]
pub struct SetMilestoneInput {
    /// Which milestone. A person has each at most once.
    pub kind: MilestoneKind,
    /// How far they are.
    #[graphql(default_with = "MilestoneStatus::Completed")]
    pub status: MilestoneStatus,
    /// When a completed milestone was reached. By default the day already recorded, or else today.
    pub achieved_on: Option<Day>,
}

pub async fn set(scope: &Scope, member_id: MemberId, input: SetMilestoneInput) -> Result<Milestone> {
    access::require_keeper(scope)?;
    let SetMilestoneInput { kind, status, achieved_on } = input;
    let is_reached = status == MilestoneStatus::Completed;
    ensure!(is_reached || achieved_on.is_none(), invalid("achievedOn", "must be left out unless status is COMPLETED"));
    let given = checks::optional("achievedOn", achieved_on, NoLaterThan(scope.today()))?;
    let day = |recorded: Option<Day>| is_reached.then(|| given.or(recorded).unwrap_or(scope.today()));

    let tx = scope.begin().await?;
    access::lock_person(&tx, member_id).await?;
    let earlier = tx.all::<Milestone>().filter(Column::MemberId.eq(member_id)).filter(Column::Kind.eq(kind));
    let milestone = match tx.lock_where::<Milestone>(earlier).await?.pop() {
        Some(mut milestone) => {
            milestone.status = status;
            milestone.achieved_on = day(milestone.achieved_on);
            tx.change(milestone, "updated").await?
        }
        None => {
            let id = Id::generate();
            let church_id = tx.church_id();
            tx.create(Milestone { id, church_id, member_id, kind, status, achieved_on: day(None) }, "created").await?
        }
    };
    tx.finish(milestone).await
}

pub async fn remove(scope: &Scope, id: MilestoneId) -> Result<MilestoneId> {
    access::require_keeper(scope)?;
    let tx = scope.begin().await?;
    tx.remove(tx.lock(id).await?.unchanged(), "removed").await?;
    tx.finish(id).await
}
