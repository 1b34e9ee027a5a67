//! The same promises, kept by each store. `.ci/checks/media.sh` starts Azurite and moto and runs the ignored tests.

use std::path::Path;

use futures_util::TryStreamExt;
use heritage::{
    domain::kernel::files::names::{Disposition, content_disposition},
    platform::keys::Secret,
    providers::store::{
        AzureOptions, BadLink, ObjectKey, S3Options, Served, Store, StoreError, StoreKind, StoreOptions,
    },
};
use jiff::SignedDuration;
use reqwest::StatusCode;
use uuid::Uuid;

use super::setup;

fn from_check(name: &str) -> String {
    std::env::var(name).unwrap_or_else(|_| panic!("{name} is set by .ci/checks/media.sh"))
}

fn azure(endpoint: &str, key: &str) -> StoreOptions {
    let azure = AzureOptions {
        azure_account: Some("sample".into()),
        azure_container: Some("files".into()),
        azure_key: Some(Secret::new(key)),
        azure_endpoint: Some(endpoint.parse().unwrap()),
    };
    StoreOptions { store: StoreKind::Azure, azure, ..StoreOptions::default() }
}

fn s3(endpoint: &str) -> StoreOptions {
    let s3 = S3Options {
        s3_bucket: Some("files".into()),
        s3_region: None,
        s3_access_key_id: Some("sample".into()),
        s3_secret_access_key: Some(Secret::new("sample")),
        s3_endpoint: Some(endpoint.parse().unwrap()),
    };
    StoreOptions { store: StoreKind::S3, s3, ..StoreOptions::default() }
}

async fn put(store: &Store, content: &[u8]) -> Served {
    let key = ObjectKey::new(Uuid::now_v7(), Uuid::now_v7());
    let mut spool = store.spool().await.unwrap();
    spool.write(content).await.unwrap();
    store.put(key, spool.finish().await.unwrap(), "audio/mpeg").await.unwrap();
    let disposition = content_disposition(Disposition::Attachment, "Noël & Pâques + 1.mp3");
    Served { key, content_type: "audio/mpeg".into(), disposition }
}

fn files_in(folder: &Path) -> usize {
    std::fs::read_dir(folder).unwrap().count()
}

async fn keeps_reads_and_deletes(store: &Store) {
    // The larger goes to a cloud in three parts.
    for size in [1000, 11 << 20] {
        let content: Vec<u8> = (0..size).map(|index| (index % 251) as u8).collect();
        let key = put(store, &content).await.key;
        let read = async |range| store.get(key, range).await?.map_ok(Vec::from).try_concat().await;

        assert_eq!(store.size(key).await.unwrap(), size);
        assert!(read(None).await.unwrap() == content);
        assert_eq!(read(Some(300..700)).await.unwrap(), content[300..700]);
        store.delete(key).await.unwrap();
        store.delete(key).await.unwrap();
        assert!(matches!(read(None).await, Err(StoreError::Missing)));
    }
}

/// Gives back the link, which it has seen download the file under its name, and a range of it.
async fn link_downloads(store: &Store, served: &Served) -> String {
    let url = store.link(served).await.unwrap().url;
    let response = reqwest::get(&url).await.unwrap();
    assert_eq!(response.status(), StatusCode::OK);
    assert_eq!(response.headers()["content-disposition"], served.disposition);
    assert_eq!(response.headers()["content-type"], "audio/mpeg");
    assert_eq!(response.text().await.unwrap(), "a sermon");
    let part = reqwest::Client::new().get(&url).header("range", "bytes=2-4").send().await.unwrap();
    assert_eq!((part.status(), part.text().await.unwrap().as_str()), (StatusCode::PARTIAL_CONTENT, "ser"));
    url
}

#[tokio::test]
async fn the_disk_keeps_reads_and_deletes() {
    let folder = tempfile::tempdir().unwrap();
    keeps_reads_and_deletes(&Store::new(&StoreOptions::default(), &setup(folder.path())).unwrap()).await;
    assert_eq!(files_in(&folder.path().join("files/incoming")), 0);
}

