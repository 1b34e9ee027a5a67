use crate::support::*;

const PAGE: &str = "query($first: Int!, $after: String) {
    members(first: $first, after: $after) { totalCount edges { cursor node { id } } nodes { id } pageInfo { hasNextPage hasPreviousPage endCursor } }
}";

#[tokio::test]
async fn pages_miss_and_repeat_nobody_among_namesakes_and_newcomers() {
    let church = TestChurch::new().await;
    let mut everyone = vec![church.admin.id.clone()];
    for _ in 0..6 {
        everyone.push(church.member("Sam Same").await.id);
    }
    let mut seen = Vec::new();
    let mut after = Value::Null;
    for (total, has_next) in [(7, true), (8, true), (9, false)] {
        let page = church.admin.ask(PAGE, json!({ "first": 3, "after": after })).await;
        let info = &page["pageInfo"];
        assert_eq!(
            (&page["totalCount"], &info["hasNextPage"], &info["hasPreviousPage"]),
            (&json!(total), &json!(has_next), &json!(!seen.is_empty()))
        );
        assert_eq!(page["edges"].as_array().unwrap().last().unwrap()["cursor"], info["endCursor"]);
        seen.extend(page.each("id"));
        after = info["endCursor"].clone();
        church.member("Aaron Aaronson").await;
    }
    assert_eq!(seen, everyone);
}

#[tokio::test]
async fn a_nested_list_pages_too() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Hale").await;
    let eli = church.member("Eli Park").await;
    let choir = church.group("Choir", "OPEN", &[], &[&ann, &eli]).await;
    let query = "query($id: ID!, $after: String) { group(id: $id) { memberships(first: 1, after: $after) { totalCount nodes { member { id } } pageInfo { endCursor } } } }";
    let mut after = Value::Null;
    for person in [ann, eli] {
        let mut page = church.admin.ask(query, json!({ "id": choir, "after": after })).await["memberships"].take();
        assert_eq!((&page["totalCount"], &page["nodes"]), (&json!(2), &json!([{ "member": { "id": person.id } }])));
        after = page["pageInfo"]["endCursor"].take();
    }
}

#[tokio::test]
async fn a_bad_page_size_or_cursor_is_named() {
    let church = TestChurch::new().await;
    for first in [-1, 101, 1_000_000] {
        church.admin.send(PAGE, json!({ "first": first })).await.assert_invalid(&["first"]);
    }
    let of_another_list =
        church.admin.query("{ auditLog { pageInfo { endCursor } } }").await["pageInfo"]["endCursor"].take();
    for after in [json!("x"), json!("W10"), of_another_list] {
        church.admin.send(PAGE, json!({ "first": 1, "after": after })).await.assert_invalid(&["after"]);
    }
}

#[tokio::test]
async fn paging_backwards_gives_what_paging_forwards_does() {
    let church = TestServer::new().await.demo_church().await;
    let window = format!(
        r#"from: "{}", to: "{}""#,
        church.scope.now(),
        church.scope.now() + jiff::SignedDuration::from_hours(500)
    );
    // Ascending, descending, and worked out in memory.
    for list in ["members(".to_owned(), "announcements(".to_owned(), format!("occurrences({window}, ")] {
        let query = format!(
            "query($first: Int = 100, $last: Int, $before: String) {{ {list}first: $first, last: $last, before: $before) {{
                nodes {{ id }} pageInfo {{ startCursor hasPreviousPage }} }} }}"
        );
        let forwards = church.admin.ask(&query, json!({})).await.each("id");
        let mut backwards = Vec::new();
        let mut before = Value::Null;
        loop {
            let page = church.admin.ask(&query, json!({ "first": null, "last": 2, "before": before })).await;
            backwards.splice(0..0, page.each("id"));
            before = page["pageInfo"]["startCursor"].clone();
            if page["pageInfo"]["hasPreviousPage"] == false {
                break;
            }
        }
        assert!(forwards.len() > 1, "{list}");
        assert_eq!(backwards[..forwards.len()], forwards, "{list}");
        church.admin.send(&query, json!({ "last": 2, "before": "nonsense" })).await.assert_code("VALIDATION_ERROR");
        church.admin.send(&query, json!({ "last": 1001 })).await.assert_code("VALIDATION_ERROR");
    }
}
