mod catalog;
mod cloudflare;
mod host_identity;
mod links;
mod listening;
mod live;
mod live_service;
mod podcast;
mod recordings;
pub mod steps;
mod stores;
mod tiers;
mod uploads;
mod video_links;

use std::path::Path;

use heritage::{
    platform::{
        clock::Clock,
        keys::{Keys, Secret},
    },
    providers::Setup,
};

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/media").join(name)).unwrap()
}

fn setup(data_dir: &Path) -> Setup {
    Setup {
        data_dir: data_dir.to_owned(),
        public_url: "http://127.0.0.1:3000/hub/".parse().unwrap(),
        demo: false,
        clock: Clock::default(),
        keys: Keys::new(&Secret::new("sample")),
    }
}
