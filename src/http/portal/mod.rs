//! The portal at `/app`: its files, and its one page at every other address below it.

mod files;

use std::sync::Arc;

use axum::{
    extract::{Path, State},
    http::{HeaderMap, header},
    response::{Html, IntoResponse, Redirect, Response},
    routing::get,
};
use url::Url;

use self::files::Content;
pub use self::files::{Embedded, Files};
use super::Routes;
use crate::{
    domain::kernel::scope::Hub,
    platform::error::{Error, Result},
};

/// How each page of the bundle says where it is served from.
const BASE: &str = r#"<base href="/app/""#;
const SHARED_POLICY: &str = "default-src 'none'; script-src 'self'; connect-src 'self'; manifest-src 'self'; \
                             worker-src 'self'; base-uri 'self'; form-action 'none'";

#[derive(Default)]
pub struct Portal {
    pub files: Files,
    /// Where photos and recordings load from besides this server, as sources of a Content-Security-Policy.
    pub file_sources: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Page {
    Private,
    /// A church's own website may show it in a frame.
    Public,
    Explorer,
}

impl Portal {
    pub(crate) async fn is_built(&self) -> bool {
        self.files.find("index.html").await.is_some()
    }

    fn policy(&self, page: Page, own_origin: &str) -> String {
        let files = format!("'self' blob: {own_origin} {}", self.file_sources.join(" "));
        let files = files.trim_end();
        // GraphiQL writes styles as it runs, and carries its fonts inside its style sheet.
        let styles = match page {
            Page::Explorer => "style-src 'self' 'unsafe-inline'; font-src data:",
            Page::Private | Page::Public => "style-src 'self'; font-src 'self'",
        };
        let framers = if page == Page::Public { "*" } else { "'none'" };
        format!("{SHARED_POLICY}; {styles}; img-src data: {files}; media-src {files}; frame-ancestors {framers}")
    }
}

pub fn routes() -> Routes {
    Routes::new()
        .route("/app", get(async || Redirect::temporary("app/")))
        .route("/app/", get(async |State(hub): State<Arc<Hub>>| screen(&hub, Page::Private).await))
        .route("/app/{*path}", get(file_or_screen))
}

/// One of the bundle's pages, or none on a server that was built without it.
pub(super) async fn page(hub: &Hub, page: Page) -> Result<Option<Response>> {
    let portal = hub.shared::<Portal>();
    let name = if page == Page::Explorer { "explorer.html" } else { "index.html" };
    let Some(content) = portal.files.find(name).await else { return Ok(None) };
    let address = Url::parse(&hub.link("app/")).map_err(Error::internal)?;
    let html = String::from_utf8_lossy(&content.plain()?).replace(BASE, &format!(r#"<base href="{}""#, address.path()));
    let policy = portal.policy(page, &address.origin().ascii_serialization());
    let headers = [(header::CONTENT_SECURITY_POLICY, policy.as_str()), (header::CACHE_CONTROL, "no-cache")];
    Ok(Some((headers, Html(html)).into_response()))
}

async fn screen(hub: &Hub, kind: Page) -> Result<Response> {
    Ok(page(hub, kind).await?.unwrap_or_else(|| Html(include_str!("not_built.html")).into_response()))
}

async fn file_or_screen(State(hub): State<Arc<Hub>>, Path(path): Path<String>, asked: HeaderMap) -> Result<Response> {
    // These have their content's hash in their names.
    let is_asset = path.starts_with("assets/");
    let portal = hub.shared::<Portal>();
    let content = if path.ends_with(".html") { None } else { portal.files.find(&path).await };
    let Some(content) = content else {
        if is_asset {
            return Err(Error::NotFound("file"));
        }
        return screen(&hub, if path.starts_with("public/") { Page::Public } else { Page::Private }).await;
    };
    let headers = [
        (header::CONTENT_TYPE, files::content_type(&path)),
        (header::CACHE_CONTROL, if is_asset { "public, max-age=31536000, immutable" } else { "no-cache" }),
        (header::VARY, "accept-encoding"),
        // The service worker is held to the policy that came with its own script.
        (header::CONTENT_SECURITY_POLICY, "default-src 'self'; frame-ancestors 'none'"),
    ];
    Ok(match content {
        Content::Gzipped(bytes) if takes_gzip(&asked) => {
            (headers, [(header::CONTENT_ENCODING, "gzip")], bytes).into_response()
        }
        content => (headers, content.plain()?).into_response(),
    })
}

fn takes_gzip(asked: &HeaderMap) -> bool {
    let codings = asked.get(header::ACCEPT_ENCODING).and_then(|value| value.to_str().ok()).unwrap_or_default();
    codings.split(',').any(|coding| {
        let (name, weight) = coding.split_once(';').unwrap_or((coding, ""));
        let weight = weight.trim().strip_prefix("q=").and_then(|weight| weight.parse::<f32>().ok());
        name.trim().eq_ignore_ascii_case("gzip") && weight.is_none_or(|weight| weight > 0.0)
    })
}
