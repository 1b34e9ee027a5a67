mod again;
mod children;
mod command;
mod exporting;
mod files;
mod importing;
mod inventory;
mod matching;
mod misreads;
mod moving_in;
mod personal_data;
mod reading;
mod undoing;
mod workbooks;

use axum::{body::Body, http::StatusCode};

use crate::support::*;

const IMPORT: &str = "/api/v1/imports/people";

/// The report of an import that must succeed.
async fn import(client: &Client, file: impl Into<Body>) -> Value {
    send(client, "people", "", file).await
}

async fn send(client: &Client, kind: &str, query: &str, file: impl Into<Body>) -> Value {
    let reply = client.post(&format!("/api/v1/imports/{kind}?{query}"), "application/octet-stream", file).await;
    assert_eq!(reply.status, StatusCode::OK, "{}", reply.text());
    reply.json()
}

/// The one person whom a search for `name` finds.
async fn named(church: &TestChurch, name: &str, fields: &str) -> Value {
    let found =
        church.admin.query(&format!(r#"{{ members(search: "{name}") {{ nodes {{ firstName {fields} }} }} }}"#)).await;
    found["nodes"].as_array().unwrap().iter().find(|person| person["firstName"] == name).unwrap().clone()
}

async fn edit(church: &TestChurch, name: &str, input: &str) {
    let id = named(church, name, "id").await.id();
    church.admin.query(&format!(r#"mutation {{ updateMember(id: "{id}", input: {{ {input} }}) {{ id }} }}"#)).await;
}

/// Created, updated, unchanged and skipped.
fn counts(report: &Value) -> [u64; 4] {
    ["created", "updated", "unchanged", "skipped"].map(|count| report[count].as_u64().unwrap())
}

/// Everyone but the admin, by family, as `first | last | email | phone | birthday | child or adult`.
async fn families(church: &TestChurch) -> Vec<Vec<String>> {
    let fields = "id firstName lastName email phone isChild birthday { year month day } family { id }";
    let people = church.admin.query(&format!("{{ members(first: 100) {{ nodes {{ {fields} }} }} }}")).await;
    let mut families = std::collections::HashMap::<String, Vec<String>>::new();
    for person in people["nodes"].as_array().unwrap().iter().filter(|person| person.id() != church.admin.id) {
        let [first, last, email, phone] =
            ["firstName", "lastName", "email", "phone"].map(|field| person[field].as_str().unwrap_or(""));
        let [year, month, day] = ["year", "month", "day"].map(|part| person["birthday"][part].as_i64());
        let year = year.map_or("-".to_owned(), |year| year.to_string());
        let born = month.zip(day).map(|(month, day)| format!("{year}-{month:02}-{day:02}")).unwrap_or_default();
        let age = if person["isChild"] == true { "child" } else { "adult" };
        families.entry(person["family"].id()).or_default().push([first, last, email, phone, &born, age].join(" | "));
    }
    files::sorted(families.into_values().collect())
}
