//! A person's labelled phones and e-mail addresses, which follow their contact privacy.
//!
//! The preferred one of each kind is `Member::phone` or `Member::email`, and messages go there alone.

use async_graphql::SimpleObject;
use serde_json::json;

use crate::domain::{
    people::members::{self, Member},
    prelude::*,
};

pub type ContactPoint = Model;
pub type ContactPointId = Id<Entity>;

pub const LABEL: Line = Line(40);
/// Of each kind, for one person.
pub const MAX_POINTS: usize = 10;
/// In place of a value, it labels whichever one is on the person's record, so that no stale copy stays behind.
pub const PREFERRED: &str = "";

text_enum! {
    /// A way to reach a person.
    pub enum ContactKind {
        /// A phone number.
        Phone,
        /// An e-mail address.
        Email,
    }
}

#[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "contact_points")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: ContactPointId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub kind: ContactKind,
    pub label: Option<String>,
    /// A checked phone or address, or [`PREFERRED`].
    pub value: String,
}

record!(ContactPointId, "contact point");

impl ContactPoint {
    pub fn new(scope: &Scope, member_id: MemberId, kind: ContactKind, label: Option<String>, value: String) -> Self {
        Self { id: Id::generate(), church_id: scope.church_id(), member_id, kind, label, value }
    }
}

/// A phone number or an e-mail address.
#[derive(Clone, Debug, SimpleObject)]
pub struct LabelledContact {
    /// What it is, as "Mobile" or "Work".
    pub label: Option<String>,
    /// The number in E.164, or the address.
    pub value: String,
    /// Whether it is the one that messages go to.
    pub is_preferred: bool,
}

/// A phone number or an e-mail address.
#[derive(InputObject)]
pub struct LabelledContactInput {
    /// What it is, as "Mobile" or "Work".
    pub label: Option<String>,
    /// The number or the address.
    pub value: String,
}

/// Each person's stored points, whoever the viewer is.
pub async fn of_people(scope: &Scope, ids: Vec<MemberId>) -> Result<HashMap<MemberId, Vec<ContactPoint>>> {
    let points = scope.all::<ContactPoint>().filter(among(Column::MemberId, ids)).order_by_asc(Column::Id);
    Ok(group_by(points.all(scope).await?, |point| point.member_id))
}

/// All of one kind that `person` has, the preferred one first.
pub fn listed(person: &Member, kind: ContactKind, stored: &[ContactPoint]) -> Vec<LabelledContact> {
    let preferred = match kind {
        ContactKind::Phone => person.phone.as_ref(),
        ContactKind::Email => person.email.as_ref(),
    };
    let is_preferred = |point: &&ContactPoint| point.value == PREFERRED || Some(&point.value) == preferred;
    let (labels, others): (Vec<_>, Vec<_>) = stored.iter().filter(|point| point.kind == kind).partition(is_preferred);
    let first = preferred.map(|value| LabelledContact {
        label: labels.iter().max_by_key(|point| &point.value).and_then(|point| point.label.clone()),
        value: value.clone(),
        is_preferred: true,
    });
    let others = others.into_iter().map(|point| LabelledContact {
        label: point.label.clone(),
        value: point.value.clone(),
        is_preferred: false,
    });
    first.into_iter().chain(others).collect()
}

/// Adds those points that their people lack, and returns them. It checks no right.
pub async fn add_all(tx: &Tx, points: Vec<ContactPoint>) -> Result<Vec<ContactPoint>> {
    let mut added = Vec::new();
    for points in points.chunks(1024) {
        let mut held = of_people(tx, points.iter().map(|point| point.member_id).collect()).await?;
        let start = added.len();
        for point in points {
            let theirs = held.entry(point.member_id).or_default();
            if !theirs.iter().any(|other| other.kind == point.kind && other.value == point.value) {
                theirs.push(point.clone());
                added.push(point.clone());
            }
        }
        tx.insert_all(&added[start..]).await?;
    }
    Ok(added)
}

/// Replaces all of one kind. The first becomes the preferred one.
pub async fn set(scope: &Scope, id: MemberId, kind: ContactKind, given: Vec<LabelledContactInput>) -> Result<Member> {
    ensure!(given.len() <= MAX_POINTS, invalid("contacts", format!("must be at most {MAX_POINTS}")));
    let tx = scope.begin().await?;
    let mut person = members::lock_profile(&tx, id).await?;
    let mut checks = Checks::default();
    let mut points: Vec<ContactPoint> = Vec::new();
    for (place, LabelledContactInput { label, value }) in given.into_iter().enumerate() {
        let field = format!("contacts.{place}.value");
        let value = match kind {
            ContactKind::Phone => checks.required(&field, value, Phone(&tx.church().country)),
            ContactKind::Email => checks.required(&field, value, Email),
        };
        checks.that(points.iter().all(|point| point.value != value), &field, "must not be given twice");
        let label = checks.optional(&format!("contacts.{place}.label"), label, LABEL);
        points.push(ContactPoint::new(&tx, id, kind, label, value));
    }
    checks.done()?;

    let preferred = points.first_mut().map(|first| std::mem::replace(&mut first.value, PREFERRED.to_owned()));
    match kind {
        ContactKind::Phone => person.phone = preferred,
        ContactKind::Email => person.email = preferred,
    }
    person.reindex();
    tx.delete::<ContactPoint>().filter(Column::MemberId.eq(id)).filter(Column::Kind.eq(kind)).exec(&tx).await?;
    tx.insert_all(&points).await?;
    tx.audit(id, "contacts_set", json!({ "kind": kind, "count": points.len() })).await?;
    members::announce_redirection(&tx, person.before(), &person).await?;
    let person = tx.change(person, "updated").await?;
    tx.finish(person).await
}
