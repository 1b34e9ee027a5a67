use base64::{Engine, engine::general_purpose::STANDARD};

use super::{WebhookEvent, delivery};
use crate::{
    domain::prelude::*,
    platform::{checks::WebLink, keys::random_bytes},
};

const PURPOSE: &str = "webhook secret";
const MAX_WEBHOOKS: i64 = 10;
const DESCRIPTION: Line = Line(200);
/// How long a replaced secret goes on signing, beside the new one.
const ROTATION: SignedDuration = SignedDuration::from_hours(24);

pub type Webhook = Model;
pub type WebhookId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "webhooks")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: WebhookId,
    pub church_id: ChurchId,
    pub url: String,
    pub description: Option<String>,
    pub events: Flags<WebhookEvent>,
    pub is_enabled: bool,
    /// Set where the server switched it off.
    pub disabled_reason: Option<String>,
    #[serde(skip)]
    pub sealed_secret: String,
    #[serde(skip)]
    pub sealed_former_secret: Option<String>,
    pub former_secret_until: Option<Instant>,
    pub created_at: Instant,
}
record!(WebhookId, "webhook");

impl Visible for Webhook {
    fn visible_to(scope: &Scope) -> Condition {
        if scope.viewer().can(Right::ManageWebhooks) { everything() } else { nothing() }
    }
}

impl Webhook {
    /// Those that sign now. None opens if the server's own secret has been changed.
    pub(super) fn secrets(&self, scope: &Scope) -> Vec<Vec<u8>> {
        let former = self.sealed_former_secret.as_ref().filter(|_| self.former_secret_until > Some(scope.now()));
        let sealed = [&self.sealed_secret].into_iter().chain(former);
        sealed.filter_map(|sealed| scope.hub().keys.open(PURPOSE, sealed)).collect()
    }
}

/// A new webhook.
#[derive(InputObject)]
pub struct CreateWebhookInput {
    /// A public https address, or one of the server's `--webhook-trusted-origins`.
    pub url: String,
    /// At least one.
    pub events: Vec<WebhookEvent>,
    /// What it is for.
    pub description: Option<String>,
}

/// Changes to a webhook. A field that is left out stays as it is.
#[derive(Default, InputObject)]
pub struct UpdateWebhookInput {
    /// Where to post, from now on and for what still waits.
    pub url: Patch<String>,
    /// Replaces all that it tells of.
    pub events: Patch<Vec<WebhookEvent>>,
    /// What it is for. Null clears it.
    pub description: Patch<String>,
    /// Switching it off gives up what waits, and queues nothing more.
    pub is_enabled: Patch<bool>,
}

pub struct IssuedWebhook {
    pub webhook: Webhook,
    pub secret: String,
}

pub(super) fn enabled(scope: &Scope) -> SelectOf<Webhook> {
    scope.all::<Webhook>().filter(Column::IsEnabled.eq(true))
}

pub async fn list(scope: &Scope, page: PageRequest) -> Result<Page<Webhook>> {
    Order::ascending([Column::CreatedAt]).page(scope.visible::<Webhook>(), &page, scope).await
}

pub async fn create(scope: &Scope, input: CreateWebhookInput) -> Result<IssuedWebhook> {
    let (secret, sealed_secret) = new_secret(scope);
    let mut checks = Checks::default();
    let webhook = Webhook {
        id: Id::generate(),
        church_id: scope.church_id(),
        url: checks.required("url", input.url, Receiver(scope)),
        description: checks.optional("description", input.description, DESCRIPTION),
        events: checked_events(&mut checks, input.events),
        is_enabled: true,
        disabled_reason: None,
        sealed_secret,
        sealed_former_secret: None,
        former_secret_until: None,
        created_at: scope.now(),
    };
    checks.done()?;
    let tx = begin(scope).await?;
    ensure!(
        tx.all::<Webhook>().total(&tx).await? < MAX_WEBHOOKS,
        conflict(format!("The church has {MAX_WEBHOOKS} webhooks already. Delete one first."))
    );
    let webhook = tx.create(webhook, "created").await?;
    finish(tx, IssuedWebhook { webhook, secret }).await
}

