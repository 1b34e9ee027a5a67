use super::role_ledger;
use crate::domain::{
    approvals::{self, Approval, ApprovalKind, ApprovalStatus, approval},
    identity::{
        accounts::{
            Credential, credential,
            letters::{self, MailLink},
            password_rules::check_password,
            passwords, sign_ins,
        },
        invitations::{self, Invitation},
    },
    messaging::notifications::{self, Message, NotificationSource},
    people::{
        families::{self, custody::Custody},
        members::{FamilyRole, Member, NAME},
    },
    prelude::*,
};

/// A request to join a church.
#[derive(Default, InputObject)]
pub struct SignUpInput {
    /// The church's slug. It may be left out on a server that holds one church.
    pub church: Option<String>,
    /// The address to sign in with, which is also the first contact address.
    pub email: String,
    /// Long, and not a common one. There are no rules about kinds of character.
    pub password: String,
    /// The applicant's given name.
    pub first_name: String,
    /// The applicant's family name.
    pub last_name: String,
    /// Read by the church's country unless it begins with `+`.
    pub phone: String,
    /// A word to whoever decides.
    pub note: Option<String>,
    /// The code of an invitation to join.
    pub invitation_code: Option<String>,
}

/// What a visitor who signed in through a provider adds to ask to join.
#[derive(Default, InputObject)]
pub struct RequestToJoinInput {
    /// Their given name.
    pub first_name: String,
    /// Their family name.
    pub last_name: String,
    /// Read by the church's country unless it begins with `+`.
    pub phone: String,
    /// A word to whoever decides.
    pub note: Option<String>,
    /// The code of an invitation to join. One that was sent to their verified address is found without it.
    pub invitation_code: Option<String>,
}

/// For an address that is already known it makes nothing, and answers the same.
pub async fn sign_up(anonymous: &Anonymous, input: SignUpInput) -> Result<()> {
    let SignUpInput { church, email, password, first_name, last_name, phone, note, invitation_code } = input;
    let scope = anonymous.enter_by_slug(church.as_deref()).await?;
    let mut checks = Checks::default();
    let email = checks.required("email", email, Email);
    if let Err(wanted) = check_password(&password) {
        checks.fail("password", wanted);
    }
    let login = credential::normalize(&email);
    let mut applicant = Member { email: Some(email), ..Member::applicant(&scope, String::new(), String::new()) };
    let details = RequestToJoinInput { first_name, last_name, phone, note, invitation_code };
    let application = Application::read(&scope, checks, &mut applicant, details, Some(&login)).await?;
    let password_hash = passwords::hash(&password).await?;

    let tx = scope.acting_as(applicant.as_viewer()).begin().await?;
    tx.lock_church().await?;
    let can_mail = notifications::mail_is_set_up(&tx);
    if let Some(taken) = credential::by_login(&tx, &login).await? {
        letters::tell_of_attempt(&tx, taken).await?;
    } else if can_mail && let Some(waiting) = invitations::claim_for(&tx, std::slice::from_ref(&login)).await? {
        // A record waits for them, and only the address's owner may have it.
        invitations::remind(&tx, &waiting).await?;
    } else {
        let applicant = tx.create(applicant, "signed_up").await?;
        let own = Credential { must_verify: can_mail, ..Credential::new(&tx, applicant.id, &login, password_hash) };
        tx.insert(own).await?;
        application.file(&tx, &applicant).await?;
        MailLink::Verification { login }.queue(&tx).await?;
    }
    tx.commit().await
}

pub async fn request_to_join(scope: &Scope, input: RequestToJoinInput) -> Result<Approval> {
    let tx = scope.begin().await?;
    let mut visitor = tx.lock_any(tx.viewer().id).await?;
    ensure!(visitor.status == MemberStatus::PendingApproval, conflict("You have been admitted already."));
    ensure!(!awaits_decision(&tx, visitor.id).await?, conflict("A request for you is waiting already."));

    let own = credential::of(&tx, visitor.id).one(&tx).await?;
    let address = own.filter(|own| own.verified_at.is_some()).map(|own| own.login);
    let mut application = Application::read(&tx, Checks::default(), &mut visitor, input, address.as_deref()).await?;
    if let (None, Some(address)) = (&application.invitation, &address) {
        application.invitation = invitations::to_join_for(&tx, address).await?;
    }
    let visitor = tx.change(visitor, "asked_to_join").await?;
    let request = application.file(&tx, &visitor).await?;
    tx.finish(request).await
}

