//! The welcome page, which needs no network, and the explorer, which loads GraphiQL by exact version and hash.

use axum::{http::header, routing::get};

use super::Routes;

const POLICY: &str = "default-src 'none'; script-src 'self' https://cdn.jsdelivr.net; \
    style-src 'unsafe-inline' https://cdn.jsdelivr.net; font-src data:; img-src data:; connect-src 'self'; \
    base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

const FILES: [(&str, &str, &str); 4] = [
    ("/", "text/html; charset=utf-8", include_str!("welcome.html")),
    ("/graphiql", "text/html; charset=utf-8", include_str!("explorer.html")),
    ("/graphiql/explorer.js", "text/javascript; charset=utf-8", include_str!("explorer.js")),
    ("/graphiql/examples.graphql", "text/plain; charset=utf-8", include_str!("examples.graphql")),
];

pub fn routes() -> Routes {
    FILES.into_iter().fold(Routes::new(), |routes, (path, content_type, body)| {
        let headers = [(header::CONTENT_TYPE, content_type), (header::CONTENT_SECURITY_POLICY, POLICY)];
        routes.route(path, get((headers, body)))
    })
}
