//! Finding one person in two records. A likeness is only ever shown to someone, and links nothing by itself.

pub(crate) mod distinct;
mod finding;
mod likeness;
pub mod merge;

pub(crate) use finding::{
    DuplicateCandidate, LikelyMatch, PersonToMatch, candidates, matches_for, matches_for_each, matches_of,
};
pub(crate) use likeness::MatchReason;
