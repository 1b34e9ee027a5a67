//! Who may collect a child: their guardians, whoever brought them, and those whom a home guardian has named.

use async_graphql::SimpleObject;

use super::{
    bar::{self, PickupBar},
    visit::RoomVisit,
};
use crate::domain::{
    messaging::notifications::{self, Message, NotificationSource},
    people::members::{
        self, Member,
        guardianship::{self, Guardianship},
        member,
    },
    prelude::*,
};

pub(super) const NAME: Line = Line(120);
const MAX_FOR_A_CHILD: i64 = 20;

pub type Collector = Model;
pub type CollectorId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "collectors")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: CollectorId,
    pub church_id: ChurchId,
    pub child_id: MemberId,
    #[serde(skip)]
    pub name: String,
    pub relationship: Option<String>,
    pub added_by_id: Option<MemberId>,
    pub created_at: Instant,
}
record!(CollectorId, "collector");

impl Visible for Collector {
    fn visible_to(scope: &Scope) -> Condition {
        let viewer = scope.viewer();
        if viewer.can(Right::ReadPeople) {
            return everything();
        }
        let Some(children) = guardianship::own_children(scope) else { return nothing() };
        Condition::all()
            .add(Column::ChildId.in_subquery(children.only(member::Column::Id)))
            .add(Column::ChildId.not_in_subquery(bar::children_kept_from(scope, viewer.id)))
    }
}

/// Someone who may collect a child, given the code.
#[derive(InputObject)]
pub(crate) struct AddCollectorInput {
    /// The child.
    pub child_id: MemberId,
    /// Their full name. They need no record here.
    pub name: String,
    /// Who they are to the child, as "Grandmother".
    pub relationship: Option<String>,
}

pub(crate) async fn list(scope: &Scope, child: MemberId) -> Result<Vec<Collector>> {
    Ok(scope.visible::<Collector>().filter(Column::ChildId.eq(child)).order_by_asc(Column::Id).all(scope).await?)
}

pub(crate) async fn add(scope: &Scope, input: AddCollectorInput) -> Result<Collector> {
    let tx = scope.begin().await?;
    let child = lock_own_child(&tx, input.child_id).await?;
    let mut checks = Checks::default();
    let collector = Collector {
        id: Id::generate(),
        church_id: tx.church_id(),
        child_id: child.id,
        name: checks.required("name", input.name, NAME),
        relationship: checks.optional("relationship", input.relationship, Line(60)),
        added_by_id: tx.actor_id(),
        created_at: tx.now(),
    };
    checks.that(child.is_child, "childId", "must be a child");
    checks.done()?;
    let count = tx.all::<Collector>().filter(Column::ChildId.eq(child.id)).total(&tx).await?;
    ensure!(count < MAX_FOR_A_CHILD, unprocessable(format!("A child has at most {MAX_FOR_A_CHILD} collectors.")));
    let collector = tx.create(collector, "added").await?;
    tell_parents(&tx, &child, format!("{} may now collect {}.", collector.name, child.first_name)).await?;
    tx.finish(collector).await
}

pub(crate) async fn remove(scope: &Scope, id: CollectorId) -> Result<Collector> {
    let tx = scope.begin().await?;
    let child = lock_own_child(&tx, tx.get(id).await?.child_id).await?;
    let collector = tx.remove(tx.lock(id).await?.unchanged(), "removed").await?;
    tell_parents(&tx, &child, format!("{} may no longer collect {}.", collector.name, child.first_name)).await?;
    tx.finish(collector).await
}

/// Removes the collectors whom someone named who no longer holds the child's keys, such as a parent who moved out.
pub(super) async fn remove_unvouched(tx: &Tx, child: MemberId) -> Result<()> {
    let home = tx.get_any(child).await?.family_id;
    for collector in tx.all::<Collector>().filter(Column::ChildId.eq(child)).all(tx).await? {
        let Some(namer) = collector.added_by_id else { continue };
        let namer = tx.get_any(namer).await?.as_viewer();
        if guardianship::require_keys(&tx.acting_as(namer), home).is_err() {
            tx.remove(collector, "removed").await?;
            bar::refresh_roll_of(tx, child).await?;
        }
    }
    Ok(())
}

