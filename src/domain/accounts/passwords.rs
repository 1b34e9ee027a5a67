//! Argon2id, off the async threads and a few at a time, because each hash takes 19 MiB and tens of milliseconds.

use argon2::{
    Argon2,
    password_hash::{PasswordHasher, PasswordVerifier, phc::PasswordHash},
};
use tokio::sync::Semaphore;
use unicode_normalization::UnicodeNormalization;

use crate::platform::error::{Error, Result};

static HASHING: Semaphore = Semaphore::const_new(2);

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
    let turn = HASHING.acquire().await.map_err(Error::internal)?;
    // Keyboards differ in how they compose accents.
    let password: String = password.nfc().collect();
    let task = tokio::task::spawn_blocking(move || {
        let _turn = turn;
        work(password.as_bytes())
    });
    task.await?
}
