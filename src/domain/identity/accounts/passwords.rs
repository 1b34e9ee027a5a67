//! Argon2id, off the async threads and a few at a time, because each hash takes 19 MiB and tens of milliseconds.

use std::time::Duration;

use argon2::{
    Argon2,
    password_hash::{PasswordHasher, PasswordVerifier, phc::PasswordHash},
};
use tokio::sync::Semaphore;
use unicode_normalization::UnicodeNormalization;

use super::password_rules::check_password;
use crate::platform::error::{Error, Result};

static HASHING: Semaphore = Semaphore::const_new(2);
/// The line for a turn holds a whole congregation, and no more.
static WAITING: Semaphore = Semaphore::const_new(1000);

/// Hashes an adult's new password, or fails `field` with what is wanted.
pub async fn hash_new(field: &str, password: &str) -> Result<String> {
    check_password(password).map_err(|wanted| Error::invalid(field, wanted))?;
    hash(password).await
}

pub async fn hash(password: &str) -> Result<String> {
    with_password(password, |password| {
        Ok(Argon2::default().hash_password(password).map_err(Error::internal)?.to_string())
    })
    .await
}

/// With no stored hash it takes as long to say no, so that timing does not tell who has an account.
pub async fn verify(password: &str, stored: Option<String>) -> Result<bool> {
    let Some(stored) = stored else { return hash(password).await.map(|_| false) };
    with_password(password, move |password| {
        let stored = PasswordHash::new(&stored).map_err(Error::internal)?;
        Ok(Argon2::default().verify_password(password, &stored).is_ok())
    })
    .await
}

async fn with_password<T: Send + 'static>(
    password: &str,
    work: impl FnOnce(&[u8]) -> Result<T> + Send + 'static,
) -> Result<T> {
    let _place = WAITING.try_acquire().map_err(|_| Error::RateLimited { retry_after: Duration::from_secs(10) })?;
    let turn = HASHING.acquire().await.map_err(Error::internal)?;
    // Keyboards differ in how they compose accents.
    let password: String = password.nfc().collect();
    let task = tokio::task::spawn_blocking(move || {
        let _turn = turn;
        work(password.as_bytes())
    });
    task.await?
}
