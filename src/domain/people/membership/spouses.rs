use crate::domain::{
    approvals::{self, Approval, ApprovalKind, ApprovalStatus, approval},
    identity::invitations::{self, IssuedInvitation},
    people::{
        families,
        members::{Member, NAME},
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
