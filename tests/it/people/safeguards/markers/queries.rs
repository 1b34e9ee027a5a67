//! Queries that between them ask for every field, written from the schema alone.
//!
//! A type that a root field returns is asked for in full there, and for its plain fields wherever else it turns up. Any
//! other type is asked for in full wherever it turns up.

use std::collections::BTreeSet;

use async_graphql::registry::{MetaField, MetaInputValue, MetaType, MetaTypeName};
use heritage::graphql::schema::TYPES;
use sea_orm::{ConnectionTrait, sea_query};

use super::*;
use crate::matrix::operation::{self, UNKNOWN_ID};

/// Tables of many rows, which lists show well enough.
const NOT_LOOKED_UP: [&str; 8] = [
    "audit_entries",
    "deliveries",
    "jobs",
    "outgoing_messages",
    "refresh_tokens",
    "role_assignments",
    "server_secrets",
    "sessions",
];

const ROOT_PAGE: usize = 30;
const NESTED_PAGE: usize = 4;
const MAX_PART_COST: usize = 50_000;
const MAX_PART_BYTES: usize = 12_000;

pub struct Query {
    pub root: String,
    text: String,
    id: Option<String>,
}

impl Query {
    /// A field that fails is null by itself, so that it hides none of its neighbours.
    pub async fn ask(&self, caller: &Client) -> Value {
        let variables = self.id.as_ref().map(|id| json!({ "id": id }));
        let request = json!({ "query": self.text, "variables": variables, "extensions": { "onError": "NULL" } });
        let answer = caller.post_graphql(request).await.json();
        let errors = answer["errors"].to_string();
        let is_cut_short = errors.contains("SERVER_ERROR") || errors.contains("RATE_LIMITED");
        assert!(answer.get("data").is_some() && !is_cut_short, "{}: {errors}", self.root);
        answer
    }
}

/// One query for each root field, and one more for each id with which one of `owners` gets something from it.
pub async fn all(church: &TestChurch, owners: &[&Client]) -> Vec<Query> {
    let roots: Vec<_> = fields_of(&TYPES.types["Query"]).collect();
    let listed = roots.iter().map(|root| item_type(root).name()).collect();
    let mut writer = Writer { now: church.hub.clock.now().as_second(), listed, asked: BTreeSet::new() };
    let ids = stored_ids(church).await;

    let mut queries = Vec::new();
    for root in roots {
        let in_full = writer.selections(type_of(root), length_of(root, ROOT_PAGE), &mut Vec::new());
        if id_argument(root).is_none_or(|id| !is_required(id)) {
            for part in &in_full {
                let text = format!("{{ {} {} }}", writer.call(root, None, ROOT_PAGE), part.text);
                queries.push(Query { root: root.name.clone(), text, id: None });
            }
        }
        for (id, kind) in writer.ids_known_to(root, owners, &ids).await {
            let selections = match type_of(root).is_abstract() {
                true => vec![format!(
                    "{{ ... on {kind} {{ {} }} }}",
                    writer.plain_fields(&TYPES.types[&kind], "").join(" ")
                )],
                false => in_full.iter().map(|part| part.text.clone()).collect(),
            };
            for selection in selections {
                let text = format!("query($id: ID!) {{ {} {selection} }}", writer.call(root, Some("$id"), ROOT_PAGE));
                queries.push(Query { root: format!("{}({id})", root.name), text, id: Some(id.clone()) });
            }
        }
    }
    assert!(writer.asked.len() > 500, "only {} fields were asked for", writer.asked.len());
    queries
}

/// Some of a selection. The whole would be more than the server takes in one request.
struct Part {
    text: String,
    /// Roughly how many fields it could return.
    cost: usize,
}

impl Part {
    fn flat(text: String, count: usize) -> Self {
        Self { cost: count * text.split(' ').count(), text }
    }

    fn has_room_for(&self, other: &Self) -> bool {
        self.cost + other.cost <= MAX_PART_COST && self.text.len() + other.text.len() <= MAX_PART_BYTES
    }

    /// Becomes a piece of the last of `parts`, or else the next of them.
    fn join(self, parts: &mut Vec<Self>) {
        match parts.last_mut().filter(|last| last.has_room_for(&self)) {
            Some(last) => {
                last.text = format!("{} {}", last.text, self.text);
                last.cost += self.cost;
            }
            None => parts.push(self),
        }
    }
}

/// How many items the server reckons that a field gives.
fn length_of(field: &MetaField, page: usize) -> usize {
    match (field.args.contains_key("first"), field.ty.starts_with('[')) {
        (true, _) => page,
        (false, true) => 10,
        (false, false) => 1,
    }
}

struct Writer {
    now: i64,
    /// The types that root fields return.
    listed: BTreeSet<&'static str>,
    asked: BTreeSet<String>,
}

