//! The apps and browsers that take push notifications. A device goes when the sign-in that registered it ends.

use crate::{
    domain::prelude::*,
    platform::id::SessionId,
    providers::channels::{BrowserSubscription, is_app_token},
};

/// Past this, a member's oldest device gives way.
const MAX_DEVICES: usize = 20;
const ADDRESS: Line = Line(2000);

pub type Device = Model;
pub type DeviceId = Id<Entity>;

text_enum! {
    /// What kind of device takes push notifications.
    pub enum PushPlatform {
        /// The app on an iPhone or iPad.
        Ios,
        /// The app on Android.
        Android,
        /// A browser.
        Web,
    }
}

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "push_devices")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: DeviceId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub session_id: Option<SessionId>,
    pub platform: PushPlatform,
    pub device_id: Option<String>,
    /// An app's token, or a browser's endpoint.
    pub address: String,
    pub p256dh: Option<String>,
    pub auth: Option<String>,
    pub registered_at: Instant,
}
record!(DeviceId, "push device");

impl Visible for Device {
    fn visible_to(scope: &Scope) -> Condition {
        Condition::all().add(Column::MemberId.eq(scope.viewer().id))
    }
}

impl Device {
    fn new(scope: &Scope, platform: PushPlatform, address: String) -> Self {
        Self {
            id: Id::generate(),
            church_id: scope.church_id(),
            member_id: scope.viewer().id,
            session_id: scope.viewer().session_id,
            platform,
            device_id: None,
            address,
            p256dh: None,
            auth: None,
            registered_at: scope.now(),
        }
    }

    pub(super) fn subscription(&self) -> BrowserSubscription {
        let p256dh = self.p256dh.clone().unwrap_or_default();
        let auth = self.auth.clone().unwrap_or_default();
        BrowserSubscription { endpoint: self.address.clone(), p256dh, auth }
    }
}

/// An installation of the mobile app.
#[derive(InputObject)]
pub struct RegisterPushTokenInput {
    /// The Expo push token, as `ExponentPushToken[…]`.
    pub token: String,
    /// `IOS` or `ANDROID`.
    pub platform: PushPlatform,
    /// A lasting name for the device, so that its new token replaces its old one.
    pub device_id: Option<String>,
}

/// A browser's `PushSubscription`.
#[derive(InputObject)]
pub struct RegisterWebPushSubscriptionInput {
    /// Its `endpoint`: a public https address.
    pub endpoint: String,
    /// Its `keys.p256dh`.
    pub p256dh: String,
    /// Its `keys.auth`.
    pub auth: String,
}

pub async fn mine(scope: &Scope) -> Result<Vec<Device>> {
    Ok(scope.visible::<Device>().order_by_desc(Column::RegisteredAt).order_by_desc(Column::Id).all(scope).await?)
}

pub async fn register_app(scope: &Scope, input: RegisterPushTokenInput) -> Result<Device> {
    let mut checks = Checks::default();
    let token = input.token.trim().to_owned();
    checks.that(is_app_token(&token), "token", "must be an Expo push token, as ExponentPushToken[…]");
    checks.that(
        input.platform != PushPlatform::Web,
        "platform",
        "must be IOS or ANDROID; a browser calls registerWebPushSubscription",
    );
    let device_id = checks.optional("deviceId", input.device_id, Line(200));
    checks.done()?;
    register(scope, Device { device_id, ..Device::new(scope, input.platform, token) }).await
}

pub async fn register_browser(scope: &Scope, input: RegisterWebPushSubscriptionInput) -> Result<Device> {
    let pusher = scope.hub().providers.channels.browser_push.as_ref();
    let pusher = pusher.ok_or(Error::unprocessable("Web Push is not set up on this server."))?;
    let mut checks = Checks::default();
    let device = Device {
        p256dh: Some(checks.required("p256dh", input.p256dh, Line(100))),
        auth: Some(checks.required("auth", input.auth, Line(100))),
        ..Device::new(scope, PushPlatform::Web, checks.required("endpoint", input.endpoint, ADDRESS))
    };
    checks.done()?;
    ensure!(device.address.is_ascii(), invalid("endpoint", "must be as the browser gave it, in ASCII"));
    pusher.check(&device.subscription()).map_err(|fault| Error::invalid(fault.field, fault.message))?;
    register(scope, device).await
}

/// False if the viewer has no device with the token or endpoint in `field`.
pub async fn unregister(scope: &Scope, field: &str, address: String) -> Result<bool> {
    let address = checks::required(field, address, ADDRESS)?;
    let tx = scope.begin().await?;
    let removed =
        tx.delete::<Device>().filter(Device::visible_to(&tx)).filter(Column::Address.eq(address)).exec(&tx).await?;
    tx.finish(removed.rows_affected > 0).await
}

async fn register(scope: &Scope, mut device: Device) -> Result<Device> {
    let tx = scope.begin().await?;
    // A member's registrations take turns.
    tx.lock_any(device.member_id).await?;
    // Whoever had this device before, in whichever church, must get nothing more on it.
    let earlier =
        tx.anonymous().across_churches::<Device>().filter(Column::Address.eq(&device.address)).one(&tx).await?;
    if let Some(earlier) = earlier {
        let theirs = tx.anonymous().enter_by_id(earlier.church_id).await?.begin().await?;
        remove(&theirs, [earlier.id]).await?;
        theirs.commit().await?;
        if earlier.member_id == device.member_id {
            // What is queued for it names it by this id.
            device.id = earlier.id;
        }
    }
    let is_replaced = |old: &Device| old.device_id.is_some() && old.device_id == device.device_id;
    let (replaced, others): (Vec<_>, Vec<_>) = mine(&tx).await?.into_iter().partition(is_replaced);
    let surplus: Vec<_> = replaced.iter().chain(others.iter().skip(MAX_DEVICES - 1)).map(|old| old.id).collect();
    remove(&tx, surplus).await?;
    let device = tx.insert(device).await?;
    tx.finish(device).await
}

pub(super) async fn remove(tx: &Tx, ids: impl IntoIterator<Item = DeviceId>) -> Result<()> {
    tx.delete::<Device>().filter(among(Column::Id, ids)).exec(tx).await?;
    Ok(())
}
