use std::io::IsTerminal;

use tracing::Level;
use tracing_subscriber::{filter::Targets, fmt, prelude::*};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

#[derive(clap::Args)]
pub struct LogOptions {
    /// How much to log: error, warn, info, debug or trace
    #[arg(long, env = "HERITAGE_LOG_LEVEL", value_name = "LEVEL", default_value = "info")]
    log_level: Level,

    /// By default, text on a terminal and JSON elsewhere
    #[arg(long, env = "HERITAGE_LOG_FORMAT", value_name = "FORMAT")]
    log_format: Option<Format>,
}

impl LogOptions {
    /// Libraries are never logged, because they write addresses, headers and statements that may hold secrets.
    pub fn start(&self) {
        let is_terminal = std::io::stderr().is_terminal();
        let layer = fmt::layer().with_writer(std::io::stderr).with_target(false).with_ansi(is_terminal);
        let layer = match self.log_format.unwrap_or(if is_terminal { Format::Text } else { Format::Json }) {
            Format::Text => layer.boxed(),
            Format::Json => layer.json().flatten_event(true).boxed(),
        };
        tracing_subscriber::registry().with(layer).with(Targets::new().with_target("heritage", self.log_level)).init();
    }
}
