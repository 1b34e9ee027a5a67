//! The merge itself.

use serde_json::{Value as Json, json};

use super::{
    fields::{MergeChoice, MergeField},
    journal::{Journal, Row, Step, holds},
    pair::{Pair, Side},
};
use crate::domain::{
    approvals::{self, approval},
    identity::{accounts::sign_ins, invitations},
    people::{
        contact_points::{self, ContactKind, ContactPoint, PREFERRED},
        details,
        duplicates::merge::MemberMerge,
        families::custody::{self, Custody},
        members::{self, Member, guardianship, member},
        membership::{self, role_ledger},
    },
    prelude::*,
};

/// What `member_merges.journal` holds.
#[derive(Serialize, Deserialize)]
pub(super) struct Account {
    pub steps: Vec<Step>,
    /// The survivor's [`standing_of`] right after the merge.
    pub standing: Json,
    /// The duplicate's family.
    pub family_id: Option<FamilyId>,
}

pub(super) fn standing_of(person: &Member) -> Json {
    json!([
        [person.role.as_str(), person.status.as_str()],
        [person.is_child, person.is_guest, person.is_deceased, person.archived_at.is_some(), person.has_failed_check()],
        person.grants,
        person.family_id,
        person.family_role,
    ])
}

pub async fn merge(
    scope: &Scope,
    id: MemberId,
    duplicate_id: MemberId,
    choices: &[MergeChoice],
) -> Result<MemberMerge> {
    scope.require(Access::Can(Right::MergePeople))?;
    let tx = scope.begin().await?;
    tx.lock_church().await?;
    let survivor = tx.lock(id).await?.unchanged();
    let duplicate = tx.lock(duplicate_id).await?.unchanged();
    let pair = Pair::of(&tx, survivor.clone(), duplicate.clone(), choices).await?;
    let needs_admin = pair.needs_admin(&tx).await?;
    pair.check(tx.viewer(), needs_admin)?;
    let bonded = pair.survivor.bonds.union(&pair.duplicate.bonds).copied().chain([id]).collect::<Vec<_>>();
    let custody = Custody::of(&tx, &bonded).await?;
    let watched = watched_among(&tx, &bonded).await?;
    if duplicate.is_child {
        let body = format!("The office joined two records of {} into one.", duplicate.first_name);
        custody::tell_guardians(&tx, &duplicate, "A child's records were joined", body).await?;
    }

    let mut journal = Journal::open(&tx).await?;
    close_duplicate(&mut journal, &duplicate).await?;
    keep_other_contacts(&mut journal, &pair).await?;
    journal.move_all(duplicate_id.any(), id.any()).await?;
    journal.drop_row("members", duplicate_id.any()).await?;
    let merged = take_fields(&mut journal, &pair).await?;

    role_ledger::record(&tx, Some(&survivor), &merged).await?;
    if merged.role != Role::Admin {
        membership::ensure_another_admin(&tx, &survivor).await?;
        membership::ensure_another_admin(&tx, &duplicate).await?;
    }
    ensure!(
        watched_among(&tx, &watched).await?.len() == watched.len(),
        conflict("That would leave a child with no active guardian. Keep the FAMILY that the child is in.")
    );
    if pair.duplicate.signs_in {
        invitations::revoke_claims_on(&tx, id).await?;
        // A guardian of the duplicate alone would know the PIN of a child who is not theirs.
        if merged.is_child && !pair.duplicate.bonds.is_subset(&Side::of(&tx, merged.clone()).await?.bonds) {
            tx.publish(DomainEvent::ChildKeysEnded { id }).await?;
        }
    }
    custody.follow_up(&tx).await?;

    let account = Account { steps: journal.steps, standing: standing_of(&merged), family_id: duplicate.family_id };
    let merge = MemberMerge {
        id: Id::generate(),
        church_id: tx.church_id(),
        survivor_id: id,
        kept_id: id,
        duplicate_id,
        duplicate_name: duplicate.name(),
        needs_admin,
        journal: serde_json::to_value(account)?,
        merged_by_id: tx.actor_id(),
        created_at: tx.now(),
    };
    let merge = tx.insert(merge).await?;
    let taken: Vec<_> = pair.taken.iter().map(|(field, _)| field.as_str()).collect();
    // Erasure finds the family that was left behind by this entry.
    let left = if pair.takes(MergeField::Family) { survivor.family_id } else { duplicate.family_id };
    tx.audit(id, "merged", json!({ "duplicate_id": duplicate_id, "taken": taken, "left_family_id": left })).await?;
    tx.publish(DomainEvent::RecordChanged { noun: Member::NOUN, id: id.any(), verb: "merged" }).await?;
    tx.finish(merge).await
}

