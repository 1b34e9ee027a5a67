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

#[tokio::test]
async fn a_slow_request_lets_others_write_and_is_still_applied_once() {
    let church = TestChurch::new().await;
    let parent = church.member("Ann Hale").await;
    let child = church.child_of(&parent, "Kit Hale", &[]).await.id;
    let set =
        |n| format!(r#"a{n}: setChildSignIn(id: "{child}", username: "kit", password: "blue horse 71") {{ id }} "#);
    let query = format!("mutation {{ {} }}", (0..40).map(set).collect::<String>());
    let keyed = parent.with_header("idempotency-key", "pins");
    let pins_set = async || {
        let log = r#"{ auditLog(filter: { action: "member.pin_set" }) { totalCount } }"#;
        church.admin.query(log).await["totalCount"].as_i64().unwrap()
    };
    let first = tokio::spawn({
        let keyed = keyed.clone();
        let query = query.clone();
        async move { keyed.send(&query, Value::Null).await }
    });
    let mut seen = 0;
    while seen == 0 {
        tokio::time::sleep(std::time::Duration::from_millis(5)).await;
        seen = pins_set().await;
    }
    assert!(seen < 40, "it kept its transaction through every hash");

    // The client gives up, and its repeat gets the answer of the first.
    first.abort();
    let mut repeat = keyed.send(&query, Value::Null).await;
    while repeat.message().contains("under way") {
        repeat = keyed.send(&query, Value::Null).await;
    }
    assert_eq!((repeat.code(), repeat.0["data"]["a39"].id(), pins_set().await), (None, child.clone(), 40));
}

#[tokio::test]
async fn a_huge_answer_is_given_but_not_kept() {
    let church = TestChurch::new().await;
    let names: String = (0..60).map(|n| format!("a{n}: body ")).collect();
    let query = format!(
        r#"mutation($body: String!) {{ createAnnouncement(input: {{ title: "T", body: $body }}) {{ {names} }} }}"#
    );
    let keyed = church.admin.with_header("idempotency-key", "long");
    let body = json!({ "body": "ü".repeat(9_900) });
    keyed.ask(&query, body.clone()).await;

    church.assert_denied("CONFLICT", keyed.send(&query, body)).await;
    assert!(church.rows().await["idempotency_keys"][0].len() < 1_000);
}

#[tokio::test]
async fn keyed_requests_that_lock_in_opposite_orders_both_succeed() {
    let church = TestChurch::new().await;
    let groups = [church.group("Choir", "OPEN", &[], &[]).await, church.group("Ushers", "OPEN", &[], &[]).await];
    let edit = |group: &str| format!(r#"updateGroup(id: "{group}", input: {{ location: "Hall" }}) {{ id }}"#);
    for round in 0..3 {
        let send = async |first: usize| {
            let query = format!("mutation {{ a: {} b: {} }}", edit(&groups[first]), edit(&groups[1 - first]));
            church.admin.with_header("idempotency-key", &format!("{round}-{first}")).send(&query, Value::Null).await
        };
        let (one, other) = tokio::join!(send(0), send(1));
        assert_eq!((one.code(), other.code()), (None, None), "{one:?} {other:?}");
    }
}
