use async_graphql::registry::{MetaType, MetaTypeName};
use heritage::graphql::schema::TYPES;

use crate::support::*;

/// Each list that takes `orderBy`, with each field that it can be sorted by.
fn orders() -> Vec<(&'static str, &'static str)> {
    let mut orders = Vec::new();
    for list in TYPES.types["Query"].fields().unwrap().values() {
        let Some(order) = list.args.get("orderBy") else { continue };
        let MetaType::InputObject { input_fields, .. } = &TYPES.types[&order.ty] else { continue };
        let fields = &TYPES.types[MetaTypeName::concrete_typename(&input_fields["field"].ty)];
        let MetaType::Enum { enum_values, .. } = fields else { panic!("{} has no enum", order.ty) };
        orders.extend(enum_values.keys().map(|field| (list.name.as_str(), field.as_str())));
    }
    orders
}

#[tokio::test]
async fn every_order_pages_both_ways_and_descending_is_its_reverse() {
    let church = TestServer::new().await.demo_church().await;
    assert!(orders().len() > 18);
    for (list, field) in orders() {
        let page = async |direction: &str, rest: String| {
            let order = format!("orderBy: {{ field: {field}, direction: {direction} }}");
            church.admin.query(&format!("{{ {list}({order}, {rest}) {{ nodes {{ id }} edges {{ cursor }} }} }}")).await
        };
        let first = page("ASC", "first: 6".into()).await;
        let mut ids = first.each("id");
        let cursor = first["edges"][0]["cursor"].clone();
        assert_eq!(page("ASC", format!("first: 5, after: {cursor}")).await.each("id"), ids[1..], "{list} by {field}");
        ids.reverse();
        assert_eq!(page("DESC", "last: 6".into()).await.each("id"), ids, "{list} by {field}");
    }
}

#[tokio::test]
async fn the_directory_sorts_by_either_name_and_starts_at_a_letter() {
    let church = TestChurch::new().await;
    let zoe = church.member("Zoe Baker").await;
    for name in ["Émile Moss", "Cal Ñuñez", "Bea Mason"] {
        church.member(name).await;
    }
    let list = async |arguments: &str| {
        zoe.query(&format!("{{ members({arguments}) {{ nodes {{ firstName }} }} }}")).await.each("firstName")
    };
    assert_eq!(list("orderBy: { field: FIRST_NAME }").await, ["Ada", "Bea", "Cal", "Émile", "Zoe"]);
    assert_eq!(list("orderBy: { field: CREATED_AT, direction: DESC }, first: 2").await, ["Bea", "Cal"]);
    assert_eq!(list(r#"startingAt: "M""#).await, ["Bea", "Émile", "Cal"]);
    assert_eq!(list(r#"startingAt: "é", orderBy: { field: FIRST_NAME }"#).await, ["Émile", "Zoe"]);
    let downwards = r#"startingAt: "m", orderBy: { field: LAST_NAME, direction: DESC }"#;
    assert_eq!(list(downwards).await, ["Émile", "Bea", "Zoe", "Ada"]);
    let by_age = r#"{ members(startingAt: "M", orderBy: { field: CREATED_AT }) { totalCount } }"#;
    zoe.send(by_age, Value::Null).await.assert_invalid(&["startingAt"]);
}

#[tokio::test]
async fn staff_find_who_changed_last_and_others_do_not() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Hale").await;
    let gil = church.member("Gil Reed").await;
    let rename =
        r#"mutation($id: ID!) { updateMember(id: $id, input: { firstName: "Anna" }) { updatedAt createdAt } }"#;
    let changed = ann.ask(rename, json!({ "id": ann.id })).await;
    assert_ne!(changed["updatedAt"], changed["createdAt"]);
    assert_eq!(ann.ask(rename, json!({ "id": ann.id })).await, changed);

    let latest = "{ members(first: 1, orderBy: { field: UPDATED_AT, direction: DESC }) { nodes { id } } }";
    assert_eq!(church.admin.query(latest).await.each("id"), [ann.id.as_str()]);
    gil.send(latest, Value::Null).await.assert_code("FORBIDDEN");
    assert!(gil.look_up("member", &ann.id, "updatedAt").await["updatedAt"].is_null());
}
