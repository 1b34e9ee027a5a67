use async_graphql::SimpleObject;
use sea_orm::{ExprTrait, sea_query::Query};

use super::{
    fields::{MergeChoice, MergeField, MergeSide},
    moving::owner_columns,
    pair::Pair,
    rules::{self, MergeRule},
};
use crate::domain::{
    data::personal_data::inventory,
    people::members::{ContactPrivacy, contact},
    prelude::*,
};

/// What a merge would do.
#[derive(SimpleObject)]
pub struct MergePreview {
    /// Each field that either record has a value in.
    pub fields: Vec<MergedField>,
    /// What the duplicate brings along. Private records, such as messages and notes, move too and are not counted.
    pub records: Vec<MergedRecords>,
    /// Whether it is for admins alone.
    pub needs_admin: bool,
    /// Why the viewer cannot merge these two as they stand.
    pub obstacle: Option<String>,
}

/// One field of two records, side by side.
#[derive(SimpleObject)]
pub struct MergedField {
    /// Which.
    pub field: MergeField,
    /// The survivor's value, in words.
    pub survivor: Option<String>,
    /// The duplicate's value, in words.
    pub duplicate: Option<String>,
    /// Which would be kept.
    pub keep: MergeSide,
}

/// The duplicate's records of one kind.
#[derive(SimpleObject)]
pub struct MergedRecords {
    /// As in a personal export: `attendance`, `group_memberships`.
    pub kind: String,
    /// How many of them the viewer may see.
    pub count: i64,
}

pub async fn preview(
    scope: &Scope,
    survivor: MemberId,
    duplicate: MemberId,
    choices: &[MergeChoice],
) -> Result<MergePreview> {
    scope.require(Access::Can(Right::MergePeople))?;
    let pair = Pair::of(scope, scope.get(survivor).await?, scope.get(duplicate).await?, choices).await?;
    let people = [&pair.survivor.person, &pair.duplicate.person];
    let private = people.into_iter().filter(|person| person.contact_privacy == ContactPrivacy::Private);
    let private: Vec<_> = private.map(|person| person.id).collect();
    if !private.is_empty() {
        contact::record_reads(scope, private).await?;
    }

    let side_by_side = |field: &MergeField| MergedField {
        field: *field,
        survivor: field.shown(&pair.survivor),
        duplicate: field.shown(&pair.duplicate),
        keep: pair.taken.iter().find(|(taken, _)| taken == field).map_or(MergeSide::Survivor, |(_, keep)| *keep),
    };
    let mut fields: Vec<_> = MergeField::ALL.iter().map(side_by_side).collect();
    fields.retain(|field| field.survivor.is_some() || field.duplicate.is_some());
    let needs_admin = pair.needs_admin(scope).await?;
    let obstacle = pair.check(scope.viewer(), needs_admin).err().map(|error| error.to_string());
    Ok(MergePreview { fields, records: records_of(scope, duplicate).await?, needs_admin, obstacle })
}

/// It counts no more than an export would show, since a count of groups or notes gives them away.
async fn records_of(scope: &Scope, person: MemberId) -> Result<Vec<MergedRecords>> {
    let mut records = Vec::new();
    for table in inventory::all() {
        let is_moved =
            !matches!(rules::of(table.name), None | Some(MergeRule::Left | MergeRule::Ended | MergeRule::Dropped));
        let Some(readable) = table.rows_for_staff(scope).filter(|_| is_moved) else { continue };
        let theirs =
            owner_columns(table).into_iter().fold(nothing(), |any, column| any.add(Expr::col(column).eq(person)));
        let rows = Condition::all().add(Expr::col("church_id").eq(scope.church_id())).add(theirs).add(readable);
        let query = Query::select().from(table.name).cond_where(rows).take();
        let count = sql::count(query, scope).await?;
        if count > 0 {
            records.push(MergedRecords { kind: table.name.to_owned(), count });
        }
    }
    Ok(records)
}
