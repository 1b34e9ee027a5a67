use async_graphql::SimpleObject;
use serde_json::Value::Null;

use super::{
    Invitation, InvitationDelivery, InvitationId, InvitationStatus,
    invitation::{self, Column},
    invitation_use::InvitationUse,
    issuing,
};
use crate::{
    domain::{
        identity::accounts::{
            Credential, credential, identity,
            letters::{self, MailLink},
            passwords, sign_ins,
        },
        kernel::limits::guesses::Target,
        messaging::notifications,
        people::{families::custody, members::Member},
        prelude::*,
    },
    platform::keys::hash_token,
};

/// What the holder of an invitation's code is told before using it.
#[derive(SimpleObject)]
pub struct InvitationPreview {
    /// The church's slug.
    pub church: String,
    /// The church's name.
    pub church_name: String,
    /// The address that it was made for.
    pub email: Option<String>,
    /// True if it is for `acceptInvitation`, and false if for `signUp` or `requestToJoin`.
    pub claims_record: bool,
    /// The name of the person whose record it claims.
    pub member_name: Option<String>,
}

/// A password for the record that an invitation names.
#[derive(Default, InputObject)]
pub struct AcceptInvitationInput {
    /// The invitation's code.
    pub code: String,
    /// The address to sign in with. By default, the one that was invited.
    pub email: Option<String>,
    /// Long, and not a common one. There are no rules about kinds of character.
    pub password: String,
}

pub async fn preview(anonymous: &Anonymous, code: &str) -> Result<Option<InvitationPreview>> {
    let Some(invitation) = find(anonymous, code).await? else { return Ok(None) };
    let scope = anonymous.enter_by_id(invitation.church_id).await?;
    let church = scope.church().clone();
    let member_name = scope.find(invitation.member_id.unwrap_or(Id::NONE)).await?.map(|person| person.name());
    let claims_record = invitation.is_personal();
    Ok(Some(InvitationPreview {
        church: church.slug,
        church_name: church.name,
        email: invitation.email,
        claims_record,
        member_name,
    }))
}

/// Replaces every earlier way of signing in, but not the second factor.
pub async fn accept(anonymous: &Anonymous, input: AcceptInvitationInput) -> Result<()> {
    let invitation = find(anonymous, &input.code).await?.ok_or_else(|| unusable("code"))?;
    ensure!(invitation.is_personal(), invalid("code", "is for asking to join; give it to signUp"));
    let mut checks = Checks::default();
    let email = checks.required("email", input.email.or(invitation.email.clone()).unwrap_or_default(), Email);
    let hash = checks.absorb(passwords::hash_new("password", &input.password).await)?.unwrap_or_default();
    checks.done()?;

    let tx = anonymous.enter_by_id(invitation.church_id).await?.begin().await?;
    let person = claim(&tx, &invitation).await?;
    // The answer is the same, and the code is spent, so that it cannot be used to try one address after another.
    if let Some(taken) = credential::by_login(&tx, &email).await?.filter(|taken| taken.member_id != person.id) {
        letters::tell_of_attempt(&tx, taken).await?;
        tx.audit(person.id, "invitation_address_taken", Null).await?;
        return tx.commit().await;
    }
    let mut own = Credential::new(&tx, person.id, &email, hash);
    let is_proven = invitation.delivery == InvitationDelivery::Mail && invitation.email.as_ref() == Some(&own.login);
    own.verified_at = is_proven.then(|| tx.now());
    own.must_verify = notifications::mail_is_set_up(&tx);
    ensure!(credential::replace(&tx, &own).await?, conflict("Another account signs in with that address."));
    identity::unlink_all(&tx, person.id).await?;
    Target::Password(&own.login).forgive_all(&tx).await?;
    sign_ins::end_all(&tx, person.id).await?;
    tx.acting_as(person.as_viewer()).audit(person.id, "password_set_by_invitation", Null).await?;
    if !is_proven {
        MailLink::Verification { login: own.login }.queue(&tx).await?;
    }
    tx.commit().await
}