async fn lock_own_child(tx: &Tx, id: MemberId) -> Result<Member> {
    let child = tx.lock(id).await?.unchanged();
    guardianship::require_keys(tx, child.family_id)?;
    let viewer = tx.get_any(tx.viewer().id).await?;
    let is_barred = bar::of_children(tx, vec![id]).await?.values().flatten().any(|bar| bar.holds_for(&viewer));
    ensure!(!is_barred, forbidden("Ask the church's office about who collects this child."));
    Ok(child)
}

async fn tell_parents(tx: &Tx, child: &Member, news: String) -> Result<()> {
    let circle = Circle::around(tx, std::slice::from_ref(child), &[]).await?;
    let parents = circle.guardians(child).into_iter().filter(|it| it.is_parent() && it.family_id == child.family_id);
    let others = parents.map(|parent| parent.id).filter(|id| *id != tx.viewer().id).collect();
    let message = Message::new(NotificationSource::System, child.id.any(), "A change to who collects your child", news);
    notifications::send(tx, message, others).await?;
    bar::refresh_roll_of(tx, child.id).await
}

/// Someone to whom a child may be handed.
#[derive(SimpleObject)]
pub(crate) struct AllowedCollector {
    /// Their id, if they have a record.
    pub member_id: Option<MemberId>,
    /// Their name.
    pub name: String,
    /// Who they are to the child.
    pub relationship: Option<String>,
}

/// The adults around some children, whoever the viewer is. Nobody who is barred is ever given out as allowed.
pub(super) struct Circle {
    adults: Vec<Member>,
    named: Vec<Guardianship>,
    collectors: HashMap<MemberId, Vec<Collector>>,
    pub bars: HashMap<MemberId, Vec<PickupBar>>,
}

impl Circle {
    pub async fn around(scope: &Scope, children: &[Member], visits: &[RoomVisit]) -> Result<Self> {
        let ids = || children.iter().map(|child| child.id);
        let named = scope.all::<Guardianship>().filter(among(guardianship::Column::ChildId, ids())).all(scope).await?;
        let others = named.iter().map(|it| it.guardian_id).chain(visits.iter().filter_map(|it| it.brought_by_id));
        let others = members::active(scope).filter(among(member::Column::Id, others));
        let parents = members::active(scope)
            .filter(among(member::Column::FamilyId, children.iter().filter_map(|child| child.family_id)))
            .filter(member::Column::FamilyRole.is_in(guardianship::PARENTS));
        let mut adults = parents.records(scope).await?;
        adults.extend(others.records(scope).await?);
        adults.sort_by_key(|adult| (adult.family_role, adult.id));
        adults.dedup_by_key(|adult| adult.id);
        let collectors = scope.all::<Collector>().filter(among(Column::ChildId, ids())).order_by_asc(Column::Id);
        let collectors = group_by(collectors.all(scope).await?, |collector| collector.child_id);
        Ok(Self { adults, named, collectors, bars: bar::of_children(scope, ids().collect()).await? })
    }

    pub fn bars_on(&self, child: MemberId) -> &[PickupBar] {
        self.bars.get(&child).map_or(&[], Vec::as_slice)
    }

    pub fn adult(&self, id: MemberId) -> Option<&Member> {
        self.adults.iter().find(|adult| adult.id == id)
    }

    fn guardians(&self, child: &Member) -> Vec<&Member> {
        self.responsible_for(child, None)
    }

    /// The child's guardians, and whoever brought them.
    pub fn responsible_for(&self, child: &Member, brought_by: Option<MemberId>) -> Vec<&Member> {
        let answers_for_child = |adult: &&Member| {
            (adult.is_parent() && adult.family_id == child.family_id)
                || Some(adult.id) == brought_by
                || self.named.iter().any(|named| (named.child_id, named.guardian_id) == (child.id, adult.id))
        };
        let is_allowed = |adult: &&Member| !self.bars_on(child.id).iter().any(|bar| bar.holds_for(adult));
        self.adults.iter().filter(answers_for_child).filter(is_allowed).collect()
    }

    pub fn may_collect(&self, child: &Member, visit: &RoomVisit) -> Vec<AllowedCollector> {
        let adults = self.responsible_for(child, visit.brought_by_id).into_iter();
        let adults = adults.map(|it| AllowedCollector { member_id: Some(it.id), name: it.name(), relationship: None });
        let named = self.collectors.get(&child.id).into_iter().flatten();
        let named = named.filter(|it| !self.bars_on(child.id).iter().any(|bar| bar.names(&it.name))).map(|it| {
            AllowedCollector { member_id: None, name: it.name.clone(), relationship: it.relationship.clone() }
        });
        adults.chain(named).collect()
    }
}
