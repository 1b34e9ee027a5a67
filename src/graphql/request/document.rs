//! From a query's text to a valid document.

use std::sync::{Arc, LazyLock};

use async_graphql::{
    Pos, Request, ServerError,
    parser::{parse_query, types::ExecutableDocument},
};
use futures_util::FutureExt;
use quick_cache::{Weighter, sync::Cache};

use super::{Refusal, limits};
use crate::{
    graphql::schema::VALIDATOR,
    platform::error::{Error, FieldError},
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

pub fn parse(query: &str) -> Result<Arc<ExecutableDocument>, Refusal> {
    if let Some(parsed) = DOCUMENTS.get(query) {
        return Ok(parsed);
    }
    limits::check_text(query)?;
    let document = parse_query(query).map_err(|error| {
        let (locations, text): (Vec<_>, _) = (error.positions().take(1).collect(), error.to_string());
        let cause = text.rsplit("= ").next().unwrap_or_default().trim();
        Refusal { error: Error::invalid("query", format!("is not GraphQL{}: {cause}", place(&locations))), locations }
    })?;
    limits::check_shape(&document)?;
    validate(&document)?;
    let parsed = Arc::new(document);
    DOCUMENTS.insert(query.to_owned(), parsed.clone());
    Ok(parsed)
}

/// The library validates only on its way to executing, so this asks it for an operation that cannot exist.
fn validate(document: &ExecutableDocument) -> Result<(), Refusal> {
    const NO_OPERATION: &str = "none at all";
    let mut request = Request::new("").operation_name(NO_OPERATION);
    request.set_parsed_query(document.clone());
    let answer = VALIDATOR.execute(request).now_or_never().ok_or_else(|| Error::internal("validation waited"))?;
    let mut errors = answer.errors;
    if matches!(errors.as_slice(), [only] if only.locations.is_empty() && only.message.contains(NO_OPERATION)) {
        return Ok(());
    }
    errors.truncate(limits::MAX_FAULTS);
    let fault = |error: &ServerError| {
        let message = format!("is invalid{}: {}", place(&error.locations), error.message.trim_end_matches('.'));
        FieldError { field: "query".into(), message }
    };
    Err(Refusal {
        error: Error::Validation(errors.iter().map(fault).collect()),
        locations: errors.iter().filter_map(|error| error.locations.first().copied()).collect(),
    })
}

fn place(locations: &[Pos]) -> String {
    locations.first().map(|at| format!(" at line {}, column {}", at.line, at.column)).unwrap_or_default()
}
