pub mod accounts;
pub mod calendar;
pub mod files;
pub mod limits;
pub mod media;
pub mod second_factor;
pub mod transfer;
