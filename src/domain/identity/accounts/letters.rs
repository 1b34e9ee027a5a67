//! Mail about an account.
//!
//! A request only queues a job, and the job looks the account up. So the request does the same work, and takes the
//! same time, whether or not the account exists.

use super::{
    Credential, credential,
    mailed_token::{self, Purpose},
    sign_ins,
};
use crate::domain::{
    kernel::limits::guesses::Target,
    messaging::notifications::{self, Letter, Message, NotificationSource, mail_is_set_up, send_mail},
    prelude::*,
};

pub(super) fn ensure_can_mail(scope: &Scope) -> Result<()> {
    ensure!(mail_is_set_up(scope), unprocessable("This server sends no mail. Ask an admin for an invitation instead."));
    Ok(())
}

/// The page on which a token is used. A browser sends no fragment, so the token reaches no log and no `Referer`.
pub fn page(scope: &Scope, action: &str, token: &str) -> String {
    scope.hub().link(&format!("account#{action}={token}"))
}

/// Whether more mail may go to `address` at a stranger's wish. If so, this one is counted.
pub async fn may_write_to(tx: &Tx, address: &str) -> Result<bool> {
    match Target::Mailbox(address).take_turn(tx).await {
        Ok(turn) => turn.count(tx).await.map(|()| true),
        Err(Error::RateLimited { .. }) => Ok(false),
        Err(other) => Err(other),
    }
}

#[derive(Serialize, Deserialize)]
pub enum MailLink {
    Reset {
        login: String,
    },
    /// Someone asked to join with an address that has an account already.
    AlreadyKnown {
        login: String,
    },
    Verification {
        login: String,
    },
    NewAddress {
        login: String,
        address: String,
    },
}

impl MailLink {
    /// Does nothing where there is no mail, or the address has had too much of it.
    pub async fn queue(self, tx: &Tx) -> Result<()> {
        if mail_is_set_up(tx) && may_write_to(tx, self.recipient()).await? {
            tx.enqueue(self).await?;
        }
        Ok(())
    }

    fn login(&self) -> &str {
        let (Self::Reset { login }
        | Self::AlreadyKnown { login }
        | Self::Verification { login }
        | Self::NewAddress { login, .. }) = self;
        login
    }

    fn recipient(&self) -> &str {
        if let Self::NewAddress { address, .. } = self { address } else { self.login() }
    }
}

impl Job for MailLink {
    const KIND: &'static str = "mail_account_link";

    async fn run(self, scope: &Scope) -> Result<()> {
        let Some(known) = credential::by_login(scope, self.login()).await? else { return Ok(()) };
        let is_needless = matches!(self, Self::Verification { .. }) && known.verified_at.is_some();
        if is_needless || sign_ins::ensure_may_sign_in(&scope.get_any(known.member_id).await?).is_err() {
            return Ok(());
        }
        let church = &scope.church().name;
        let (purpose, opening) = match self {
            Self::Reset { .. } => {
                (Purpose::PasswordReset, format!("Someone asked to reset your password at {church}."))
            }
            Self::AlreadyKnown { .. } => (
                Purpose::PasswordReset,
                format!("Someone asked to join {church} with this address, which has an account already."),
            ),
            Self::Verification { .. } | Self::NewAddress { .. } => {
                (Purpose::Verification, format!("Someone asked to sign in to {church} with this address."))
            }
        };
        let (action, label, lasts) = match purpose {
            Purpose::PasswordReset => ("reset", "Choose a new password", "an hour"),
            Purpose::Verification => ("verify", "Verify your address", "two days"),
        };
        let tx = scope.begin().await?;
        let token = mailed_token::issue(&tx, known.member_id, purpose, self.recipient()).await?;
        let text = format!("{opening} If that was not you, leave the link alone. It works once, for {lasts}.");
        let link = Some((label.into(), page(&tx, action, &token)));
        send_mail(&tx, Letter { to: self.recipient().into(), subject: format!("{church}: {label}"), text, link })
            .await?;
        tx.commit().await
    }
}

/// Tells an account's owner of a change, in case it was not theirs.
pub async fn tell_of_change(tx: &Tx, member: MemberId, change: &str) -> Result<()> {
    let own = credential::of(tx, member).one(tx).await?.filter(|own| own.verified_at.is_some() && mail_is_set_up(tx));
    let Some(address) = own.as_ref().and_then(|own| own.address()) else { return Ok(()) };
    let text = format!("{change}. If you did not ask for this, tell the church's office at once.");
    let link = Some(("Review your account".into(), tx.hub().app_link("me")));
    send_mail(tx, Letter { to: address.into(), subject: format!("{}: {change}", tx.church().name), text, link }).await
}

/// Tells an address's owner, and nobody else, that someone tried to sign up with it.
pub(crate) async fn tell_of_attempt(tx: &Tx, taken: Credential) -> Result<()> {
    if mail_is_set_up(tx) {
        return MailLink::AlreadyKnown { login: taken.login }.queue(tx).await;
    }
    if may_write_to(tx, &taken.login).await? {
        let news = "Someone tried to make a second account with the address that you sign in with. Yours is unchanged.";
        tell_in_inbox(tx, taken.member_id, "Your address was used to sign up", news).await?;
    }
    Ok(())
}

/// Whoever changes where a person's messages go could read them, so the person hears of it where they were before.
pub(crate) async fn tell_of_redirection(tx: &Tx, member: MemberId, former_email: Option<&str>) -> Result<()> {
    let is_own_doing = member == tx.viewer().id;
    if !is_own_doing {
        let news = "The church's office has changed your e-mail address or phone number. Check your profile.";
        tell_in_inbox(tx, member, "Your contact details were changed", news).await?;
    }
    // Anyone can put a stranger's address in their own profile, so that much mail is counted.
    if let Some(address) = former_email
        && mail_is_set_up(tx)
        && (!is_own_doing || may_write_to(tx, address).await?)
    {
        let church = &tx.church().name;
        let text = format!(
            "Messages from {church} no longer come to this address. If you did not ask for this, tell the church's office at once."
        );
        let subject = format!("{church}: Your contact address was changed");
        send_mail(tx, Letter { to: address.into(), subject, text, link: None }).await?;
    }
    Ok(())
}

async fn tell_in_inbox(tx: &Tx, member: MemberId, title: &str, news: &str) -> Result<()> {
    let message = Message::new(NotificationSource::System, member.any(), title, news);
    notifications::send(tx, Message { in_inbox_of: vec![member], ..message }, Vec::new()).await
}
