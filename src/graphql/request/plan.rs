use std::sync::{Arc, LazyLock};

use async_graphql::{
    Name, Positioned, Request, ServerError, Variables,
    parser::{
        parse_query,
        types::{DocumentOperations, ExecutableDocument, OperationDefinition, OperationType},
    },
};
use futures_util::FutureExt;
use quick_cache::{Weighter, sync::Cache};

use super::{Answer, Params, arguments, cost, fields, keep_path, limits, merging, null_on_error};
use crate::{
    graphql::{
        context::{Caller, RequestContext},
        schema::{SCHEMA, VALIDATOR},
    },
    platform::error::{Error, FieldError, Result},
};

/// Bytes of query text. A parsed document takes some fifty times its text.
const CACHE_SIZE: u64 = 256 * 1024;

/// Valid documents by their text. They hold nothing about any caller, so no right outlives its revocation here.
static DOCUMENTS: LazyLock<Cache<String, Arc<ExecutableDocument>, ByLength>> =
    LazyLock::new(|| Cache::with_weighter(256, CACHE_SIZE, ByLength));

#[derive(Clone)]
struct ByLength;

impl Weighter<String, Arc<ExecutableDocument>> for ByLength {
    fn weight(&self, query: &String, _: &Arc<ExecutableDocument>) -> u64 {
        query.len() as u64 + 64
    }
}

/// A request that is within every limit and whose arguments are of their types.
pub struct Plan {
    pub kind: OperationType,
    pub name: Option<Name>,
    pub(super) request: Request,
    mutation_keys: Vec<Name>,
}

impl Plan {
    pub fn new(params: Params) -> Result<Self> {
        let query = params.query.ok_or_else(|| Error::invalid("query", "must be given"))?;
        let operation_name = params.operation_name.filter(|name| !name.is_empty());
        let parsed = parse(&query)?;
        let mut document = ExecutableDocument::clone(&parsed);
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
        cost::check(&parsed, &root.node, fields::root_type(kind), &variables)?;
        arguments::check_declared(&operation.node.variable_definitions, &variables)?;
        let keys = merging::merge(&mut root.node, fields::root_type(kind), &document.fragments, &variables)?;
        let mutation_keys = if kind == OperationType::Mutation { keys } else { Vec::new() };

        leave_out_omitted(&mut document, &variables);

        let mut request = Request::new(query).variables(variables);
        request.operation_name = operation_name;
        request.set_parsed_query(document);
        Ok(Self { kind, name, request, mutation_keys })
    }

    pub fn is_mutation(&self) -> bool {
        self.kind == OperationType::Mutation
    }

    /// The request as the library takes it.
    pub fn into_request(self, caller: Caller) -> Request {
        self.request.data(RequestContext::new(caller, self.mutation_keys))
    }

    pub(super) async fn run(self, caller: Caller) -> Answer {
        // Tokio's budget would pause a long list part-way and split its batch. The cost limit bounds the work instead.
        Answer::of(tokio::task::unconstrained(SCHEMA.execute(self.into_request(caller))).await)
    }
}

fn parse(query: &str) -> Result<Arc<ExecutableDocument>> {
    if let Some(parsed) = DOCUMENTS.get(query) {
        return Ok(parsed);
    }
    limits::check_text(query)?;
    let mut document = parse_query(query).map_err(|error| {
        let place = place(error.positions().next());
        let cause = error.to_string();
        Error::invalid(
            "query",
            format!("is not GraphQL{place}: {}", cause.rsplit("= ").next().unwrap_or_default().trim()),
        )
    })?;
    limits::check_shape(&document)?;
    validate(&document)?;
    null_on_error::mark(&mut document);
    keep_path::mark(&mut document);
    let parsed = Arc::new(document);
    DOCUMENTS.insert(query.to_owned(), parsed.clone());
    Ok(parsed)
}

/// The library validates only on its way to executing, so this asks it for an operation that cannot exist.
fn validate(document: &ExecutableDocument) -> Result<()> {
    const NO_OPERATION: &str = "none at all";
    let mut request = Request::new("").operation_name(NO_OPERATION);
    request.set_parsed_query(document.clone());
    let errors = VALIDATOR.execute(request).now_or_never().ok_or_else(|| Error::internal("validation waited"))?.errors;
    if matches!(errors.as_slice(), [only] if only.locations.is_empty() && only.message.contains(NO_OPERATION)) {
        return Ok(());
    }
    let fault = |error: &ServerError| {
        let message =
            format!("is invalid{}: {}", place(error.locations.first().copied()), error.message.trim_end_matches('.'));
        FieldError { field: "query".into(), message }
    };
    Err(Error::Validation(errors.iter().take(limits::MOST_FAULTS).map(fault).collect()))
}

fn place(position: Option<async_graphql::Pos>) -> String {
    position.map(|at| format!(" at line {}, column {}", at.line, at.column)).unwrap_or_default()
}

/// An argument whose variable was not given has its default. The library would make it null.
fn leave_out_omitted(document: &mut ExecutableDocument, variables: &Variables) {
    fields::for_each(document, &mut |field, _| {
        field.arguments.retain(|(_, value)| !matches!(&value.node, async_graphql_value::Value::Variable(name) if !variables.contains_key(name)));
    });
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
