//! The page that mailed links open, so that resets and invitations work before a church has an app of its own.

use axum::{http::header, response::Html, routing::get};

use crate::http::Routes;

const POLICY: &str = "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'unsafe-inline'; \
                      img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

pub fn routes() -> Routes {
    let page = ([(header::CONTENT_SECURITY_POLICY, POLICY)], Html(include_str!("account.html")));
    let script = ([(header::CONTENT_TYPE, "text/javascript; charset=utf-8")], include_str!("account.js"));
    Routes::new().route("/account", get(page)).route("/account.js", get(script))
}
