//! What nearly every file of the API needs.

pub use async_graphql::{Context, Object};

pub use super::{context::ContextExt, guards::Anyone};
pub(super) use super::{
    executor,
    kernel::{
        bulk::{self, Outcomes},
        files::{picture_link, picture_of},
        sorting::orders,
    },
};
pub(super) use crate::domain::kernel::files::pictures::PictureSize;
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