/// Those of `people` who are active children with an active guardian.
async fn watched_among(scope: &Scope, people: &[MemberId]) -> Result<Vec<MemberId>> {
    let children = members::active(scope).filter(among(member::Column::Id, people.to_vec()));
    let mut watched = Vec::new();
    for child in children.filter(member::Column::IsChild.eq(true)).all(scope).await? {
        if guardianship::active_guardians(scope, &child).has_any(scope).await? {
            watched.push(child.id);
        }
    }
    Ok(watched)
}

/// Ends what is open in the duplicate's name, so that it moves as history.
async fn close_duplicate(journal: &mut Journal<'_>, duplicate: &Member) -> Result<()> {
    let tx = journal.tx;
    sign_ins::end_all(tx, duplicate.id).await?;
    invitations::revoke_claims_on(tx, duplicate.id).await?;

    let theirs = |open: &'static str| holds("member_id", &[duplicate.id.any()]).add(Expr::cust(open));
    for id in journal.ids("approvals", theirs("status = 'PENDING'")).await? {
        let before = journal.row("approvals", id).await?;
        approvals::withdraw_where(tx, approval::Column::Id.eq(id)).await?;
        journal.edited("approvals", id, "their request to join", before).await?;
    }
    for id in journal.ids("role_assignments", theirs("revoked_at IS NULL")).await? {
        let before = journal.row("role_assignments", id).await?;
        let ended = Row::from_iter([("revoked_at".to_owned(), tx.now().as_microsecond().into())]);
        journal.set("role_assignments", id, &ended).await?;
        journal.edited("role_assignments", id, "the ledger of roles", before).await?;
    }
    Ok(())
}

/// The phone and the address that were not chosen stay as further ones, with their labels.
async fn keep_other_contacts(journal: &mut Journal<'_>, pair: &Pair) -> Result<()> {
    let tx = journal.tx;
    for (kind, field) in [(ContactKind::Phone, MergeField::Phone), (ContactKind::Email, MergeField::Email)] {
        let (winner, loser) =
            if pair.takes(field) { (&pair.duplicate, &pair.survivor) } else { (&pair.survivor, &pair.duplicate) };
        let Some(value) = field.shown(loser).filter(|value| Some(value) != field.shown(winner).as_ref()) else {
            continue;
        };
        let stored =
            contact_points::of_people(tx, vec![loser.person.id]).await?.into_values().next().unwrap_or_default();
        let labelled = stored.into_iter().find(|point| point.kind == kind && point.value == PREFERRED);
        if let Some(labelled) = &labelled {
            journal.drop_row("contact_points", labelled.id.any()).await?;
        }
        let point = ContactPoint::new(tx, pair.survivor.person.id, kind, labelled.and_then(|point| point.label), value);
        if tx.insert_new(&point).await? {
            journal.steps.push(Step::Added { table: "contact_points".into(), id: point.id.any() });
        }
    }
    Ok(())
}

/// Each field is a step of its own, so that an undo can leave just those that were edited since.
async fn take_fields(journal: &mut Journal<'_>, pair: &Pair) -> Result<Member> {
    let tx = journal.tx;
    let mut merged = pair.survivor.clone();
    // Moving the duplicate's rows may have changed who sponsored the survivor.
    merged.person = tx.get_any(merged.person.id).await?;
    for (field, keep) in pair.taken.clone() {
        let before = merged.details.clone();
        field.copy(keep, &pair.duplicate, &mut merged);
        if merged.details == before {
            save_person(journal, &merged.person, field.as_str()).await?;
        } else {
            let mut stored = details::lock(tx, merged.person.id).await?;
            let row = journal.row("member_details", stored.id.any()).await?;
            *stored = details::MemberDetails { id: stored.id, ..merged.details.clone() };
            let id = tx.save(stored).await?.id;
            journal.edited("member_details", id.any(), field.as_str(), row).await?;
        }
    }

    // No choice sheds a failed check.
    let theirs = &pair.duplicate.person;
    let mut person = merged.person;
    if !person.has_failed_check() && (theirs.has_failed_check() || person.background_check.is_none()) {
        person.background_check = theirs.background_check;
        person.background_checked_on = theirs.background_checked_on;
        person.background_check_expires_on = theirs.background_check_expires_on;
        save_person(journal, &person, "the background check").await?;
    }
    reindex(tx, person.id).await
}

async fn save_person(journal: &mut Journal<'_>, person: &Member, what: &str) -> Result<()> {
    let before = journal.row("members", person.id.any()).await?;
    let mut stored = journal.tx.lock_any(person.id).await?;
    *stored = person.clone();
    journal.tx.save(stored).await?;
    journal.edited("members", person.id.any(), what, before).await
}

pub(super) async fn reindex(tx: &Tx, id: MemberId) -> Result<Member> {
    let mut person = tx.lock_any(id).await?;
    person.reindex();
    person.updated_at = tx.now();
    tx.save(person).await
}
