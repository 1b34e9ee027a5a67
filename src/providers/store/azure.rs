//! Azure Blob Storage, and its shared access signatures (SAS).
//!
//! The signature is made here because object_store's can neither name a download nor start in the past.

use aws_lc_rs::hmac;
use base64::{Engine, engine::general_purpose::STANDARD};
use jiff::SignedDuration;
use object_store::azure::{AzureConfigKey, MicrosoftAzure, MicrosoftAzureBuilder};
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use url::Url;

use super::{AzureOptions, Served, cloud};
use heritage_platform::{keys::Secret, time::Instant};

const SAS_VERSION: &str = "2023-11-03";
/// How far Azure says that its clocks may be from ours.
const CLOCK_SKEW: SignedDuration = SignedDuration::from_mins(15);

/// How App Service, Container Apps and AKS tell a program who it is. The library reads `IDENTITY_HEADER` itself.
const IDENTITY_VARIABLES: [(&str, AzureConfigKey); 5] = [
    ("IDENTITY_ENDPOINT", AzureConfigKey::MsiEndpoint),
    ("AZURE_CLIENT_ID", AzureConfigKey::ClientId),
    ("AZURE_TENANT_ID", AzureConfigKey::AuthorityId),
    ("AZURE_AUTHORITY_HOST", AzureConfigKey::AuthorityHost),
    ("AZURE_FEDERATED_TOKEN_FILE", AzureConfigKey::FederatedTokenFile),
];

/// The client, and with an account key the means to sign links.
pub(super) fn connect(options: &AzureOptions, managed: bool) -> Result<(MicrosoftAzure, Option<Sas>), Vec<String>> {
    let mut faults = Vec::new();
    let account = cloud::required(options.azure_account.as_deref(), "HERITAGE_AZURE_ACCOUNT", &mut faults);
    let container = cloud::required(options.azure_container.as_deref(), "HERITAGE_AZURE_CONTAINER", &mut faults);
    let key = options.azure_key.as_ref().map(Secret::expose);
    let key = cloud::credential(key, "HERITAGE_AZURE_KEY", managed, &mut faults);
    let key_bytes = STANDARD.decode(key).unwrap_or_else(|_| {
        faults.push("HERITAGE_AZURE_KEY must be the key alone, in base64, not a connection string".to_owned());
        Vec::new()
    });
    if !account.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit()) {
        faults.push("HERITAGE_AZURE_ACCOUNT must be lower-case letters and digits".to_owned());
    }
    cloud::check_endpoint(options.azure_endpoint.as_ref(), "HERITAGE_AZURE_ENDPOINT", &mut faults);
    if !faults.is_empty() {
        return Err(faults);
    }

    let endpoint = match &options.azure_endpoint {
        Some(endpoint) => endpoint.as_str().trim_end_matches('/').to_owned(),
        None => format!("https://{account}.blob.core.windows.net"),
    };
    let container_url = Url::parse(&format!("{endpoint}/{container}/"))
        .map_err(|error| vec![format!("HERITAGE_AZURE_CONTAINER makes no address: {error}")])?;
    let builder = MicrosoftAzureBuilder::new()
        .with_account(account)
        .with_container_name(container)
        .with_endpoint(endpoint)
        .with_client_options(cloud::client_options(options.azure_endpoint.as_ref()))
        .with_retry(cloud::retries());
    // Naming the type stops the library from falling back on the metadata service.
    let builder = if managed {
        let identity = cloud::set_by_host(&IDENTITY_VARIABLES);
        let is_federated = identity.iter().any(|(key, _)| *key == AzureConfigKey::FederatedTokenFile);
        let builder = identity.into_iter().fold(builder, |builder, (key, value)| builder.with_config(key, value));
        builder.with_credential_type(if is_federated { "workload_identity" } else { "managed_identity" })
    } else {
        builder.with_credential_type("access_key").with_access_key(key)
    };
    let client = builder.build().map_err(|error| vec![format!("HERITAGE_AZURE_* cannot be used: {error}")])?;
    let sas = (!managed).then(|| Sas {
        key: hmac::Key::new(hmac::HMAC_SHA256, &key_bytes),
        resource: format!("/blob/{account}/{container}"),
        container_url,
    });
    Ok((client, sas))
}

#[derive(Debug)]
pub(super) struct Sas {
    key: hmac::Key,
    resource: String,
    container_url: Url,
}

impl Sas {
    /// An address that reads one blob until `expires_at`.
    pub(super) fn link(&self, served: &Served, now: Instant, expires_at: Instant) -> String {
        let [start, expiry] = [now - CLOCK_SKEW, expires_at].map(|at| at.strftime("%Y-%m-%dT%H:%M:%SZ").to_string());
        let protocol = if self.container_url.scheme() == "https" { "https" } else { "https,http" };
        let resource = format!("{}/{}", self.resource, served.key);
        // In the order that Azure signs them. Those with no name are signed but not sent.
        let fields: [(Option<&str>, &str); 16] = [
            (Some("sp"), "r"),
            (Some("st"), &start),
            (Some("se"), &expiry),
            (None, &resource),
            (Some("si"), ""),
            (Some("sip"), ""),
            (Some("spr"), protocol),
            (Some("sv"), SAS_VERSION),
            (Some("sr"), "b"),
            (Some("snapshot"), ""),
            (Some("ses"), ""),
            (Some("rscc"), "private"),
            (Some("rscd"), &served.disposition),
            (Some("rsce"), ""),
            (Some("rscl"), ""),
            (Some("rsct"), &served.content_type),
        ];
        let signature = STANDARD.encode(hmac::sign(&self.key, fields.map(|(_, value)| value).join("\n").as_bytes()));
        let query: Vec<String> = fields
            .into_iter()
            .chain([(Some("sig"), signature.as_str())])
            .filter(|(_, value)| !value.is_empty())
            .filter_map(|(name, value)| Some(format!("{}={}", name?, utf8_percent_encode(value, NON_ALPHANUMERIC))))
            .collect();
        format!("{}{}?{}", self.container_url, served.key, query.join("&"))
    }
}
