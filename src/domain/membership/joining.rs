use crate::domain::{
    accounts::{Credential, password_rules::check_password, passwords, session},
    approvals::{self, Approval, ApprovalKind},
    families,
    members::{FamilyRole, Member, NAME},
    notifications::{self, Message, NotificationSource},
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
}

/// For an address that is already known it does nothing, and answers the same.
pub async fn sign_up(lobby: &Lobby, input: SignUpInput) -> Result<()> {
    let scope = lobby.enter_by_slug(input.church.as_deref()).await?;
    let mut checks = Checks::default();
    let email = checks.required("email", input.email, Email);
    if let Err(wanted) = check_password(&input.password) {
        checks.fail("password", wanted);
    }
    let (first_name, last_name) =
        (checks.required("firstName", input.first_name, NAME), checks.required("lastName", input.last_name, NAME));
    let phone = checks.required("phone", input.phone, Phone(&scope.church().country));
    let message = checks.optional("note", input.note, Text(2000));
    checks.done()?;

    let password_hash = passwords::hash(&input.password).await?;
    let applicant =
        Member { email: Some(email.clone()), phone: Some(phone), ..Member::applicant(&scope, first_name, last_name) }
            .indexed();
    let tx = scope.acting_as(applicant.as_viewer()).begin().await?;
    let applicant = tx.create(applicant, "signed_up").await?;
    if !tx.insert_new(&Credential::new(&tx, applicant.id, &email, password_hash)).await? {
        return Ok(());
    }
    let request = Approval { member_id: Some(applicant.id), message, ..Approval::new(&tx, ApprovalKind::MemberJoin) };
    approvals::open(&tx, request, format!("{} asks to join.", applicant.name())).await?;
    tx.commit().await
}

/// Makes an applicant a member: the spouse in `family`, or else the head of a new one.
pub async fn admit(tx: &Tx, mut applicant: Locked<Member>, family: Option<FamilyId>) -> Result<()> {
    (applicant.status, applicant.role) = (MemberStatus::Active, Role::Member);
    if let Some(family) = family {
        ensure!(
            !families::has_spouse(tx, family).await?,
            conflict("The family has gained a spouse since this was asked.")
        );
        (applicant.family_id, applicant.family_role) = (Some(family), Some(FamilyRole::Spouse));
    } else if applicant.family_id.is_none() {
        families::found_for(tx, &mut applicant).await?;
    }
    let member = tx.change(applicant, "admitted").await?;
    let title = format!("Welcome to {}", tx.church().name);
    let welcome =
        Message::new(NotificationSource::System, member.id.any(), title, "Your membership has been approved.");
    notifications::send(tx, welcome, vec![member.id]).await
}

pub async fn refuse(tx: &Tx, mut applicant: Locked<Member>) -> Result<()> {
    applicant.status = MemberStatus::Rejected;
    session::end_all(tx, applicant.id).await?;
    tx.change(applicant, "rejected").await.map(drop)
}
