//! Undoing steps, and leaving whatever has been edited or built on since.

use std::collections::HashSet;

use sea_orm::{
    ConnectionTrait, ExprTrait,
    sea_query::{Alias, Query},
};
use serde_json::json;

use super::{
    holds::{EDITED, Holds, IN_USE},
    rows::{self, Fields, Tables, column},
    stored_step::StoredStep,
    write::Note,
};
use crate::domain::{
    people::{
        members::{FamilyRole, Member, member},
        membership::death,
    },
    prelude::*,
};

const MAX_LEFT_LISTED: usize = 1_000;
/// Columns that make sense only together.
const TOGETHER: [&[&str]; 7] = [
    &["birth_year", "birth_month", "birth_day"],
    &["family_id", "family_role", "is_child"],
    &["line1", "line2", "city", "region", "postal_code", "country"],
    &["storage_consent", "storage_consent_at"],
    &["communication_consent", "communication_consent_at"],
    &["name", "sort_name"],
    &["value", "sort_value"],
];

#[derive(Default)]
pub struct Tally {
    pub removed: i32,
    pub restored: i32,
    pub left_count: i32,
    pub left: Vec<LeftRecord>,
}

#[derive(Clone)]
pub struct LeftRecord {
    pub name: String,
    pub member_id: Option<MemberId>,
    pub reason: String,
}

struct Reverter<'a> {
    tx: &'a Tx,
    tables: &'a Tables,
    current: HashMap<AnyId, Fields>,
    was_seen: bool,
    to_delete: Vec<(String, AnyId)>,
    to_insert: Vec<(String, Fields)>,
    to_reindex: Vec<AnyId>,
    tally: &'a mut Tally,
}

pub(super) async fn revert(
    tx: &Tx,
    tables: &Tables,
    steps: &[StoredStep],
    holds: &Holds,
    was_seen: bool,
    tally: &mut Tally,
) -> Result<()> {
    let notes = steps.iter().map(StoredStep::notes).collect::<Result<Vec<_>>>()?;
    let written: Vec<_> = notes.iter().flatten().filter_map(Note::row).collect();
    let mut in_use = HashSet::new();
    for table in rows::PARENTS.into_iter().filter(|table| *table != "members") {
        let ids: Vec<_> = written.iter().filter(|(its, _)| *its == table).map(|(_, id)| *id).collect();
        in_use.extend(tables.in_use(tx, table, &ids, &HashSet::new()).await?);
    }
    let people: Vec<_> = steps.iter().filter_map(|step| Some(("members", step.member_id?.any()))).collect();
    let current = tables.load(tx, [written, people].concat()).await?;
    let mut reverter = Reverter {
        tx,
        tables,
        current,
        was_seen,
        to_delete: Vec::new(),
        to_insert: Vec::new(),
        to_reindex: Vec::new(),
        tally,
    };
    for (step, notes) in steps.iter().zip(&notes) {
        let hold = step.member_id.and_then(|id| holds.get(&id).copied());
        reverter.step(step.member_id, notes, hold, &in_use).await?;
    }
    reverter.finish().await
}

