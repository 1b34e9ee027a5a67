//! What nearly every file of the API needs.

pub use async_graphql::{Context, Object};

pub(super) use super::executor;
pub use super::{context::ContextExt, guards::Anyone};
pub use crate::{
    domain::{
        kernel::{
            paging::Page,
            scope::{Access::*, Right, Role},
        },
        people::members::Member,
    },
    platform::{
        error::Result,
        id::{AnyId, CampusId, FamilyId, MemberId},
        time::Instant,
    },
};
