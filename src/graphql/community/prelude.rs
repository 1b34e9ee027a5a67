//! What nearly every file of the six areas needs.

pub(super) use super::participant::participant;
pub(super) use crate::{
    domain::{
        community::people::{MODERATORS, Participant},
        kernel::scope::CommunityArea::*,
    },
    graphql::prelude::*,
    platform::time::Day,
};
