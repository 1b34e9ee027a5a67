//! Finding one person in two records. A likeness is only ever shown to someone, and links nothing by itself.

pub mod merge;
