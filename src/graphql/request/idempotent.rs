//! Runs a request's mutations and stores its answer in one transaction.
//!
//! That transaction holds its locks while later mutations hash passwords and while the answer is built. So a request
//! that is slow after its first write commits what it has done, with its key, and stores its answer when it has one.

use std::time::Duration;

use futures_util::future::BoxFuture;
use tokio::time::sleep;

use super::{Answer, Plan};
use crate::{
    domain::kernel::{
        idempotency::{Key, UNFINISHED},
        limits::Admission,
        scope::Scope,
    },
    graphql::context::Caller,
    platform::{
        error::{Error, Result},
        request_id,
    },
};

/// How long the locks are kept after the first write.
const MAX_HOLD: Duration = Duration::from_millis(100);
/// A repeat looks so often, and so many times, for the answer of a request that is still under way.
const LOOK_EVERY: Duration = Duration::from_millis(100);
const MAX_LOOKS: usize = 100;

pub async fn execute(plan: Plan, scope: &Scope, key: String, admission: Admission) -> Result<Answer> {
    // With the grants in it, an answer that held pastoral notes is not given again to someone who has lost them.
    let mut identity =
        serde_json::json!([plan.request.query, plan.name, plan.request.variables, scope.viewer().grants]);
    identity.sort_all_objects();
    let key = Key::new(scope, key, identity.to_string().as_bytes())?;
    if let Some(answer) = replay(&key, scope).await? {
        return Ok(answer);
    }

    let lock = (plan.mutation_keys.len() > 1).then(|| scope.church_id());
    let gathering = scope.on(scope.connection().deferred_in_turns(lock));
    let connection = gathering.connection();
    let commits_before = connection.commits();
    let caller = Caller { lobby: gathering.anonymous().clone(), scope: Ok(gathering.clone()) };
    let mut run: BoxFuture<'static, Answer> = Box::pin(plan.run(caller));
    let overdue = async {
        connection.first_savepoint_ends().await;
        sleep(MAX_HOLD).await;
    };
    let prompt = tokio::select! {
        biased;
        answer = &mut run => Some(answer),
        () = overdue => None,
    };
    let Some(answer) = prompt else {
        // In a task of its own, so that a client who gives up and repeats the request gets the whole of it.
        let rest = commit_early(run, key, scope.clone(), gathering.clone(), admission);
        return tokio::spawn(request_id::with(request_id::current(), rest)).await?;
    };
    let wrote = connection.commits() > commits_before;

    if wrote && answer.has_server_error {
        connection.roll_back().await;
        return Err(Error::unavailable(
            "Nothing was saved. Try again with the same key.",
            "a field failed after a write",
        ));
    }
    if wrote || !answer.has_errors {
        if key.keep_answer(&gathering, &answer.body).await? {
            return connection.commit().await.map(|()| answer);
        }
        connection.roll_back().await;
        return replay(&key, scope).await?.ok_or_else(under_way);
    }
    // A failure keeps the key free, unless it failed because its twin got there first.
    connection.roll_back().await;
    Ok(replay(&key, scope).await?.unwrap_or(answer))
}

async fn commit_early(
    run: BoxFuture<'static, Answer>,
    key: Key,
    scope: Scope,
    gathering: Scope,
    _admission: Admission,
) -> Result<Answer> {
    let claim = async {
        if key.keep_answer(&gathering, UNFINISHED).await? {
            gathering.connection().commit().await
        } else {
            Err(under_way())
        }
    };
    // The request goes on meanwhile, since the claim waits for its savepoint. A failed claim ends it at once.
    match tokio::try_join!(claim, async { Ok(run.await) }) {
        Ok(((), answer)) => key.replace_answer(&scope, &answer.body).await.map(|()| answer),
        Err(error) => {
            gathering.connection().roll_back().await;
            replay(&key, &scope).await?.ok_or(error)
        }
    }
}

fn under_way() -> Error {
    Error::conflict("A request with this idempotency key is under way.")
}

async fn replay(key: &Key, scope: &Scope) -> Result<Option<Answer>> {
    let mut stored = key.earlier_answer(scope).await?;
    for _ in 0..MAX_LOOKS {
        if stored.as_deref() != Some(UNFINISHED) {
            break;
        }
        sleep(LOOK_EVERY).await;
        stored = key.earlier_answer(scope).await?;
    }
    Ok(stored.map(|body| Answer { body, ..Answer::default() }))
}
