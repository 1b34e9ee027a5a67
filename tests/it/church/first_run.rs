//! The link that an empty server prints.

use crate::support::*;

const FOUND: &str = "mutation($input: FoundChurchInput!) { foundChurch(input: $input) { slug timeZone } }";

fn church(token: &str, slug: &str) -> Value {
    json!({ "input": {
        "token": token, "slug": slug, "name": "Grace Chapel", "timeZone": "Europe/London", "country": "GB",
        "adminFirstName": "Ada", "adminLastName": "Obi", "adminEmail": "ada@example.org", "adminPassword": PASSWORD,
    } })
}

fn token_in(greeting: &str) -> &str {
    greeting.split_once("/app/setup#").unwrap().1.split_whitespace().next().unwrap()
}

async fn start(install: &Install) -> Running {
    let portal = install.0.data_dir().join("portal");
    tokio::fs::create_dir_all(&portal).await.unwrap();
    tokio::fs::write(portal.join("index.html"), "<!doctype html>").await.unwrap();
    install.serve_until("heritage church create", &["--portal-dir", portal.to_str().unwrap()])
}

async fn send(server: &Running, query: &str, variables: Value) -> Answer {
    let http = reqwest::Client::builder().no_proxy().build().unwrap();
    let request = http.post(format!("{}/graphql", server.url)).json(&json!({ "query": query, "variables": variables }));
    Answer(request.send().await.unwrap().json().await.unwrap())
}

#[tokio::test]
async fn the_printed_link_makes_one_church_whose_admin_signs_in() {
    let install = Install::new().await;
    let server = start(&install).await;
    let token = token_in(&server.greeting);
    assert_eq!(send(&server, "{ hasChurch }", json!({})).await.0["data"]["hasChurch"], false);

    let (first, second) =
        tokio::join!(send(&server, FOUND, church(token, "grace")), send(&server, FOUND, church(token, "hope")));
    let refused = if first.has_data() { second } else { first };
    refused.assert_invalid(&["token"]);

    // Leaving the church out works only where there is exactly one.
    let sign_in = "mutation($input: SignInInput!) { signIn(input: $input) { member { role } } }";
    let session =
        send(&server, sign_in, json!({ "input": { "email": "ada@example.org", "password": PASSWORD } })).await;
    assert_eq!(session.0["data"]["signIn"]["member"]["role"], "ADMIN");
    assert_eq!(send(&server, "{ hasChurch }", json!({})).await.0["data"]["hasChurch"], true);
}

#[tokio::test]
async fn another_servers_link_makes_nothing_and_a_mistake_does_not_spend_the_right_one() {
    let install = Install::new().await;
    let elsewhere = Install::new().await;
    let server = start(&install).await;
    let token = token_in(&server.greeting);

    for wrong in ["", token_in(&start(&elsewhere).await.greeting)] {
        send(&server, FOUND, church(wrong, "grace")).await.assert_invalid(&["token"]);
    }
    let mut mistaken = church(token, "not a slug");
    mistaken["input"]["timeZone"] = json!("Mars/Olympus");
    mistaken["input"]["adminPassword"] = json!("short");
    send(&server, FOUND, mistaken).await.assert_invalid(&["slug", "timeZone", "adminPassword"]);
    assert_eq!(send(&server, "{ hasChurch }", json!({})).await.0["data"]["hasChurch"], false);

    assert_eq!(send(&server, FOUND, church(token, "grace")).await.0["data"]["foundChurch"]["slug"], "grace");
}
