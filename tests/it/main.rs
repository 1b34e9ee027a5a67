#![cfg(test)]

mod api;
mod calendar;
mod care;
mod community;
mod first_week;
mod identity;
mod matrix;
mod media;
mod messaging;
mod operations;
mod support;
mod transfer;
