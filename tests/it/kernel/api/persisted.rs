use aws_lc_rs::digest::{SHA256, digest};

use crate::support::*;

fn naming(query: &str) -> Value {
    let hash: String = digest(&SHA256, query.as_bytes()).as_ref().iter().map(|byte| format!("{byte:02x}")).collect();
    json!({ "persistedQuery": { "version": 1, "sha256Hash": hash } })
}

async fn send(client: &Client, query: Option<&str>, extensions: Value) -> Answer {
    Answer(client.post_graphql(json!({ "query": query, "extensions": extensions })).await.json())
}

#[tokio::test]
async fn a_hash_stands_in_for_a_text_once_that_is_known_and_carries_no_rights() {
    let church = TestChurch::new().await;
    let query = "query Persisted { me { id } }";
    send(&church.admin, None, naming(query)).await.assert_code("PERSISTED_QUERY_NOT_FOUND");
    assert_eq!(send(&church.admin, Some(query), naming(query)).await.value().id(), church.admin.id);

    let ann = church.member("Ann Hale").await;
    assert_eq!(send(&ann, None, naming(query)).await.value().id(), ann.id);
    send(&church.signed_out(), None, naming(query)).await.assert_code("UNAUTHENTICATED");
}

#[tokio::test]
async fn a_text_cannot_be_planted_under_the_hash_of_another() {
    let church = TestChurch::new().await;
    let query = "query Innocent { me { id } }";
    for extensions in [naming(query), json!({ "persistedQuery": { "version": 2, "sha256Hash": "" } })] {
        let planted = send(&church.admin, Some("mutation { signOut }"), extensions).await;
        planted.assert_invalid(&["extensions.persistedQuery"]);
    }
    send(&church.admin, None, naming(query)).await.assert_code("PERSISTED_QUERY_NOT_FOUND");
}

#[tokio::test]
async fn a_persisted_mutation_does_not_run_by_get() {
    let church = TestChurch::new().await;
    let query = "mutation Persisted { signOut }";
    send(&church.signed_out(), Some(query), naming(query)).await.assert_code("UNAUTHENTICATED");
    let extensions: String = url::form_urlencoded::byte_serialize(naming(query).to_string().as_bytes()).collect();
    assert_eq!(church.admin.get(&format!("/graphql?extensions={extensions}")).await.status, 405);
    assert_eq!(church.admin.query("{ me { id } }").await.id(), church.admin.id);
}
