//! What holds for every operation: transport, limits, batching, paging, idempotency and the schema itself.

mod admission;
mod batching;
mod bulk;
mod execution;
mod idempotency;
mod limits;
mod nodes;
mod paging;
mod permissions;
mod persisted;
mod schema;
mod schema_parts;
mod search;
mod sorting;
mod transport;
