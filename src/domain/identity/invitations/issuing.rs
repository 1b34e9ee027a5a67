use super::{
    Invitation, InvitationDelivery, InvitationId, InvitationStatus, SendInvitation,
    invitation::{self, Column},
};
use crate::{
    domain::{
        community::homeschool::{HomeschoolCoordinator, coordinator},
        groups::{self, Group, group},
        identity::accounts::{self, Credential, credential},
        kernel::scope::audit_entry::{self, AuditEntry},
        messaging::notifications,
        people::{families::custody, members::Member},
        prelude::*,
    },
    platform::keys::{hash_token, random_token},
};

const USUAL_LIFETIME: SignedDuration = SignedDuration::from_hours(30 * 24);

/// A new invitation.
#[derive(InputObject)]
pub struct CreateInvitationInput {
    /// The one address that may use it. With `memberId`, whoever proves this address claims the record. Left out
    /// with `memberId`, the server mails the address on the record where it can, and the answer holds a link too.
    pub email: Option<String>,
    /// An adult who is in the records already, and is to claim that record.
    pub member_id: Option<MemberId>,
    /// When it stops working: in 30 days if left out, and never if null.
    pub expires_at: Patch<Instant>,
    /// How many people may use it, up to 10,000. One, if it names an address or a person.
    #[graphql(default = 1)]
    pub max_uses: i32,
    /// Whether those who use it are members at once, with no further approval. For ministry leaders and admins.
    #[graphql(default = false)]
    pub admits: bool,
    /// Whether to send it to `email`, where the server can. Otherwise the answer holds the link.
    #[graphql(default = true)]
    pub send: bool,
}

/// A code is shown only if it is not sent, so that one which was sent proves the address.
pub struct IssuedInvitation {
    pub invitation: Invitation,
    pub code: Option<String>,
}

pub async fn create(scope: &Scope, input: CreateInvitationInput) -> Result<IssuedInvitation> {
    let viewer = scope.viewer();
    let approves = viewer.is_at_least(Role::MinistryLeader);
    ensure!(approves || !input.admits, forbidden("Only those who decide approvals can admit by invitation."));
    ensure!(
        input.member_id.is_none() || viewer.can(Right::EditPeople),
        forbidden("Only staff invite to claim a record.")
    );

    let mut checks = Checks::default();
    let mut draft = Invitation { admits: input.admits, ..draft(scope, input.member_id, None) };
    draft.email = checks.optional("email", input.email, Email).map(|email| credential::normalize(&email));
    draft.max_uses = checks.required("maxUses", input.max_uses, 1..=10_000);
    checks.patch_optional("expiresAt", &mut draft.expires_at, input.expires_at, Any);
    checks.that(draft.expires_at.is_none_or(|end| end > scope.now()), "expiresAt", "must be in the future");
    let is_for_one = draft.email.is_some() || draft.is_personal();
    checks.that(draft.max_uses == 1 || !is_for_one, "maxUses", "must be 1 with an address or a person");
    checks.that(draft.expires_at.is_some() || !draft.is_personal(), "expiresAt", "must be a time, to claim a record");
    checks.that(!draft.admits || !draft.is_personal(), "admits", "must be false, to claim a record");
    checks.done()?;

    let tx = scope.begin().await?;
    if let Some(id) = draft.member_id {
        let person = tx.lock(id).await?;
        ensure_claimable(&person)?;
        let may = may_hand_over(&tx, viewer, &person).await?;
        ensure!(may, forbidden("Only an admin invites someone who has a sign-in, a leader's role or a grant."));
        ensure!(
            viewer.is_admin() || !was_made_guardian_by(&tx, viewer.id, id).await?,
            forbidden(
                "You made this person a guardian beside a parent who signs in, so someone else must invite them."
            )
        );
        custody::tell_fellows(&tx, &person, "A guardian was invited to sign in", "was invited to choose a sign-in.")
            .await?;
        revoke_claims_on(&tx, id).await?;
        if input.send && draft.email.is_none() && person.email.is_some() && notifications::mail_is_set_up(&tx) {
            // A caller who names no address counts on getting the link, so the mail is a copy with its own code.
            draft.email = person.email.as_deref().map(credential::normalize);
            let issued = issue(&tx, draft, false).await?;
            super::remind(&tx, &issued.invitation).await?;
            return tx.finish(issued).await;
        }
    }
    let issued = issue(&tx, draft, input.send).await?;
    tx.finish(issued).await
}

/// For a record that the viewer has just made claimable.
pub async fn invite_to_claim(tx: &Tx, person: MemberId, email: Option<String>) -> Result<IssuedInvitation> {
    issue(tx, draft(tx, Some(person), email), true).await
}

fn draft(scope: &Scope, member_id: Option<MemberId>, email: Option<String>) -> Invitation {
    Invitation {
        id: Id::generate(),
        church_id: scope.church_id(),
        code_hash: String::new(),
        email: email.map(|email| credential::normalize(&email)),
        member_id,
        admits: false,
        delivery: InvitationDelivery::Link,
        max_uses: 1,
        uses: 0,
        expires_at: Some(scope.now() + USUAL_LIFETIME),
        revoked_at: None,
        created_by_id: scope.actor_id(),
        created_at: scope.now(),
    }
}

