//! Each client on its own, against a stand-in.

mod expo;
mod mail;
mod settings;
mod twilio;
mod web_push;

use std::{num::NonZeroU8, path::PathBuf};

use heritage::{
    platform::{
        clock::Clock,
        keys::{Keys, Secret},
    },
    providers::{
        Setup,
        channels::{ChannelOptions, Channels, Push},
    },
};

fn setup() -> Setup {
    Setup {
        data_dir: PathBuf::new(),
        public_url: "https://hub.example.org/".parse().unwrap(),
        demo: false,
        clock: Clock::default(),
        keys: Keys::new(&Secret::new("sample")),
    }
}

fn channels(options: &ChannelOptions) -> Channels {
    Channels::new(options, &setup()).unwrap()
}

fn impatient(options: ChannelOptions) -> ChannelOptions {
    ChannelOptions { channel_timeout_seconds: NonZeroU8::new(2), ..options }
}

fn push() -> Push {
    Push::new("Harvest \"supper\"", "Bring a <dish>", serde_json::json!({ "sourceId": "7" }), true)
}

/// A loopback port that is ours and refuses connections, for as long as the socket is kept.
fn closed_port() -> (tokio::net::TcpSocket, std::net::SocketAddr) {
    let socket = tokio::net::TcpSocket::new_v4().unwrap();
    socket.bind("127.0.0.1:0".parse().unwrap()).unwrap();
    let address = socket.local_addr().unwrap();
    (socket, address)
}
