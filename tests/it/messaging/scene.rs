//! A church with every channel set up, each on a stand-in.

use std::{num::NonZeroU8, ops::Deref, time::Duration};

use heritage::providers::{ProviderOptions, channels::ChannelOptions};

use super::stand_ins::{HttpStandIn, SmtpStandIn};
use crate::support::*;

pub struct Scene {
    pub church: TestChurch,
    pub smtp: SmtpStandIn,
    pub twilio: HttpStandIn,
    pub expo: HttpStandIn,
    pub push_service: HttpStandIn,
    pub options: ChannelOptions,
}

impl Deref for Scene {
    type Target = TestChurch;

    fn deref(&self) -> &TestChurch {
        &self.church
    }
}

impl Scene {
    /// Its admin has no address, and so is sent nothing.
    pub async fn new() -> Self {
        Self::with(|_| {}).await
    }

    pub async fn with(settings: impl FnOnce(&mut ChannelOptions)) -> Self {
        let smtp = SmtpStandIn::start().await;
        // No stand-in that is told to hang may time out within a test.
        let mut options = ChannelOptions { channel_timeout_seconds: Some(NonZeroU8::MAX), ..smtp.options() };
        let twilio = HttpStandIn::twilio(&mut options).await;
        let expo = HttpStandIn::expo(&mut options).await;
        let push_service = HttpStandIn::push_service(&mut options).await;
        settings(&mut options);
        let providers = ProviderOptions { channels: options.clone(), ..Default::default() };
        let church = TestServer::with(providers, Default::default()).await.church("grace").await;
        let clear = "mutation($id: ID!) { updateMember(id: $id, input: { email: null }) { id } }";
        church.admin.ask(clear, json!({ "id": church.admin.id })).await;
        Self { church, smtp, twilio, expo, push_service, options }
    }

    /// An adult with the address `{name}@example.org`.
    pub async fn with_mail(&self, name: &str) -> Client {
        self.person(&format!("{name} Sample"), |person| person.email = Some(format!("{name}@example.org"))).await
    }

    pub async fn with_phone(&self, name: &str, phone: &str) -> Client {
        self.person(&format!("{name} Sample"), |person| person.phone = Some(phone.into())).await
    }

    /// Who has been mailed something with this subject, sorted.
    pub fn mailed(&self, subject: &str) -> Vec<String> {
        let mails = self.smtp.received().into_iter().filter(|mail| mail.header("Subject").unwrap() == subject);
        sorted(mails.map(|mail| mail.to))
    }

    /// The numbers for which a text with these words has been posted, sorted.
    pub fn texted(&self, words: &str) -> Vec<String> {
        let texts = self.twilio.requests().into_iter().filter(|text| text.field("Body").unwrap().contains(words));
        sorted(texts.map(|text| text.field("To").unwrap()))
    }

    /// Approves an announcement and does all the work that is then due.
    pub async fn announce(&self, title: &str, more: Value) -> String {
        let id = approved(self, title, more).await;
        self.run_jobs().await;
        id
    }

    /// `first name STATUS` for each delivery of an announcement on one channel, sorted.
    pub async fn statuses(&self, id: &str, channel: &str) -> Vec<String> {
        let query = "query($id: ID!, $channel: NotificationChannel) {
            announcement(id: $id) { deliveries(first: 100, channel: $channel) { nodes { member { firstName } status } } } }";
        let found = self.again(&self.admin).await.ask(query, json!({ "id": id, "channel": channel })).await;
        let nodes = found["deliveries"]["nodes"].as_array().unwrap();
        sorted(nodes.iter().map(|node| format!("{} {}", node["member"]["firstName"].text(), node["status"].text())))
    }
}

/// Submits an announcement, and returns its id and its approval's. `more` holds further fields of the input.
pub async fn submitted(author: &Client, title: &str, more: Value) -> (String, String) {
    let mut input = json!({ "title": title, "body": "<p>Details follow.</p>" });
    input.as_object_mut().unwrap().extend(more.as_object().cloned().unwrap_or_default());
    let create = "mutation($input: CreateAnnouncementInput!) { createAnnouncement(input: $input) { id } }";
    let id = author.ask(create, json!({ "input": input })).await.id();
    let submit = "mutation($id: ID!) { submitAnnouncement(id: $id) { approval { id } } }";
    let approval = author.ask(submit, json!({ "id": id })).await["approval"].id();
    (id, approval)
}

pub async fn approve(approver: &Client, approval: &str) {
    approver.ask("mutation($id: ID!) { approve(id: $id) { id } }", json!({ "id": approval })).await;
}

/// An announcement of the admin's that is approved, and of which nobody has been told yet.
pub async fn approved(church: &TestChurch, title: &str, more: Value) -> String {
    let admin = church.again(&church.admin).await;
    let (id, approval) = submitted(&admin, title, more).await;
    approve(&admin, &approval).await;
    id
}

pub async fn choose(person: &Client, input: Value) -> Value {
    let update = "mutation($input: UpdateNotificationPreferencesInput!) {
        updateNotificationPreferences(input: $input) { notifyByEmail notifyBySms notifyByPush suppressNonUrgentSms } }";
    person.ask(update, json!({ "input": input })).await
}

pub fn urgent() -> Value {
    json!({ "priority": "URGENT" })
}

/// Waits for what a running worker is bound to do. The limit only keeps a broken test from hanging.
pub async fn eventually(holds: impl Fn() -> bool) {
    let wait = async {
        while !holds() {
            tokio::time::sleep(Duration::from_millis(10)).await;
        }
    };
    tokio::time::timeout(Duration::from_secs(120), wait).await.expect("it never happened");
}

fn sorted(items: impl Iterator<Item = String>) -> Vec<String> {
    let mut items: Vec<_> = items.collect();
    items.sort();
    items
}
