#![cfg(test)]

// The areas.
mod approvals;
mod calendar;
mod church;
mod community;
mod data;
mod groups;
mod identity;
mod kernel;
mod media;
mod messaging;
mod people;

// What goes through all of them.
mod matrix;
mod support;
