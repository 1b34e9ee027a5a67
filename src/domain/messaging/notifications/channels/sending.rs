//! Puts a message into each channel's form, and hands it to the provider.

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
    providers::channels::{BrowserSubscription, Channels, Mail, Outcome, Push, TEXT_LIMIT},
};

/// One copy, addressed and ready to go.
pub(super) struct AddressedCopy {
    pub copy_id: CopyId,
    pub attempt: i32,
    pub address: Address,
    /// Everyone whom this copy serves.
    pub people: Vec<MemberId>,
    title: String,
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
        // A character is at most two of the units that the limit counts.
        shorten(&format!("{}: {}\n{}", scope.church().name, self.title, message.body), TEXT_LIMIT / 2)
    }

    fn push(&self, message: &Outgoing) -> Push {
        let data = json!({ "source": message.source, "sourceId": message.source_id });
        Push::new(&self.title, &message.body, data, message.is_urgent)
    }
}

/// One outcome for each addressed, in order.
pub(super) async fn send(scope: &Scope, channel: Channel, message: &Outgoing, batch: &[AddressedCopy]) -> Vec<Outcome> {
    match (channel, &scope.hub().providers.channels) {
        (Channel::Email, Channels { mail: Some(mailer), .. }) => {
            let mails: Vec<_> = batch.iter().map(|addressed| addressed.mail(scope, message)).collect();
            join_all(mails.iter().map(|mail| mailer.send(mail))).await
        }
        (Channel::Sms, Channels { sms: Some(texter), .. }) => {
            let prepare = |addressed: &AddressedCopy| {
                (addressed.text(scope, message), carrier_reports::address(scope, addressed.copy_id))
            };
            let texts: Vec<_> = batch.iter().map(prepare).collect();
            let sends = batch.iter().zip(&texts);
            join_all(
                sends.map(|(addressed, (text, report_to))| {
                    texter.send(&addressed.address.text, text, report_to.as_ref())
                }),
            )
            .await
        }
        (Channel::Push, Channels { app_push: Some(pusher), .. }) => {
            let pushes: Vec<_> = batch.iter().map(|addressed| addressed.push(message)).collect();
            let addressed: Vec<_> =
                batch.iter().map(|addressed| addressed.address.text.as_str()).zip(&pushes).collect();
            pusher.send(&addressed).await
        }
        (Channel::WebPush, Channels { browser_push: Some(pusher), .. }) => {
            let pushes: Vec<_> = batch.iter().map(|addressed| addressed.push(message)).collect();
            join_all(batch.iter().zip(&pushes).map(|(addressed, push)| pusher.send(&addressed.subscription, push)))
                .await
        }
        _ => vec![Outcome::refused("the channel is no longer set up"); batch.len()],
    }
}