#[tokio::test]
#[ignore = "needs Azurite: run .ci/checks/media.sh"]
async fn azure_keeps_files_and_honours_only_a_current_unaltered_signature() {
    let folder = tempfile::tempdir().unwrap();
    let setup = setup(folder.path());
    let store = Store::new(&azure(&from_check("AZURITE_URL"), &from_check("AZURITE_KEY")), &setup).unwrap();
    keeps_reads_and_deletes(&store).await;
    let served = put(&store, b"a sermon").await;
    let other = put(&store, b"another").await;
    let url = link_downloads(&store, &served).await;

    let client = reqwest::Client::new();
    let status = async |request: reqwest::RequestBuilder| request.send().await.unwrap().status();
    let key = served.key.to_string();
    let other_key = other.key.to_string();
    for (from, to) in [("sp=r", "sp=rw"), ("se=2", "se=3"), ("attachment", "inline"), (&key, &other_key)] {
        assert_eq!(status(client.get(url.replace(from, to))).await, StatusCode::FORBIDDEN, "{to}");
    }
    assert_eq!(status(client.delete(&url)).await, StatusCode::FORBIDDEN);

    // Our clock ten minutes ahead of Azure's, and then a link that ran out a minute ago.
    setup.clock.advance(SignedDuration::from_mins(10));
    link_downloads(&store, &served).await;
    setup.clock.advance(SignedDuration::from_mins(-71));
    assert_eq!(status(client.get(store.link(&served).await.unwrap().url)).await, StatusCode::FORBIDDEN);
}

#[tokio::test]
#[ignore = "needs moto: run .ci/checks/media.sh"]
async fn s3_keeps_files_and_its_links_download() {
    let folder = tempfile::tempdir().unwrap();
    let store = Store::new(&s3(&from_check("MOTO_URL")), &setup(folder.path())).unwrap();
    keeps_reads_and_deletes(&store).await;
    let url = link_downloads(&store, &put(&store, b"a sermon").await).await;
    assert!(url.contains("X-Amz-Expires=3600"), "{url}");
}

#[tokio::test]
async fn a_link_to_the_disk_hides_the_key_and_lasts_an_hour() {
    let folder = tempfile::tempdir().unwrap();
    let setup = setup(folder.path());
    let store = Store::new(&StoreOptions::default(), &setup).unwrap();
    let served = put(&store, b"a sermon").await;
    let url = store.link(&served).await.unwrap().url;
    let token = url.strip_prefix("http://127.0.0.1:3000/hub/api/v1/files/").unwrap();

    assert!(!url.contains(&served.key.to_string()));
    assert_eq!(store.open_link(&token[..token.len() - 4]), Err(BadLink::Altered));
    setup.clock.advance(SignedDuration::from_mins(59));
    assert_eq!(store.open_link(token), Ok(served));
    setup.clock.advance(SignedDuration::from_mins(1));
    assert_eq!(store.open_link(token), Err(BadLink::Expired));
}

#[tokio::test]
async fn what_a_crash_left_is_swept_at_the_next_start_but_not_an_upload_in_progress() {
    let folder = tempfile::tempdir().unwrap();
    let setup = setup(folder.path());
    let incoming = folder.path().join("files/incoming");
    let store = Store::new(&StoreOptions::default(), &setup).unwrap();
    let mut in_progress = store.spool().await.unwrap();
    in_progress.write(b"a sermon").await.unwrap();
    std::fs::write(incoming.join("abandoned"), "half a sermon").unwrap();

    Store::new(&StoreOptions::default(), &setup).unwrap();
    assert_eq!(files_in(&incoming), 1);
    assert_eq!(std::fs::read(in_progress.finish().await.unwrap().path()).unwrap(), b"a sermon");
}

#[test]
fn a_cloud_store_without_a_key_does_not_start() {
    let folder = tempfile::tempdir().unwrap();
    let faults = |options: StoreOptions| Store::new(&options, &setup(folder.path())).unwrap_err().join("\n");
    let mut keyless_azure = azure("http://127.0.0.1:1", "");
    keyless_azure.azure.azure_key = None;
    let mut keyless_s3 = s3("http://127.0.0.1:1");
    keyless_s3.s3.s3_access_key_id = None;
    keyless_s3.s3.s3_secret_access_key = None;

    assert!(faults(keyless_azure).contains("HERITAGE_AZURE_KEY is needed"));
    assert!(faults(keyless_s3).contains("HERITAGE_S3_SECRET_ACCESS_KEY is needed"));
    assert!(faults(azure("http://127.0.0.1:1", "AccountName=a;AccountKey=b")).contains("not a connection string"));
    let forgotten = StoreOptions { store: StoreKind::Disk, ..s3("http://127.0.0.1:1") };
    assert_eq!(faults(forgotten), "HERITAGE_S3_* has no effect unless HERITAGE_STORE is s3");
}
