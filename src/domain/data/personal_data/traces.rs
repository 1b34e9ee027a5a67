//! What is left of a person outside their own rows: in the audit log, in jobs and in what was sent to others.

use std::collections::HashSet;

use sea_orm::{
    ConnectionTrait, ExprTrait,
    sea_query::{LikeExpr, Query},
};
use serde_json::{Value as Json, json};

use super::{Table, erasure::values, inventory};
use crate::domain::{
    identity::accounts::credential,
    kernel::{
        idempotency::{self, StoredAnswer},
        jobs::{self, QueuedJob},
        scope::audit_entry::{AuditEntry, Column as Audit},
    },
    messaging::notifications,
    people::members::Member,
    prelude::*,
};

const IDS_AT_ONCE: usize = 1024;

pub struct Traces {
    person: MemberId,
    family: Option<FamilyId>,
    /// The ids of their rows.
    records: HashSet<AnyId>,
    /// Their whole name, in each form. One word of it would be other people's too.
    names: Vec<String>,
    addresses: Vec<String>,
}

impl Traces {
    pub async fn of(tx: &Tx, person: &Member) -> Result<Self> {
        let mut records = HashSet::new();
        for table in inventory::all().iter().filter(|table| table.is_personal() && !table.is_shared()) {
            records.extend(values::<AnyId>(tx, &table.select(tx, person.id, "id")).await?);
        }
        let logins =
            credential::by_members(tx, vec![person.id]).await?.into_values().map(|credential| credential.login);
        let addresses =
            logins.filter(|login| login.contains('@')).chain(person.email.clone()).chain(person.phone.clone());
        let names = [format!("{} {}", person.first_name, person.last_name), person.name()];
        Ok(Self {
            person: person.id,
            family: person.family_id,
            records,
            names: names.into_iter().filter(|name| name.trim().contains(' ')).collect(),
            addresses: addresses.collect(),
        })
    }

    pub fn add_record(&mut self, id: AnyId) {
        self.records.insert(id);
    }

    /// Every family that they are or were in, since one that they left empty still bears their name.
    pub async fn families(&self, tx: &Tx) -> Result<HashSet<FamilyId>> {
        let entries = tx.all::<AuditEntry>().filter(Audit::EntityId.eq(self.person)).all(tx).await?;
        let snapshots = entries.iter().flat_map(|entry| [&entry.old_values, &entry.new_values]).flatten();
        Ok(snapshots.filter_map(|values| values.get("family_id")?.as_str()?.parse().ok()).chain(self.family).collect())
    }

    /// Removes jobs, notices and invitations that are about them, and stored answers that show them.
    pub async fn remove_messages(&self, tx: &Tx) -> Result<()> {
        let keys = &tx.hub().keys;
        for job in tx.all::<QueuedJob>().all(tx).await? {
            let letter =
                job.payload.get("sealed").and_then(|sealed| keys.open(notifications::LETTER_PURPOSE, sealed.as_str()?));
            let letter = letter.and_then(|letter| serde_json::from_slice::<Json>(&letter).ok());
            if letter.iter().chain([&job.payload]).any(|content| self.appears_in(content)) {
                tx.delete::<QueuedJob>().filter(jobs::Column::Id.eq(job.id)).exec(tx).await?;
            }
        }
        // The key stays, so that a repeat of its request is still not applied twice.
        let gone = json!({ "errors": [{ "message": "This was done, and its answer has been erased.", "extensions": { "code": "CONFLICT" } }] });
        for mut stored in tx.lock_where::<StoredAnswer>(tx.all::<StoredAnswer>()).await? {
            let answer = keys
                .open(idempotency::PURPOSE, &stored.sealed_answer)
                .and_then(|answer| serde_json::from_slice(&answer).ok());
            if answer.is_some_and(|answer| self.appears_in(&answer)) {
                stored.sealed_answer = keys.seal(idempotency::PURPOSE, gone.to_string().as_bytes());
                tx.save(stored).await?;
            }
        }
        for table in ["notifications", "outgoing_messages"] {
            for ids in self.messages_naming(tx, table).await?.chunks(IDS_AT_ONCE) {
                delete(tx, table, everything().add(Expr::col("id").is_in(ids.iter().copied()))).await?;
            }
            for ids in self.record_ids().chunks(IDS_AT_ONCE) {
                delete(tx, table, everything().add(Expr::col("source_id").is_in(ids.iter().copied()))).await?;
            }
        }
        let to_them = Expr::cust("lower(email)").is_in(self.addresses.iter().map(|address| address.to_lowercase()));
        delete(tx, "invitations", everything().add(to_them).add(Expr::col("member_id").is_null())).await
    }

    /// Their leaving tells others what has closed, in words that quote it. Only the headlines stay.
    pub async fn blank_closing_notices(&self, tx: &Tx) -> Result<()> {
        for table in ["notifications", "outgoing_messages"] {
            for ids in self.record_ids().chunks(IDS_AT_ONCE) {
                let about_theirs = everything()
                    .add(Expr::col("church_id").eq(tx.church_id()))
                    .add(Expr::col("source_id").is_in(ids.iter().copied()));
                tx.execute(Query::update().table(table).value("body", "").cond_where(about_theirs)).await?;
            }
        }
        Ok(())
    }

