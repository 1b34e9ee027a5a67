//! Switching one's second factor on and off.

use async_graphql::SimpleObject;
use serde_json::Value::Null;

use super::{credential, letters, sign_ins};
use crate::domain::{
    identity::second_factor::{
        self, SecondFactor,
        authenticator::{Authenticator, qr_code},
        factor, recovery_codes,
    },
    kernel::scope::Church,
    people::members::Member,
    prelude::*,
};

/// What an authenticator app needs. It is shown this once.
#[derive(SimpleObject)]
pub struct MfaSetup {
    /// The secret in base 32, for typing into the app.
    pub secret: String,
    /// The same as an `otpauth:` address, which opens an app on the same device.
    pub uri: String,
    /// The address as a QR code, in a `data:` URL for an `<img>`.
    pub qr_code: String,
}

/// Starts afresh each time, until [`confirm`] succeeds.
pub async fn set_up(scope: &Scope) -> Result<MfaSetup> {
    let (tx, me) = begin(scope).await?;
    ensure!(
        !second_factor::is_on(&tx, me.id).await?,
        conflict("A second factor is on already. Call disableMfa first.")
    );
    let authenticator = Authenticator::generate();
    second_factor::remove(&tx, me.id).await?;
    tx.insert(SecondFactor::unconfirmed(&tx, me.id, &authenticator)).await?;
    let account = credential::of(&tx, me.id).one(&tx).await?.map_or_else(|| me.name(), |own| own.login);
    let uri = authenticator.address(&tx.church().name, &account);
    let qr_code = qr_code(&uri).ok_or_else(|| Error::internal("an otpauth address does not fit a QR code"))?;
    tx.finish(MfaSetup { secret: authenticator.secret(), uri, qr_code }).await
}

/// Returns the recovery codes. Other sessions end, because they never gave the factor.
pub async fn confirm(scope: &Scope, code: &str) -> Result<Vec<String>> {
    let (tx, me) = begin(scope).await?;
    let waiting = factor::of(&tx, me.id).filter(factor::Column::ConfirmedAt.is_null());
    let waiting = tx.lock_where::<SecondFactor>(waiting).await?.pop();
    let mut factor =
        waiting.ok_or_else(|| Error::conflict("No second factor waits to be confirmed. Call setUpMfa."))?;
    ensure!(factor.spend(&tx, code)?, invalid("code", "must be the six digits that the app shows now"));
    factor.confirmed_at = Some(tx.now());
    tx.save(factor).await?;
    sign_ins::end_all_but(&tx, me.id, tx.viewer().session_id).await?;
    record(&tx, me.id, "second_factor_enabled", "A second factor was added to your account").await?;
    let codes = recovery_codes::renew(&tx, me.id).await?;
    tx.finish(codes).await
}

/// Allowed even where the church requires a factor, as the way to a new phone. Rights lapse until the next is on.
pub async fn disable(scope: &Scope, code: &str) -> Result<()> {
    let (tx, me) = begin_with_code(scope, code).await?;
    second_factor::remove(&tx, me.id).await?;
    record(&tx, me.id, "second_factor_disabled", "Your second factor was switched off").await?;
    tx.commit().await
}

pub async fn renew_recovery_codes(scope: &Scope, code: &str) -> Result<Vec<String>> {
    let (tx, me) = begin_with_code(scope, code).await?;
    let codes = recovery_codes::renew(&tx, me.id).await?;
    record(&tx, me.id, "recovery_codes_renewed", "Your recovery codes were replaced").await?;
    tx.finish(codes).await
}

/// For an admin, when someone has lost both phone and codes.
pub async fn reset(scope: &Scope, id: MemberId) -> Result<Member> {
    let tx = scope.begin().await?;
    let person = tx.lock(id).await?.unchanged();
    ensure!(id != tx.viewer().id, unprocessable("Switch off your own with disableMfa, which asks for a code."));
    ensure!(second_factor::is_on(&tx, id).await?, conflict("They have no second factor."));
    second_factor::remove(&tx, id).await?;
    sign_ins::end_all(&tx, id).await?;
    record(&tx, id, "second_factor_reset", "An admin switched off your second factor").await?;
    tx.finish(person).await
}

/// Whether leaders and staff must have a second factor. It holds from their next request on.
pub async fn require(scope: &Scope, required: bool) -> Result<Church> {
    let tx = scope.begin().await?;
    let mut church = tx.lock_church().await?;
    church.requires_mfa = required;
    let church = tx.change(church, "updated").await?;
    tx.finish(church).await
}

async fn begin(scope: &Scope) -> Result<(Tx, Member)> {
    let tx = scope.begin().await?;
    let me = tx.lock_any(tx.viewer().id).await?.unchanged();
    Ok((tx, me))
}

async fn begin_with_code(scope: &Scope, code: &str) -> Result<(Tx, Member)> {
    let (tx, me) = begin(scope).await?;
    ensure!(second_factor::is_on(&tx, me.id).await?, conflict("You have no second factor."));
    Ok((second_factor::check(tx, me.id, Some(code)).await?, me))
}

async fn record(tx: &Tx, member: MemberId, verb: &str, change: &str) -> Result<()> {
    tx.audit(member, verb, Null).await?;
    letters::tell_of_change(tx, member, change).await
}
