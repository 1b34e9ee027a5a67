use super::{Invitation, InvitationDelivery, InvitationId, InvitationStatus};
use crate::{
    domain::{
        identity::accounts::letters,
        messaging::notifications::{self, Letter},
        prelude::*,
    },
    platform::keys::{hash_token, random_token},
    providers::identity::Invited,
};

/// Sends an invitation through the identity provider, or else by mail.
#[derive(Serialize, Deserialize)]
pub struct SendInvitation {
    pub(super) id: InvitationId,
}

impl Job for SendInvitation {
    const KIND: &'static str = "send_invitation";

    async fn run(self, scope: &Scope) -> Result<()> {
        let found = scope.all::<Invitation>().filter(Invitation::ID.eq(self.id)).one(scope).await?;
        let open = found.filter(|found| found.status_at(scope.now()) == InvitationStatus::Open);
        let Some(Invitation { email: Some(email), delivery, expires_at, .. }) = open else { return Ok(()) };
        if delivery == InvitationDelivery::Provider {
            let hours = expires_at.map(|end| end.duration_since(*scope.now()).as_hours());
            let days = hours.and_then(|hours| u16::try_from(hours / 24 + 1).ok()).unwrap_or(u16::MAX);
            match scope.hub().providers.identity.invite(&email, days).await {
                Ok(Invited::Sent) => return Ok(()),
                _ if notifications::mail_is_set_up(scope) => {}
                Ok(Invited::NotSent) => {
                    return Err(Error::unprocessable(format!(
                        "The sign-in provider would not send invitation {}, and mail is not set up. Ask the person to \
                         sign in with the invited address, or make one with `send: false` and pass its link on.",
                        self.id
                    )));
                }
                Ok(Invited::PutOff(retry_after)) => return Err(Error::RateLimited { retry_after }),
                Err(outage) => return Err(outage.into()),
            }
        }
        mail(scope, self.id, &email).await
    }
}

/// The code is made here, so that none waits in the queue.
async fn mail(scope: &Scope, id: InvitationId, email: &str) -> Result<()> {
    let tx = scope.begin().await?;
    let mut invitation = tx.lock_any(id).await?;
    let code = random_token();
    invitation.code_hash = hash_token(&code);
    invitation.delivery = InvitationDelivery::Mail;
    let invitation = tx.save(invitation).await?;

    let church = &tx.church().name;
    let mut text = match invitation.created_by_id {
        Some(inviter) => format!("{} invites you to {church}.", tx.get_any(inviter).await?.name()),
        None => format!("You are invited to {church}."),
    };
    let mut subject = format!("An invitation to {church}");
    // Spouses may share an address, and must be able to tell whose this is.
    if let Some(person) = invitation.member_id {
        let name = tx.get_any(person).await?.name();
        text.push_str(&format!(" This invitation is for {name}."));
        subject.push_str(&format!(" for {name}"));
    }
    if let Some(end) = invitation.expires_at {
        text.push_str(&format!(" The link works until {}.", end.day_in(&tx.church().zone())));
    }
    let link = Some(("Accept the invitation".into(), letters::page(&tx, "invitation", &code)));
    notifications::send_mail(&tx, Letter { to: email.into(), subject, text, link }).await?;
    tx.commit().await
}

/// Mails a copy with a code of its own, so that a stranger who causes this cannot spoil the first.
pub async fn remind(tx: &Tx, original: &Invitation) -> Result<()> {
    if let Some(email) = &original.email
        && letters::may_write_to(tx, email).await?
    {
        let id = Id::generate();
        let code_hash = hash_token(&random_token());
        tx.insert(Invitation { id, code_hash, delivery: InvitationDelivery::Mail, ..original.clone() }).await?;
        tx.enqueue(SendInvitation { id }).await?;
    }
    Ok(())
}
