//! The id that ties an answer to its lines in the log.

use uuid::Uuid;

tokio::task_local! {
    static CURRENT: Uuid;
}

pub async fn with<T>(id: Uuid, work: impl Future<Output = T>) -> T {
    CURRENT.scope(id, work).await
}

/// Outside a request, such as on a socket, each call makes a new one.
pub fn current() -> Uuid {
    CURRENT.try_with(|id| *id).unwrap_or_else(|_| Uuid::now_v7())
}
