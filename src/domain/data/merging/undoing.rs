//! Taking a merge back, by playing its journal from the end. What was done since stays with the survivor.

use sea_orm::{ConnectionTrait, sea_query::Query};
use serde_json::json;

use super::{
    joining::{self, Account},
    journal::{Journal, Row, Step, holds},
    pair::Side,
};
use crate::domain::{
    data::personal_data::inventory,
    identity::accounts::sign_ins,
    people::{
        duplicates::merge::{self, MemberMerge, MemberMergeId},
        families::{self, custody::Custody},
        members::{FamilyRole, Member, member},
        membership::role_ledger,
    },
    prelude::*,
};

pub struct UndoneMerge {
    pub survivor: Member,
    pub restored: Member,
    pub left: Vec<String>,
}

pub async fn undo(scope: &Scope, id: MemberMergeId) -> Result<UndoneMerge> {
    scope.require(Access::Can(Right::MergePeople))?;
    let tx = scope.begin().await?;
    tx.lock_church().await?;
    let merge = tx.lock(id).await?.unchanged();
    let account: Account = serde_json::from_value(merge.journal.clone())?;
    let merged = Side::of(&tx, tx.lock(merge.survivor_id).await?.unchanged()).await?;
    check(&tx, &merge, &account, &merged).await?;
    let housed = tx.all::<Member>().filter(member::Column::FamilyId.eq(account.family_id.unwrap_or(Id::NONE)));
    let mut concerned: Vec<MemberId> = housed.values(member::Column::Id, &tx).await?;
    concerned.extend(merged.bonds.iter().copied().chain([merge.survivor_id]));
    concerned.sort_unstable();
    concerned.dedup();
    let custody = Custody::of(&tx, &concerned).await?;

    let mut journal = Journal::open(&tx).await?;
    let mut left = Vec::new();
    for step in account.steps.into_iter().rev() {
        left.extend(journal.take_back(step).await?);
    }
    left.sort_unstable();
    left.dedup();
    let survivor = joining::reindex(&tx, merge.survivor_id).await?;
    let restored = Side::of(&tx, tx.get_any(merge.duplicate_id).await?).await?;
    let family = restored.person.family_id.unwrap_or(Id::NONE);
    let spouses =
        families::holding(&tx, family, FamilyRole::Spouse).filter(member::Column::Status.ne(MemberStatus::Deactivated));
    ensure!(spouses.total(&tx).await? <= 1, conflict(PLACE_IS_TAKEN));
    ensure!(tx.viewer().is_admin() || restored.bonds.is_subset(&merged.bonds), forbidden(FOR_ADMINS));
    if restored.signs_in {
        // Whoever signed in as the survivor did so with what is now the other record's.
        sign_ins::end_all(&tx, survivor.id).await?;
        journal.end_secrets(survivor.id.any()).await?;
    }
    role_ledger::record(&tx, Some(&merged.person), &survivor).await?;
    custody.follow_up(&tx).await?;

    tx.delete::<MemberMerge>().filter(merge::Column::Id.eq(id)).exec(&tx).await?;
    tx.audit(survivor.id, "merge_undone", json!({ "duplicate_id": merge.duplicate_id })).await?;
    for id in [survivor.id, merge.duplicate_id] {
        tx.publish(DomainEvent::RecordChanged { noun: Member::NOUN, id: id.any(), verb: "merge_undone" }).await?;
    }
    tx.finish(UndoneMerge { survivor, restored: restored.person, left }).await
}

const FOR_ADMINS: &str = "Only an admin undoes a merge that touches a sign-in, rights or who answers for a child.";
const PLACE_IS_TAKEN: &str = "The duplicate's family is gone, or someone else now has their place in it.";

async fn check(scope: &Scope, merge: &MemberMerge, account: &Account, merged: &Side) -> Result<()> {
    ensure!(scope.viewer().is_admin() || (!merge.needs_admin && merged.is_plain(scope).await?), forbidden(FOR_ADMINS));
    let later = scope
        .all::<MemberMerge>()
        .filter(merge::Column::KeptId.eq(merge.kept_id))
        .filter(merge::Column::SurvivorId.eq(merge.survivor_id))
        .filter(merge::Column::Id.gt(merge.id));
    ensure!(
        merge.kept_id == merge.survivor_id && !later.has_any(scope).await?,
        conflict("This person has been merged again since. Undo the later merge first.")
    );
    // Or else an undo would bring back, say, the sign-in of someone who has been suspended.
    ensure!(
        joining::standing_of(&merged.person) == account.standing,
        conflict("Their role, status or family has changed since the merge, so it can no longer be undone.")
    );
    Ok(())
}

impl Journal<'_> {
    /// Says what was left as it is, if the step can no longer be taken back.
    async fn take_back(&mut self, step: Step) -> Result<Option<String>> {
        let some_of = |table: &str| Some(format!("some {}", table.replace('_', " ")));
        Ok(match step {
            Step::Moved { table, column, ids, from, to } => {
                if self.repoint(&table, &column, ids, to, from).await? {
                    None
                } else {
                    some_of(&table)
                }
            }
            Step::Added { table, id } => self.delete(&table, holds("id", &[id])).await.map(|()| None)?,
            Step::Dropped { table, row } => {
                let is_back = self.restore(&table, &row).await?;
                ensure!(is_back || table != "members", conflict(PLACE_IS_TAKEN));
                if is_back { None } else { some_of(&table) }
            }
            Step::Edited { table, id, what, before, after } => {
                let now = self.row(&table, id).await?;
                if after.iter().any(|(column, cell)| now.get(column) != Some(cell)) {
                    return Ok(Some(what));
                }
                self.set(&table, id, &before).await.map_err(|error| error.if_duplicate(PLACE_IS_TAKEN))?;
                None
            }
        })
    }

    /// False if its like has been made since, or if something that it names is gone or erased.
    async fn restore(&self, table: &str, row: &Row) -> Result<bool> {
        let owners = inventory::find(table).map(super::moving::owner_columns).unwrap_or_default();
        let owners: Vec<AnyId> =
            owners.into_iter().filter_map(|column| row.get(column)?.as_str()?.parse().ok()).collect();
        if !self.ids("members", holds("id", &owners).add(Expr::cust("erased_at IS NOT NULL"))).await?.is_empty() {
            return Ok(false);
        }
        let (columns, cells): (Vec<_>, Vec<_>) = self.bound(table, row)?.into_iter().unzip();
        let insert = Query::insert().into_table(table.to_owned()).columns(columns).values_panic(cells).to_owned();
        let savepoint = self.tx.begin().await?;
        match savepoint.execute(&insert).await {
            Ok(_) => savepoint.finish(true).await,
            Err(error) => {
                savepoint.connection().roll_back().await;
                if error.sql_err().is_some() { Ok(false) } else { Err(error.into()) }
            }
        }
    }
}
