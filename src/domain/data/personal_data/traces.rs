//! What is left of a person outside their own rows: in the audit log, in jobs and in what was sent to others.

use std::collections::HashSet;

use sea_orm::{ConnectionTrait, ExprTrait, sea_query::Query};
use serde_json::{Value as Json, json};

use super::{erasure::values, former_records::FormerRecords, inventory};
use crate::domain::{
    identity::accounts::credential,
    kernel::{
        files::FileId,
        idempotency::{self, StoredAnswer},
        jobs::{self, QueuedJob},
        scope::audit_entry::{AuditEntry, Column as Audit},
    },
    messaging::notifications,
    people::{
        duplicates::merge::{self, MemberMerge},
        members::{Member, member},
    },
    prelude::*,
};

const IDS_AT_ONCE: usize = 1024;

pub struct Traces {
    person: MemberId,
    /// Their own id, and those of the records that were merged into theirs.
    selves: Vec<MemberId>,
    /// Files to which only the journal of a merge still refers, such as a duplicate's photo.
    pub files: Vec<FileId>,
    family: Option<FamilyId>,
    /// The ids of their rows.
    records: HashSet<AnyId>,
    /// Their name and addresses, but for those that someone else has too. They are looked for only in what is on its way
    /// out or kept for a day. Anything lasting is matched by id.
    words: Vec<String>,
}

impl Traces {
    pub async fn of(tx: &Tx, person: &Member) -> Result<Self> {
        let mut records = HashSet::new();
        for table in inventory::all().iter().filter(|table| table.is_personal() && !table.is_shared()) {
            records.extend(values::<AnyId>(tx, &table.select(tx, person.id, "id")).await?);
        }
        let merges = tx.all::<MemberMerge>().filter(merge::Column::SurvivorId.eq(person.id)).all(tx).await?;
        records.extend(merges.iter().flat_map(|merge| -> Vec<AnyId> { merge.dropped("id") }));
        let files = merges.iter().flat_map(|merge| -> Vec<FileId> { merge.dropped("file_id") }).collect();
        let selves = merges.iter().map(|merge| merge.duplicate_id).chain([person.id]).collect();
        let words = own_words(tx, person).await?;
        Ok(Self { person: person.id, selves, files, family: person.family_id, records, words })
    }

    pub fn add_record(&mut self, id: AnyId) {
        self.records.insert(id);
    }

    /// Every family that they are or were in, since one that they left empty still bears their name.
    pub async fn families(&self, tx: &Tx) -> Result<HashSet<FamilyId>> {
        let entries = tx.all::<AuditEntry>().filter(among(Audit::EntityId, self.selves.clone())).all(tx).await?;
        let snapshots = entries.iter().flat_map(|entry| [&entry.old_values, &entry.new_values]).flatten();
        Ok(snapshots
            .filter_map(|values| values.get("family_id").or(values.get("left_family_id"))?.as_str()?.parse().ok())
            .chain(self.family)
            .collect())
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
        let sources = [self.record_ids(), self.messages_sent(tx).await?].concat();
        for table in ["notifications", "outgoing_messages"] {
            delete(tx, table, everything().add(Expr::col("subject_id").is_in(self.selves.clone()))).await?;
            for ids in sources.chunks(IDS_AT_ONCE) {
                delete(tx, table, everything().add(Expr::col("source_id").is_in(ids.iter().copied()))).await?;
            }
        }
        let to_them = Expr::cust("lower(email)").is_in(self.words.iter().map(|word| word.to_lowercase()));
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

    /// A leader's message from before messages had a subject is known by the entry that logged its sending.
    async fn messages_sent(&self, tx: &Tx) -> Result<Vec<AnyId>> {
        let entries = tx.all::<AuditEntry>().filter(ColumnTrait::eq(&Audit::ActorId, self.person));
        let entries = entries.filter(Audit::Action.is_in(["member.messaged", "group.messaged"])).all(tx).await?;
        Ok(entries
            .iter()
            .filter_map(|entry| entry.new_values.as_ref()?.get("message_id")?.as_str()?.parse().ok())
            .collect())
    }

    /// Leaves each entry's actor, action and time.
    pub async fn blank_audit_log(mut self, tx: &Tx, former: FormerRecords) -> Result<()> {
        self.records.extend(former.search(tx, self.person).await?.ids);
        let blank = |first: Audit, second: Audit, which: Expr| {
            let update = tx.update::<AuditEntry>().filter(which);
            update.col_expr(first, Expr::cust("NULL")).col_expr(second, Expr::cust("NULL")).exec(tx)
        };
        for ids in self.record_ids().chunks(IDS_AT_ONCE) {
            blank(Audit::OldValues, Audit::NewValues, among(Audit::EntityId, ids.iter().copied())).await?;
        }
        let by_them = among(Audit::ActorId, self.selves.clone())
            .or(Audit::ActorId.is_null().and(among(Audit::EntityId, self.selves.clone())));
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
                    || self.words.iter().any(|word| word.eq_ignore_ascii_case(text))
            }
            Json::Object(fields) => fields.values().any(|value| self.appears_in(value)),
            Json::Array(items) => items.iter().any(|item| !item.is_string() && self.appears_in(item)),
            _ => false,
        }
    }
}

/// A namesake, or a spouse at the same address, makes a word useless for telling whose something is.
async fn own_words(tx: &Tx, person: &Member) -> Result<Vec<String>> {
    let login = credential::of(tx, person.id).one(tx).await?.and_then(|own| own.address().map(str::to_owned));
    let names = [format!("{} {}", person.first_name, person.last_name), person.name()];
    let names = names.into_iter().filter(|name| name.trim().contains(' '));
    let mut words = Vec::new();
    for word in names.chain(login).chain(person.email.clone()).chain(person.phone.clone()).collect::<Vec<_>>() {
        let folded = fold(&word);
        let has_it = Condition::any()
            .add(sql::contains(member::Column::SearchName, &folded))
            .add(sql::contains(member::Column::SearchContact, &folded));
        let others = tx.all::<Member>().filter(ColumnTrait::ne(&member::Column::Id, person.id)).filter(has_it);
        let signs_in = credential::by_login(tx, &word).await?.is_some_and(|other| other.member_id != person.id);
        if !signs_in && !others.has_any(tx).await? {
            words.push(word);
        }
    }
    Ok(words)
}

async fn delete(tx: &Tx, table: &'static str, rows: Condition) -> Result<()> {
    let ours = Expr::col("church_id").eq(tx.church_id());
    tx.execute(Query::delete().from_table(table).cond_where(rows.add(ours))).await?;
    Ok(())
}
