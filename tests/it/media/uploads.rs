use std::io;

use axum::{body::Body, http::StatusCode};
use bytes::Bytes;
use futures_util::stream;
use heritage::{
    domain::kernel::{
        files::{FileKind, Upload, images},
        scope::Role,
    },
    providers::ProviderOptions,
};
use jiff::SignedDuration;

use super::{fixture, steps::*};
use crate::support::*;

/// A body that fails the test if it is read.
fn untouchable() -> Body {
    Body::from_stream(stream::poll_fn(|_| -> std::task::Poll<Option<io::Result<Bytes>>> {
        panic!("the body was read")
    }))
}

/// Shows that an upload is refused for these fields, and leaves nothing behind.
async fn assert_refused(church: &TestChurch, body: impl Into<Body>, fields: &[&str]) {
    let before = church.rows().await;
    let reply = church.admin.post(UPLOAD, FORM_TYPE, body).await;
    assert_eq!(reply.status, StatusCode::BAD_REQUEST, "{}", reply.text());
    assert_eq!(reply.json()["error"]["details"].each("field"), fields);
    assert_eq!((church.rows().await, objects(church)), (before, vec![]));
}

#[tokio::test]
async fn a_recording_becomes_a_draft_whose_facts_come_from_its_content() {
    let church = TestChurch::new().await;
    let leader = church.with_role(Role::MinistryLeader).await;
    let fields = [("series", "Parables"), ("tags", "Faith, seeds"), ("tags", "FAITH"), ("durationSec", "999")];
    let id = draft_of(&leader, &fields, &fixture("clip.mp4")).await;

    let selection =
        "{ status format durationSeconds tags series { name } uploadedBy { id } file { name contentType } }";
    let expected = json!({
        "status": "DRAFT", "format": "VIDEO", "durationSeconds": 3, "tags": ["Faith", "seeds"],
        "series": { "name": "Parables" }, "uploadedBy": { "id": leader.id },
        "file": { "name": "The Sower.mp4", "contentType": "video/mp4" },
    });
    assert_eq!(look_up(&leader, "mediaItem", &id, selection).await, expected);
    church.advance(SignedDuration::from_hours(25));
    church.run_jobs().await;
    assert_eq!(objects(&church).len(), 1);
}

#[tokio::test]
async fn rights_are_checked_before_the_body_is_read() {
    let church = TestChurch::new().await;
    let group_leader = church.with_role(Role::GroupLeader).await;
    let artwork = format!("{UPLOAD}/series/{}/artwork", series(&church.admin, json!({ "name": "Psalms" })).await);
    for target in [UPLOAD, &artwork] {
        assert_eq!(church.signed_out().post(target, FORM_TYPE, untouchable()).await.status, StatusCode::UNAUTHORIZED);
        assert_eq!(group_leader.post(target, FORM_TYPE, untouchable()).await.status, StatusCode::FORBIDDEN);
    }
    let outsider = church.neighbour().await.admin;
    assert_eq!(outsider.post(&artwork, FORM_TYPE, untouchable()).await.status, StatusCode::NOT_FOUND);
}

#[tokio::test]
async fn a_faulty_form_names_each_field_and_leaves_nothing() {
    let church = TestChurch::new().await;
    let faulty = [("title", " "), ("sermonDate", "2026-02-30"), ("kind", "talks"), ("accesTier", "BAPTIZED_ONLY")];
    let all = ["sermonDate", "kind", "accesTier", "title", "speaker"];
    assert_refused(&church, form(&faulty, "mediaFile", &silence(1)), &all).await;
    assert_refused(&church, form(&SERMON, "mediaFile", b"<html>hello</html>"), &["mediaFile"]).await;
    assert_refused(&church, form(&SERMON, "mediaFile", b""), &["mediaFile"]).await;
    assert_refused(&church, form(&SERMON, "file", &silence(1)), &["file"]).await;
    assert_refused(&church, "no form at all", &["body"]).await;
}