pub async fn update(scope: &Scope, id: WebhookId, input: UpdateWebhookInput) -> Result<Webhook> {
    let tx = begin(scope).await?;
    let mut webhook = tx.lock(id).await?;
    let mut checks = Checks::default();
    checks.patch("url", &mut webhook.url, input.url, Receiver(scope));
    checks.patch_optional("description", &mut webhook.description, input.description, DESCRIPTION);
    checks.patch("isEnabled", &mut webhook.is_enabled, input.is_enabled, Any);
    if !input.events.is_undefined() {
        webhook.events = checked_events(&mut checks, input.events.take().unwrap_or_default());
    }
    checks.done()?;
    if webhook.is_enabled {
        webhook.disabled_reason = None;
    } else {
        delivery::give_up_waiting(&tx, id).await?;
    }
    let webhook = tx.change(webhook, "updated").await?;
    finish(tx, webhook).await
}

pub(super) async fn disable(scope: &Scope, id: WebhookId, reason: &str) -> Result<()> {
    let tx = begin(scope).await?;
    let mut webhook = tx.lock(id).await?;
    webhook.is_enabled = false;
    webhook.disabled_reason = Some(reason.into());
    tx.change(webhook, "disabled").await?;
    delivery::give_up_waiting(&tx, id).await?;
    finish(tx, ()).await
}

pub async fn rotate_secret(scope: &Scope, id: WebhookId) -> Result<IssuedWebhook> {
    let (secret, sealed) = new_secret(scope);
    let tx = scope.begin().await?;
    let mut webhook = tx.lock(id).await?;
    webhook.sealed_former_secret = Some(std::mem::replace(&mut webhook.sealed_secret, sealed));
    webhook.former_secret_until = Some(tx.now() + ROTATION);
    let webhook = tx.change(webhook, "secret_rotated").await?;
    tx.finish(IssuedWebhook { webhook, secret }).await
}

pub async fn delete(scope: &Scope, id: WebhookId) -> Result<Webhook> {
    let tx = begin(scope).await?;
    let webhook = tx.lock(id).await?.unchanged();
    let webhook = tx.remove(webhook, "deleted").await?;
    finish(tx, webhook).await
}

/// Changes take turns, so that the limit and [`finish`] count rightly.
async fn begin(scope: &Scope) -> Result<Tx> {
    let tx = scope.begin().await?;
    tx.lock_church().await?;
    Ok(tx)
}

/// Notes on the church whether any webhook listens, and commits.
async fn finish<T>(tx: Tx, outcome: T) -> Result<T> {
    let mut church = tx.lock_church().await?;
    church.has_webhooks = enabled(&tx).has_any(&tx).await?;
    tx.save(church).await?;
    tx.finish(outcome).await
}

/// As the receiver is given it, and as it is stored.
fn new_secret(scope: &Scope) -> (String, String) {
    let bytes = random_bytes::<32>();
    (format!("whsec_{}", STANDARD.encode(bytes)), scope.hub().keys.seal(PURPOSE, &bytes))
}

fn checked_events(checks: &mut Checks, events: Vec<WebhookEvent>) -> Flags<WebhookEvent> {
    checks.that(!events.is_empty(), "events", "must name at least one");
    events.into_iter().collect()
}

struct Receiver<'a>(&'a Scope);

impl Rule<String> for Receiver<'_> {
    fn apply(&self, value: &String) -> Result<Option<String>, String> {
        let sender = &self.0.hub().providers.webhooks;
        match WebLink.apply(value)? {
            Some(url) if !url::Url::parse(&url).is_ok_and(|url| sender.may_send_to(&url)) => {
                Err("must be a public https address with no password in it, or be in --webhook-trusted-origins".into())
            }
            url => Ok(url),
        }
    }
}
