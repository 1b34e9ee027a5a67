use std::sync::{
    Arc, LazyLock,
    atomic::{AtomicBool, Ordering},
};

use async_graphql::{
    Name, Positioned, Request, Variables,
    parser::{
        parse_query,
        types::{DocumentOperations, ExecutableDocument, OperationDefinition, OperationType},
    },
};
use quick_cache::{Weighter, sync::Cache};

use super::{Answer, Params, cost, limits, mutation_roots, null_on_error};
use crate::{
    graphql::{
        context::{Caller, RequestContext},
        schema::{SCHEMA, TRUSTING_SCHEMA},
    },
    platform::error::{Error, Result},
};

/// Bytes of query text. A parsed document takes some fifty times its text.
const CACHE_SIZE: u64 = 256 * 1024;

/// Parsed documents by their text. They hold nothing about any caller, so no right outlives its revocation here.
static DOCUMENTS: LazyLock<Cache<String, Arc<Parsed>, ByLength>> =
    LazyLock::new(|| Cache::with_weighter(256, CACHE_SIZE, ByLength));

#[derive(Clone)]
struct ByLength;

impl Weighter<String, Arc<Parsed>> for ByLength {
    fn weight(&self, query: &String, _: &Arc<Parsed>) -> u64 {
        query.len() as u64 + 64
    }
}

struct Parsed {
    document: ExecutableDocument,
    is_valid: AtomicBool,
}

/// A request that is within every limit and whose arguments are of their types.
pub struct Plan {
    pub kind: OperationType,
    pub name: Option<Name>,
    pub(super) request: Request,
    parsed: Arc<Parsed>,
    mutation_keys: Vec<Name>,
}

impl Plan {
    pub fn new(params: Params) -> Result<Self> {
        let query = params.query.ok_or_else(|| Error::invalid("query", "must be given"))?;
        let operation_name = params.operation_name.filter(|name| !name.is_empty());
        let parsed = parse(&query)?;
        let mut document = parsed.document.clone();
        let (name, operation) = select(&mut document.operations, operation_name.as_deref())?;
        let kind = operation.node.ty;

        // `@skip` and `@include` would not see a variable's default.
        let mut variables = Variables::from_json(params.variables.unwrap_or_default().into());
        for definition in &operation.node.variable_definitions {
            if let Some(default) = &definition.node.default_value {
                variables.entry(definition.node.name.node.clone()).or_insert_with(|| default.node.clone());
            }
        }
        let root = &mut operation.node.selection_set;
        cost::check(&parsed.document, &root.node, root_type(kind), &variables)?;
        let mutation_keys = match kind {
            OperationType::Mutation => mutation_roots::merge(root, &document.fragments, &variables)?,
            _ => Vec::new(),
        };

        let mut request = Request::new(query).variables(variables);
        request.operation_name = operation_name;
        request.set_parsed_query(document);
        Ok(Self { kind, name, request, parsed, mutation_keys })
    }

    pub fn is_mutation(&self) -> bool {
        self.kind == OperationType::Mutation
    }

    /// The request as the library takes it.
    pub fn into_request(self, caller: Caller) -> Request {
        self.request.data(RequestContext::new(caller, self.mutation_keys))
    }

    pub(super) async fn run(self, caller: Caller) -> Answer {
        let parsed = self.parsed.clone();
        let schema = if parsed.is_valid.load(Ordering::Relaxed) { &*TRUSTING_SCHEMA } else { &*SCHEMA };
        // Tokio's budget would pause a long list part-way and split its batch. The cost limit bounds the work instead.
        let answer = Answer::of(tokio::task::unconstrained(schema.execute(self.into_request(caller))).await);
        if !answer.is_refusal {
            parsed.is_valid.store(true, Ordering::Relaxed);
        }
        answer
    }
}

pub(super) fn root_type(kind: OperationType) -> &'static str {
    match kind {
        OperationType::Query => "Query",
        OperationType::Mutation => "Mutation",
        OperationType::Subscription => "Subscription",
    }
}

fn parse(query: &str) -> Result<Arc<Parsed>> {
    if let Some(parsed) = DOCUMENTS.get(query) {
        return Ok(parsed);
    }
    limits::check_text(query)?;
    let mut document = parse_query(query).map_err(|error| {
        let place = error
            .positions()
            .next()
            .map(|at| format!(" at line {}, column {}", at.line, at.column))
            .unwrap_or_default();
        let cause = error.to_string();
        Error::invalid(
            "query",
            format!("is not GraphQL{place}: {}", cause.rsplit("= ").next().unwrap_or_default().trim()),
        )
    })?;
    limits::check_shape(&document)?;
    null_on_error::mark(&mut document);
    let parsed = Arc::new(Parsed { document, is_valid: AtomicBool::new(false) });
    DOCUMENTS.insert(query.to_owned(), parsed.clone());
    Ok(parsed)
}

fn select<'a>(
    operations: &'a mut DocumentOperations,
    name: Option<&str>,
) -> Result<(Option<Name>, &'a mut Positioned<OperationDefinition>)> {
    let found = match operations {
        DocumentOperations::Single(operation) => name.is_none().then_some((None, operation)),
        DocumentOperations::Multiple(named) => {
            let is_only = named.len() == 1;
            let found = named.iter_mut().find(|(its, _)| name.map_or(is_only, |name| its.as_str() == name));
            found.map(|(name, operation)| (Some(name.clone()), operation))
        }
    };
    found.ok_or_else(|| Error::invalid("operationName", "must name one of the document's operations"))
}
