use crate::support::*;

fn repeated(count: usize, each: impl Fn(usize) -> String) -> String {
    (0..count).map(each).collect()
}

#[tokio::test]
async fn a_request_past_any_limit_is_refused_by_name_before_it_runs() {
    let church = TestChurch::new().await;
    let doubling = repeated(23, |n| format!("fragment f{n} on Query {{ ...f{0} ...f{0} }}", n + 1))
        + "fragment f23 on Query { me { id } }";
    let cases = [
        (format!("{{ me {{ id }} }} #{}", "x".repeat(40_000)), "bytes"),
        (format!("{{ ...f0 }} {doubling}"), "selections"),
        (format!("{{ me {{ id }} }} {doubling}"), "selections"),
        ("{ ...loop } fragment loop on Query { ...loop }".into(), "spread itself"),
        (format!("{{ {} }}", repeated(101, |n| format!("a{n}: me {{ id }} "))), "aliases"),
        (format!("{{ me {{ id {} }} }}", "@skip(if: false) ".repeat(501)), "directives"),
        (format!("{{ member(id: {}{}) {{ id }} }}", "[".repeat(5_000), "]".repeat(5_000)), "deep"),
        (format!("{{ me {{ {} id {} }} }}", "family { primaryMember { ".repeat(20), "} } ".repeat(20)), "deep"),
        (
            format!(
                "{{ members(first: 100) {{ nodes {{ {} id {} }} }} }}",
                "family { members { ".repeat(3),
                "} } ".repeat(3)
            ),
            "fields",
        ),
        (
            format!("{{ __schema {{ types {{ {} name {} }} }} }}", "fields { type { ".repeat(5), "} } ".repeat(5)),
            "fields",
        ),
    ];
    for (query, limit) in cases {
        let statements = church.statements(async {
            let answer = church.signed_out().send(&query, Value::Null).await;
            answer.assert_invalid(&["query"]);
            assert!(answer.message().contains(limit), "{}", answer.message());
        });
        assert_eq!(statements.await, 0);
    }
}

#[tokio::test]
async fn a_page_size_in_a_variable_counts_towards_the_cost() {
    let church = TestChurch::new().await;
    let query = "query($n: Int!) { members(first: $n) { nodes { family { members { family { members { family { members { id } } } } } } } } }";
    church.admin.ask(query, json!({ "n": 5 })).await;
    church.admin.send(query, json!({ "n": 100 })).await.assert_invalid(&["query"]);
}

#[tokio::test]
async fn a_large_variable_cannot_be_multiplied() {
    let church = TestChurch::new().await;
    let query = format!("query($v: String) {{ members(search: [{}]) {{ totalCount }} }}", "$v ".repeat(1_000));
    church.admin.send(&query, json!({ "v": "x".repeat(100_000) })).await.assert_invalid(&["variables"]);
}

#[tokio::test]
async fn arguments_of_the_wrong_type_are_each_named_and_nothing_runs() {
    let church = TestChurch::new().await;
    let query = r#"mutation($input: CreateAnnouncementInput!) { createCampus(input: { name: "North" }) { id } createAnnouncement(input: $input) { id } }"#;
    let input = json!({ "colour": 1, "body": "a\u{0}b", "priority": "LOUD", "audience": { "groupId": "7" }, "publishAt": "soon" });
    let before = church.rows().await;
    let answer = church.admin.send(query, json!({ "input": input })).await;
    answer.assert_invalid(&["colour", "title", "body", "priority", "audience.groupId", "publishAt"]);
    assert_eq!(church.rows().await, before);
}
