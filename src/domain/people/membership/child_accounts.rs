//! What guardians and admins decide about a child's account.

use serde_json::Value::Null;

use super::role_ledger;
use crate::domain::{
    approvals::{self, Approval, ApprovalKind},
    groups::rosters,
    identity::{
        accounts::{
            Credential,
            credential::{self, Username},
            password_rules::check_child_password,
            passwords, sign_ins,
        },
        invitations::{self, IssuedInvitation},
    },
    kernel::limits::guesses::Target,
    people::{
        families::custody,
        members::{
            FamilyRole, Member,
            guardianship::{self, Guardianship},
        },
    },
    prelude::*,
};

const MIN_ADULT_AGE: i32 = 16;

/// Sets the PIN, which lifts any wait and signs the child out everywhere. The username stays unless one is given.
pub async fn set_child_sign_in(
    scope: &Scope,
    id: MemberId,
    username: Option<String>,
    password: &str,
) -> Result<Member> {
    let mut checks = Checks::default();
    let username = checks.optional("username", username, Username);
    if let Err(wanted) = check_child_password(password) {
        checks.fail("password", wanted);
    }
    checks.done()?;
    let hash = passwords::hash(password).await?;

    let tx = scope.begin().await?;
    let child = lock_ward(&tx, id).await?.unchanged();
    let username = username.or(credential::of(&tx, id).one(&tx).await?.map(|own| own.login));
    let username = username.ok_or_else(|| Error::invalid("username", "must be given, because the child has none"))?;
    let is_free = credential::replace(&tx, &Credential::new(&tx, id, &username, hash)).await?;
    ensure!(is_free, conflict("That username is taken. Choose another."));
    Target::Pin(&username).forgive_all(&tx).await?;
    sign_ins::end_all(&tx, id).await?;
    tx.audit(id, "pin_set", Null).await?;
    let news = format!("{} has a new PIN, and was signed out everywhere.", child.first_name);
    custody::tell_guardians(&tx, &child, "A child's sign-in was changed", news).await?;
    tx.finish(child).await
}

pub async fn remove_child_sign_in(scope: &Scope, id: MemberId) -> Result<Member> {
    let tx = scope.begin().await?;
    let child = lock_ward(&tx, id).await?.unchanged();
    tx.publish(DomainEvent::ChildKeysEnded { id }).await?;
    tx.audit(id, "sign_in_removed", Null).await?;
    let news = format!("{} can no longer sign in.", child.first_name);
    custody::tell_guardians(&tx, &child, "A child's sign-in was removed", news).await?;
    tx.finish(child).await
}

pub async fn set_child_areas(scope: &Scope, id: MemberId, areas: Vec<ChildArea>) -> Result<Member> {
    let tx = scope.begin().await?;
    let mut child = lock_ward(&tx, id).await?;
    child.child_areas = areas.into_iter().collect();
    if child.child_areas != child.before().child_areas {
        let news = format!("What {} may use has changed. Their profile shows how.", child.first_name);
        custody::tell_guardians(&tx, &child, "A child's areas were changed", news).await?;
    }
    let child = tx.change(child, "areas_set").await?;
    tx.finish(child).await
}

pub struct NewAdult {
    pub member: Member,
    pub invitation: Option<IssuedInvitation>,
}

/// They stay in their family, without guardians or a PIN, and are invited at `email` to choose their own sign-in.
///
/// Nobody has vetted a child's record, so unless an admin does it the new adult waits for approval.
pub async fn make_adult(scope: &Scope, id: MemberId, email: Option<String>) -> Result<NewAdult> {
    let tx = scope.begin().await?;
    tx.lock_church().await?;
    let mut person = lock_ward(&tx, id).await?;
    let email = checks::optional("email", email, Email)?;
    ensure!(person.as_viewer().is_member(), conflict("Only an active child's account can become an adult's."));
    ensure!(
        !is_too_young(&person, tx.today()),
        unprocessable(format!("By their birthday they are under {MIN_ADULT_AGE}, so they stay a child."))
    );
    let news = format!("{} is now recorded as an adult, and has no guardians.", person.first_name);
    custody::tell_guardians(&tx, &person, "A child was made an adult", news).await?;

    let awaits_approval = !tx.viewer().is_admin();
    if awaits_approval {
        person.status = MemberStatus::PendingApproval;
        person.role = Role::Visitor;
        person.sponsor_id = tx.actor_id();
    }
    person.is_child = false;
    person.child_areas = Flags::default();
    person.family_role = person.family_id.map(|_| FamilyRole::Other);
    person.email = email.clone().or(person.email.take());
    person.reindex();
    let person = role_ledger::change(&tx, person, "made_adult").await?;
    tx.delete::<Guardianship>().filter(guardianship::Column::ChildId.eq(id)).exec(&tx).await?;
    // Whoever set up the child's feeds would otherwise go on to read an adult's.
    tx.publish(DomainEvent::ChildKeysEnded { id }).await?;
    if awaits_approval {
        rosters::ask_again(&tx, id).await?;
        let message = Some("They were a child in this family, and a parent says that they are now an adult.".into());
        let request = Approval { member_id: Some(id), message, ..Approval::new(&tx, ApprovalKind::MemberJoin) };
        approvals::open(&tx, request, format!("{} has come of age, and is to join as an adult.", person.name()))
            .await?;
    }
    let invitation = match email {
        Some(email) => Some(invitations::invite_to_claim(&tx, id, Some(email)).await?),
        None => None,
    };
    tx.finish(NewAdult { member: person, invitation }).await
}

fn is_too_young(person: &Member, today: Day) -> bool {
    let today = (i32::from(today.year()), i32::from(today.month()), i32::from(today.day()));
    person.born().is_some_and(|born| born.year.is_some_and(|year| today < (year + MIN_ADULT_AGE, born.month, born.day)))
}

async fn lock_ward(tx: &Tx, id: MemberId) -> Result<Locked<Member>> {
    let child = tx.lock(id).await?;
    ensure!(child.is_child, unprocessable("This is not a child's account."));
    guardianship::require_keys(tx, child.family_id)?;
    Ok(child)
}
