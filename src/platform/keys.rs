//! The server's secret, the keys derived from it, and random tokens.

use std::{convert::Infallible, fmt, str::FromStr};

use aws_lc_rs::{
    aead::{AES_256_GCM, Aad, NONCE_LEN, Nonce, RandomizedNonceKey},
    constant_time, digest, hmac, rand,
};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};

/// Text that must not reach a log: it has no `Display`, and its `Debug` hides it.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Secret(String);

impl Secret {
    pub fn new(text: impl Into<String>) -> Self {
        Self(text.into())
    }

    pub fn expose(&self) -> &str {
        &self.0
    }
}

impl FromStr for Secret {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        Ok(Self::new(text))
    }
}

impl fmt::Debug for Secret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Secret(…)")
    }
}

/// One root secret, from which each purpose gets a key of its own. A purpose is part of the stored format.
#[derive(Clone, Debug)]
pub struct Keys {
    root: hmac::Key,
}

impl Keys {
    pub fn new(root: &Secret) -> Self {
        Self { root: hmac::Key::new(hmac::HMAC_SHA256, root.expose().as_bytes()) }
    }

    pub fn derive(&self, purpose: &str) -> [u8; 32] {
        let mut key = [0; 32];
        key.copy_from_slice(hmac::sign(&self.root, purpose.as_bytes()).as_ref());
        key
    }

    /// A URL-safe signature of `message`.
    pub fn sign(&self, purpose: &str, message: &[u8]) -> String {
        URL_SAFE_NO_PAD.encode(hmac::sign(&hmac::Key::new(hmac::HMAC_SHA256, &self.derive(purpose)), message))
    }

    pub fn verify(&self, purpose: &str, message: &[u8], signature: &str) -> bool {
        constant_time::verify_slices_are_equal(self.sign(purpose, message).as_bytes(), signature.as_bytes()).is_ok()
    }

    /// Encrypts for storage, as URL-safe text: base64 of the nonce and the AES-256-GCM ciphertext.
    #[expect(clippy::expect_used, reason = "AES-GCM refuses only input of over 64 GiB")]
    pub fn seal(&self, purpose: &str, plain: &[u8]) -> String {
        let mut sealed = plain.to_vec();
        let nonce = self.cipher(purpose).seal_in_place_append_tag(Aad::empty(), &mut sealed).expect("sealing failed");
        URL_SAFE_NO_PAD.encode([nonce.as_ref().as_slice(), &sealed].concat())
    }

    /// `None` if `sealed` was altered, or sealed with another key or purpose.
    pub fn open(&self, purpose: &str, sealed: &str) -> Option<Vec<u8>> {
        let mut bytes = URL_SAFE_NO_PAD.decode(sealed).ok()?;
        let (nonce, body) = bytes.split_at_mut_checked(NONCE_LEN)?;
        let nonce = Nonce::try_assume_unique_for_key(nonce).ok()?;
        Some(self.cipher(purpose).open_in_place(nonce, Aad::empty(), body).ok()?.to_vec())
    }

    #[expect(clippy::expect_used, reason = "a derived key has the length that AES-256 wants")]
    fn cipher(&self, purpose: &str) -> RandomizedNonceKey {
        RandomizedNonceKey::new(&AES_256_GCM, &self.derive(purpose)).expect("bad key length")
    }
}

#[expect(clippy::expect_used, reason = "nothing is safe to do without the system's randomness")]
pub fn random_bytes<const N: usize>() -> [u8; N] {
    let mut bytes = [0; N];
    rand::fill(&mut bytes).expect("no source of randomness");
    bytes
}

/// 256 random bits, URL-safe. Store only its [`hash_token`].
pub fn random_token() -> String {
    URL_SAFE_NO_PAD.encode(random_bytes::<32>())
}

/// A plain hash is enough for a random token, which cannot be guessed from a dictionary.
pub fn hash_token(token: &str) -> String {
    URL_SAFE_NO_PAD.encode(digest::digest(&digest::SHA256, token.as_bytes()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_sealed_opens_only_with_the_same_key_and_purpose() {
        let ours = Keys::new(&Secret::new("ours"));
        let theirs = Keys::new(&Secret::new("theirs"));
        let sealed = ours.seal("notes", b"private");
        assert_eq!(ours.open("notes", &sealed).unwrap(), b"private");
        assert_eq!(ours.open("other", &sealed), None);
        assert_eq!(theirs.open("notes", &sealed), None);
        assert_eq!(ours.open("notes", "AAAA"), None);
    }

    #[test]
    fn a_signature_holds_for_one_message_and_purpose() {
        let keys = Keys::new(&Secret::new("ours"));
        let signature = keys.sign("links", b"a");
        assert!(keys.verify("links", b"a", &signature));
        assert!(!keys.verify("links", b"b", &signature));
        assert!(!keys.verify("feeds", b"a", &signature));
    }
}