impl Writer {
    /// Selections that between them ask for all of `ty`, of which an answer may hold `count`. `path` holds the types
    /// that enclose it, connections left out.
    fn selections(&mut self, ty: &'static MetaType, count: usize, path: &mut Vec<&'static str>) -> Vec<Part> {
        if let Some(nodes) = ty.field_by_name("nodes") {
            let inner = self.selections(type_of(nodes), count, path).into_iter();
            return inner.map(|part| Part { text: format!("{{ nodes {} }}", part.text), ..part }).collect();
        }
        if let Some(kinds) = ty.possible_types() {
            // With so many kinds it is a lookup by id, which `all` asks kind by kind.
            let kinds = kinds.iter().filter(|_| kinds.len() < 5);
            let parts = kinds
                .map(|kind| format!("... on {kind} {{ {} }}", self.plain_fields(&TYPES.types[kind], kind).join(" ")));
            return vec![Part::flat(format!("{{ __typename {} }}", parts.collect::<Vec<_>>().join(" ")), count)];
        }
        if !ty.is_composite() {
            return vec![Part::flat(String::new(), count)];
        }
        let mut parts = Vec::new();
        for field in self.plain_fields(ty, "") {
            Part::flat(field, count).join(&mut parts);
        }
        if path.is_empty() || !(self.listed.contains(ty.name()) || path.contains(&ty.name())) {
            path.push(ty.name());
            for field in fields_of(ty).filter(|field| type_of(field).is_composite()) {
                self.asked.insert(format!("{}.{}", ty.name(), field.name));
                let call = self.call(field, None, NESTED_PAGE);
                for inner in self.selections(type_of(field), count * length_of(field, NESTED_PAGE), path) {
                    Part { text: format!("{call} {}", inner.text), ..inner }.join(&mut parts);
                }
            }
            path.pop();
        }
        parts.into_iter().map(|part| Part { text: format!("{{ {} }}", part.text), ..part }).collect()
    }

    /// `prefix` keeps apart the fields of a union's kinds, which may have one name and two types.
    fn plain_fields(&mut self, ty: &'static MetaType, prefix: &str) -> Vec<String> {
        let mut parts = vec!["__typename".to_owned()];
        for field in fields_of(ty).filter(|field| !type_of(field).is_composite()) {
            self.asked.insert(format!("{}.{}", ty.name(), field.name));
            let alias = if prefix.is_empty() { String::new() } else { format!("{prefix}_{}: ", field.name) };
            parts.push(alias + &self.call(field, None, NESTED_PAGE));
        }
        parts
    }

    fn call(&self, field: &MetaField, id: Option<&str>, first: usize) -> String {
        let argument = |input: &MetaInputValue| {
            let days = if input.name == "from" { -1 } else { 20 };
            let edge = jiff::Timestamp::from_second(self.now + days * 86_400).unwrap();
            let value = match (input.name.as_str(), input.ty.as_str(), id) {
                ("first", ..) => first.to_string(),
                (name, _, Some(id)) if id_argument(field).is_some_and(|it| it.name == name) => id.to_owned(),
                _ if !is_required(input) => return None,
                (_, "DateTime!", _) => format!(r#""{edge}""#),
                (_, "Date!", _) => format!(r#""{}""#, edge.strftime("%Y-%m-%d")),
                (_, ty, _) => operation::value(ty, &mut None),
            };
            Some(format!("{}: {value}", input.name))
        };
        let arguments: Vec<_> = field.args.values().filter_map(argument).collect();
        if arguments.is_empty() { field.name.clone() } else { format!("{}({})", field.name, arguments.join(", ")) }
    }

    /// The ids for which `root` gives one of `owners` more than for an unknown one, each with the kind of answer.
    async fn ids_known_to(&self, root: &MetaField, owners: &[&Client], ids: &[String]) -> BTreeMap<String, String> {
        let mut known = BTreeMap::new();
        let selection = match type_of(root) {
            _ if id_argument(root).is_none() => return known,
            ty if ty.field_by_name("nodes").is_some() => "{ nodes { __typename } }",
            ty if ty.is_composite() => "{ __typename }",
            _ => "",
        };
        for ids in ids.chunks(90) {
            let calls = ids.iter().map(String::as_str).chain([UNKNOWN_ID]).enumerate();
            let calls =
                calls.map(|(at, id)| format!("a{at}: {} {selection}", self.call(root, Some(&format!("{id:?}")), 1)));
            let probe = Query {
                root: root.name.clone(),
                text: format!("{{ {} }}", calls.collect::<Vec<_>>().join(" ")),
                id: None,
            };
            for owner in owners {
                let answer = probe.ask(owner).await;
                let at = |place: usize| &answer["data"][format!("a{place}")];
                for (place, id) in ids.iter().enumerate().filter(|(place, _)| at(*place) != at(ids.len())) {
                    known.insert(id.clone(), at(place)["__typename"].as_str().unwrap_or_default().to_owned());
                }
            }
        }
        known
    }
}

fn fields_of(ty: &'static MetaType) -> impl Iterator<Item = &'static MetaField> {
    ty.fields().unwrap().values().filter(|field| !field.name.starts_with("__"))
}

fn type_of(field: &MetaField) -> &'static MetaType {
    &TYPES.types[MetaTypeName::concrete_typename(&field.ty)]
}

fn item_type(field: &MetaField) -> &'static MetaType {
    type_of(type_of(field).field_by_name("nodes").unwrap_or(field))
}

fn id_argument(field: &MetaField) -> Option<&MetaInputValue> {
    field.args.values().find(|input| matches!(input.ty.as_str(), "ID" | "ID!"))
}

fn is_required(input: &MetaInputValue) -> bool {
    input.ty.ends_with('!') && input.default_value.is_none()
}

async fn stored_ids(church: &TestChurch) -> Vec<String> {
    let mut ids = Vec::new();
    for table in church.rows().await.into_keys().filter(|table| !NOT_LOOKED_UP.contains(&table.as_str())) {
        let rows = church.scope.query_all(sea_query::Query::select().column("id").from(table)).await.unwrap();
        ids.extend(rows.iter().map(|row| row.try_get_by_index::<uuid::Uuid>(0).unwrap().to_string()));
    }
    ids
}
