//! Recording that someone has died. Their account closes as on leaving, and their history stays.

use super::{role_ledger, standing};
use crate::domain::{
    approvals::{self, approval},
    identity::{
        accounts::{credential, identity},
        invitations,
    },
    people::{
        families::{self, custody::Custody},
        members::{FamilyRole, Member, NoLaterThan},
    },
    prelude::*,
};

const DIED: &str = "died";

/// What a death took from a person's record, as its audit entry has it. A field that it left alone is absent.
#[derive(Default, Deserialize)]
struct Former {
    status: Option<MemberStatus>,
    role: Option<Role>,
    #[serde(default)]
    grants: Vec<Grant>,
    family_role: Option<FamilyRole>,
}

pub(crate) async fn record(scope: &Scope, id: MemberId, on: Option<Day>) -> Result<Member> {
    let tx = scope.begin().await?;
    let person = record_in(&tx, id, on).await?;
    tx.finish(person).await
}

/// For someone whose death is recorded already, it corrects the day. A refusal comes before any write.
pub(crate) async fn record_in(tx: &Tx, id: MemberId, on: Option<Day>) -> Result<Member> {
    let mut person = lock(tx, id).await?;
    person.died_on = checks::optional("diedOn", on, NoLaterThan(tx.today()))?.or(person.died_on);
    if let (Some(day), Some(born)) = (on, person.born()) {
        let died = (Some(day.year().into()), day.month().into(), day.day().into());
        ensure!((born.year, born.month, born.day) <= died, invalid("diedOn", "must not be before their birthday"));
    }
    if person.is_deceased {
        return tx.change(person, "updated").await;
    }
    ensure!(id != tx.viewer().id, unprocessable("You cannot record your own death."));
    require_rank(tx, &person)?;
    standing::ensure_another_admin(tx, &person).await?;

    let custody = Custody::around(tx, id, None).await?;
    let headed = person.family_id.filter(|_| person.family_role == Some(FamilyRole::Primary));
    if person.is_parent() {
        person.family_role = Some(FamilyRole::Other);
    }
    person.is_deceased = true;
    let person = standing::close(tx, person, DIED, Departure::Died).await?;
    if let Some(family) = headed {
        approvals::withdraw_where(tx, approval::Column::FamilyId.eq(family)).await?;
        families::promote_spouse(tx, family, id).await?;
    }
    // A widow may have shared the address, or the account at a provider.
    credential::set_aside(tx, id).await?;
    identity::set_aside(tx, id).await?;
    invitations::revoke_claims_on(tx, id).await?;
    custody.follow_up(tx).await?;
    Ok(person)
}

/// Puts right a death that was recorded by mistake: their status, role, grants, place in the family and sign-in.
pub(crate) async fn undo(scope: &Scope, id: MemberId) -> Result<Member> {
    let tx = scope.begin().await?;
    let mut person = lock(&tx, id).await?;
    ensure!(person.is_deceased, conflict("No death is recorded for them."));
    let former = tx.latest_entry(id, DIED).await?.and_then(|entry| entry.old_values);
    let former: Former = former.map(serde_json::from_value).transpose()?.unwrap_or_default();
    let custody = Custody::around(&tx, id, None).await?;

    person.is_deceased = false;
    person.died_on = None;
    person.status = former.status.unwrap_or(person.status);
    person.role = former.role.unwrap_or(person.role);
    person.grants = former.grants.into_iter().collect();
    require_rank(&tx, &person)?;
    if let (Some(family), Some(role)) = (person.family_id, former.family_role)
        && !has_moved_since(&tx, id).await?
    {
        person.family_role = Some(take_back_place(&tx, family, role).await?);
    }
    let person = role_ledger::change(&tx, person, "death_undone").await?;
    credential::take_back(&tx, id).await?;
    identity::take_back(&tx, id).await?;
    custody.follow_up(&tx).await?;
    tx.finish(person).await
}

async fn lock(tx: &Tx, id: MemberId) -> Result<Locked<Member>> {
    tx.require(Access::Can(Right::EditPeople))?;
    tx.lock_church().await?;
    let person = tx.lock(id).await?;
    person.ensure_not_erased()?;
    Ok(person)
}

/// A death shuts someone out, and undoing it gives back all that they held.
fn require_rank(tx: &Tx, person: &Member) -> Result<()> {
    ensure!(
        tx.viewer().is_admin() || (person.role <= Role::Member && person.grants.is_empty()),
        forbidden("Only an admin records or undoes the death of someone who holds a grant, or a role above MEMBER.")
    );
    Ok(())
}

/// The place that they had was in another family.
async fn has_moved_since(tx: &Tx, id: MemberId) -> Result<bool> {
    let died = tx.latest_entry(id, DIED).await?.map(|entry| entry.id);
    Ok(tx.latest_entry(id, "moved").await?.map(|entry| entry.id) > died)
}

/// The spouse who took over steps back. If they have married since, both places stay taken.
async fn take_back_place(tx: &Tx, family: FamilyId, role: FamilyRole) -> Result<FamilyRole> {
    let head = tx.lock_where::<Member>(families::holding(tx, family, FamilyRole::Primary)).await?.pop();
    match head {
        None => Ok(FamilyRole::Primary),
        Some(_) if families::has_spouse(tx, family).await? => Ok(FamilyRole::Other),
        Some(mut head) if role == FamilyRole::Primary => {
            head.family_role = Some(FamilyRole::Spouse);
            tx.change(head, "family_role_set").await.map(|_| role)
        }
        Some(_) => Ok(role),
    }
}
