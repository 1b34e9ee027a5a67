//! Signing in with a provider's token, and who that makes someone the first time.

use aws_lc_rs::digest;
use serde_json::json;

use super::{joining, linking};
use crate::{
    domain::{
        identity::{
            accounts::{Credential, Session, credential, identity, provider_session},
            invitations::{self, Invitation},
        },
        people::members::{Member, NAME},
        prelude::*,
    },
    providers::identity::{Identity, Profile},
};

/// A sign-in through Clerk or an OpenID Connect issuer.
#[derive(Default, InputObject)]
pub struct SignInWithProviderInput {
    /// The church's slug. It may be left out on a server that holds one church.
    pub church: Option<String>,
    /// Clerk's session token, or an issuer's ID token.
    pub token: String,
    /// A code from the authenticator app, or a recovery code, for accounts with a second factor.
    pub mfa_code: Option<String>,
    /// From someone not yet admitted, the code of an invitation to claim a record.
    pub invitation_code: Option<String>,
    /// The nonce with which the app asked for an ID token. The token must hold it, or its SHA-256 in hexadecimal. Send
    /// the hash to the provider and the nonce here, so that a copy of the token does not give the nonce away.
    pub nonce: Option<String>,
}

pub async fn sign_in_with_provider(anonymous: &Anonymous, input: SignInWithProviderInput) -> Result<Session> {
    let scope = anonymous.enter_by_slug(input.church.as_deref()).await?;
    let token = input.token.trim();
    let provider = anonymous.hub().providers.identity.named_by(token)?;
    let identity = provider.verify(token).await?;
    check_nonce(&identity, input.nonce.as_deref())?;
    // Someone known gets in without a call to the provider, which may be down.
    let known = identity::owner(&scope, &identity).await?;
    let profile = if known.is_none() { provider.profile(&identity).await? } else { Profile::default() };

    let tx = scope.begin().await?;
    let id = match known {
        Some(id) if tx.get_any(id).await?.status != MemberStatus::PendingApproval => id,
        _ => welcome(&tx, &identity, profile, input.invitation_code.as_deref()).await?,
    };
    let member = tx.lock_any(id).await?.unchanged();
    provider_session::sign_in(&scope, tx, member, (provider.name(), &identity), input.mfa_code.as_deref()).await
}

fn check_nonce(identity: &Identity, nonce: Option<&str>) -> Result<()> {
    let Some(nonce) = nonce else { return Ok(()) };
    let hashed: String =
        digest::digest(&digest::SHA256, nonce.as_bytes()).as_ref().iter().map(|byte| format!("{byte:02x}")).collect();
    let claimed = identity.id_token.as_ref().and_then(|token| token.nonce.as_deref());
    ensure!(
        claimed.is_some_and(|claimed| claimed == nonce || claimed.eq_ignore_ascii_case(&hashed)),
        unauthenticated("The sign-in token was refused: it was made with another nonce.")
    );
    Ok(())
}

/// Links a new identity to the record that it was invited to claim, or else to a new visitor.
async fn welcome(tx: &Tx, identity: &Identity, profile: Profile, code: Option<&str>) -> Result<MemberId> {
    // Apps often send a first sign-in twice at once.
    tx.lock_church().await?;
    if let Some(id) = identity::owner(tx, identity).await? {
        return welcome_back(tx, id, code).await;
    }
    let addresses: Vec<_> = profile.verified_emails.iter().filter_map(|address| tidy(address, Email)).collect();
    let addresses: Vec<_> = addresses.iter().map(|address| credential::normalize(address)).collect();
    let invitation = match code {
        Some(code) => Some(invitations::by_code(tx, "invitationCode", code).await?),
        None => None,
    };
    let invitation = match invitation.filter(Invitation::is_personal) {
        Some(invitation) => Some(invitation),
        None => invitations::claim_for(tx, &addresses).await?,
    };
    let (person, address) = match invitation {
        Some(invitation) => {
            let invited = invitation.email.as_ref().filter(|invited| addresses.contains(invited));
            (invitations::claim(tx, &invitation).await?, invited.or(addresses.first()).cloned())
        }
        None => (new_visitor(tx, profile, &addresses).await?, addresses.first().cloned()),
    };
    let tx = &tx.acting_as(person.as_viewer());
    identity::link(tx, person.id, identity).await?;
    // Holding the address keeps it from a second account, and lets them add a password by a reset.
    if let Some(address) = address {
        let held = Credential { verified_at: Some(tx.now()), ..Credential::without_password(tx, person.id, &address) };
        tx.insert_new(&held).await?;
    }
    Ok(person.id)
}

/// Moves a visitor who signed in before they were invited to the record that waits for them.
async fn welcome_back(tx: &Tx, id: MemberId, code: Option<&str>) -> Result<MemberId> {
    let visitor = tx.lock_any(id).await?;
    if visitor.as_viewer().status != MemberStatus::PendingApproval {
        return Ok(id);
    }
    let mut invitation = match invitations::by_code(tx, "invitationCode", code.unwrap_or_default()).await {
        // Apps send a code again after it is used up.
        Err(Error::Validation(_)) => None,
        found => Some(found?).filter(Invitation::is_personal),
    };
    // Any member can invite an address as their spouse's, and that must not withdraw its owner's own request.
    if invitation.is_none() && !joining::awaits_decision(tx, id).await? {
        let own = credential::of(tx, id).one(tx).await?.filter(|own| own.verified_at.is_some());
        let addresses: Vec<String> = own.into_iter().map(|own| own.login).collect();
        invitation = invitations::claim_for(tx, &addresses).await?;
    }
    let Some(invitation) = invitation.filter(|found| found.member_id != Some(id)) else { return Ok(id) };
    let person = invitations::claim(tx, &invitation).await?;
    linking::move_sign_in(tx, visitor, person.id).await?;
    Ok(person.id)
}

async fn new_visitor(tx: &Tx, profile: Profile, addresses: &[String]) -> Result<Member> {
    for address in addresses {
        // Merely having typed an address does not shut out its owner.
        if let Some(other) = credential::by_login(tx, address).await?
            && (other.verified_at.is_some() || tx.get_any(other.member_id).await?.is_active_adult())
        {
            return Err(Error::conflict(
                "Your address has an account here already. Sign in as before, or ask an admin to invite it.",
            ));
        }
    }
    let name = |given: Option<String>| given.and_then(|name| tidy(&name, NAME));
    let first_name = name(profile.first_name).unwrap_or_else(|| "Visitor".into());
    let visitor = Member {
        email: addresses.first().cloned(),
        phone: profile.verified_phone.and_then(|phone| tidy(&phone, Phone(&tx.church().country))),
        ..Member::applicant(tx, first_name, name(profile.last_name).unwrap_or_default())
    };
    let visitor = tx.insert(visitor.indexed()).await?;
    tx.acting_as(visitor.as_viewer()).audit(visitor.id, "signed_up", json!(null)).await?;
    Ok(visitor)
}

/// What a provider says is held to the same rules as what a person types, and dropped if it fails them.
fn tidy(text: &str, rule: impl Rule<String>) -> Option<String> {
    rule.apply(&text.to_owned()).ok().flatten()
}
