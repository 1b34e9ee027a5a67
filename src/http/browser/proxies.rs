//! Finding the caller behind proxies.

use std::net::{IpAddr, SocketAddr};

use axum::extract::{ConnectInfo, Request};
use ipnet::IpNet;

pub fn network(text: &str) -> Result<IpNet, &'static str> {
    let text = text.trim();
    let network = text.parse().or_else(|_| text.parse::<IpAddr>().map(IpNet::from));
    network.map_err(|_| "must be an address or a network, as 192.0.2.7 or 10.0.0.0/8")
}

/// Makes the request's peer the last address that a trusted proxy wrote. Anything before that, the caller wrote.
pub fn see_through(request: &mut Request, trusted: &[IpNet]) {
    let Some(&ConnectInfo(mut peer)) = request.extensions().get::<ConnectInfo<SocketAddr>>() else { return };
    let lines = request.headers().get_all("x-forwarded-for").iter().rev();
    let mut hops = lines.flat_map(|line| line.as_bytes().rsplit(|byte| *byte == b','));
    while trusted.iter().any(|proxies| proxies.contains(&peer.ip().to_canonical()))
        && let Some(earlier) = hops.next().and_then(address)
    {
        peer.set_ip(earlier);
    }
    request.extensions_mut().insert(ConnectInfo(peer));
}

/// Some proxies add the port.
fn address(hop: &[u8]) -> Option<IpAddr> {
    let hop = str::from_utf8(hop).ok()?.trim();
    hop.parse().ok().or_else(|| hop.parse().ok().map(|with_port: SocketAddr| with_port.ip()))
}
