//! What holds for every operation: transport, limits, batching, paging, idempotency and the schema itself.

mod admission;
mod batching;
mod execution;
mod idempotency;
mod limits;
mod paging;
mod persisted;
mod schema;
mod schema_parts;
mod transport;
