use std::sync::Arc;

use async_graphql::{
    Name, Positioned, Request, Value, Variables,
    parser::types::{
        DocumentOperations, ExecutableDocument, OperationDefinition, OperationType, Selection, SelectionSet,
    },
};

use super::{Answer, Params, Refusal, arguments, cost, directives, document, fields, merging};
use crate::{
    graphql::{
        context::{Caller, RequestContext},
        executor::{Batches, Budget, OnError},
        schema::SCHEMA,
    },
    platform::error::{Error, Result},
};

/// A request that is within every limit and whose arguments are of their types.
pub struct Plan {
    pub kind: OperationType,
    pub name: Option<Name>,
    pub(super) cost: cost::Cost,
    pub(super) request: Request,
    pub(super) mutation_keys: Vec<Name>,
    budget: Arc<Budget>,
    batches: Arc<Batches>,
}

impl Plan {
    pub fn new(params: Params) -> Result<Self, Refusal> {
        let on_error = on_error(&params)?;
        let query = params.query.ok_or_else(|| Error::invalid("query", "must be given"))?;
        let parsed = document::parse(&query)?;
        let wanted = params.operation_name.as_deref().filter(|name| !name.is_empty());
        let (name, Positioned { node: operation, pos }) = select(&parsed.operations, wanted)?;
        let kind = operation.ty;
        let root = &operation.selection_set.node;

        // `@skip` and `@include` would not see a variable's default.
        let mut variables = Variables::from_json(params.variables.unwrap_or_default().into());
        for definition in &operation.variable_definitions {
            if let Some(default) = &definition.node.default_value {
                variables.entry(definition.node.name.node.clone()).or_insert_with(|| default.node.clone());
            }
        }
        let cost = cost::check(&parsed, root, fields::root_type(kind), &variables)?;
        arguments::check_declared(&operation.variable_definitions, &variables)?;
        let (mut merged, keys) = merging::merge(root, fields::root_type(kind), &parsed.fragments, &variables)?;
        directives::add_repairs(&mut merged, fields::root_type(kind), on_error);
        let mutation_keys = if kind == OperationType::Mutation { keys } else { Vec::new() };

        // The library gets this operation alone, so the rest of a large document costs nothing.
        let operation = OperationDefinition {
            ty: kind,
            variable_definitions: operation.variable_definitions.clone(),
            directives: Vec::new(),
            selection_set: Positioned::new(merged, operation.selection_set.pos),
        };
        let operations = DocumentOperations::Single(Positioned::new(operation, *pos));
        let mut document = ExecutableDocument { operations, fragments: Default::default() };
        leave_out_omitted(&mut document, &variables);

        let mut request = Request::new(query).variables(variables).data(on_error);
        request.set_parsed_query(document);
        Ok(Self { kind, name, cost, request, mutation_keys, budget: Arc::default(), batches: Arc::default() })
    }

    pub fn is_mutation(&self) -> bool {
        self.kind == OperationType::Mutation
    }

    /// What the operation selects, with its fragments expanded.
    pub(super) fn selections(&mut self) -> Result<&SelectionSet> {
        let document = self.request.parsed_query().map_err(|error| Error::internal(error.message))?;
        Ok(&select(&document.operations, None)?.1.node.selection_set.node)
    }

    /// Whether it asks only for the public face, and so has the same answer for everyone.
    pub(crate) fn is_public(&mut self) -> bool {
        let is_public = |selection: &Positioned<Selection>| match &selection.node {
            Selection::Field(field) => field.node.name.node == "publicChurch",
            _ => false,
        };
        self.selections().is_ok_and(|set| !set.items.is_empty() && set.items.iter().all(is_public))
    }

    /// The request as the library takes it.
    pub fn into_request(self, caller: Caller) -> Request {
        self.request.data(RequestContext::batching_in(&self.batches, caller, self.mutation_keys)).data(self.budget)
    }

    pub(super) async fn run(self, caller: Caller) -> Answer {
        self.run_by(caller, |request| SCHEMA.execute(request)).await.map_or_else(Answer::failure, Answer::of)
    }

    /// Lets `execute` run the request with its batches, and fails if the answer grows too large.
    pub(crate) async fn run_by<F: Future>(
        self,
        caller: Caller,
        execute: impl FnOnce(Request) -> F,
    ) -> Result<F::Output> {
        let budget = self.budget.clone();
        let batches = self.batches.clone();
        let outcome = batches.drive(execute(self.into_request(caller))).await;
        if budget.is_spent() { Err(Budget::too_large()) } else { Ok(outcome) }
    }
}

fn on_error(params: &Params) -> Result<OnError> {
    let given = params.extensions.as_ref().and_then(|extensions| extensions.get("onError"));
    let read = given.filter(|given| !given.is_null()).map(|given| serde_json::from_value(given.clone()));
    read.unwrap_or(Ok(OnError::default())).map_err(|_| Error::invalid("onError", "must be PROPAGATE or NULL"))
}

/// An argument whose variable was not given has its default. The library would make it null.
///
/// So has a `first` that is null, which is what Relay sends beside `last`.
fn leave_out_omitted(document: &mut ExecutableDocument, variables: &Variables) {
    fields::for_each(document, &mut |field, _| {
        field.arguments.retain(|(argument, value)| match &value.node {
            async_graphql_value::Value::Variable(name) => {
                variables.get(name).is_some_and(|given| argument.node != "first" || *given != Value::Null)
            }
            _ => true,
        });
    });
}

fn select<'a>(
    operations: &'a DocumentOperations,
    name: Option<&str>,
) -> Result<(Option<Name>, &'a Positioned<OperationDefinition>)> {
    let found = match operations {
        DocumentOperations::Single(operation) => name.is_none().then_some((None, operation)),
        DocumentOperations::Multiple(named) => {
            let is_only = named.len() == 1;
            let found = named.iter().find(|(its, _)| name.map_or(is_only, |name| its.as_str() == name));
            found.map(|(name, operation)| (Some(name.clone()), operation))
        }
    };
    found.ok_or_else(|| Error::invalid("operationName", "must name one of the document's operations"))
}
