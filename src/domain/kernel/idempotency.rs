//! Idempotency keys. The answer is stored in the transaction of the write, so a repeat never applies it twice.

use crate::{domain::prelude::*, platform::keys::hash_token};

const LIFETIME: SignedDuration = SignedDuration::from_hours(24);
pub(crate) const PURPOSE: &str = "idempotency";
const MAX_ANSWER_BYTES: usize = 1 << 20;
/// Kept in place of a larger answer.
const TOO_LARGE: &[u8] =
    br#"{"errors":[{"message":"This was done, and its answer was too large to keep.","extensions":{"code":"CONFLICT"}}]}"#;
/// Kept from the first commit of a slow request until its answer is known.
pub(crate) const UNFINISHED: &[u8] = br#"{"errors":[{"message":"A request with this idempotency key is under way, or was cut short. Some of it may have been done.","extensions":{"code":"CONFLICT"}}]}"#;

pub type StoredAnswer = Model;
pub type StoredAnswerId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "idempotency_keys")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: StoredAnswerId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub key_hash: String,
    /// Keyed, because the request may hold a password.
    pub request_signature: String,
    pub sealed_answer: String,
    pub expires_at: Instant,
}
record!(StoredAnswerId, "idempotency key");

/// One member's key, with the request that it came with.
pub struct Key {
    hash: String,
    request_signature: String,
}

impl Key {
    pub fn new(scope: &Scope, key: String, request: &[u8]) -> Result<Self> {
        let key = checks::required("Idempotency-Key", key, Line(255))?;
        Ok(Self { hash: hash_token(&key), request_signature: scope.hub().keys.sign("idempotent request", request) })
    }

    /// The first answer, if the key has been used.
    pub async fn earlier_answer(&self, scope: &Scope) -> Result<Option<Vec<u8>>> {
        let stored =
            scope.all::<StoredAnswer>().filter(self.condition(scope)).filter(Column::ExpiresAt.gt(scope.now()));
        let Some(stored) = stored.one(scope).await? else { return Ok(None) };
        ensure!(
            stored.request_signature == self.request_signature,
            conflict("This idempotency key was used for another request.")
        );
        let answer = scope.hub().keys.open(PURPOSE, &stored.sealed_answer);
        answer.map(Some).ok_or_else(|| Error::internal("a stored answer cannot be opened"))
    }

    /// False if a request with the same key got there first.
    pub async fn keep_answer(&self, scope: &Scope, answer: &[u8]) -> Result<bool> {
        let tx = scope.begin().await?;
        tx.delete::<StoredAnswer>()
            .filter(self.condition(&tx))
            .filter(Column::ExpiresAt.lte(tx.now()))
            .exec(&tx)
            .await?;
        let stored = StoredAnswer {
            id: Id::generate(),
            church_id: tx.church_id(),
            member_id: tx.viewer().id,
            key_hash: self.hash.clone(),
            request_signature: self.request_signature.clone(),
            sealed_answer: seal(&tx, answer),
            expires_at: tx.now() + LIFETIME,
        };
        let is_first = tx.insert_new(&stored).await?;
        tx.finish(is_first).await
    }

    /// For a key that [`Self::keep_answer`] has claimed.
    pub(crate) async fn replace_answer(&self, scope: &Scope, answer: &[u8]) -> Result<()> {
        let sealed = seal(scope, answer);
        let tx = scope.begin().await?;
        let stored = tx.update::<StoredAnswer>().filter(self.condition(&tx));
        stored.col_expr(Column::SealedAnswer, sealed.into()).exec(&tx).await?;
        tx.commit().await
    }

    fn condition(&self, scope: &Scope) -> Condition {
        Condition::all().add(Column::MemberId.eq(scope.viewer().id)).add(Column::KeyHash.eq(&self.hash))
    }
}

fn seal(scope: &Scope, answer: &[u8]) -> String {
    scope.hub().keys.seal(PURPOSE, if answer.len() > MAX_ANSWER_BYTES { TOO_LARGE } else { answer })
}
