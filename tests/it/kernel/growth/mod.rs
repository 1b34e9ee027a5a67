//! What something costs follows the job, and not the church's size or age.

mod log;
mod plans;
mod writes;
