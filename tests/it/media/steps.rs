//! What people do with media, in few words.

use std::{path::PathBuf, time::Duration};

use axum::http::StatusCode;
use heritage::domain::kernel::files::images;

use crate::support::*;

pub const UPLOAD: &str = "/api/v1/media";
pub const SERMON: [(&str, &str); 3] = [("title", "The Sower"), ("speaker", "G. Shaw"), ("sermonDate", "2026-11-01")];

/// An mp3 of about so many seconds.
pub fn silence(seconds: usize) -> Vec<u8> {
    [b"\xFF\xFB\x90\0".as_slice(), &[0; 413]].concat().repeat(seconds * 44_100 / 1152)
}

pub fn form(fields: &[(&str, &str)], file_field: &str, content: &[u8]) -> Vec<u8> {
    multipart(fields, file_field, "sent.mp3", content)
}

/// The id of a draft of a hundred seconds. `fields` add to those of [`SERMON`], or replace them.
pub async fn draft(leader: &Client, fields: &[(&str, &str)]) -> String {
    draft_of(leader, fields, &silence(100)).await
}

pub async fn draft_of(leader: &Client, fields: &[(&str, &str)], content: &[u8]) -> String {
    let usual = SERMON.iter().copied().filter(|(name, _)| fields.iter().all(|(given, _)| given != name));
    let fields: Vec<_> = fields.iter().copied().chain(usual).collect();
    let reply = leader.post(UPLOAD, FORM_TYPE, form(&fields, "mediaFile", content)).await;
    assert_eq!(reply.status, StatusCode::CREATED, "{}", reply.text());
    reply.json().id()
}

pub async fn published(leader: &Client, fields: &[(&str, &str)]) -> String {
    let id = draft(leader, fields).await;
    act(leader, "publishMediaItem", &id, "{ id }").await.value();
    id
}

/// Runs a mutation that takes only an id.
pub async fn act(client: &Client, mutation: &str, id: &str, selection: &str) -> Answer {
    client.send(&format!("mutation($id: ID!) {{ {mutation}(id: $id) {selection} }}"), json!({ "id": id })).await
}

pub async fn look_up(client: &Client, field: &str, id: &str, selection: &str) -> Value {
    client.ask(&format!("query($id: ID!) {{ {field}(id: $id) {selection} }}"), json!({ "id": id })).await
}

pub async fn edit(client: &Client, id: &str, input: Value) -> Answer {
    let update = "mutation($id: ID!, $input: UpdateMediaItemInput!) { updateMediaItem(id: $id, input: $input) {
        title speaker tags accessTier chapters { title offsetSeconds } } }";
    client.send(update, json!({ "id": id, "input": input })).await
}

pub async fn series(leader: &Client, input: Value) -> String {
    let create = "mutation($input: CreateMediaSeriesInput!) { createMediaSeries(input: $input) { id } }";
    leader.ask(create, json!({ "input": input })).await.id()
}

pub async fn send_artwork(client: &Client, series: &str) -> Reply {
    let body = form(&[], "file", &images::sample([200, 80, 80]).unwrap());
    client.post(&format!("{UPLOAD}/series/{series}/artwork"), FORM_TYPE, body).await
}

pub async fn podcast_address(client: &Client) -> String {
    client.query("mutation { issuePodcastFeed { url } }").await["url"].text()
}

/// Every file on the disk store, whether kept or still coming in.
pub fn objects(server: &TestServer) -> Vec<PathBuf> {
    let within = |folder: PathBuf| std::fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    within(server.database.data_dir().join("files")).flat_map(within).collect()
}

/// Waits for what a background task does.
pub async fn eventually(holds: impl Fn() -> bool) {
    let wait = async {
        while !holds() {
            tokio::time::sleep(Duration::from_millis(10)).await;
        }
    };
    tokio::time::timeout(Duration::from_secs(60), wait).await.expect("it never happened");
}
