//! A key with which a program acts as its owner, within its scopes. Its owner and admins see it, and nobody its secret.

use super::{letters, sign_ins};
use crate::{
    domain::{
        kernel::scope::{CallerKind, Machine},
        prelude::*,
    },
    platform::keys::{hash_token, random_token},
};

pub(super) const TOKEN_PREFIX: &str = "hhk_";
/// Enough to tell keys apart, and 36 of the 256 random bits.
const SHOWN_LENGTH: usize = 10;
const USUAL_LIFETIME: SignedDuration = SignedDuration::from_hours(365 * 24);
const MAX_LIFETIME: SignedDuration = SignedDuration::from_hours(5 * 366 * 24);
const MAX_LIVE_KEYS: i64 = 20;
/// Use is noted no more often than this, so that reading does not write.
const USE_PRECISION: SignedDuration = SignedDuration::from_mins(5);

pub type ApiKey = Model;
pub type ApiKeyId = Id<Entity>;

text_enum! {
    /// What an API key may touch. Writing includes reading. No scope reaches pastoral notes, sign-ins, roles, the
    /// church's settings, keys or webhooks.
    pub enum ApiKeyScope {
        /// Reads people and families.
        ReadPeople,
        /// Creates, edits, archives and imports people and families.
        WritePeople,
        /// Reads groups and who is in them.
        ReadGroups,
        /// Creates and edits groups, and adds and removes their people.
        WriteGroups,
        /// Reads events, answers and attendance.
        ReadCalendar,
        /// Creates and edits events, answers and check-ins.
        WriteCalendar,
        /// Reads announcements.
        ReadAnnouncements,
        /// Drafts and submits announcements. A person still approves them.
        WriteAnnouncements,
        /// Reads recordings, and gets links to them.
        ReadMedia,
        /// Uploads, edits and publishes recordings.
        WriteMedia,
    }
}
stored_bits!(ApiKeyScope {
    ReadPeople = 0,
    WritePeople = 1,
    ReadGroups = 2,
    WriteGroups = 3,
    ReadCalendar = 4,
    WriteCalendar = 5,
    ReadAnnouncements = 6,
    WriteAnnouncements = 7,
    ReadMedia = 8,
    WriteMedia = 9,
});

impl ApiKeyScope {
    fn reading(self) -> Self {
        match self {
            Self::ReadPeople | Self::WritePeople => Self::ReadPeople,
            Self::ReadGroups | Self::WriteGroups => Self::ReadGroups,
            Self::ReadCalendar | Self::WriteCalendar => Self::ReadCalendar,
            Self::ReadAnnouncements | Self::WriteAnnouncements => Self::ReadAnnouncements,
            Self::ReadMedia | Self::WriteMedia => Self::ReadMedia,
        }
    }
}

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "api_keys")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: ApiKeyId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub name: String,
    pub prefix: String,
    #[serde(skip)]
    pub token_hash: String,
    pub scopes: Flags<ApiKeyScope>,
    pub expires_at: Instant,
    pub last_used_at: Option<Instant>,
    pub revoked_at: Option<Instant>,
    pub created_at: Instant,
}
record!(ApiKeyId, "api key");

impl Visible for ApiKey {
    fn visible_to(scope: &Scope) -> Condition {
        let viewer = scope.viewer();
        everything().add_option((!viewer.is_admin()).then(|| Column::MemberId.eq(viewer.id)))
    }
}

/// A new API key of the viewer's.
#[derive(InputObject)]
pub struct CreateApiKeyInput {
    /// What it is for, as "Newsletter sync".
    pub name: String,
    /// At least one.
    pub scopes: Vec<ApiKeyScope>,
    /// At most five years ahead. By default, in a year.
    pub expires_at: Option<Instant>,
}

pub struct IssuedApiKey {
    pub key: ApiKey,
    pub token: String,
}

