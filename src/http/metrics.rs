//! Prometheus metrics. They are served on an address of their own, so that they need not be public.

use std::{sync::Arc, time::Duration};

use axum::{Router, extract::State, http::header, response::IntoResponse, routing::get};
use prometheus_client::{
    encoding::text::encode,
    metrics::{
        counter::ConstCounter,
        family::Family,
        gauge::ConstGauge,
        histogram::{Histogram, exponential_buckets},
    },
    registry::Registry,
};
use sea_orm::{ColumnTrait, QueryFilter};

use crate::{
    domain::kernel::{
        jobs::{self, QueuedJob},
        scope::{Hub, Origin},
    },
    platform::{
        error::{Error, Result},
        sql::SelectExt,
    },
};

/// By route and status. An operation's name is no label, because clients choose it.
pub struct RequestTimes(Family<[(&'static str, String); 2], Histogram>);

impl Default for RequestTimes {
    fn default() -> Self {
        Self(Family::new_with_constructor(|| Histogram::new(exponential_buckets(0.001, 2.5, 11))))
    }
}

impl RequestTimes {
    pub fn record(&self, route: &str, status: u16, took: Duration) {
        self.0
            .get_or_create(&[("route", route.to_owned()), ("status", status.to_string())])
            .observe(took.as_secs_f64());
    }
}

pub fn router(hub: Arc<Hub>) -> Router {
    Router::new().route("/metrics", get(metrics)).with_state(hub)
}

async fn metrics(State(hub): State<Arc<Hub>>) -> Result<impl IntoResponse> {
    let mut registry = Registry::with_prefix("heritage");
    registry.register("request_seconds", "Time to answer a request", hub.shared::<RequestTimes>().0.clone());
    registry.register("sql_statements", "SQL statements run", ConstCounter::new(hub.database.statements()));

    let anonymous = hub.anonymous(Origin::default());
    let all = || anonymous.across_churches::<QueuedJob>();
    let due = all()
        .filter(jobs::Column::FailedAt.is_null())
        .filter(jobs::Column::RunAt.lte(anonymous.now()))
        .total(&anonymous)
        .await;
    let failed = all().filter(jobs::Column::FailedAt.is_not_null()).total(&anonymous).await;
    registry.register("database_up", "Whether the database answers", ConstGauge::new(i64::from(due.is_ok())));
    if let (Ok(due), Ok(failed)) = (due, failed) {
        registry.register("jobs_due", "Jobs that wait for a worker", ConstGauge::new(due));
        registry.register("jobs_failed", "Jobs that were given up", ConstGauge::new(failed));
    }

    let mut text = String::new();
    encode(&mut text, &registry).map_err(Error::internal)?;
    Ok(([(header::CONTENT_TYPE, "application/openmetrics-text; version=1.0.0; charset=utf-8")], text))
}