pub(super) async fn awaits_decision(scope: &Scope, person: MemberId) -> Result<bool> {
    let requests = scope.all::<Approval>().filter(approval::Column::MemberId.eq(person));
    requests.filter(approval::Column::Status.eq(ApprovalStatus::Pending)).has_any(scope).await
}

struct Application {
    message: Option<String>,
    invitation: Option<Invitation>,
}

impl Application {
    /// Fills in `applicant`, who signs in with `address`, and finishes `checks`.
    async fn read(
        scope: &Scope,
        mut checks: Checks,
        applicant: &mut Member,
        input: RequestToJoinInput,
        address: Option<&str>,
    ) -> Result<Self> {
        applicant.first_name = checks.required("firstName", input.first_name, NAME);
        applicant.last_name = checks.required("lastName", input.last_name, NAME);
        applicant.phone = Some(checks.required("phone", input.phone, Phone(&scope.church().country)));
        applicant.reindex();
        let message = checks.optional("note", input.note, Text(2000));
        let mut invitation = None;
        if let Some(code) = input.invitation_code.filter(|code| !code.trim().is_empty()) {
            invitation = checks.absorb(invitations::by_code(scope, "invitationCode", &code).await)?;
        }
        if let Some(invitation) = &invitation {
            checks.that(!invitation.is_personal(), "invitationCode", "is for claiming a record; use acceptInvitation");
            let is_theirs = invitation.email.is_none() || invitation.email.as_deref() == address;
            checks.that(is_theirs, "invitationCode", "was made for another address");
        }
        checks.done().map(|()| Self { message, invitation })
    }

    async fn file(self, tx: &Tx, applicant: &Member) -> Result<Approval> {
        let Self { message, invitation } = self;
        let request =
            Approval { member_id: Some(applicant.id), message, ..Approval::new(tx, ApprovalKind::MemberJoin) };
        let mut summary = format!("{} asks to join.", applicant.name());
        if let Some(invitation) = invitation {
            invitations::redeem(tx, invitation.id, "invitationCode", applicant.id).await?;
            // An inviter who can no longer approve cannot approve in advance either.
            let inviter = invitation.inviter(tx).await?;
            if invitation.admits && inviter.is_at_least(Role::MinistryLeader) {
                let tx = &tx.acting_as(inviter);
                admit(tx, tx.lock_any(applicant.id).await?, None).await?;
                let status = ApprovalStatus::AutoApproved;
                let decided_at = Some(tx.now());
                let decided_by_id = tx.actor_id();
                return tx.create(Approval { status, decided_at, decided_by_id, ..request }, "auto_approved").await;
            }
            summary.push_str(" They were invited.");
        }
        approvals::open(tx, request, summary).await
    }
}

/// Makes an applicant a member: the spouse in `family`, or else the head of a new one.
pub async fn admit(tx: &Tx, mut applicant: Locked<Member>, family: Option<FamilyId>) -> Result<()> {
    applicant.status = MemberStatus::Active;
    applicant.role = Role::Member;
    if let Some(family) = family {
        ensure!(
            !families::has_spouse(tx, family).await?,
            conflict("The family has gained a spouse since this was asked.")
        );
        applicant.family_id = Some(family);
        applicant.family_role = Some(FamilyRole::Spouse);
    } else if applicant.family_id.is_none() {
        families::found_for(tx, &mut applicant).await?;
    }
    let custody = Custody::around(tx, applicant.id, family).await?;
    let member = role_ledger::change(tx, applicant, "admitted").await?;
    custody.follow_up(tx).await?;
    let title = format!("Welcome to {}", tx.church().name);
    let welcome =
        Message::new(NotificationSource::System, member.id.any(), title, "Your membership has been approved.");
    notifications::send(tx, welcome, vec![member.id]).await
}

pub async fn refuse(tx: &Tx, mut applicant: Locked<Member>) -> Result<()> {
    applicant.status = MemberStatus::Rejected;
    sign_ins::end_all(tx, applicant.id).await?;
    tx.change(applicant, "rejected").await.map(drop)
}
