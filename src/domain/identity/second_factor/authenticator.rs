//! Time-based one-time passwords (RFC 6238) with the settings that every app knows: SHA-1, six digits, 30 seconds.

use base64::{Engine, engine::general_purpose::STANDARD};
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use qrcode::{QrCode, render::svg};
use totp_rs::{Builder, Totp};

use crate::platform::{
    keys::{Keys, random_bytes},
    text,
    time::Instant,
};

const SEALED_AS: &str = "second factor";
/// Keeps the address within what a QR code holds, even where each character takes twelve bytes to escape.
const MAX_LABEL_CHARS: usize = 50;

/// The secret shared with a member's app. It has no `Debug`, so that it cannot be logged.
pub struct Authenticator(Totp);

impl Authenticator {
    pub fn generate() -> Self {
        Self::with_secret(random_bytes::<20>().to_vec())
    }

    fn with_secret(secret: Vec<u8>) -> Self {
        Self(Builder::new().with_secret(secret).build_noncompliant())
    }

    /// The secret, encrypted for storage.
    pub fn seal(&self, keys: &Keys) -> String {
        keys.seal(SEALED_AS, self.0.secret())
    }

    pub fn open(keys: &Keys, sealed: &str) -> Option<Self> {
        keys.open(SEALED_AS, sealed).map(Self::with_secret)
    }

    /// The secret in base 32, for typing into an app.
    pub fn secret(&self) -> String {
        self.0.secret().to_base32()
    }

    /// The `otpauth:` address that an app reads from the QR code.
    pub fn address(&self, church: &str, account: &str) -> String {
        // Apps take the first colon, escaped or not, for the end of the church's name.
        let label = |name: &str| {
            utf8_percent_encode(&text::shorten(&name.replace(':', ""), MAX_LABEL_CHARS), NON_ALPHANUMERIC).to_string()
        };
        let church = label(church);
        format!("otpauth://totp/{church}:{}?secret={}&issuer={church}", label(account), self.secret())
    }

    /// The 30-second step to which `code` belongs, if that is the current one or next to it.
    ///
    /// Refusing every step up to the last one used is what stops a code from working twice.
    pub fn step_of(&self, code: &str, now: Instant) -> Option<i64> {
        let digits: String = code.split_whitespace().collect();
        if digits.len() != 6 || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        self.0.check(&digits, now.as_second().try_into().ok()?)?.try_into().ok()
    }
}

/// `address` as a QR code, in a `data:` URL that an `<img>` can show.
pub fn qr_code(address: &str) -> Option<String> {
    let image = QrCode::new(address).ok()?.render::<svg::Color<'_>>().min_dimensions(240, 240).build();
    Some(format!("data:image/svg+xml;base64,{}", STANDARD.encode(image)))
}

#[cfg(test)]
mod tests {
    use jiff::Timestamp;

    use super::*;
    use crate::platform::keys::Secret;

    fn at(second: i64) -> Instant {
        Timestamp::from_second(second).unwrap().into()
    }

    fn from_the_rfc() -> Authenticator {
        Authenticator::with_secret(b"12345678901234567890".to_vec())
    }

    #[test]
    fn codes_match_the_sha1_vectors_of_rfc_6238() {
        let vectors = [
            (59, "94287082"),
            (1_111_111_109, "07081804"),
            (1_111_111_111, "14050471"),
            (1_234_567_890, "89005924"),
            (2_000_000_000, "69279037"),
            (20_000_000_000, "65353130"),
        ];
        for (second, eight_digits) in vectors {
            assert_eq!(from_the_rfc().step_of(&eight_digits[2..], at(second)), Some(second / 30), "at {second}");
        }
    }

    #[test]
    fn a_code_holds_for_one_step_either_way() {
        let step = |offset: i64| from_the_rfc().step_of("005 924", at(1_234_567_890 + offset));
        assert_eq!([step(-31), step(-30), step(59), step(60)], [None, Some(41_152_263), Some(41_152_263), None]);
    }

    #[test]
    fn only_six_digits_are_a_code() {
        for code in ["", "5924", "+05924", "89005924", "００５９２４"] {
            assert_eq!(from_the_rfc().step_of(code, at(1_234_567_890)), None, "{code}");
        }
    }

    #[test]
    fn the_stored_secret_opens_only_with_the_servers_key() {
        let keys = Keys::new(&Secret::new("ours"));
        let made = Authenticator::generate();
        let sealed = made.seal(&keys);
        assert_eq!(Authenticator::open(&keys, &sealed).unwrap().secret(), made.secret());
        assert!(Authenticator::open(&Keys::new(&Secret::new("theirs")), &sealed).is_none());
    }

    #[test]
    fn names_stay_text_in_the_address() {
        assert_eq!(
            from_the_rfc().address("A&B: C", "d@e"),
            "otpauth://totp/A%26B%20C:d%40e?secret=GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ&issuer=A%26B%20C"
        );
    }

    #[test]
    fn the_longest_names_fit_a_qr_code() {
        let name = "𠀀".repeat(300);
        assert!(qr_code(&from_the_rfc().address(&name, &name)).unwrap().starts_with("data:image/svg+xml;base64,"));
    }
}
