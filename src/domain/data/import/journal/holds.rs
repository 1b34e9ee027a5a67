//! Which of an import's people an undo must leave as they are.

use std::collections::HashSet;

use super::{
    rows::{self, Tables},
    slices::Slices,
    stored_step::{self, StoredStep},
    write::Note,
};
use crate::domain::{
    data::import::recorded::ImportId,
    people::members::{Member, member},
    prelude::*,
};

const STEPS_AT_ONCE: u64 = 128;
pub(super) const EDITED: &str = "It was edited since.";
pub(super) const IN_USE: &str = "Other records refer to it now.";
const WITH_FAMILY: &str = "Someone else in the family stays.";
const GUARDS: &str = "A child's home or guardians would change.";

/// For each person whom the import made or moved and who has to stay, why.
pub(super) type Holds = HashMap<MemberId, &'static str>;

struct Placed {
    is_made: bool,
    family: Option<FamilyId>,
}

pub(super) async fn find(slices: &mut Slices, tables: &Tables, import: ImportId) -> Result<Holds> {
    let mut holds = Holds::new();
    let mut placed = HashMap::new();
    let mut after = None;
    loop {
        let tx = &slices.tx;
        let steps = tx
            .all::<StoredStep>()
            .filter(stored_step::Column::ImportId.eq(import))
            .apply_if(after, |steps, id| steps.filter(stored_step::Column::Id.gt(id)));
        let steps = steps.order_by_asc(stored_step::Column::Id).limit(STEPS_AT_ONCE).all(tx).await?;
        let Some(last) = steps.last() else { break };
        after = Some(last.id);
        look_at(tx, tables, &steps, &mut holds, &mut placed).await?;
        slices.pause().await?;
    }
    let families: HashSet<FamilyId> = placed.values().filter_map(|it| it.family).collect();
    for families in Vec::from_iter(families).chunks(STEPS_AT_ONCE as usize) {
        let tx = &slices.tx;
        let residents = tx.all::<Member>().filter(among(member::Column::FamilyId, families.to_vec())).all(tx).await?;
        for residents in group_by(residents, |person| person.family_id).values() {
            keep_together(residents, &placed, &mut holds);
        }
        slices.pause().await?;
    }
    Ok(holds)
}

async fn look_at(
    tx: &Tx,
    tables: &Tables,
    steps: &[StoredStep],
    holds: &mut Holds,
    placed: &mut HashMap<MemberId, Placed>,
) -> Result<()> {
    let is_move = |note: &Note| matches!(note, Note::Changed { new, .. } if new.contains_key("family_id") || new.contains_key("family_role"));
    let mut people = Vec::new();
    for (person, step) in steps.iter().filter_map(|step| Some((step.member_id?, step))) {
        let notes = step.notes()?;
        let is_made = notes.iter().any(|note| note.made_in("members") == Some(person.any()));
        if is_made || notes.iter().any(is_move) {
            people.push((person, is_made, notes));
        }
    }
    let written: Vec<_> = people.iter().flat_map(|(.., notes)| notes.iter().filter_map(Note::row)).collect();
    let own_rows = written.iter().map(|(_, id)| *id).collect();
    let current = tables.load(tx, written).await?;
    let made: Vec<AnyId> = people.iter().filter(|(_, is_made, _)| *is_made).map(|(person, ..)| person.any()).collect();
    let in_use = tables.in_use(tx, "members", &made, &own_rows).await?;
    for (person, is_made, notes) in &people {
        let is_edited = |note: &Note| match note {
            Note::Made { table, id, fingerprint } if !rows::is_passive(table) => {
                current.get(id).is_some_and(|row| rows::fingerprint(row) != *fingerprint)
            }
            _ => false,
        };
        if *is_made && notes.iter().any(is_edited) {
            holds.insert(*person, EDITED);
        } else if in_use.contains(&person.any()) {
            holds.insert(*person, IN_USE);
        }
        let family = current.get(&person.any()).and_then(|row| row.get("family_id")?.as_str()?.parse().ok());
        placed.insert(*person, Placed { is_made: *is_made, family });
    }
    Ok(())
}

/// A family stays whole if one of its new people stays, and no child who stays loses a parent or a home.
fn keep_together(residents: &[Member], placed: &HashMap<MemberId, Placed>, holds: &mut Holds) {
    let is_made = |person: &Member| placed.get(&person.id).is_some_and(|it| it.is_made);
    let has_held = residents.iter().any(|person| holds.contains_key(&person.id));
    let has_known_child = residents.iter().any(|person| person.is_child && !is_made(person));
    for person in residents.iter().filter(|person| placed.contains_key(&person.id)) {
        if has_held {
            holds.entry(person.id).or_insert(WITH_FAMILY);
        } else if has_known_child && (person.is_parent() || (person.is_child && !is_made(person))) {
            holds.insert(person.id, GUARDS);
        }
    }
}
