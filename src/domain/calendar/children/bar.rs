//! People who must not bring or collect a child. A bar beats guardianship, a code and an override.

use async_graphql::SimpleObject;
use sea_orm::sea_query::SelectStatement;

use super::{
    collector::{self, Collector},
    visit::{self, RoomVisit},
};
use crate::domain::{people::members::Member, prelude::*};

const MAX_FOR_A_CHILD: usize = 20;

pub type PickupBar = Model;
pub type PickupBarId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "pickup_bars")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: PickupBarId,
    pub church_id: ChurchId,
    pub child_id: MemberId,
    pub person_id: Option<MemberId>,
    /// Kept for someone who has a record too, so that erasing that does not lift the bar.
    #[serde(skip)]
    pub name: String,
    #[serde(skip)]
    pub note: Option<String>,
    pub created_at: Instant,
}
record!(PickupBarId, "pickup bar");

impl Visible for PickupBar {
    /// Nobody reads or lifts a bar on themselves.
    fn visible_to(scope: &Scope) -> Condition {
        let viewer = scope.viewer();
        if !viewer.can(Right::BarPeople) {
            return nothing();
        }
        Condition::any().add(Column::PersonId.is_null()).add(Column::PersonId.ne(viewer.id))
    }
}

impl PickupBar {
    /// By id where the bar has one, so that a namesake who has a record is not taken for them.
    pub(super) fn holds_for(&self, person: &Member) -> bool {
        let full_name = || format!("{} {}", person.first_name, person.last_name);
        self.person_id.map_or_else(|| self.names(&person.name()) || self.names(&full_name()), |id| id == person.id)
    }

    pub(super) fn names(&self, name: &str) -> bool {
        fold(&self.name) == fold(name)
    }
}

/// Someone who must not be handed a child, as a volunteer sees it. The reason is for staff.
#[derive(SimpleObject)]
pub(crate) struct BarredPerson {
    /// Their id, if they have a record.
    pub member_id: Option<MemberId>,
    /// Their name.
    pub name: String,
}

pub(super) fn named(bars: Option<&Vec<PickupBar>>) -> Vec<BarredPerson> {
    bars.into_iter().flatten().map(|bar| BarredPerson { member_id: bar.person_id, name: bar.name.clone() }).collect()
}

/// A person to keep from a child. Give `memberId` or `name`.
#[derive(InputObject)]
pub(crate) struct BarPersonInput {
    /// The child.
    pub child_id: MemberId,
    /// The person, if they have a record.
    pub member_id: Option<MemberId>,
    /// Their full name, if they have none.
    pub name: Option<String>,
    /// Why, for staff alone.
    pub note: Option<String>,
}

pub(crate) async fn create(scope: &Scope, input: BarPersonInput) -> Result<PickupBar> {
    let tx = scope.begin().await?;
    let child = tx.lock(input.child_id).await?;
    let mut checks = Checks::default();
    checks.that(child.is_child, "childId", "must be a child");
    let note = checks.optional("note", input.note, Text(2000));
    let name = match (input.member_id, input.name) {
        (Some(id), None) => tx.get(id).await.map(|person| format!("{} {}", person.first_name, person.last_name))?,
        (None, Some(name)) => checks.required("name", name, collector::NAME),
        _ => return Err(Error::invalid("memberId", "or name must be given, and not both")),
    };
    checks.done()?;
    let earlier = tx.all::<PickupBar>().filter(Column::ChildId.eq(child.id)).all(&tx).await?;
    let is_same = |bar: &PickupBar| bar.person_id == input.member_id && (bar.person_id.is_some() || bar.names(&name));
    ensure!(!earlier.iter().any(is_same), conflict("They are barred from this child already."));
    ensure!(earlier.len() < MAX_FOR_A_CHILD, unprocessable(format!("A child has at most {MAX_FOR_A_CHILD} bars.")));

    if let Some(id) = input.member_id {
        let named_by_them =
            Condition::all().add(collector::Column::AddedById.eq(id)).add(collector::Column::ChildId.eq(child.id));
        for collector in tx.all::<Collector>().filter(named_by_them).all(&tx).await? {
            tx.remove(collector, "removed").await?;
        }
    }
    let bar = PickupBar {
        id: Id::generate(),
        church_id: tx.church_id(),
        child_id: child.id,
        person_id: input.member_id,
        name,
        note,
        created_at: tx.now(),
    };
    let bar = tx.create(bar, "created").await?;
    refresh_roll_of(&tx, child.id).await?;
    tx.finish(bar).await
}

pub(crate) async fn lift(scope: &Scope, id: PickupBarId) -> Result<PickupBar> {
    let tx = scope.begin().await?;
    let bar = tx.remove(tx.lock(id).await?.unchanged(), "lifted").await?;
    refresh_roll_of(&tx, bar.child_id).await?;
    tx.finish(bar).await
}

/// Shows a change in who may collect a child to the room that they are in.
pub(super) async fn refresh_roll_of(tx: &Tx, child: MemberId) -> Result<()> {
    let visits = tx.all::<RoomVisit>().filter(visit::Column::MemberId.eq(child));
    let visits = visits.filter(visit::Column::CheckedOutAt.is_null());
    visit::announce(tx, visits.values(visit::Column::RoomId, tx).await?).await
}

pub(crate) async fn list(scope: &Scope, child: MemberId) -> Result<Vec<PickupBar>> {
    Ok(scope.visible::<PickupBar>().filter(Column::ChildId.eq(child)).order_by_asc(Column::Id).all(scope).await?)
}

/// Every bar on these children, whoever the viewer is.
pub(super) async fn of_children(scope: &Scope, ids: Vec<MemberId>) -> Result<HashMap<MemberId, Vec<PickupBar>>> {
    let bars = scope.all::<PickupBar>().filter(among(Column::ChildId, ids)).order_by_asc(Column::Id);
    Ok(group_by(bars.all(scope).await?, |bar| bar.child_id))
}

pub(super) fn children_kept_from(scope: &Scope, person: MemberId) -> SelectStatement {
    scope.all::<PickupBar>().filter(Column::PersonId.eq(person)).only(Column::ChildId)
}
