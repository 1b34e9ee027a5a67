//! Amazon S3, and the services that speak its protocol.

use jiff::SignedDuration;
use object_store::{
    aws::{AmazonS3, AmazonS3Builder, AmazonS3ConfigKey},
    signer::{Method, SignedUrlOptions, Signer},
};

use super::{S3Options, Served, StoreError, cloud};
use heritage_platform::keys::Secret;

/// How ECS and EKS tell a program its role.
const ROLE_VARIABLES: [(&str, AmazonS3ConfigKey); 8] = [
    ("AWS_CONTAINER_CREDENTIALS_RELATIVE_URI", AmazonS3ConfigKey::ContainerCredentialsRelativeUri),
    ("AWS_CONTAINER_CREDENTIALS_FULL_URI", AmazonS3ConfigKey::ContainerCredentialsFullUri),
    ("AWS_CONTAINER_AUTHORIZATION_TOKEN_FILE", AmazonS3ConfigKey::ContainerAuthorizationTokenFile),
    ("AWS_WEB_IDENTITY_TOKEN_FILE", AmazonS3ConfigKey::WebIdentityTokenFile),
    ("AWS_ROLE_ARN", AmazonS3ConfigKey::RoleArn),
    ("AWS_ROLE_SESSION_NAME", AmazonS3ConfigKey::RoleSessionName),
    ("AWS_ENDPOINT_URL_STS", AmazonS3ConfigKey::StsEndpoint),
    ("AWS_EC2_METADATA_SERVICE_ENDPOINT", AmazonS3ConfigKey::MetadataEndpoint),
];

pub(super) fn connect(options: &S3Options, managed: bool) -> Result<AmazonS3, Vec<String>> {
    let mut faults = Vec::new();
    let bucket = cloud::required(options.s3_bucket.as_deref(), "HERITAGE_S3_BUCKET", &mut faults);
    let key_id = options.s3_access_key_id.as_deref();
    let key_id = cloud::credential(key_id, "HERITAGE_S3_ACCESS_KEY_ID", managed, &mut faults);
    let secret = options.s3_secret_access_key.as_ref().map(Secret::expose);
    let secret = cloud::credential(secret, "HERITAGE_S3_SECRET_ACCESS_KEY", managed, &mut faults);
    cloud::check_endpoint(options.s3_endpoint.as_ref(), "HERITAGE_S3_ENDPOINT", &mut faults);
    if !faults.is_empty() {
        return Err(faults);
    }

    let mut builder = AmazonS3Builder::new()
        .with_bucket_name(bucket)
        .with_region(options.s3_region.as_deref().unwrap_or("us-east-1"))
        .with_client_options(cloud::client_options(options.s3_endpoint.as_ref()))
        .with_retry(cloud::retries())
        // Not every service has the bulk call, and objects are deleted one at a time.
        .with_disable_bulk_delete(true);
    if let Some(endpoint) = &options.s3_endpoint {
        builder = builder.with_endpoint(endpoint.as_str());
    }
    // Only when it has no key does the library ask the metadata service.
    if managed {
        for (key, value) in cloud::set_by_host(&ROLE_VARIABLES) {
            builder = builder.with_config(key, value);
        }
    } else {
        builder = builder.with_access_key_id(key_id).with_secret_access_key(secret);
    }
    builder.build().map_err(|error| vec![format!("HERITAGE_S3_* cannot be used: {error}")])
}

/// A presigned address. S3 itself allows for a signing time up to 15 minutes ahead of its own.
pub(super) async fn link(client: &AmazonS3, served: &Served, lifetime: SignedDuration) -> Result<String, StoreError> {
    let overrides = SignedUrlOptions::new().with_query([
        ("response-cache-control", "private"),
        ("response-content-disposition", served.disposition.as_str()),
        ("response-content-type", served.content_type.as_str()),
    ]);
    Ok(client.signed_url_opts(Method::GET, &served.key.path(), lifetime.unsigned_abs(), &overrides).await?.into())
}
