//! The record of a merge, by which an old id finds its person. Merging itself is in `data::merging`.

use sea_orm::sea_query::SelectStatement;
use serde_json::Value as Json;

use crate::domain::{kernel::scope::by_ids, people::members::Member, prelude::*};

pub type MemberMerge = Model;
pub type MemberMergeId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "member_merges")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: MemberMergeId,
    pub church_id: ChurchId,
    /// Who the duplicate is now, after any later merges.
    pub survivor_id: MemberId,
    /// Whom they were merged into.
    pub kept_id: MemberId,
    pub duplicate_id: MemberId,
    pub duplicate_name: String,
    pub needs_admin: bool,
    /// Every row that the merge moved, changed or dropped. It never reaches the API.
    pub journal: Json,
    pub merged_by_id: Option<MemberId>,
    pub created_at: Instant,
}

record!(MemberMergeId, "merge");

impl MemberMerge {
    /// The ids in one column of the rows that only the journal still holds, the duplicate's own among them.
    pub(crate) fn dropped<T>(&self, column: &str) -> Vec<Id<T>> {
        let steps = self.journal["steps"].as_array().into_iter().flatten();
        steps.filter_map(|step| step["Dropped"]["row"][column].as_str()?.parse().ok()).collect()
    }
}

impl Visible for MemberMerge {
    fn visible_to(scope: &Scope) -> Condition {
        if scope.viewer().can(Right::ReadPeople) { everything() } else { nothing() }
    }
}

/// The ids of the people whom any of `ids` were merged into.
pub fn survivors_of(scope: &Scope, ids: Vec<MemberId>) -> SelectStatement {
    scope.all::<MemberMerge>().filter(among(Column::DuplicateId, ids)).only(Column::SurvivorId)
}

/// For each of `ids` that was merged away, the person it is now, if the viewer may see them.
pub async fn survivors(scope: &Scope, ids: Vec<MemberId>) -> Result<HashMap<MemberId, Member>> {
    let merges = scope.all::<MemberMerge>().filter(among(Column::DuplicateId, ids));
    let pairs = merges.select_only().columns([Column::DuplicateId, Column::SurvivorId]);
    let pairs: Vec<(MemberId, MemberId)> = pairs.into_tuple().all(scope).await?;
    let people = by_ids(scope, pairs.iter().map(|pair| pair.1).collect()).await?;
    Ok(pairs.into_iter().filter_map(|(old, now)| Some((old, people.get(&now)?.clone()))).collect())
}

/// Newest first.
pub(crate) async fn list(scope: &Scope, page: PageRequest) -> Result<Page<MemberMerge>> {
    Order::descending([Column::CreatedAt]).page(scope.visible::<MemberMerge>(), &page, scope).await
}
