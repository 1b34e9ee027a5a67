//! Puts a message into each channel's form, and hands it to the provider.

use std::time::Duration;

use futures_util::future::join_all;
use serde_json::json;

use super::{
    Channel, Delivery, Outgoing, carrier_reports,
    contact::{Address, Contact},
    delivery::CopyId,
    unsubscribe,
};
use crate::{
    domain::{
        messaging::notifications::{device::Device, mail_body::MailBody},
        prelude::*,
    },
    platform::text::shorten,
    providers::channels::{
        BrowserSubscription, Channels, Mail, Outcome, Push, TEXT_LIMIT, plainly_punctuated, segments,
    },
};

const HOW_TO_STOP: &str = "\nReply STOP to opt out.";

/// One copy, addressed and ready to go.
pub(super) struct AddressedCopy {
    pub copy_id: CopyId,
    pub attempt: i32,
    pub address: Address,
    /// Everyone whom this copy serves.
    pub people: Vec<MemberId>,
    title: String,
    has_consented: bool,
    /// Blank on any channel but Web Push.
    subscription: BrowserSubscription,
}

impl AddressedCopy {
    /// `None` if, as things are now, the delivery should not be made.
    pub fn pack(
        delivery: &Delivery,
        message: &Outgoing,
        contacts: &HashMap<MemberId, Contact>,
        now: Instant,
    ) -> Option<Self> {
        if message.expires_at.is_some_and(|expiry| expiry <= now) {
            return None;
        }
        let contact = contacts.get(&delivery.member_id)?;
        let addresses = contact.addresses(delivery.channel, message);
        let title = match delivery.child_id {
            // A broadcast may be for several of the guardian's children.
            Some(child) if !message.is_broadcast => {
                format!("For {}: {}", contacts.get(&child)?.person.first_name, message.title)
            }
            _ => message.title.clone(),
        };
        Some(Self {
            copy_id: delivery.copy_id,
            attempt: delivery.attempts.saturating_add(1),
            address: addresses.into_iter().find(|address| address.device_id == delivery.device_id)?,
            people: vec![delivery.member_id],
            title,
            has_consented: contact.person.communication_consent == Some(true),
            subscription: delivery
                .device_id
                .and_then(|id| contact.device(id))
                .map(Device::subscription)
                .unwrap_or_default(),
        })
    }

    fn mail(&self, scope: &Scope, message: &Outgoing) -> Mail {
        let mut body = match (&message.full_text, &message.full_html) {
            (Some(text), Some(html)) => MailBody::of_html(&self.title, text, html),
            _ => MailBody::of_text(&self.title, &message.body),
        };
        body.add_link("Open it", &message.link(scope));
        let unsubscribe = unsubscribe::link(scope, &self.people);
        body.add_link("Stop these e-mails", &unsubscribe);
        let (text, html) = body.signed(&scope.church().name);
        Mail {
            id: self.copy_id.uuid(),
            to: self.address.text.clone(),
            sender_name: scope.church().name.clone(),
            subject: self.title.clone(),
            text,
            html,
            unsubscribe: unsubscribe.parse().ok(),
        }
    }

    fn text(&self, scope: &Scope, message: &Outgoing) -> String {
        let ending = if message.is_broadcast || !self.has_consented { HOW_TO_STOP } else { "" };
        let words = plainly_punctuated(&format!("{}: {}\n{}", scope.church().name, self.title, message.body));
        // A character is at most two of the units that the limit counts. Cutting adds an ellipsis of its own.
        plainly_punctuated(&shorten(&words, TEXT_LIMIT / 2 - ending.len() - "..".len())) + ending
    }

    fn push(&self, scope: &Scope, message: &Outgoing) -> Push {
        let data = json!({ "source": message.source, "sourceId": message.source_id, "url": message.link(scope) });
        Push::new(&self.title, &message.body, data, message.is_urgent)
    }
}

/// How much of the provider's pace a batch takes: its mails, or its texts' segments.
pub(super) fn units(scope: &Scope, channel: Channel, message: &Outgoing, batch: &[AddressedCopy]) -> u32 {
    let of =
        |addressed: &AddressedCopy| if channel == Channel::Sms { segments(&addressed.text(scope, message)) } else { 1 };
    batch.iter().map(of).sum()
}

/// One outcome for each addressed, in order.
pub(super) async fn send(
    scope: &Scope,
    channel: Channel,
    message: &Outgoing,
    reply_to: Option<&str>,
    batch: &[AddressedCopy],
) -> Vec<Outcome> {
    match (channel, &scope.hub().providers.channels) {
        (Channel::Email, Channels { mail: Some(mailer), .. }) => {
            let mails: Vec<_> = batch.iter().map(|addressed| addressed.mail(scope, message)).collect();
            join_all(mails.iter().map(|mail| mailer.send_with_reply_to(mail, reply_to))).await
        }
        (Channel::Sms, Channels { sms: Some(texter), .. }) => {
            let prepare = |addressed: &AddressedCopy| {
                (addressed.text(scope, message), carrier_reports::address(scope, addressed.copy_id))
            };
            let texts: Vec<_> = batch.iter().map(prepare).collect();
            let time_left =
                |expiry: Instant| Duration::try_from(expiry.duration_since(*scope.now())).unwrap_or_default();
            let lifetime = message.expires_at.map_or(Duration::MAX, time_left);
            let sends = batch.iter().zip(&texts);
            join_all(sends.map(|(addressed, (text, report_to))| {
                texter.send_within(&addressed.address.text, text, report_to.as_ref(), lifetime)
            }))
            .await
        }
        (Channel::Push, Channels { app_push: Some(pusher), .. }) => {
            let pushes: Vec<_> = batch.iter().map(|addressed| addressed.push(scope, message)).collect();
            let addressed: Vec<_> =
                batch.iter().map(|addressed| addressed.address.text.as_str()).zip(&pushes).collect();
            pusher.send(&addressed).await
        }
        (Channel::WebPush, Channels { browser_push: Some(pusher), .. }) => {
            let pushes: Vec<_> = batch.iter().map(|addressed| addressed.push(scope, message)).collect();
            join_all(batch.iter().zip(&pushes).map(|(addressed, push)| pusher.send(&addressed.subscription, push)))
                .await
        }
        _ => vec![Outcome::refused("the channel is no longer set up"); batch.len()],
    }
}
