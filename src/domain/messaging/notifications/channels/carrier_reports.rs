//! What the SMS carrier tells us later: what became of a text, and who has texted STOP or START.

use url::Url;

use super::{
    Delivery, DeliveryStatus,
    delivery::{Column, CopyId, move_to},
};
use crate::{
    domain::{
        messaging::notifications::preferences,
        people::members::{Member, member},
        prelude::*,
    },
    providers::channels::{Outcome, SmsEvent},
};

pub const SMS_CALLBACK_PATH: &str = "api/v1/sms/callback";

/// Where the carrier should report on this copy. It names the copy, so even a text that got no answer is settled.
pub(super) fn address(scope: &Scope, copy: CopyId) -> Option<Url> {
    scope.hub().link(&format!("{SMS_CALLBACK_PATH}?copy={}.{copy}", scope.church_id())).parse().ok()
}

pub async fn take_sms_callback(
    anonymous: &Anonymous,
    query: Option<&str>,
    form: &[(String, String)],
    signature: &str,
) -> Result<()> {
    let texter = anonymous.hub().providers.channels.sms.as_ref().ok_or(Error::NotFound("route"))?;
    let url = anonymous.hub().link(SMS_CALLBACK_PATH) + &query.map(|query| format!("?{query}")).unwrap_or_default();
    let event = texter.read_callback(&url, form, signature);
    let event =
        event.ok_or(Error::forbidden("The signature is not the carrier's for this server's public address."))?;
    let copy = || {
        let (church, copy) = query?.strip_prefix("copy=")?.split_once('.')?;
        Some((church.parse().ok()?, copy.parse().ok()?))
    };
    match (event, copy()) {
        (SmsEvent::OptedOut { phone }, _) => set_opted_out(anonymous, &phone, true).await,
        (SmsEvent::OptedIn { phone }, _) => set_opted_out(anonymous, &phone, false).await,
        (event, Some((church, copy))) => record_report(&anonymous.enter_by_id(church).await?, copy, event).await,
        (_, None) => Ok(()),
    }
}

/// Reports repeat and come in any order, so each may only move a delivery forward.
async fn record_report(scope: &Scope, copy: CopyId, event: SmsEvent) -> Result<()> {
    use DeliveryStatus::{Delivered, Failed, Sending, Sent, Unknown};

    let (status, reason) = match &event {
        SmsEvent::Accepted => (Sent, None),
        SmsEvent::Delivered => (Delivered, None),
        SmsEvent::Undelivered(Outcome::Final { reason } | Outcome::DeadAddress { reason }) => {
            (Failed, Some(reason.as_str()))
        }
        _ => return Ok(()),
    };
    let tx = scope.begin().await?;
    let unsettled = Condition::all().add(Column::CopyId.eq(copy)).add(Column::Status.is_in([Sending, Unknown, Sent]));
    if let SmsEvent::Undelivered(Outcome::DeadAddress { .. }) = event
        && let Some(delivery) = tx.all::<Delivery>().filter(unsettled.clone()).one(&tx).await?
        && let Some(phone) = tx.get_any(delivery.member_id).await?.phone
    {
        preferences::set_opted_out(&tx, &phone, true).await?;
    }
    move_to(&tx, status, reason, None).filter(unsettled).exec(&tx).await?;
    tx.commit().await
}

/// Every church on this server texts from the same number, so the choice holds in them all.
async fn set_opted_out(anonymous: &Anonymous, phone: &str, is_opted_out: bool) -> Result<()> {
    let owners = anonymous.across_churches::<Member>().filter(member::Column::Phone.eq(phone)).distinct();
    for church in owners.values(member::Column::ChurchId, anonymous).await? {
        let tx = anonymous.enter_by_id(church).await?.begin().await?;
        preferences::set_opted_out(&tx, phone, is_opted_out).await?;
        tx.commit().await?;
    }
    Ok(())
}
