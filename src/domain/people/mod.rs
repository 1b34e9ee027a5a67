//! People and their households, how they join and leave, and the care that they get. `members` says who sees whom.

pub mod care;
pub mod families;
pub mod members;
pub mod membership;
