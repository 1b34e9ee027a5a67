//! What nearly every file of the API needs.

pub use async_graphql::{Context, Object};

pub use super::{context::ContextExt, guards::Anyone};
pub use crate::{
    domain::{
        members::Member,
        scope::{Access::*, Role},
    },
    platform::{
        error::Result,
        id::{AnyId, CampusId, FamilyId, MemberId},
        paging::{Page, PageRequest},
        time::Instant,
    },
};
