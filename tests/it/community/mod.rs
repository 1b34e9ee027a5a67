mod batching;
mod deliveries;
mod edits;
mod homeschool;
mod images;
mod leaving;
mod library;
mod marketplace;
mod personal_data;
mod rides;
mod scripture;
mod sisters;
mod switches;

/// Short ways to say what members do.
pub mod doings;
