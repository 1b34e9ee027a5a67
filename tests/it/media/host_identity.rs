//! Signing in to a store with the identity that the host gives the server.

use crate::{
    messaging::stand_ins::{HttpStandIn, Reply, Request},
    support::*,
};

/// Hands out a credential in both clouds' forms, and refuses everything else.
fn answer(request: &Request) -> Reply {
    let credential = json!({
        "access_token": "sample-token", "expires_on": "4102444800",
        "AccessKeyId": "SAMPLEKEY", "SecretAccessKey": "sample", "Token": "sample", "Expiration": "2100-01-01T00:00:00Z",
    });
    if request.path == "/identity" { Reply::Json(200, credential) } else { Reply::Json(403, json!({})) }
}

/// What the stand-in is sent when the doctor tries the store: the request for a credential, then the first to the store.
async fn try_store(host: &HttpStandIn, variables: &[(&str, &str)]) -> [Request; 2] {
    let church = TestChurch::new().await;
    let mut doctor = Install(church.database.clone()).command(&["doctor", "--store-managed-identity"]);
    // As the proxy too, the stand-in gets whatever might otherwise go to a real metadata service.
    doctor.envs(variables.iter().copied()).env("ALL_PROXY", &host.url);
    tokio::task::spawn_blocking(move || doctor.output()).await.unwrap().unwrap();
    let requests = host.requests();
    assert_eq!(requests[0].path, "/identity");
    [requests[0].clone(), requests[1].clone()]
}

#[tokio::test]
async fn in_container_apps_the_token_comes_from_the_hosts_endpoint() {
    let host = HttpStandIn::start(answer).await;
    let variables = [
        ("HERITAGE_STORE", "azure"),
        ("HERITAGE_AZURE_ACCOUNT", "sample"),
        ("HERITAGE_AZURE_CONTAINER", "files"),
        ("HERITAGE_AZURE_ENDPOINT", &host.url),
        ("IDENTITY_ENDPOINT", &format!("{}/identity", host.url)),
        ("IDENTITY_HEADER", "sample-proof"),
    ];
    let [asking, storing] = try_store(&host, &variables).await;
    assert_eq!(asking.header("x-identity-header"), "sample-proof");
    assert_eq!(storing.header("authorization"), "Bearer sample-token");
}

#[tokio::test]
async fn in_eks_the_key_comes_from_the_pods_endpoint() {
    let host = HttpStandIn::start(answer).await;
    let proof = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&proof, "sample-proof").unwrap();
    let variables = [
        ("HERITAGE_STORE", "s3"),
        ("HERITAGE_S3_BUCKET", "files"),
        ("HERITAGE_S3_ENDPOINT", &host.url),
        ("AWS_CONTAINER_CREDENTIALS_FULL_URI", &format!("{}/identity", host.url)),
        ("AWS_CONTAINER_AUTHORIZATION_TOKEN_FILE", proof.path().to_str().unwrap()),
        ("AWS_EC2_METADATA_SERVICE_ENDPOINT", &host.url),
    ];
    let [asking, storing] = try_store(&host, &variables).await;
    assert_eq!(asking.header("authorization"), "sample-proof");
    assert!(storing.header("authorization").contains("Credential=SAMPLEKEY/"));
}
