use std::collections::BTreeSet;

use async_graphql::registry::MetaType;
use heritage::{
    domain::kernel::scope::{ChildArea, Grant},
    graphql::schema::TYPES,
};
use sea_orm::{ConnectionTrait, sea_query::Query};

use crate::support::*;

const NODES: &str = "query($ids: [ID!]!) { nodes(ids: $ids) { __typename id } }";

async fn every_id(church: &TestChurch) -> Vec<String> {
    let mut ids = BTreeSet::new();
    for table in church.rows().await.into_keys().filter(|table| table != "server_secrets") {
        let query = Query::select().column("id").from(table).limit(12).take();
        let rows = church.scope.query_all(&query).await.unwrap();
        ids.extend(rows.iter().map(|row| row.try_get_by_index::<uuid::Uuid>(0).unwrap().to_string()));
    }
    ids.into_iter().collect()
}

async fn nodes_among(client: &Client, ids: &[String]) -> Vec<Value> {
    let mut found = Vec::new();
    for ids in ids.chunks(100) {
        let nodes = client.ask(NODES, json!({ "ids": ids })).await;
        for (id, node) in ids.iter().zip(nodes.as_array().unwrap()).filter(|(_, node)| !node.is_null()) {
            assert_eq!(node.id(), *id);
            found.push(node.clone());
        }
    }
    found
}

#[test]
fn every_type_with_an_id_is_a_node() {
    // Their ids are another record's, or name nothing that is kept.
    let views = ["CommunityParticipant", "EvacuationRoll", "HouseholdPerson", "SentMessage"];
    let nodes = TYPES.types["Node"].possible_types().unwrap();
    let has_id = |ty: &&MetaType| matches!(ty, MetaType::Object { .. }) && ty.field_by_name("id").is_some();
    let names = TYPES.types.values().filter(has_id).map(MetaType::name);
    let missing: Vec<_> =
        names.filter(|name| !nodes.contains(*name) && !views.contains(name) && !name.starts_with("Public")).collect();
    assert_eq!(missing, [""; 0], "add them to graphql/kernel/node_types.rs");
}

#[tokio::test]
async fn node_shows_each_caller_what_the_types_own_lookup_does() {
    let church = TestServer::new().await.demo_church().await;
    let ids = every_id(&church).await;
    let member = church.member("Ann Hale").await;
    let child = church.child_of(&member, "Cleo Hale", &[ChildArea::Calendar]).await;
    let pastor = church.with_grant(Grant::Pastoral).await;
    let mut all = nodes_among(&church.admin, &ids).await;
    all.extend(nodes_among(&pastor, &ids).await);
    assert!(all.iter().map(|node| node["__typename"].text()).collect::<BTreeSet<_>>().len() > 30);

    for caller in [&church.visitor().await, &child, &member, &church.admin] {
        let seen: BTreeSet<_> = nodes_among(caller, &ids).await.iter().map(Value::id).collect();
        let mut asked = BTreeSet::new();
        for node in &all {
            let ty = node["__typename"].text();
            let lookups = TYPES.types["Query"].fields().unwrap().values();
            let mut lookups = lookups.filter(|field| field.ty == ty && field.args.keys().eq(["id"]));
            let is_seen = seen.contains(&node.id());
            if let Some(lookup) = lookups.next().filter(|_| asked.insert((ty.clone(), is_seen))) {
                let query = format!("query($id: ID!) {{ {}(id: $id) {{ id }} }}", lookup.name);
                assert_eq!(caller.send(&query, json!({ "id": node["id"] })).await.has_data(), is_seen, "{ty}");
            }
        }
        assert!(asked.len() > 12);
    }
    let types = |nodes: Vec<Value>| nodes.iter().map(|node| node["__typename"].text()).collect::<BTreeSet<_>>();
    assert_eq!(Vec::from_iter(types(nodes_among(&church.visitor().await, &ids).await)), ["Campus", "Church"]);
}

#[tokio::test]
async fn fragments_pick_each_types_fields_and_an_occurrence_is_a_node() {
    let church = TestChurch::new().await;
    let input = json!({ "title": "Supper", "start": "2040-01-01T18:00:00", "end": "2040-01-01T19:00:00" });
    let create = "mutation($input: CreateEventInput!) { createEvent(input: $input) { id } }";
    let event = church.admin.ask(create, json!({ "input": input })).await.id();
    let ids = [&church.admin.id, &format!("{event}_2040-01-01"), &event, &format!("{event}_2040-01-02"), "nonsense"];
    let query =
        "query($ids: [ID!]!) { nodes(ids: $ids) { ...Any ... on ApprovalSubject { ... on Member { lastName } } } }
        fragment Any on Node { kind: __typename ... on Occurrence { title } ... on Member { firstName } }";
    assert_eq!(
        church.admin.ask(query, json!({ "ids": ids })).await,
        json!([
            { "kind": "Member", "firstName": "Ada", "lastName": "Admin" },
            { "kind": "Occurrence", "title": "Supper" },
            { "kind": "Event" },
            null,
            null,
        ])
    );
    assert_eq!(church.admin.look_up("node", ids[1], "id").await.id(), ids[1]);
    church.admin.send(NODES, json!({ "ids": vec![&event; 101] })).await.assert_invalid(&["ids"]);
    let elsewhere = "query($id: ID!) { event(id: $id) { id } }";
    church.admin.send(elsewhere, json!({ "id": ids[1] })).await.assert_invalid(&["id"]);
}

#[tokio::test]
async fn many_nodes_cost_what_one_does_and_a_pastoral_note_is_audited_as_read() {
    let church = TestChurch::new().await;
    let mut ids = Vec::new();
    for index in 0..9 {
        ids.push(church.member(&format!("Ann Hale{index}")).await.id);
    }
    let one = church.statements(church.admin.ask(NODES, json!({ "ids": ids[..1] }))).await;
    assert_eq!(church.statements(church.admin.ask(NODES, json!({ "ids": ids }))).await, one);

    let pastor = church.with_grant(Grant::Pastoral).await;
    let write = r#"mutation($id: ID!) { createPastoralNote(memberId: $id, body: "Visit") { id } }"#;
    let note = pastor.ask(write, json!({ "id": ids[0] })).await.id();
    assert!(church.admin.look_up("node", &note, "id").await.is_null());
    assert_eq!(pastor.look_up("node", &note, "... on PastoralNote { body }").await["body"], "Visit");
    assert_eq!(church.history_of(&note).await, ["pastoral_note.created", "pastoral_note.read"]);
}
