//! A member's own channels and devices.

use async_graphql::SimpleObject;

use crate::{
    domain::messaging::notifications::{
        channels::Channel,
        device::{self, Device, DeviceId, PushPlatform, RegisterPushTokenInput, RegisterWebPushSubscriptionInput},
        preferences::{self, Preferences, UpdateNotificationPreferencesInput},
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct SettingsQuery;

#[Object(crate = "executor")]
impl SettingsQuery {
    /// How the viewer wants to be notified besides the inbox. For adult members.
    #[graphql(guard = "Adults")]
    async fn notification_preferences(&self, ctx: &Context<'_>) -> Result<Preferences> {
        preferences::mine(ctx.scope()?).await
    }

    /// Every channel, and whether this server can send on it. For adult members.
    #[graphql(guard = "Adults")]
    fn notification_channels(&self, ctx: &Context<'_>) -> Result<Vec<ChannelStatus>> {
        let scope = ctx.scope()?;
        Ok(Channel::ALL.iter().map(|&channel| ChannelStatus { channel, is_set_up: channel.is_set_up(scope) }).collect())
    }

    /// The `applicationServerKey` for a browser to subscribe with. Null if Web Push is not set up. For adult members.
    #[graphql(guard = "Adults")]
    fn web_push_public_key(&self, ctx: &Context<'_>) -> Result<Option<String>> {
        Ok(ctx.scope()?.hub().providers.channels.browser_push.as_ref().map(|pusher| pusher.public_key().to_owned()))
    }

    /// The viewer's apps and browsers that take push notifications, latest first. There are at most 20. For adult
    /// members.
    #[graphql(guard = "Adults")]
    async fn push_devices(&self, ctx: &Context<'_>) -> Result<Vec<Device>> {
        device::mine(ctx.scope()?).await
    }
}

#[derive(Default)]
pub struct SettingsMutation;

#[Object(crate = "executor")]
impl SettingsMutation {
    /// Changes how the viewer is notified. The inbox is always on. For adult members.
    #[graphql(guard = "Adults")]
    async fn update_notification_preferences(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "What to change.")] input: UpdateNotificationPreferencesInput,
    ) -> Result<Preferences> {
        preferences::update(ctx.scope()?, input).await
    }

    /// Sends the viewer's push notifications to this installation of the app, until this sign-in ends. Whoever had the
    /// token before loses it. For adult members.
    #[graphql(guard = "Adults")]
    async fn register_push_token(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The installation.")] input: RegisterPushTokenInput,
    ) -> Result<Device> {
        device::register_app(ctx.scope()?, input).await
    }

    /// Stops push notifications to one of the viewer's apps. False if they have no such token. For adult members.
    #[graphql(guard = "Adults")]
    async fn unregister_push_token(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Its token.")] token: String,
    ) -> Result<bool> {
        device::unregister(ctx.scope()?, "token", token).await
    }

    /// Sends the viewer's push notifications to this browser, until this sign-in ends. Whoever had the endpoint before
    /// loses it. For adult members.
    #[graphql(guard = "Adults")]
    async fn register_web_push_subscription(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The subscription, made with `webPushPublicKey`.")] input: RegisterWebPushSubscriptionInput,
    ) -> Result<Device> {
        device::register_browser(ctx.scope()?, input).await
    }

    /// Stops push notifications to one of the viewer's browsers. False if they have no such endpoint. For adult members.
    #[graphql(guard = "Adults")]
    async fn unregister_web_push_subscription(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Its endpoint.")] endpoint: String,
    ) -> Result<bool> {
        device::unregister(ctx.scope()?, "endpoint", endpoint).await
    }
}

/// Whether a channel can be used.
#[derive(SimpleObject)]
struct ChannelStatus {
    /// The channel.
    channel: Channel,
    /// Whether this server can send on it.
    is_set_up: bool,
}

/// How one adult wants to be notified besides the inbox. It also governs what they get on behalf of a child.
#[Object(crate = "executor", name = "NotificationPreferences")]
impl Preferences {
    /// Whether they get e-mail.
    fn notify_by_email(&self) -> bool {
        self.by_email
    }

    /// Whether they get texts. Urgent ones come regardless.
    fn notify_by_sms(&self) -> bool {
        self.by_sms
    }

    /// Whether they get push notifications, in the app and in browsers.
    fn notify_by_push(&self) -> bool {
        self.by_push
    }

    /// Whether they get texts only for what is important or urgent.
    fn suppress_non_urgent_sms(&self) -> bool {
        self.suppress_non_urgent_sms
    }

    /// Whether the carrier says that their phone has opted out, which stops urgent texts too. Texting START undoes it.
    async fn has_opted_out_of_sms(&self, ctx: &Context<'_>) -> Result<bool> {
        Ok(ctx.load(Some(self.member_id)).await?.is_some_and(|owner| self.has_opted_out(&owner)))
    }
}

/// An app or a browser that takes push notifications. Its token is never shown.
#[Object(crate = "executor", name = "PushDevice")]
impl Device {
    /// Its id.
    fn id(&self) -> DeviceId {
        self.id
    }

    /// What kind it is.
    fn platform(&self) -> PushPlatform {
        self.platform
    }

    /// The name that the app gave for it.
    fn device_id(&self) -> Option<&str> {
        self.device_id.as_deref()
    }

    /// When it was last registered.
    fn registered_at(&self) -> Instant {
        self.registered_at
    }
}
