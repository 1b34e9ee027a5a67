use std::sync::Arc;

use axum::{extract::State, routing::get};

use super::Routes;
use crate::{domain::kernel::scope::Hub, platform::error::Result};

pub fn routes() -> Routes {
    Routes::new().route("/healthz", get(async || "ok\n")).route("/readyz", get(ready))
}

async fn ready(State(hub): State<Arc<Hub>>) -> Result<&'static str> {
    hub.database.check_ready().await.map(|()| "ready\n")
}
