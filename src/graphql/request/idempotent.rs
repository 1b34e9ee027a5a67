//! Runs a request's mutations and stores its answer in one transaction.

use super::{Answer, Plan};
use crate::{
    domain::kernel::{idempotency::Key, scope::Scope},
    graphql::context::Caller,
    platform::error::{Error, Result},
};

pub async fn execute(plan: Plan, scope: &Scope, key: String) -> Result<Answer> {
    // With the grants in it, an answer that held pastoral notes is not given again to someone who has lost them.
    let mut identity =
        serde_json::json!([plan.request.query, plan.name, plan.request.variables, scope.viewer().grants]);
    identity.sort_all_objects();
    let key = Key::new(scope, key, identity.to_string().as_bytes())?;
    if let Some(answer) = replay(&key, scope).await? {
        return Ok(answer);
    }

    let gathering = scope.deferred();
    let connection = gathering.connection();
    let commits_before = connection.commits();
    let answer = plan.run(Caller { lobby: gathering.anonymous().clone(), scope: Ok(gathering.clone()) }).await;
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
        return replay(&key, scope)
            .await?
            .ok_or_else(|| Error::conflict("A request with this idempotency key is under way."));
    }
    // A failure keeps the key free, unless it failed because its twin got there first.
    connection.roll_back().await;
    Ok(replay(&key, scope).await?.unwrap_or(answer))
}

async fn replay(key: &Key, scope: &Scope) -> Result<Option<Answer>> {
    Ok(key.earlier_answer(scope).await?.map(|body| Answer { body, ..Answer::default() }))
}
