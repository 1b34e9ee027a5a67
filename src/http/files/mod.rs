//! Files on the wire: forms that bring one in, and this server's own signed links.

mod download;
mod form;
mod range;

use axum::routing::get;
pub use download::send;
pub use form::Form;

use super::Routes;

pub fn routes() -> Routes {
    Routes::new().route("/api/v1/files/{token}", get(download::download))
}
