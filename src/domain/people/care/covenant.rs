use super::access;
use crate::domain::{people::members::NoLaterThan, prelude::*};

pub type CovenantPartnership = Model;
pub type CovenantPartnershipId = Id<Entity>;

text_enum! {
    /// Where a person's formal commitment to the church stands.
    pub enum CovenantStatus {
        /// Asked for or offered, and not yet signed.
        Pending,
        /// Signed and in force.
        Active,
        /// Not renewed.
        Lapsed,
        /// Given up.
        Ended,
    }
}

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "covenant_partnerships")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: CovenantPartnershipId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub status: CovenantStatus,
    pub signed_on: Option<Day>,
}
record!(CovenantPartnershipId, "covenant partnership");

impl Visible for CovenantPartnership {
    fn visible_to(scope: &Scope) -> Condition {
        access::is_readable(scope, Column::MemberId)
    }
}

/// Where a person's covenant partnership stands.
#[derive(InputObject)]
pub struct SetCovenantPartnershipInput {
    /// Whether it is in force.
    #[graphql(default_with = "CovenantStatus::Active")]
    pub status: CovenantStatus,
    /// When it was last signed. By default the day already recorded, or else today if it is `ACTIVE`.
    pub signed_on: Option<Day>,
}

pub async fn set(
    scope: &Scope,
    member_id: MemberId,
    input: SetCovenantPartnershipInput,
) -> Result<CovenantPartnership> {
    access::require_keeper(scope)?;
    let status = input.status;
    let given = checks::optional("signedOn", input.signed_on, NoLaterThan(scope.today()))?;
    let day = |recorded| given.or(recorded).or((status == CovenantStatus::Active).then(|| scope.today()));

    let tx = scope.begin().await?;
    access::lock_person(&tx, member_id).await?;
    let earlier = tx.all::<CovenantPartnership>().filter(Column::MemberId.eq(member_id));
    let partnership = match tx.lock_where::<CovenantPartnership>(earlier).await?.pop() {
        Some(mut partnership) => {
            partnership.status = status;
            partnership.signed_on = day(partnership.signed_on);
            tx.change(partnership, "updated").await?
        }
        None => {
            let id = Id::generate();
            let church_id = tx.church_id();
            tx.create(CovenantPartnership { id, church_id, member_id, status, signed_on: day(None) }, "created").await?
        }
    };
    tx.finish(partnership).await
}

pub async fn remove(scope: &Scope, id: CovenantPartnershipId) -> Result<CovenantPartnershipId> {
    access::require_keeper(scope)?;
    let tx = scope.begin().await?;
    tx.remove(tx.lock(id).await?.unchanged(), "removed").await?;
    tx.finish(id).await
}
