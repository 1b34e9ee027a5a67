use jiff::SignedDuration;
use sea_orm::ConnectionTrait;

use crate::support::*;

const CREATE: &str = "mutation($name: String!) { createGroup(input: { name: $name }) { id } }";

async fn create(client: &Client, name: &str) -> Answer {
    client.with_header("idempotency-key", "first-week").send(CREATE, json!({ "name": name })).await
}

async fn groups(admin: &Client) -> Value {
    admin.query("{ groups { totalCount } }").await["totalCount"].take()
}

#[tokio::test]
async fn a_repeat_gets_the_first_answer_and_other_input_a_conflict() {
    let church = TestChurch::new().await;
    let first = create(&church.admin, "Choir").await.value();
    assert_eq!(create(&church.admin, "Choir").await.value(), first);
    let in_body =
        json!({ "query": CREATE, "variables": { "name": "Choir" }, "extensions": { "clientRequestId": "first-week" } });
    assert_eq!(Answer(church.admin.post_graphql(in_body).await.json()).value(), first);
    church.assert_denied("CONFLICT", create(&church.admin, "Ushers")).await;
    assert_eq!(groups(&church.admin).await, 1);
}

#[tokio::test]
async fn racing_repeats_are_applied_once() {
    let church = TestChurch::new().await;
    let answers = futures_util::future::join_all((0..6).map(|_| create(&church.admin, "Choir"))).await;
    assert!(answers.iter().all(|answer| answer.code().is_none() && *answer == answers[0]), "{answers:?}");
    assert_eq!(groups(&church.admin).await, 1);
}

#[tokio::test]
async fn a_key_is_one_members_for_a_day() {
    let church = TestChurch::new().await;
    create(&church.admin, "Choir").await.value();
    create(&church.with_role(heritage::domain::kernel::scope::Role::MinistryLeader).await, "Choir").await.value();
    church.advance(SignedDuration::from_hours(24));
    let admin = church.again(&church.admin).await;
    create(&admin, "Ushers").await.value();
    assert_eq!(groups(&admin).await, 3);
}

#[tokio::test]
async fn a_failure_leaves_the_key_free() {
    let church = TestChurch::new().await;
    create(&church.admin, " ").await.assert_invalid(&["name"]);
    create(&church.admin, "Choir").await.value();
}

#[tokio::test]
async fn a_write_whose_key_cannot_be_kept_is_not_kept_either() {
    let church = TestChurch::new().await;
    let tx = church.scope.begin().await.unwrap();
    tx.execute_unprepared("ALTER TABLE idempotency_keys ADD COLUMN jam INTEGER CHECK (jam IS NOT NULL)").await.unwrap();
    tx.commit().await.unwrap();
    church.assert_denied("SERVER_ERROR", create(&church.admin, "Choir")).await;
}

#[tokio::test]
async fn a_stored_answer_holds_no_secret_in_the_clear() {
    let church = TestChurch::new().await;
    let url = church.admin.with_header("idempotency-key", "feed").query("mutation { issueCalendarFeed { url } }").await
        ["url"]
        .text();
    let rows = church.rows().await;
    let token = url.rsplit('/').nth(1).unwrap();
    assert!(rows.contains_key("idempotency_keys") && !format!("{rows:?}").contains(token));
}