pub async fn create(scope: &Scope, input: CreateApiKeyInput) -> Result<IssuedApiKey> {
    let now = scope.now();
    let token = format!("{TOKEN_PREFIX}{}", random_token());
    let mut checks = Checks::default();
    let key = ApiKey {
        id: Id::generate(),
        church_id: scope.church_id(),
        member_id: scope.viewer().id,
        name: checks.required("name", input.name, Line(100)),
        prefix: token.chars().take(SHOWN_LENGTH).collect(),
        token_hash: hash_token(&token),
        scopes: input.scopes.into_iter().flat_map(|scope| [scope, scope.reading()]).collect(),
        expires_at: input.expires_at.unwrap_or(now + USUAL_LIFETIME),
        last_used_at: None,
        revoked_at: None,
        created_at: now,
    };
    checks.that(!key.scopes.is_empty(), "scopes", "must name at least one");
    let is_in_range = now < key.expires_at && key.expires_at <= now + MAX_LIFETIME;
    checks.that(is_in_range, "expiresAt", "must be in the future, and at most five years ahead");
    checks.done()?;

    let tx = scope.begin().await?;
    tx.lock_any(key.member_id).await?;
    ensure!(
        live(&tx, key.member_id).total(&tx).await? < MAX_LIVE_KEYS,
        conflict(format!("You have {MAX_LIVE_KEYS} keys already. Revoke one first."))
    );
    let key = tx.create(key, "created").await?;
    letters::tell_of_change(&tx, key.member_id, "An API key was made for your account").await?;
    tx.finish(IssuedApiKey { key, token }).await
}

pub async fn list(scope: &Scope, page: PageRequest) -> Result<Page<ApiKey>> {
    Order::descending([Column::CreatedAt]).page(scope.visible::<ApiKey>(), &page, scope).await
}

/// The record stays, so that the audit log can go on naming it.
pub async fn revoke(scope: &Scope, id: ApiKeyId) -> Result<ApiKey> {
    let tx = scope.begin().await?;
    let mut key = tx.lock(id).await?;
    key.revoked_at.get_or_insert(tx.now());
    let key = tx.change(key, "revoked").await?;
    tx.finish(key).await
}

pub async fn revoke_all(tx: &Tx, owner: MemberId) -> Result<()> {
    for mut key in tx.lock_where::<ApiKey>(live(tx, owner)).await? {
        key.revoked_at = Some(tx.now());
        tx.change(key, "revoked").await?;
    }
    Ok(())
}

fn live(scope: &Scope, owner: MemberId) -> SelectOf<ApiKey> {
    scope.all::<ApiKey>().filter(Column::MemberId.eq(owner)).filter(is_live(scope.now()))
}

fn is_live(now: Instant) -> Condition {
    Condition::all().add(Column::RevokedAt.is_null()).add(Column::ExpiresAt.gt(now))
}

/// The scope of the key's owner, as they stand now.
pub(super) async fn authenticate(anonymous: &Anonymous, token: &str) -> Result<Scope> {
    let now = anonymous.now();
    let known = anonymous.across_churches::<ApiKey>().filter(Column::TokenHash.eq(hash_token(token)));
    let key = known.filter(is_live(now)).one(anonymous).await?;
    let key = key.ok_or_else(|| Error::unauthenticated("This API key is unknown, has expired or was revoked."))?;
    let church = anonymous.enter_by_id(key.church_id).await?;
    let owner = church.get_any(key.member_id).await?;
    let viewer = Viewer { session_id: None, ..sign_ins::viewer(&church, &owner, Id::NONE).await? };
    ensure!(viewer.can(Right::UseApiKeys), unauthenticated("This API key's owner may not use one at present."));

    if key.last_used_at.is_none_or(|used| used + USE_PRECISION <= now) {
        let tx = church.begin().await?;
        tx.update::<ApiKey>().filter(Column::Id.eq(key.id)).col_expr(Column::LastUsedAt, now.into()).exec(&tx).await?;
        tx.commit().await?;
    }
    Ok(church.acting_as(viewer).through(Machine { kind: CallerKind::ApiKey, id: key.id.any() }))
}

pub fn in_use(scope: &Scope) -> Option<ApiKeyId> {
    scope.machine().filter(|machine| machine.kind == CallerKind::ApiKey).map(|key| Id::from_uuid(key.id.uuid()))
}

/// The scopes that the caller is held to, or `None` for a caller who came with no key.
pub async fn scopes_in_use(scope: &Scope) -> Result<Option<Flags<ApiKeyScope>>> {
    let Some(id) = in_use(scope) else { return Ok(None) };
    Ok(Some(scope.get_any(id).await?.scopes))
}

/// Fails unless `held` has the scope that `what` needs. What needs none is closed to keys.
pub fn require(held: Flags<ApiKeyScope>, needed: Option<ApiKeyScope>, what: &str) -> Result<()> {
    let needed = needed.ok_or_else(|| Error::forbidden(format!("No API key can reach {what}. Sign in instead.")))?;
    ensure!(held.contains(needed), forbidden(format!("This API key needs the scope {} for {what}.", needed.as_str())));
    Ok(())
}
