//! Erasing a person. Their record stays as a nameless one, so that attendance and other totals still add up.

use sea_orm::{
    ConnectionTrait, TryGetable,
    sea_query::{Query, SelectStatement},
};

use super::{Erasure, Export, Table, former_records::FormerRecords, inventory, traces::Traces};
use crate::domain::{
    kernel::{
        files,
        scope::audit_entry::{AuditEntry, Column as Audit},
    },
    people::{
        families::{self, Address, Family},
        members::{FamilyRole, Member, member},
        membership,
    },
    prelude::*,
};

pub async fn erase(scope: &Scope, id: MemberId) -> Result<Member> {
    scope.require(Access::AtLeast(Role::Admin))?;
    let former = FormerRecords::default().search(scope, id).await?;
    let tx = scope.begin().await?;
    tx.lock_church().await?;
    let person = tx.lock(id).await?.unchanged();
    ensure!(person.erased_at.is_none(), conflict("They have already been erased."));
    ensure!(id != tx.viewer().id, unprocessable("Another admin has to erase you."));

    let applicants = linked_applicants(&tx, id).await?;
    let blank = wipe(&tx, person, former).await?;
    for applicant in applicants {
        wipe(&tx, applicant, FormerRecords::default()).await?;
    }
    flush_write_ahead_log(&tx);
    tx.finish(blank).await
}

/// The second records that they made by asking to join. `linkApplicant` closed them, and left their details in them.
async fn linked_applicants(tx: &Tx, id: MemberId) -> Result<Vec<Member>> {
    let entries = tx.all::<AuditEntry>().filter(Audit::EntityId.eq(id));
    let links = entries.filter(Audit::Action.eq("member.applicant_linked")).all(tx).await?;
    let ids: Vec<MemberId> =
        links.iter().filter_map(|link| link.new_values.as_ref()?.get("applicant_id")?.as_str()?.parse().ok()).collect();
    let closed = tx
        .all::<Member>()
        .filter(among(member::Column::Id, ids))
        .filter(member::Column::Status.eq(MemberStatus::Deactivated));
    Ok(closed.filter(member::Column::ErasedAt.is_null()).all(tx).await?)
}

async fn wipe(tx: &Tx, person: Member, former: FormerRecords) -> Result<Member> {
    let id = person.id;
    let mut traces = Traces::of(tx, &person).await?;
    traces.remove_messages(tx).await?;
    // Leaving frees their seats and tells those who counted on them, which deleting rows would not.
    if person.status != MemberStatus::Deactivated {
        membership::deactivate(tx, id).await?;
        traces.blank_closing_notices(tx).await?;
    }
    let mut stored_files: Vec<_> = traces.files.iter().copied().map(Some).collect();
    // What refers to a row goes before it.
    for table in inventory::all().iter().rev().filter(|table| table.is_personal()) {
        for &(column, ..) in table.columns.iter().filter(|(_, export, _)| matches!(export, Export::Linked)) {
            stored_files.extend(values::<Option<files::FileId>>(tx, &table.select(tx, id, column)).await?);
        }
        apply(tx, table, id).await?;
    }
    for family in traces.families(tx).await? {
        if !leave(tx, family, &person).await? {
            traces.add_record(family.any());
        }
    }
    traces.blank_audit_log(tx, former).await?;
    for file in stored_files.into_iter().flatten() {
        files::remove(tx, file).await?;
    }

    let mut blank = tx.lock(id).await?;
    blank.erased_at = Some(tx.now());
    blank.archived_at = blank.archived_at.or(Some(tx.now()));
    blank.reindex();
    let blank = tx.save(blank).await?;
    tx.publish_change(id, "erased").await?;
    tx.audit(id, "erased", serde_json::Value::Null).await?;
    Ok(blank)
}

pub(super) async fn values<V: TryGetable>(tx: &Tx, query: &SelectStatement) -> Result<Vec<V>> {
    tx.query_all(query).await?.iter().map(|row| Ok(row.try_get_by_index(0)?)).collect()
}

async fn apply(tx: &Tx, table: &Table, person: MemberId) -> Result<()> {
    let theirs = table.belongs_to(tx, person);
    let changes = table.columns.iter().filter_map(|&(column, _, erasure)| match erasure {
        Erasure::Cleared => Some((column, Expr::cust("NULL"))),
        Erasure::Becomes(sql) => Some((column, Expr::cust(sql))),
        Erasure::Deleted | Erasure::Kept | Erasure::Scrubbed => None,
    });
    let changes: Vec<_> = changes.collect();
    if table.is_deleted() {
        tx.execute(Query::delete().from_table(table.name).cond_where(theirs)).await?;
    } else if !changes.is_empty() {
        tx.execute(Query::update().table(table.name).values(changes).cond_where(theirs)).await?;
    }
    Ok(())
}

/// Whether anyone still lives in the family. If so a spouse takes over as its head; if not its name and address go.
async fn leave(tx: &Tx, id: FamilyId, person: &Member) -> Result<bool> {
    let mut family = tx.lock_any(id).await?;
    let residents = tx.all::<Member>().filter(member::Column::FamilyId.eq(id));
    if !residents.has_any(tx).await? {
        let Family { name, sort_name, .. } = Family::new(tx, "Erased family".to_owned());
        family.name = name;
        family.sort_name = sort_name;
        family.set_home(Address::default());
        tx.save(family).await?;
        return Ok(false);
    }
    if (person.family_id, person.family_role) == (Some(id), Some(FamilyRole::Primary)) {
        families::promote_spouse(tx, id, person.id).await?;
    }
    Ok(true)
}

/// SQLite's log keeps old pages until it is next overwritten.
fn flush_write_ahead_log(tx: &Tx) {
    let database = tx.hub().database.clone();
    tx.connection().after_commit(move || drop(tokio::spawn(async move { database.empty_log().await })));
}
