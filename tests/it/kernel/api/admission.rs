//! What a request is charged, and that one caller's or one church's work leaves room for others.

use std::{sync::Arc, time::Duration};

use futures_util::{FutureExt, future::join_all};
use heritage::{domain::kernel::scope::Scope, http::browser::AccessOptions};
use jiff::SignedDuration;
use parking_lot::Mutex;
use sea_orm::ConnectionTrait;

use crate::support::*;

const WRITE: &str = "mutation { updateNotificationPreferences(input: { notifyByPush: false }) { notifyByPush } }";

fn aliases(count: usize, field: &str) -> String {
    (0..count).map(|n| format!("a{n}: {field} ")).collect()
}

/// The limit only keeps a broken test from hanging.
async fn unhindered<T>(work: impl Future<Output = T>) -> T {
    tokio::time::timeout(Duration::from_secs(50), work).await.expect("it waited for somebody else's work")
}

async fn church_allowing(points: u32) -> TestChurch {
    let mut access = AccessOptions::default();
    access.limits.member_rate_limit = points;
    TestServer::with(Default::default(), access).await.church("grace").await
}

#[tokio::test]
async fn a_request_is_charged_by_its_fields_and_aliases() {
    let church = church_allowing(30).await;
    let wide = "{ members(first: 100) { nodes { family { members { id firstName lastName } } } } }";
    for (query, remaining) in [
        ("{ me { id } }".to_owned(), "29"),
        (wide.to_owned(), "26"),
        (format!("{{ {} }}", aliases(9, "me { id }")), "20"),
    ] {
        let reply = church.member("Ann Hale").await.post_graphql(json!({ "query": query })).await;
        assert_eq!((reply.json()["errors"].is_null(), reply.header("x-ratelimit-remaining")), (true, remaining));
    }
}

#[tokio::test]
async fn a_costly_request_fits_any_whole_allowance_and_comes_back_after_the_wait_that_it_is_told() {
    let church = church_allowing(10).await;
    let query = format!("{{ {} }}", aliases(50, "me { id }"));
    assert_eq!(church.admin.send(&query, Value::Null).await.code(), None);

    church.advance(SignedDuration::from_secs(20));
    let refused = church.admin.send(&query, Value::Null).await;
    refused.assert_code("RATE_LIMITED");
    church.advance(SignedDuration::from_secs(refused.0["errors"][0]["extensions"]["retryAfter"].as_i64().unwrap()));
    assert_eq!(church.admin.send(&query, Value::Null).await.code(), None);
}

#[tokio::test]
async fn a_members_heavy_requests_wait_for_each_other_and_for_nobody_else() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Hale").await;
    let neighbour = church.neighbour().await;
    ann.query(WRITE).await;
    let heavy_write =
        format!("mutation {{ {} }}", aliases(20, "updateNotificationPreferences(input: {}) { notifyByPush }"));
    let heavy_read = format!("{{ {} }}", aliases(20, "me { id }"));

    // Her first heavy request cannot end while this is held.
    let lock = church.scope.begin().await.unwrap();
    lock.execute_unprepared("UPDATE notification_preferences SET by_sms = TRUE").await.unwrap();
    let start = |query: &str| {
        let ann = ann.clone();
        let query = query.to_owned();
        tokio::spawn(async move { ann.send(&query, Value::Null).await })
    };
    let before = church.hub.database.statements();
    let first = start(&heavy_write);
    while church.hub.database.statements() == before {
        tokio::task::yield_now().await;
    }
    unhindered(ann.query("{ me { id } }")).await;
    let mut queued: Vec<_> = (0..5).map(|_| start(&heavy_read)).collect();

    assert_eq!(unhindered(neighbour.admin.send(&heavy_read, Value::Null)).await.code(), None);
    unhindered(church.admin.query("{ members { totalCount } }")).await;
    assert!(queued.iter_mut().all(|read| read.now_or_never().is_none()), "two heavy requests of hers ran at once");

    // She hangs up, which makes room although the lock is still held.
    first.abort();
    assert!(unhindered(join_all(queued)).await.into_iter().all(|answer| answer.unwrap().code().is_none()));
}

#[tokio::test]
async fn a_churchs_waiting_writes_leave_another_church_a_writer() {
    let church = TestChurch::new().await;
    let neighbour = church.neighbour().await;
    let lock = church.scope.begin().await.unwrap();
    lock.lock_church().await.unwrap();
    let finished = Arc::new(Mutex::new(Vec::new()));
    let write = |scope: &Scope| {
        let scope = scope.clone();
        let finished = finished.clone();
        tokio::spawn(async move {
            let tx = scope.begin().await.unwrap();
            tx.lock_church().await.unwrap();
            finished.lock().push(scope.church().slug.clone());
            tx.commit().await.unwrap();
        })
    };
    let mut writes: Vec<_> = (0..12).map(|_| write(&church.scope)).collect();
    writes.push(write(&neighbour.scope));
    // Every task asks for a writer before this one goes on.
    tokio::task::yield_now().await;
    // PostgreSQL has other writers, so there the neighbour need not wait for the lock at all.
    if church.hub.database.backend() == sea_orm::DbBackend::Postgres {
        unhindered(writes.pop().unwrap()).await.unwrap();
    }
    lock.commit().await.unwrap();
    unhindered(join_all(writes)).await;

    let place = finished.lock().iter().position(|slug| slug == "hope").unwrap();
    assert!(place < 6, "it waited for {place} of the other church's writes");
}

#[tokio::test]
async fn an_answer_that_outgrows_its_estimate_is_stopped() {
    let church = TestChurch::new().await;
    let query = format!(
        "{{ {} }} fragment F on __Type {{ fields {{ {}: name }} }}",
        aliases(5, "__schema { types { ...F } }"),
        "a".repeat(28_000)
    );
    let answer = church.signed_out().send(&query, Value::Null).await;
    answer.assert_invalid(&["query"]);
    assert!(answer.message().contains("32 MB"), "{}", answer.message());
}

#[tokio::test]
async fn a_churchs_waiting_writes_leave_it_room_to_read() {
    let church = TestChurch::new().await;
    let mut people = Vec::new();
    for _ in 0..3 {
        people.push(church.member("Ann Hale").await);
        people[people.len() - 1].query(WRITE).await;
    }
    let lock = church.scope.begin().await.unwrap();
    lock.execute_unprepared("UPDATE notification_preferences SET by_sms = TRUE").await.unwrap();
    let write = |person: Client| tokio::spawn(async move { person.query(WRITE).await });
    let writes: Vec<_> = people.iter().cycle().take(90).cloned().map(write).collect();
    // Every write sets out before these reads do.
    tokio::task::yield_now().await;
    for person in &people {
        unhindered(person.query("{ me { id } }")).await;
    }
    unhindered(church.admin.query("{ me { id } }")).await;
    lock.commit().await.unwrap();
    assert!(unhindered(join_all(writes)).await.iter().all(Result::is_ok));
}
