use heritage::{domain::kernel::housekeeping, http::metrics};
use jiff::SignedDuration;

use crate::support::*;

/// A second server on the same database, with `client` calling it.
async fn elsewhere(church: &TestChurch, client: &Client) -> Client {
    let mut client = client.clone();
    client.server = TestServer::on(church.database.clone(), Default::default(), Default::default()).await;
    client
}

#[tokio::test]
async fn two_servers_share_sign_ins_revocations_and_idempotency_keys() {
    let church = TestChurch::new().await;
    let here = &church.admin;
    let there = elsewhere(&church, &church.admin).await;
    let create = async |client: &Client| {
        client
            .with_header("idempotency-key", "once")
            .query(r#"mutation { createGroup(input: { name: "Choir" }) { id } }"#)
            .await
    };
    let (a, b) = tokio::join!(create(here), create(&there));
    assert_eq!(a, b);

    here.query("mutation { signOut }").await;
    there.send("{ me { id } }", Value::Null).await.assert_code("UNAUTHENTICATED");
}

#[tokio::test]
async fn two_servers_do_queued_work_once() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Hale").await;
    let there = elsewhere(&church, &church.admin).await;
    for _ in 0..5 {
        let draft = there
            .query(r#"mutation { createAnnouncement(input: { title: "Supper", body: "At six" }) { id } }"#)
            .await
            .id();
        there.act("submitAnnouncement", &draft, "id").await.value();
        there.act("approve", &church.pending().await[0], "id").await.value();
    }
    tokio::join!(church.run_jobs(), there.server.run_jobs());
    assert_eq!(church.inbox_of(&ann).await, ["Supper"; 5]);
}

#[tokio::test]
async fn what_has_expired_is_pruned_and_the_rest_stays() {
    let church = TestChurch::new().await;
    church.admin.with_header("idempotency-key", "old").query("mutation { markAllNotificationsRead }").await;
    for (days, left) in [(0, [true, true]), (2, [false, true]), (29, [false, false])] {
        church.advance(SignedDuration::from_hours(24 * days));
        housekeeping::prune(&church.anonymous()).await.unwrap();
        let rows = church.rows().await;
        assert_eq!(["idempotency_keys", "sessions"].map(|table| rows.contains_key(table)), left);
    }
}

#[tokio::test]
async fn metrics_count_requests_and_are_not_on_the_public_address() {
    let church = TestChurch::new().await;
    church.admin.query("{ me { id } }").await;
    assert_eq!(church.signed_out().get("/metrics").await.status, 404);

    let text = TestServer { router: metrics::router(church.hub.clone()), ..church.server.clone() }
        .signed_out()
        .get("/metrics")
        .await
        .text();
    assert!(
        text.contains(r#"heritage_request_seconds_count{route="/graphql",status="200"} 1"#)
            && text.contains("heritage_jobs_failed 0"),
        "{text}"
    );
}
