//! The routes. GraphQL is the API; REST is only for bytes, tokens in links and vendors' callbacks.

pub mod browser;
mod caching;
mod calendar;
pub mod caller;
mod care;
mod community;
mod error;
mod files;
mod graphql;
mod health;
mod key_scopes;
mod media;
pub mod metrics;
mod notifications;
mod observe;
mod pages;
mod pictures;
pub mod portal;
mod public;
mod rotas;
pub mod server;
mod socket;
mod stream;
mod transfer;

use std::sync::Arc;

use axum::{middleware, routing::get};
use tower_http::catch_panic::CatchPanicLayer;

use crate::domain::kernel::scope::Hub;

/// Routes that are still to be given their hub.
type Routes = axum::Router<Arc<Hub>>;

pub fn router(hub: Arc<Hub>, options: &browser::AccessOptions) -> axum::Router {
    let routes = Routes::new()
        .route("/graphql", get(graphql::get).post(graphql::post))
        .merge(calendar::routes())
        .merge(care::routes())
        .merge(community::routes())
        .merge(files::routes())
        .merge(media::routes())
        .merge(notifications::routes())
        .merge(pictures::routes())
        .merge(rotas::routes())
        .merge(public::routes())
        .merge(transfer::routes())
        .merge(pages::routes())
        .merge(portal::routes())
        .merge(health::routes())
        .fallback(error::no_route)
        .method_not_allowed_fallback(error::wrong_method)
        .layer(CatchPanicLayer::custom(error::panicked));
    browser::protect(routes, &hub, options)
        .layer(middleware::from_fn_with_state(hub.clone(), observe::observe))
        .with_state(hub)
}
