//! What every other layer stands on. Nothing here knows a rule of the church's.

pub mod backup;
pub mod checks;
pub mod clock;
pub mod column;
pub mod contact;
pub mod db;
pub mod error;
pub mod id;
pub mod keys;
pub mod person;
pub mod request_id;
mod rest_error;
pub mod root_secret;
pub mod row;
pub mod sql;
pub mod text;
pub mod time;
pub mod zones;
