//! What wraps every route: the rules that browsers enforce, the caller's true address, and their allowance.

mod account_page;
mod proxies;
mod session;

use std::{sync::Arc, time::Duration};

use axum::{
    extract::{Request, State},
    http::{HeaderName, HeaderValue, Method, header},
    middleware::{Next, from_fn_with_state},
    response::Response,
};
use ipnet::IpNet;
use tower_http::cors::{AllowHeaders, CorsLayer};

use super::Routes;
use crate::domain::kernel::{
    limits::{self, LimitOptions, RequestLimits},
    scope::Hub,
};

const LIMIT: HeaderName = HeaderName::from_static("x-ratelimit-limit");
const REMAINING: HeaderName = HeaderName::from_static("x-ratelimit-remaining");
const RESET: HeaderName = HeaderName::from_static("x-ratelimit-reset");

/// Each is added unless the route set its own.
const SAFE_DEFAULTS: [(HeaderName, &str); 5] = [
    (
        header::CONTENT_SECURITY_POLICY,
        "default-src 'none'; style-src 'unsafe-inline'; img-src 'self'; media-src 'self'; base-uri 'none'; \
         form-action 'self'; frame-ancestors 'none'",
    ),
    (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    (header::X_FRAME_OPTIONS, "DENY"),
    (header::REFERRER_POLICY, "no-referrer"),
    (header::CACHE_CONTROL, "no-store"),
];

#[derive(Clone, Debug, Default, clap::Args)]
pub struct AccessOptions {
    /// Origins of the sites whose pages may call this server, separated by commas [default: none but its own]
    #[arg(long, env = "HERITAGE_CORS_ORIGINS", value_name = "ORIGINS", value_delimiter = ',', value_parser = origin)]
    pub cors_origins: Vec<HeaderValue>,

    /// Addresses or networks of the proxies whose X-Forwarded-For is believed, separated by commas [default: none]
    #[arg(long, env = "HERITAGE_TRUSTED_PROXIES", value_name = "NETWORKS", value_delimiter = ',')]
    #[arg(value_parser = proxies::network)]
    pub trusted_proxies: Vec<IpNet>,

    #[command(flatten)]
    pub limits: LimitOptions,
}

/// The origin as a browser writes it.
fn origin(text: &str) -> Result<HeaderValue, &'static str> {
    let is_bare = |url: &url::Url| url.has_host() && matches!(url.path(), "" | "/") && !text.contains(['*', '@']);
    let url = url::Url::parse(text).ok().filter(is_bare);
    url.and_then(|url| url[..url::Position::BeforePath].parse().ok())
        .ok_or("must be an origin, as https://app.example.org, with no path or wildcard")
}

struct Gate {
    trusted_proxies: Vec<IpNet>,
    is_https: bool,
}

pub(super) fn protect(routes: Routes, hub: &Arc<Hub>, options: &AccessOptions) -> Routes {
    hub.provide(RequestLimits::new(&options.limits, &hub.clock));
    let gate = Gate { trusted_proxies: options.trusted_proxies.clone(), is_https: hub.link("").starts_with("https:") };
    let routes = routes.merge(session::routes(hub, &options.cors_origins));
    routes.merge(account_page::routes()).layer(cors(options)).layer(from_fn_with_state(Arc::new(gate), pass))
}

fn cors(options: &AccessOptions) -> CorsLayer {
    let request_id = HeaderName::from_static("x-request-id");
    let about_files = [header::CONTENT_DISPOSITION, header::CONTENT_RANGE, header::ETAG];
    CorsLayer::new()
        .allow_origin(options.cors_origins.clone())
        .allow_credentials(!options.cors_origins.is_empty())
        .allow_methods([Method::GET, Method::HEAD, Method::POST, Method::PUT])
        .allow_headers(AllowHeaders::mirror_request())
        .expose_headers([[LIMIT, REMAINING, RESET, header::RETRY_AFTER, request_id].as_slice(), &about_files].concat())
        .max_age(Duration::from_secs(2 * 60 * 60))
}

async fn pass(State(gate): State<Arc<Gate>>, mut request: Request, next: Next) -> Response {
    proxies::see_through(&mut request, &gate.trusted_proxies);
    let (mut response, allowance) = limits::metered(next.run(request)).await;
    let headers = response.headers_mut();
    if let Some(allowance) = allowance {
        headers.insert(LIMIT, allowance.limit.into());
        headers.insert(REMAINING, allowance.remaining.into());
        headers.insert(RESET, (allowance.resets_at.as_second() + 1).into());
    }
    let stay_on_https = gate.is_https.then_some((header::STRICT_TRANSPORT_SECURITY, "max-age=31536000"));
    for (name, value) in SAFE_DEFAULTS.into_iter().chain(stay_on_https) {
        headers.entry(name).or_insert_with(|| HeaderValue::from_static(value));
    }
    response
}