async fn find(anonymous: &Anonymous, code: &str) -> Result<Option<Invitation>> {
    let found = anonymous.across_churches::<Invitation>().filter(Column::CodeHash.eq(hash_token(code.trim())));
    Ok(found.filter(invitation::is_open(anonymous.now())).one(anonymous).await?)
}

/// An open invitation of this church's, or a fault in `field`.
pub async fn by_code(scope: &Scope, field: &str, code: &str) -> Result<Invitation> {
    find(scope.anonymous(), code)
        .await?
        .filter(|found| found.church_id == scope.church_id())
        .ok_or_else(|| unusable(field))
}

/// The invitation to claim a record that was made for one of `addresses`.
///
/// Spouses may share an address. If it could claim two records, only a code can say which.
pub async fn claim_for(scope: &Scope, addresses: &[String]) -> Result<Option<Invitation>> {
    let mut usable = Vec::new();
    for invitation in open_for(scope, addresses).filter(Column::MemberId.is_not_null()).all(scope).await? {
        let person = scope.get_any(invitation.member_id.unwrap_or(Id::NONE)).await?;
        if still_holds(scope, &invitation, &person).await? {
            usable.push(invitation);
        }
    }
    let first = usable.pop();
    Ok(first.filter(|first| usable.iter().all(|other| other.member_id == first.member_id)))
}

pub async fn to_join_for(scope: &Scope, address: &str) -> Result<Option<Invitation>> {
    Ok(open_for(scope, &[address.to_owned()]).filter(Column::MemberId.is_null()).one(scope).await?)
}

fn open_for(scope: &Scope, addresses: &[String]) -> SelectOf<Invitation> {
    let addressed = scope.all::<Invitation>().filter(among(Column::Email, addresses.iter().cloned()));
    addressed.filter(invitation::is_open(scope.now())).order_by_desc(Column::Id)
}

/// Uses up a personal invitation, and returns its person, locked.
pub async fn claim(tx: &Tx, invitation: &Invitation) -> Result<Member> {
    let person = tx.lock_any(invitation.member_id.unwrap_or(Id::NONE)).await?.unchanged();
    if !still_holds(tx, invitation, &person).await? {
        return Err(unusable("code"));
    }
    redeem(&tx.acting_as(person.as_viewer()), invitation.id, "code", person.id).await?;
    issuing::revoke_claims_on(tx, person.id).await?;
    letters::tell_of_change(tx, person.id, "An invitation was used to take up your account").await?;
    custody::tell_fellows(tx, &person, "A guardian has taken up their account", "has used an invitation to sign in.")
        .await?;
    Ok(person)
}

/// The person may have been promoted or refused since, and the inviter may have lost their rights.
async fn still_holds(scope: &Scope, invitation: &Invitation, person: &Member) -> Result<bool> {
    let inviter = invitation.inviter(scope).await?;
    Ok(issuing::ensure_claimable(person).is_ok()
        && (inviter.is_admin() || !issuing::was_made_guardian_by(scope, inviter.id, person.id).await?)
        && issuing::may_hand_over(scope, &inviter, person).await?
        && !issuing::opens_a_secret(scope, &inviter, person).await?)
}

/// Counts one use. The row's lock makes those who race for the last one take turns.
pub async fn redeem(tx: &Tx, id: InvitationId, field: &str, member_id: MemberId) -> Result<()> {
    let mut invitation = tx.lock_any(id).await?;
    if invitation.status_at(tx.now()) != InvitationStatus::Open {
        return Err(unusable(field));
    }
    invitation.uses += 1;
    tx.change(invitation, "used").await?;
    let used = InvitationUse {
        id: Id::generate(),
        church_id: tx.church_id(),
        invitation_id: id,
        member_id,
        used_at: tx.now(),
    };
    tx.insert(used).await.map(drop)
}

fn unusable(field: &str) -> Error {
    Error::invalid(field, "is unknown, used up, expired or revoked; ask an admin for a new invitation")
}
