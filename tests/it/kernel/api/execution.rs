//! Where the GraphQL library departs from the specification, and we put it right.

use sea_orm::ConnectionTrait;

use crate::support::*;

#[tokio::test]
async fn an_omitted_variable_keeps_a_field_and_null_clears_it() {
    let church = TestChurch::new().await;
    let update = "mutation($id: ID!, $email: String) { updateMember(id: $id, input: { email: $email }) { email } }";
    assert_eq!(church.admin.ask(update, json!({ "id": church.admin.id })).await["email"], "admin@example.org");
    assert!(church.admin.ask(update, json!({ "id": church.admin.id, "email": null })).await["email"].is_null());
}

#[tokio::test]
async fn an_omitted_variable_leaves_an_arguments_default() {
    let church = TestChurch::new().await;
    assert_eq!(church.admin.query("query($n: Int) { members(first: $n) { nodes { id } } }").await.each("id").len(), 1);
}

#[tokio::test]
async fn a_variable_is_held_to_its_declared_type() {
    let church = TestChurch::new().await;
    let update = "mutation($id: ID!, $email: String!) { updateMember(id: $id, input: { email: $email }) { email } }";
    for variables in [json!({ "id": church.admin.id }), json!({ "id": church.admin.id, "email": null })] {
        church.admin.send(update, variables).await.assert_invalid(&["email"]);
    }
    let skip = "query($hide: Boolean!) { me { id role @skip(if: $hide) } }";
    church.admin.send(skip, json!({ "hide": "true" })).await.assert_invalid(&["hide"]);
}

#[tokio::test]
async fn an_error_stops_at_the_nearest_nullable_field() {
    let church = TestChurch::new().await;
    let visitor = church.visitor().await;
    let answer = visitor
        .send(
            "query($id: ID!) { me { id } ...rest } fragment rest on Query { family(id: $id) { id } }",
            json!({ "id": visitor.id }),
        )
        .await;
    assert_eq!(answer.0["data"], json!({ "me": { "id": visitor.id }, "family": null }));
    assert_eq!((answer.code(), &answer.0["errors"][0]["path"]), (Some("FORBIDDEN"), &json!(["family"])));
}

#[tokio::test]
async fn an_error_inside_a_list_has_its_whole_path() {
    let church = TestChurch::new().await;
    let list = r#"mutation { createListing(input: { title: "Table", description: "Oak", category: GOODS }) { id } }"#;
    church.admin.query(list).await;
    let query = "{ listings { edges { node { reviews(first: 101) { totalCount } } } } }";
    let error = church.admin.send(query, Value::Null).await.0["errors"][0].take();
    assert_eq!(error["path"], json!(["listings", "edges", 0, "node", "reviews"]));
    assert!(error["extensions"]["wholePath"].is_null());
}

#[tokio::test]
async fn skip_and_include_see_a_variables_default() {
    let church = TestChurch::new().await;
    let query = "query($yes: Boolean! = true) { me { id @skip(if: $yes) role @include(if: $yes) } }";
    assert_eq!(church.admin.query(query).await, json!({ "role": "ADMIN" }));
}

#[tokio::test]
async fn a_mutation_selected_twice_under_one_key_runs_once() {
    let church = TestChurch::new().await;
    let twice = r#"mutation($name: String!) { createGroup(input: { name: $name }) { name } ...again ...again }
        fragment again on Mutation { createGroup(input: { name: $name }) { policy } }"#;
    for (made, name) in [(1, "Choir"), (2, "Ushers")] {
        assert_eq!(
            church.admin.ask(twice, json!({ "name": name })).await,
            json!({ "name": name, "policy": "ON_REQUEST" })
        );
        assert_eq!(church.admin.query("{ groups { totalCount } }").await["totalCount"], made);
    }
    let clash = r#"mutation { createGroup(input: { name: "A" }) { id } ... on Mutation { createGroup(input: { name: "B" }) { id } } }"#;
    church.assert_denied("VALIDATION_ERROR", church.admin.send(clash, Value::Null)).await;
}

#[tokio::test]
async fn different_calls_under_one_key_are_refused_at_any_depth() {
    let church = TestChurch::new().await;
    let lists = r#"{ members { nodes { id } } ... on Query { members(search: "moss") { nodes { firstName } } } }"#;
    for clash in [lists, "{ me { name: firstName } me { name: lastName } }"] {
        church.admin.send(clash, Value::Null).await.assert_invalid(&["query"]);
    }
}

#[tokio::test]
async fn a_fragment_on_a_union_applies_to_its_members() {
    let church = TestChurch::new().await;
    church.sign_up("tom@example.org", "Tom").await.value();
    let subject =
        "fragment subject on ApprovalSubject { __typename ... on Member { firstName } ... on Announcement { title } }";
    let me = church.admin.query(&format!("{{ me {{ ...subject }} }} {subject}")).await;
    assert_eq!(me, json!({ "__typename": "Member", "firstName": "Ada" }));
    let queue =
        church.admin.query(&format!("{{ approvals {{ nodes {{ subject {{ ...subject }} }} }} }} {subject}")).await;
    assert_eq!(queue["nodes"][0]["subject"], json!({ "__typename": "Member", "firstName": "Tom" }));
}

#[tokio::test]
async fn a_later_mutation_reads_nothing_cached_by_an_earlier_one() {
    let church = TestChurch::new().await;
    let renames = r#"mutation($id: ID!) {
        a: updateMember(id: $id, input: { firstName: "One" }) { family { members { firstName } } }
        b: updateMember(id: $id, input: { firstName: "Two" }) { family { members { firstName } } }
    }"#;
    let data = church.admin.send(renames, json!({ "id": church.admin.id })).await.0["data"].take();
    assert_eq!(["a", "b"].map(|key| data[key]["family"]["members"].each("firstName")), [["One"], ["Two"]]);
}

#[tokio::test]
async fn an_invalid_document_stays_invalid_when_it_is_sent_again() {
    let church = TestChurch::new().await;
    for _ in 0..2 {
        church.admin.send("{ me { id password } }", Value::Null).await.assert_invalid(&["query"]);
    }
}

#[tokio::test]
async fn a_failure_shows_no_internal_text_and_carries_the_requests_id() {
    let church = TestChurch::new().await;
    let tx = church.scope.begin().await.unwrap();
    tx.execute_unprepared("ALTER TABLE campuses RENAME TO mislaid").await.unwrap();
    tx.commit().await.unwrap();

    let reply = church.admin.post_graphql(json!({ "query": "{ places: campuses { totalCount } }" })).await;
    let error = reply.json()["errors"][0].take();
    assert_eq!(error["extensions"], json!({ "code": "SERVER_ERROR", "requestId": reply.header("x-request-id") }));
    assert!(!reply.text().contains("campuses"), "{error}");
}

#[tokio::test]
async fn a_fault_in_the_query_has_its_place() {
    let church = TestChurch::new().await;
    for query in ["{ me {\n  ? } }", "{ me {\n  shoeSize } }"] {
        let answer = church.admin.send(query, Value::Null).await;
        assert_eq!(answer.0["errors"][0]["locations"], json!([{ "line": 2, "column": 3 }]), "{query}");
    }
}

#[tokio::test]
async fn clients_neither_see_nor_use_the_servers_own_directives() {
    let church = TestChurch::new().await;
    let schema = church.admin.query("{ __schema { directives { name } } }").await;
    assert_eq!(schema["directives"].each("name"), ["deprecated", "include", "oneOf", "skip", "specifiedBy"]);
    church.admin.send("{ me @nullOnError { id } }", Value::Null).await.assert_invalid(&["query"]);
}
