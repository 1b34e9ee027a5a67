use std::sync::Arc;

use super::Routes;
use crate::domain::{limits::LimitOptions, scope::Hub};

#[derive(Clone, Debug, Default, clap::Args)]
pub struct AccessOptions {
    #[command(flatten)]
    pub limits: LimitOptions,
}

pub(super) fn protect(routes: Routes, _: &Arc<Hub>, _: &AccessOptions) -> Routes {
    routes
}
