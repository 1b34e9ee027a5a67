//! Subscriptions. Each event runs the client's document afresh, as whoever the caller is by then, so no right and no
//! cached record outlives one event.

mod roots;

use std::sync::Arc;

use async_graphql::{Request, Response, ServerError, parser::types::OperationType};
use futures_util::StreamExt;
use parking_lot::Mutex;
pub use roots::Subscription;

use super::{
    context::Caller,
    request::{Params, Plan, Refusal, describe_errors},
    schema::SCHEMA,
};
use crate::{
    domain::{
        kernel::scope::Scope,
        messaging::notifications::live::{Event, Topic},
    },
    platform::error::{Error, Result},
};

/// A subscription that has been accepted.
pub struct Watch {
    params: Params,
    topic: Topic,
}

/// Why a document is being run.
enum Occasion {
    /// To check it. Each root field that passes its guard notes its topic.
    Start(Arc<Mutex<Vec<Topic>>>),
    Event(Arc<Event>),
}

impl Watch {
    pub async fn start(params: Params, scope: &Scope) -> Result<Self, Vec<ServerError>> {
        let topics = Arc::default();
        if let Some(refusal) = run(&params, scope, Occasion::Start(Arc::clone(&topics))).await {
            return Err(refusal.errors);
        }
        match topics.lock().as_slice() {
            &[topic] => Ok(Self { params, topic }),
            _ => Err(refusal(Error::invalid("query", "must select exactly one field of Subscription"))),
        }
    }

    pub fn topic(&self) -> Topic {
        self.topic
    }

    /// What the caller is to be told of the event, if anything.
    pub async fn answer(&self, scope: &Scope, event: &Arc<Event>) -> Option<Response> {
        run(&self.params, scope, Occasion::Event(event.clone())).await
    }
}

async fn run(params: &Params, scope: &Scope, occasion: Occasion) -> Option<Response> {
    let plan = match plan(params) {
        Ok(plan) => plan,
        Err(error) => return Some(Response::from_errors(refusal(error))),
    };
    let caller = Caller { lobby: scope.anonymous().clone(), scope: Ok(scope.clone()) };
    let first_answer = |request: Request| async { SCHEMA.execute_stream(request.data(occasion)).next().await };
    let mut response = match plan.run_by(caller, first_answer).await {
        Ok(response) => response?,
        Err(error) => return Some(Response::from_errors(refusal(error))),
    };
    describe_errors(&mut response.errors);
    Some(response)
}

/// The error as a client is told it.
pub fn refusal(refusal: impl Into<Refusal>) -> Vec<ServerError> {
    let mut errors = vec![refusal.into().into()];
    describe_errors(&mut errors);
    errors
}

fn plan(params: &Params) -> Result<Plan, Refusal> {
    let Params { query, operation_name, variables, .. } = params;
    let plan = Plan::new(Params {
        query: query.clone(),
        operation_name: operation_name.clone(),
        variables: variables.clone(),
        extensions: None,
    })?;
    if plan.kind != OperationType::Subscription {
        return Err(Error::invalid("query", "must be a subscription: send queries and mutations by POST").into());
    }
    Ok(plan)
}
