//! Heritage Hub. The modules are layers: each imports only those listed after it.

#![recursion_limit = "256"]

pub mod cli;

pub mod http;

pub mod graphql;

pub mod domain;

pub mod providers;

pub mod platform;
