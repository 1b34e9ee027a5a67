use crate::domain::{
    approvals::{self, Approval, ApprovalKind, ApprovalStatus, approval},
    identity::{
        accounts,
        invitations::{self, IssuedInvitation},
    },
    messaging::notifications::{self, Message, NotificationSource},
    people::{
        families,
        members::{self, Member, NAME, guardianship, member},
    },
    prelude::*,
};

/// A spouse who is not yet in the church's records.
#[derive(Default, InputObject)]
pub struct RequestSpouseInput {
    /// Their given name.
    pub first_name: String,
    /// Their family name.
    pub last_name: String,
    /// Their own address.
    pub email: String,
    /// Read by the church's country unless it begins with `+`.
    pub phone: Option<String>,
    /// The name to show, where it is not the first and last name.
    pub display_name: Option<String>,
    /// A word to whoever decides.
    pub note: Option<String>,
}

pub struct SpouseRequest {
    pub approval: Approval,
    pub invitation: IssuedInvitation,
}

/// Makes a pending record, and invites the spouse to claim it. Only approval puts it in the family.
pub async fn request_spouse(scope: &Scope, family_id: FamilyId, input: RequestSpouseInput) -> Result<SpouseRequest> {
    let tx = scope.begin().await?;
    let family = families::lock_as_parent(&tx, family_id).await?;
    let mut checks = Checks::default();
    let first_name = checks.required("firstName", input.first_name, NAME);
    let last_name = checks.required("lastName", input.last_name, NAME);
    let spouse = Member {
        email: Some(checks.required("email", input.email, Email)),
        phone: checks.optional("phone", input.phone, Phone(&tx.church().country)),
        chosen_name: checks.optional("displayName", input.display_name, NAME),
        sponsor_id: tx.actor_id(),
        ..Member::applicant(&tx, first_name, last_name)
    };
    let message = checks.optional("note", input.note, Text(2000));
    checks.done()?;

    ensure!(!families::has_spouse(&tx, family_id).await?, conflict("The family already has a spouse."));
    let waiting = tx
        .all::<Approval>()
        .filter(approval::Column::FamilyId.eq(family_id))
        .filter(approval::Column::Status.eq(ApprovalStatus::Pending));
    ensure!(!waiting.has_any(&tx).await?, conflict("A request for a spouse is already waiting."));

    let spouse = tx.create(spouse.indexed(), "requested_as_spouse").await?;
    if tx.viewer().parent_in() != Some(family_id) {
        consult_parents(&tx, family_id, &spouse).await?;
    }
    let request = Approval {
        member_id: Some(spouse.id),
        family_id: Some(family_id),
        message,
        ..Approval::new(&tx, ApprovalKind::SpouseAdd)
    };
    let approval =
        approvals::open(&tx, request, format!("{} is to join the {} as a spouse.", spouse.name(), family.name)).await?;
    let invitation = invitations::invite_to_claim(&tx, spouse.id, spouse.email).await?;
    tx.finish(SpouseRequest { approval, invitation }).await
}

/// Whoever asks holds the spouse's invitation, and so could become a guardian of the family's children. A parent who
/// signs in can ask for themselves, and any other is told.
async fn consult_parents(tx: &Tx, family: FamilyId, spouse: &Member) -> Result<()> {
    let household = members::active(tx).filter(member::Column::FamilyId.eq(family));
    let parents = household.clone().filter(member::Column::FamilyRole.is_in(guardianship::PARENTS));
    if household.filter(member::Column::IsChild.eq(true)).has_any(tx).await? && !tx.viewer().is_admin() {
        ensure!(
            !parents.clone().filter(accounts::has_sign_in(tx)).has_any(tx).await?,
            forbidden("This family has children, so its primary member or an admin asks for a spouse.")
        );
    }
    let body = format!("The office has asked for {} to join your family as a spouse.", spouse.name());
    let message = Message::new(NotificationSource::System, spouse.id.any(), "A spouse was requested for you", body);
    notifications::send(tx, message, parents.values(member::Column::Id, tx).await?).await
}
