//! Where the mail server is, and how to open a session with it.

use std::{net::IpAddr, num::NonZeroU32};

use lettre::transport::smtp::{
    Error,
    authentication::{Credentials, DEFAULT_MECHANISMS},
    client::{AsyncSmtpConnection, TlsParameters},
    extension::ClientId,
};
use percent_encoding::percent_decode_str;
use url::Url;

use crate::channels::{Pace, options::is_this_machine};
use heritage_platform::keys::Secret;

const EXPECTED: &str = "must be as smtps://user:password@host:465 or smtp://user:password@host:587, \
    with punctuation in the user and password percent-encoded; smtp:// may end in ?tls=none or ?tls=required";

enum Security {
    Tls(TlsParameters),
    /// Never opportunistic: whoever could strip the offer would read the password.
    StartTls(TlsParameters),
    None,
}

pub(super) struct Server {
    host: String,
    port: u16,
    security: Security,
    credentials: Option<Credentials>,
    our_name: ClientId,
}

impl Server {
    pub fn parse(url: &Secret, public_url: &Url) -> Result<Self, String> {
        let url = Url::parse(url.expose()).ok().filter(|url| url.path().len() <= 1 && url.fragment().is_none());
        let url = url.ok_or(EXPECTED)?;
        let host = bare_host(&url).ok_or(EXPECTED)?.to_owned();
        let tls = || {
            TlsParameters::new(host.clone())
                .map_err(|error| format!("cannot be used, since TLS could not be set up: {error}"))
        };
        let (security, usual_port) = match (url.scheme(), url.query()) {
            ("smtps", None) => (Security::Tls(tls()?), 465),
            ("smtp", Some("tls=none")) => (Security::None, 25),
            ("smtp", None) if is_this_machine(&url) => (Security::None, 25),
            ("smtp", None | Some("tls=required")) => (Security::StartTls(tls()?), 587),
            _ => return Err(EXPECTED.into()),
        };
        let decoded = |text| percent_decode_str(text).decode_utf8_lossy().into_owned();
        let credentials = match (url.username(), url.password()) {
            ("", None) => None,
            (user, Some(password)) => Some(Credentials::new(decoded(user), decoded(password))),
            (_, None) => return Err("has a user but no password".into()),
        };
        let our_host = bare_host(public_url).unwrap_or("localhost");
        let our_name = match our_host.parse() {
            Ok(IpAddr::V4(address)) => ClientId::Ipv4(address),
            Ok(IpAddr::V6(address)) => ClientId::Ipv6(address),
            Err(_) => ClientId::Domain(our_host.to_owned()),
        };
        Ok(Self { host, port: url.port().unwrap_or(usual_port), security, credentials, our_name })
    }

    /// The limits that the server is known to have.
    pub fn usual_pace(&self) -> Pace {
        if self.host.eq_ignore_ascii_case("smtp.office365.com") {
            return Pace { at_once: NonZeroU32::new(3), per_minute: NonZeroU32::new(30) };
        }
        Pace::default()
    }

    pub async fn connect(&self) -> Result<AsyncSmtpConnection, Error> {
        let from_the_start = if let Security::Tls(tls) = &self.security { Some(tls.clone()) } else { None };
        let address = (self.host.as_str(), self.port);
        let mut session =
            AsyncSmtpConnection::connect_tokio1(address, None, &self.our_name, from_the_start, None).await?;
        if let Security::StartTls(tls) = &self.security {
            session.starttls(tls.clone(), &self.our_name).await?;
        }
        if let Some(credentials) = &self.credentials {
            session.auth(DEFAULT_MECHANISMS, credentials).await?;
        }
        Ok(session)
    }
}

/// The host, without the brackets of an IPv6 address.
fn bare_host(url: &Url) -> Option<&str> {
    url.host_str().map(|host| host.trim_matches(['[', ']'])).filter(|host| !host.is_empty())
}
