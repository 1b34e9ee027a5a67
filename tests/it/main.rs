#![cfg(test)]

mod calendar;
mod care;
mod community;
mod identity;
mod matrix;
mod media;
mod messaging;
mod support;
mod transfer;
