//! The settings that say which providers to trust.

use std::sync::Arc;

use reqwest::Client;
use url::Url;

use super::{
    IdentityProvider,
    clerk::{self, Backend, Clerk},
    openid::{self, OpenId},
    remote,
};
use crate::Setup;
use heritage_platform::keys::Secret;

type Provider = Arc<dyn IdentityProvider>;

#[derive(clap::Args, Clone, Debug, Default)]
pub struct IdentityOptions {
    /// Clerk's Frontend API URL, as https://clerk.example.org. Switches on signing in with Clerk
    #[arg(long, env = "HERITAGE_CLERK_ISSUER", value_name = "URL")]
    pub clerk_issuer: Option<String>,

    /// Clerk's secret key, with which verified addresses are read and invitations sent
    #[arg(long, env = "HERITAGE_CLERK_SECRET_KEY", value_name = "KEY", hide_env_values = true)]
    pub clerk_secret_key: Option<Secret>,

    /// Origins of the sites that sign in with Clerk, separated by commas [default: that of the public URL]
    #[arg(long, env = "HERITAGE_CLERK_AUTHORIZED_PARTIES", value_name = "ORIGINS", value_delimiter = ',')]
    pub clerk_authorized_parties: Vec<String>,

    /// Clerk's Backend API [default: https://api.clerk.com/v1]
    #[arg(long, env = "HERITAGE_CLERK_API_URL", value_name = "URL")]
    pub clerk_api_url: Option<String>,

    /// Your apps' Google client ids, separated by commas. Switches on signing in with Google
    #[arg(long, env = "HERITAGE_GOOGLE_CLIENT_IDS", value_name = "IDS", value_delimiter = ',')]
    pub google_client_ids: Vec<String>,

    /// Your apps' Apple bundle and services ids, separated by commas. Switches on signing in with Apple
    #[arg(long, env = "HERITAGE_APPLE_CLIENT_IDS", value_name = "IDS", value_delimiter = ',')]
    pub apple_client_ids: Vec<String>,

    /// Other OpenID Connect issuers, separated by commas, each as "NAME ISSUER_URL CLIENT_ID..."
    #[arg(long, env = "HERITAGE_OIDC_PROVIDERS", value_name = "PROVIDERS", value_delimiter = ',')]
    pub oidc_providers: Vec<String>,
}

impl IdentityOptions {
    pub(super) fn providers(&self, setup: &Setup) -> Result<Vec<Provider>, Vec<String>> {
        let mut faults = Faults::default();
        let mut providers = Vec::from_iter(self.clerk(setup, &mut faults));
        for (setting, name, issuer, client_ids) in self.openid_issuers(&mut faults) {
            if providers.iter().any(|other| other.name() == name || other.issuer() == issuer) {
                faults.add(setting, &format!("{name} repeats the name or the issuer of another provider"));
            } else if let Some((_, http)) = faults.check(setting, service(issuer)) {
                let client_ids = client_ids.into_iter().map(str::to_owned).collect();
                providers.push(Arc::new(OpenId::new(name, issuer, client_ids, http, &setup.clock)));
            }
        }
        if faults.0.is_empty() { Ok(providers) } else { Err(faults.0) }
    }

    fn clerk(&self, setup: &Setup, faults: &mut Faults) -> Option<Provider> {
        let secret_key = self.clerk_secret_key.as_ref().map(Secret::expose).and_then(given);
        let Some(issuer) = self.clerk_issuer.as_deref().and_then(given) else {
            if secret_key.is_some() {
                faults.add("clerk-issuer", "is needed with Clerk's secret key");
            }
            return None;
        };
        let issuer = issuer.trim_end_matches('/');
        let frontend = faults.check("clerk-issuer", service(issuer));
        let api_url = self.clerk_api_url.as_deref().and_then(given).unwrap_or(clerk::API_URL);
        let api = faults.check("clerk-api-url", service(api_url));
        let secret_key =
            faults.check("clerk-secret-key", secret_key.ok_or("is needed to read users' addresses from Clerk".into()));
        let parties = all_given(&self.clerk_authorized_parties).into_iter().map(origin).collect();
        let mut parties: Vec<String> = faults.check("clerk-authorized-parties", parties)?;
        if parties.is_empty() {
            parties.push(setup.public_url.origin().ascii_serialization());
        }
        let (url, http) = api?;
        let backend = Backend { url, secret_key: Secret::new(secret_key?), http };
        Some(Arc::new(Clerk::new(issuer, parties, frontend?.1, backend, &setup.clock)))
    }

    /// Each issuer's setting, name, address and client ids.
    fn openid_issuers(&self, faults: &mut Faults) -> Vec<(&'static str, &str, &str, Vec<&str>)> {
        let mut issuers = vec![
            ("google-client-ids", "google", openid::GOOGLE, all_given(&self.google_client_ids)),
            ("apple-client-ids", "apple", openid::APPLE, all_given(&self.apple_client_ids)),
        ];
        issuers.retain(|(.., client_ids)| !client_ids.is_empty());
        for entry in all_given(&self.oidc_providers) {
            match entry.split_whitespace().collect::<Vec<_>>().as_slice() {
                [name, issuer, client_ids @ ..] if !client_ids.is_empty() => {
                    issuers.push(("oidc-providers", name, issuer, client_ids.to_vec()));
                }
                _ => {
                    faults.add("oidc-providers", &format!("{entry:?} must be a name, an issuer's URL and a client id"))
                }
            }
        }
        issuers
    }
}

#[derive(Default)]
struct Faults(Vec<String>);

impl Faults {
    fn add(&mut self, flag: &str, fault: &str) {
        self.0.push(format!("--{flag} (HERITAGE_{}): {fault}", flag.to_uppercase().replace('-', "_")));
    }

    fn check<T>(&mut self, flag: &str, outcome: Result<T, String>) -> Option<T> {
        outcome.map_err(|fault| self.add(flag, &fault)).ok()
    }
}

/// A variable that is set to nothing counts as not set.
fn given(text: &str) -> Option<&str> {
    Some(text.trim()).filter(|text| !text.is_empty())
}

fn all_given(texts: &[String]) -> Vec<&str> {
    texts.iter().filter_map(|text| given(text)).collect()
}

fn service(address: &str) -> Result<(Url, Client), String> {
    let plain = |url: &Url| url.query().is_none() && url.fragment().is_none() && url.password().is_none();
    let url = Url::parse(address).ok().filter(|url| remote::is_secure(url) && plain(url));
    let url = url.ok_or("must be an https URL with no query or password (http is for loopback only)")?;
    let http = remote::client(&url).map_err(|fault| format!("cannot set up HTTPS: {fault}"))?;
    Ok((url, http))
}

fn origin(text: &str) -> Result<String, String> {
    match Url::parse(text) {
        Ok(url) if url.has_host() && matches!(url.path(), "" | "/") => Ok(url[..url::Position::BeforePath].to_owned()),
        _ => Err(format!("{text:?} must be an origin, as https://app.example.org")),
    }
}