    async fn messages_naming(&self, tx: &Tx, table: &'static str) -> Result<Vec<AnyId>> {
        let likely = everything()
            .add(Expr::col("church_id").eq(tx.church_id()))
            .add(Expr::col("source").ne("ANNOUNCEMENT"))
            .add(any_holds([Expr::col("title"), Expr::col("body")], &self.names));
        let query = Query::select().columns(["id", "title", "body"]).from(table).cond_where(likely).take();
        let mut naming = Vec::new();
        for row in tx.query_all(&query).await? {
            let title = row.try_get_by_index::<String>(1)?;
            let body = row.try_get_by_index::<String>(2)?;
            if self.is_named_in(&title) || self.is_named_in(&body) {
                naming.push(row.try_get_by_index::<AnyId>(0)?);
            }
        }
        Ok(naming)
    }

    /// `Ann Lee` is not named in `JoAnn Lee` or `Ann Leeson`.
    fn is_named_in(&self, text: &str) -> bool {
        self.names.iter().flat_map(|name| text.match_indices(name.as_str())).any(|(at, name)| {
            let before = text.get(..at).unwrap_or_default();
            let after = text.get(at + name.len()..).unwrap_or_default();
            !before.ends_with(char::is_lowercase) && !after.starts_with(char::is_lowercase)
        })
    }

    /// Leaves each entry's actor, action and time.
    pub async fn blank_audit_log(mut self, tx: &Tx) -> Result<()> {
        let id = self.person.to_string();
        let words: Vec<_> = self.names.iter().chain(&self.addresses).chain([&id]).cloned().collect();
        let snapshots = [Audit::OldValues, Audit::NewValues].map(|column| column.into_expr().cast_as("text"));
        let owner_columns: HashSet<_> = inventory::all().iter().flat_map(Table::owner_columns).collect();
        let mut entries = Vec::new();
        for entry in tx.all::<AuditEntry>().filter(any_holds(snapshots, &words)).all(tx).await? {
            let fields = [&entry.old_values, &entry.new_values].into_iter().flatten().filter_map(Json::as_object);
            for (field, value) in fields.flatten() {
                // A row of theirs that was deleted long ago is known only by its snapshots.
                if *value == id && owner_columns.contains(field.as_str()) {
                    self.records.extend(entry.entity_id);
                } else if *value != id && self.appears_in(value) {
                    entries.push(entry.id);
                }
            }
        }
        let blank = |first: Audit, second: Audit, which: Expr| {
            let update = tx.update::<AuditEntry>().filter(which);
            update.col_expr(first, Expr::cust("NULL")).col_expr(second, Expr::cust("NULL")).exec(tx)
        };
        for ids in self.record_ids().chunks(IDS_AT_ONCE) {
            blank(Audit::OldValues, Audit::NewValues, among(Audit::EntityId, ids.iter().copied())).await?;
        }
        for ids in entries.chunks(IDS_AT_ONCE) {
            blank(Audit::OldValues, Audit::NewValues, among(Audit::Id, ids.iter().copied())).await?;
        }
        let by_them = Audit::ActorId.eq(self.person).or(Audit::ActorId.is_null().and(Audit::EntityId.eq(self.person)));
        blank(Audit::IpAddress, Audit::UserAgent, by_them).await?;
        Ok(())
    }

    fn record_ids(&self) -> Vec<AnyId> {
        self.records.iter().copied().collect()
    }

    /// An id in a list is one of many, whose job must still run for the others.
    fn appears_in(&self, value: &Json) -> bool {
        match value {
            Json::String(text) => {
                text.parse().is_ok_and(|id| self.records.contains(&id))
                    || self.is_named_in(text)
                    || self.addresses.iter().any(|address| address.eq_ignore_ascii_case(text))
            }
            Json::Object(fields) => fields.values().any(|value| self.appears_in(value)),
            Json::Array(items) => items.iter().any(|item| !item.is_string() && self.appears_in(item)),
            _ => false,
        }
    }
}

fn any_holds(texts: [Expr; 2], words: &[String]) -> Condition {
    let pattern = |word: &String| format!("%{}%", word.replace('!', "!!").replace('%', "!%").replace('_', "!_"));
    let holds = |text: Expr| words.iter().map(move |word| text.clone().like(LikeExpr::new(pattern(word)).escape('!')));
    texts.into_iter().flat_map(holds).fold(nothing(), Condition::add)
}

async fn delete(tx: &Tx, table: &'static str, rows: Condition) -> Result<()> {
    let ours = Expr::col("church_id").eq(tx.church_id());
    tx.execute(Query::delete().from_table(table).cond_where(rows.add(ours))).await?;
    Ok(())
}
