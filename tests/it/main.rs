#![cfg(test)]

mod calendar;
mod identity;
mod media;
mod messaging;
mod transfer;
