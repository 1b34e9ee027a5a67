//! Records that are ready for a public face, an API key and a webhook. The key's token is thrown away, and the webhook is off, so nothing leaves.

use super::Sample;
use crate::domain::{
    calendar::{Event, event},
    church::{self, UpdateChurchInput, public::marking},
    identity::accounts::api_key::{self, ApiKeyScope, CreateApiKeyInput},
    media::{MediaItem, item},
    messaging::webhooks::{
        WebhookEvent, delivery,
        webhook::{self, CreateWebhookInput, UpdateWebhookInput},
    },
    prelude::*,
};

pub async fn seed(sample: &Sample) -> Result<()> {
    let admin = &sample.admin;
    let look = UpdateChurchInput { accent_color: Patch::Value("#1f6f5c".into()), ..Default::default() };
    church::update(admin, look).await?;
    marking::mark_group(admin, sample.home_group, true).await?;
    for id in admin.all::<Event>().filter(event::may_be_public()).limit(3).values(Event::ID, admin).await? {
        marking::mark_event(admin, id, true).await?;
    }
    for id in admin.all::<MediaItem>().filter(item::may_be_public(admin)).limit(3).values(MediaItem::ID, admin).await? {
        marking::mark_media_item(admin, id, true).await?;
    }

    let key =
        CreateApiKeyInput { name: "Sample newsletter".into(), scopes: vec![ApiKeyScope::ReadPeople], expires_at: None };
    api_key::create(admin, key).await?;

    let receiver = CreateWebhookInput {
        url: "https://hooks.example.org/heritage".into(),
        events: vec![WebhookEvent::MemberCreated, WebhookEvent::MemberUpdated],
        description: Some("Sample receiver".into()),
    };
    let id = webhook::create(admin, receiver).await?.webhook.id;
    delivery::test(admin, id).await?;
    webhook::update(admin, id, UpdateWebhookInput { is_enabled: Patch::Value(false), ..Default::default() }).await?;
    Ok(())
}