#[tokio::test]
async fn an_upload_that_breaks_off_leaves_nothing() {
    let church = TestChurch::new().await;
    let half = Bytes::from(form(&SERMON, "mediaFile", &silence(10))).slice(..80_000);
    assert_refused(&church, half.clone(), &["body"]).await;
    let reset = stream::iter([Ok(half), Err(io::Error::from(io::ErrorKind::ConnectionReset))]);
    assert_refused(&church, Body::from_stream(reset), &["body"]).await;
}

#[tokio::test]
async fn a_recording_past_the_limit_is_refused_by_its_stated_length_or_as_it_arrives() {
    let mut providers = ProviderOptions::default();
    providers.store.limits.max_recording_mb = 1;
    let church = TestServer::with(providers, Default::default()).await.church("grace").await;

    let stated = church.admin.with_header("content-length", "5000000").post(UPLOAD, FORM_TYPE, "").await;
    assert_eq!(stated.json()["error"]["message"], "`mediaFile` must be at most 1 MB.");
    assert_refused(&church, form(&SERMON, "mediaFile", &silence(70)), &["mediaFile"]).await;
}

#[tokio::test]
async fn a_store_that_cannot_be_written_leaves_no_entry() {
    let church = TestChurch::new().await;
    let in_the_way = church.database.data_dir().join("files").join(church.scope.church_id().to_string());
    std::fs::write(in_the_way, "").unwrap();

    let reply = church.admin.post(UPLOAD, FORM_TYPE, form(&SERMON, "mediaFile", &silence(1))).await;
    assert_eq!(reply.status, StatusCode::SERVICE_UNAVAILABLE);
    let rows = church.rows().await;
    assert!(!rows.contains_key("media_items") && !rows.contains_key("files") && objects(&church).is_empty());
}

#[tokio::test]
async fn an_object_whose_row_is_not_committed_is_removed_even_after_a_crash() {
    let church = TestChurch::new().await;
    let stage = async || {
        let upload = Upload::from_bytes(&church.scope, FileKind::Document, "rota.txt", "Ann, then Ben").await.unwrap();
        upload.stage(&church.scope).await.unwrap()
    };

    let staged = stage().await;
    let rolled_back = church.scope.begin().await.unwrap();
    staged.keep(&rolled_back).await.unwrap();
    assert_eq!(objects(&church).len(), 1);
    drop(rolled_back);
    eventually(|| objects(&church).is_empty()).await;

    std::mem::forget(stage().await);
    assert_eq!(objects(&church).len(), 1);
    church.advance(SignedDuration::from_hours(25));
    church.run_jobs().await;
    assert!(objects(&church).is_empty());
}

#[tokio::test]
async fn deleting_an_item_removes_its_object_however_long_the_store_is_down() {
    let church = TestChurch::new().await;
    let id = published(&church.admin, &[]).await;
    // With a folder in the object's place, every deletion fails.
    let object = objects(&church).remove(0);
    std::fs::remove_file(&object).unwrap();
    std::fs::create_dir(&object).unwrap();

    act(&church.admin, "deleteMediaItem", &id, "").await.value();
    assert_eq!(look_up(&church.admin, "mediaItem", &id, "{ id }").await, Value::Null);
    for _ in 0..30 {
        church.run_jobs().await;
        church.advance(SignedDuration::from_hours(2));
    }
    std::fs::remove_dir(&object).unwrap();
    std::fs::write(&object, "the store is back").unwrap();
    church.run_jobs().await;
    assert!(objects(&church).is_empty());
}

#[tokio::test]
async fn a_document_is_named_for_what_it_is() {
    let church = TestChurch::new().await;
    let name_of = async |sent: &str, content: Vec<u8>| {
        let upload = Upload::from_bytes(&church.scope, FileKind::Document, sent, content).await;
        upload.map(|upload| upload.name().to_owned()).map_err(|error| error.code())
    };
    assert_eq!(name_of("Été.PDF", b"%PDF-1.7".to_vec()).await.unwrap(), "Été.pdf");
    assert_eq!(name_of("map.txt", images::sample([0, 0, 0]).unwrap()).await.unwrap(), "map.png");
    assert_eq!(name_of("alto part", fixture("tone.m4a")).await.unwrap(), "alto part.m4a");
    assert_eq!(name_of("page.html", b"<html>".to_vec()).await, Err("VALIDATION_ERROR"));
}