impl Reverter<'_> {
    async fn step(
        &mut self,
        person: Option<MemberId>,
        notes: &[Note],
        hold: Option<&str>,
        in_use: &HashSet<AnyId>,
    ) -> Result<()> {
        let first = notes.first();
        let subject = person.map(Id::any).or(first.and_then(Note::row).map(|(_, id)| id));
        let is_edited = |id: &AnyId, fingerprint: &str| {
            self.was_seen && self.current.get(id).is_some_and(|row| rows::fingerprint(row) != fingerprint)
        };
        let is_made = matches!(first, Some(Note::Made { id, .. }) if Some(*id) == subject);
        // What the import made stays whole or goes whole, and so does its change to an event.
        let reason = match first {
            _ if is_made && person.is_some() => hold,
            Some(Note::Made { id, fingerprint, .. }) if is_made && is_edited(id, fingerprint) => Some(EDITED),
            Some(Note::Made { id, .. }) if is_made && in_use.contains(id) => Some(IN_USE),
            Some(Note::Changed { table, id, new, .. }) if table == "events" && self.was_seen => {
                let is_later = self.current.get(id).is_none_or(|row| row.get("sequence") != new.get("sequence"));
                is_later.then_some(EDITED).or(in_use.contains(id).then_some(IN_USE))
            }
            _ => None,
        };
        if let Some(reason) = reason {
            // A family is left for the sake of its people, who are named.
            if first.and_then(|note| note.made_in("families")).is_none() {
                self.leave(person, subject, reason.to_owned());
            }
            return Ok(());
        }

        let mut reasons = Vec::new();
        let mut has_restored = false;
        for note in notes {
            match note {
                Note::Made { table, id, fingerprint } => {
                    let Some(row) = self.current.get(id) else { continue };
                    if is_made || !self.was_seen || rows::fingerprint(row) == *fingerprint {
                        self.to_delete.push((table.clone(), *id));
                        has_restored |= !rows::is_passive(table);
                    } else if !rows::is_passive(table) {
                        reasons.push(format!("Edited since: {}.", table.replace('_', " ")));
                    }
                }
                Note::Changed { table, id, old, new } => {
                    let left = self.restore(table, *id, old, new, hold.is_some()).await?;
                    let is_told = !rows::is_passive(table);
                    has_restored |= is_told && left.len() < new.len();
                    let left: Vec<_> = left.into_iter().filter(|it| !rows::DERIVED.contains(it)).collect();
                    if is_told && !left.is_empty() {
                        let why = hold.unwrap_or(EDITED);
                        reasons.push(format!("{why} Left as it is: {}.", left.join(", ").replace('_', " ")));
                    }
                }
                Note::Removed { table, old } => self.to_insert.push((table.clone(), old.clone())),
                Note::Died => match death::undo(self.tx, person.unwrap_or(Id::NONE)).await {
                    Ok(_) => has_restored = true,
                    Err(Error::Conflict(why) | Error::Forbidden(why)) => reasons.push(why.into_owned()),
                    Err(error) => return Err(error),
                },
                Note::Rescheduled { title } => {
                    let reason = "People had answered or come, so its change stays.".to_owned();
                    self.list(LeftRecord { name: title.clone(), member_id: None, reason });
                }
            }
        }
        self.tally.removed += i32::from(is_made && has_restored);
        self.tally.restored += i32::from(!is_made && has_restored);
        if !reasons.is_empty() {
            self.leave(person, subject, reasons.join(" "));
        }
        Ok(())
    }

    /// Puts back the columns that still hold what the import wrote, and names the others.
    async fn restore<'n>(
        &mut self,
        table: &str,
        id: AnyId,
        old: &Fields,
        new: &'n Fields,
        is_held: bool,
    ) -> Result<Vec<&'n str>> {
        let names = || new.keys().map(String::as_str);
        let Some(row) = self.current.get(&id) else { return Ok(Vec::new()) };
        let is_person = table == "members";
        let mut edited: Vec<&str> = names().filter(|name| row.get(*name) != new.get(*name)).collect();
        if is_person && self.was_seen {
            // No undo makes a child an adult, who would be in everyone's directory.
            let keeps_place = is_held || new.contains_key("is_child") || self.place_is_taken(row, old).await?;
            edited.extend(keeps_place.then_some("family_id"));
            edited.extend(rows::DERIVED);
            self.to_reindex.push(id);
        }
        let goes_with_edited = |name: &str| {
            TOGETHER.iter().any(|group| group.contains(&name) && group.iter().any(|other| edited.contains(other)))
        };
        let left: Vec<&str> = names().filter(|name| edited.contains(name) || goes_with_edited(name)).collect();
        let mut back = old.clone();
        back.retain(|name, _| !left.contains(&name.as_str()));
        if let Some(sequence) = back.get_mut("sequence").filter(|_| self.was_seen) {
            // Calendar apps ignore a change unless it rises.
            *sequence = json!(sequence.as_i64().unwrap_or(0) + 2);
        }
        if !back.is_empty() {
            let this_row = everything().add(column("id").eq(id)).add(column("church_id").eq(self.tx.church_id()));
            let mut cells = self.tables.cells(table, &back);
            cells.extend(rows::touch(self.tx, table));
            let update = Query::update().table(Alias::new(table)).values(cells).cond_where(this_row).to_owned();
            self.tx.execute(&update).await?;
            if is_person {
                let fields = json!({ "fields": back.keys().collect::<Vec<_>>() });
                self.tx.audit(MemberId::from_uuid(id.uuid()), "restored_by_undo", fields).await?;
            }
        }
        Ok(left)
    }

    /// Whether someone has since moved into the home, or taken the place in it, that a person had.
    async fn place_is_taken(&self, row: &Fields, old: &Fields) -> Result<bool> {
        let Some(home) = old.get("family_id").or(row.get("family_id")) else { return Ok(false) };
        let Some(home) = home.as_str().and_then(|id| id.parse::<FamilyId>().ok()) else { return Ok(false) };
        let residents = self.tx.all::<Member>().filter(member::Column::FamilyId.eq(home));
        match old.get("family_role").and_then(|role| role.as_str()?.parse::<FamilyRole>().ok()) {
            _ if old.contains_key("family_id") => residents.has_any(self.tx).await,
            Some(role @ (FamilyRole::Primary | FamilyRole::Spouse)) => {
                residents.filter(member::Column::FamilyRole.eq(role)).has_any(self.tx).await
            }
            _ => Ok(false),
        }
    }

    fn leave(&mut self, member_id: Option<MemberId>, subject: Option<AnyId>, reason: String) {
        let row = subject.and_then(|id| self.current.get(&id));
        let parts =
            ["first_name", "last_name", "name", "title"].into_iter().filter_map(|name| row?.get(name)?.as_str());
        let name = parts.collect::<Vec<_>>().join(" ");
        self.list(LeftRecord { name, member_id, reason });
    }

    fn list(&mut self, record: LeftRecord) {
        self.tally.left_count += 1;
        self.tally.left.extend((self.tally.left.len() < MAX_LEFT_LISTED).then_some(record));
    }

    async fn finish(self) -> Result<()> {
        let Self { tx, tables, to_delete, to_insert, to_reindex, .. } = self;
        let mut to_delete: Vec<_> = group_by(to_delete, |(table, _)| table.clone()).into_iter().collect();
        to_delete.sort_by_key(|(table, _)| std::cmp::Reverse(rows::rank(table)));
        for (table, rows) in to_delete {
            tables.remove(tx, &table, &rows.iter().map(|(_, id)| *id).collect::<Vec<_>>()).await?;
        }
        for (table, fields) in to_insert {
            let (columns, values): (Vec<_>, Vec<_>) = tables.cells(&table, &fields).into_iter().unzip();
            let mut insert = Query::insert();
            insert.into_table(Alias::new(&table)).columns(columns).values(values).map_err(Error::internal)?;
            tx.execute(&insert).await?;
        }
        for mut person in
            tx.lock_where::<Member>(tx.all::<Member>().filter(among(member::Column::Id, to_reindex))).await?
        {
            person.reindex();
            tx.save(person).await?;
        }
        Ok(())
    }
}
