mod operations;
mod types;

pub use operations::{WebhookMutation, WebhookQuery};
