//! Loopback servers that answer as the outside services are documented to. Each stops when it is dropped.

mod http;
mod services;
mod smtp;

pub use self::{
    http::{HttpStandIn, Reply, Request},
    services::{Browser, signed_by_twilio},
    smtp::{ReceivedMail, SmtpStandIn},
};