async fn issue(tx: &Tx, draft: Invitation, send: bool) -> Result<IssuedInvitation> {
    let delivery = match send && draft.email.is_some() {
        true if tx.hub().providers.identity.can_invite() => InvitationDelivery::Provider,
        true if notifications::mail_is_set_up(tx) => InvitationDelivery::Mail,
        _ => InvitationDelivery::Link,
    };
    let code = random_token();
    let invitation = tx.create(Invitation { code_hash: hash_token(&code), delivery, ..draft }, "created").await?;
    let is_sent = delivery != InvitationDelivery::Link;
    if is_sent {
        tx.enqueue(SendInvitation { id: invitation.id }).await?;
    }
    Ok(IssuedInvitation { invitation, code: (!is_sent).then_some(code) })
}

pub fn ensure_claimable(person: &Member) -> Result<()> {
    ensure!(!person.is_guest, unprocessable("Admit this guest first, and then invite them."));
    let may_sign_in = matches!(person.as_viewer().status, MemberStatus::Active | MemberStatus::PendingApproval);
    ensure!(may_sign_in && !person.is_child, unprocessable("Only an active or waiting adult's record can be claimed."));
    Ok(())
}

/// Whoever holds the code becomes the person, so only an admin hands over a record that is in use or carries rights.
pub(crate) async fn may_hand_over(scope: &Scope, inviter: &Viewer, person: &Member) -> Result<bool> {
    let in_use = scope.all::<Member>().filter(Member::ID.eq(person.id)).filter(accounts::has_sign_in(scope));
    let coordinates = scope.all::<HomeschoolCoordinator>().filter(coordinator::Column::MemberId.eq(person.id));
    let known = scope.acting_as(*inviter).visible::<Group>();
    let leads = known.filter(group::Column::Id.in_subquery(groups::ids_led_by(scope, person.id)));
    let has_post = coordinates.has_any(scope).await? || leads.has_any(scope).await?;
    let has_rights = person.role > Role::Member || !person.grants.is_empty() || has_post;
    let is_plain = !has_rights && !in_use.has_any(scope).await?;
    Ok(inviter.is_admin() || (inviter.is_adult_member() && is_plain))
}

/// Whether `inviter` put `person` among the guardians of a child, another of whom could sign in by then. Holding the
/// code as well would let one member of staff make themselves that child's guardian.
pub(super) async fn was_made_guardian_by(scope: &Scope, inviter: MemberId, person: MemberId) -> Result<bool> {
    let mut fellows = custody::fellow_guardians(scope, person).await?;
    fellows.retain(|fellow| *fellow != inviter);
    let sign_ins = scope.all::<Credential>().filter(among(credential::Column::MemberId, fellows));
    let Some(first) = sign_ins.order_by_asc(credential::Column::CreatedAt).one(scope).await? else { return Ok(false) };
    let since = scope
        .all::<AuditEntry>()
        .filter(audit_entry::Column::EntityId.eq(person))
        .filter(audit_entry::Column::ActorId.eq(inviter))
        .filter(audit_entry::Column::CreatedAt.gt(first.created_at));
    let mut changes = since.all(scope).await?.into_iter().filter_map(|entry| entry.new_values);
    Ok(changes.any(|change| change.get("family_id").or(change.get("family_role")).is_some()))
}

/// Whether the record opens a group that is kept from the inviter. Ask only when a code is used: refusing to make one
/// would tell the inviter who belongs to a confidential group.
pub(super) async fn opens_a_secret(scope: &Scope, inviter: &Viewer, person: &Member) -> Result<bool> {
    let known = scope.acting_as(*inviter).visible::<Group>().only(group::Column::Id);
    let joined = scope.all::<Group>().filter(group::Column::Id.in_subquery(groups::ids_joined_by(scope, person.id)));
    joined.filter(group::Column::Id.not_in_subquery(known)).has_any(scope).await
}

/// For someone who is no longer staff, whose codes must not hand out records either.
pub async fn revoke_claims_by(tx: &Tx, maker: MemberId) -> Result<()> {
    let theirs = tx.all::<Invitation>().filter(Column::CreatedById.eq(maker)).filter(Column::MemberId.is_not_null());
    for mut invitation in tx.lock_where::<Invitation>(theirs.filter(Column::RevokedAt.is_null())).await? {
        if invitation.uses == 0 {
            invitation.revoked_at = Some(tx.now());
            tx.change(invitation, "revoked").await?;
        }
    }
    Ok(())
}

pub async fn revoke(scope: &Scope, id: InvitationId) -> Result<Invitation> {
    let tx = scope.begin().await?;
    // The person before the invitation, as in a claim, so that the two cannot deadlock.
    if let Some(person) = tx.get(id).await?.member_id {
        tx.lock_any(person).await?;
    }
    let mut invitation = tx.lock(id).await?;
    let may_revoke = invitation.created_by_id == tx.actor_id() || tx.allows(Access::Can(Right::InvitePeople));
    ensure!(may_revoke, forbidden("Only its maker, and those who invite, revoke an invitation."));
    ensure!(invitation.status_at(tx.now()) == InvitationStatus::Open, conflict("This invitation is no longer open."));
    invitation.revoked_at = Some(tx.now());
    let invitation = tx.change(invitation, "revoked").await?;
    // Its reminders have codes of their own.
    if let Some(person) = invitation.member_id {
        revoke_claims_on(&tx, person).await?;
    }
    tx.finish(invitation).await
}

pub async fn revoke_claims_on(tx: &Tx, person: MemberId) -> Result<()> {
    let open = tx.update::<Invitation>().filter(Column::MemberId.eq(person)).filter(invitation::is_open(tx.now()));
    open.col_expr(Column::RevokedAt, Expr::value(tx.now())).exec(tx).await?;
    Ok(())
}
