use crate::support::*;

const UPDATE: &str = "mutation($items: [MemberUpdate!]!) { updateMembers(items: $items) {
    succeeded failed results { index node { firstName } error { code details { field } } } } }";

fn rename(id: &str, name: &str) -> Value {
    json!({ "id": id, "input": { "firstName": name } })
}

#[tokio::test]
async fn each_item_stands_or_falls_alone() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Hale").await;
    let gil = church.member("Gil Reed").await;
    let cleo = church.child_of(&ann, "Cleo Hale", &[]).await;
    let items = [rename(&ann.id, " "), rename(&gil.id, "Gus"), rename(&cleo.id, "Clio")];
    assert_eq!(
        ann.ask(UPDATE, json!({ "items": items })).await,
        json!({ "succeeded": 1, "failed": 2, "results": [
            { "index": 0, "node": null, "error": { "code": "VALIDATION_ERROR", "details": [{ "field": "firstName" }] } },
            { "index": 1, "node": null, "error": { "code": "FORBIDDEN", "details": [] } },
            { "index": 2, "node": { "firstName": "Clio" }, "error": null },
        ] })
    );
    let names = church.admin.query("{ members { nodes { firstName } } }").await.each("firstName");
    assert_eq!(names, ["Ada", "Ann", "Clio", "Gil"]);
    let too_many = json!({ "items": vec![rename(&ann.id, "Anna"); 101] });
    church.assert_denied("VALIDATION_ERROR", ann.send(UPDATE, too_many)).await;
}

#[tokio::test]
async fn a_retry_with_the_same_key_gets_the_first_answer_refusals_and_all() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Hale").await;
    let group = church.group("Choir", "OPEN", &[], &[]).await;
    let add = "mutation($group: ID!, $ids: [ID!]!) { addGroupMembers(groupId: $group, memberIds: $ids) {
        results { node { id } error { code } } } }";
    let variables = json!({ "group": group, "ids": [group, ann.id] });
    let admin = church.admin.with_header("idempotency-key", "choir");
    let first = admin.ask(add, variables.clone()).await;
    assert!(first["results"][0]["error"]["code"] == "NOT_FOUND" && first["results"][1]["node"].is_object());
    assert_eq!(admin.ask(add, variables).await, first);
    assert_eq!(ann.look_up("group", &group, "myMembership { id }").await["myMembership"], first["results"][1]["node"]);
}

#[tokio::test]
async fn on_error_null_keeps_the_mutation_that_committed_before_one_failed() {
    let church = TestChurch::new().await;
    let query = r#"mutation { a: createCampus(input: { name: "East" }) { name } b: createCampus(input: { name: "" }) { name } }"#;
    let answer = church.admin.post_graphql(json!({ "query": query, "onError": "NULL" })).await.json();
    assert_eq!(answer["data"], json!({ "a": { "name": "East" }, "b": null }));
    assert_eq!(answer["errors"][0]["path"], json!(["b"]));

    let ann = church.member("Ann Hale").await;
    let by_get = "/graphql?query=%7Bme%7BfirstName%7DauditLog%7BtotalCount%7D%7D";
    assert!(ann.get(by_get).await.json()["data"].is_null());
    assert_eq!(ann.get(&format!("{by_get}&onError=NULL")).await.json()["data"]["me"]["firstName"], "Ann");
    Answer(ann.get(&format!("{by_get}&onError=IGNORE")).await.json()).assert_invalid(&["onError"]);
}
