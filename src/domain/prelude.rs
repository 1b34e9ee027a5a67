//! What nearly every file of the domain needs.

pub use std::collections::HashMap;

pub use async_graphql::InputObject;
pub use jiff::SignedDuration;
pub use sea_orm::{
    ColumnTrait, Condition, DeriveEntityModel, DerivePrimaryKey, EntityTrait, EnumIter, PrimaryKeyTrait, QueryFilter,
    QueryOrder, QuerySelect, QueryTrait, sea_query::Expr,
};
pub use serde::{Deserialize, Serialize};

#[doc(hidden)]
pub use crate::released::prelude::*;
pub(crate) use crate::{
    domain::kernel::record::record,
    platform::{
        column::{stored_bits, text_enum},
        error::ensure,
        row::read_by_place,
    },
};
pub use crate::{
    domain::kernel::{
        paging::{Order, Page, PageRequest},
        record::{Record, Records, SelectOf},
        scope::{
            Access, Anonymous, ChildArea, Departure, DomainEvent, Grant, Job, Locked, MemberStatus, Right, Role, Scope,
            Tx, Viewer, Visible,
        },
    },
    platform::{
        checks::{self, Any, Checks, Email, Line, Patch, Phone, Rule, Text},
        column::Flags,
        error::{Error, Result},
        id::{AnyId, CampusId, ChurchId, FamilyId, Id, MemberId},
        sql::{self, SelectExt, among, everything, group_by, nothing},
        text::fold,
        time::{Day, Instant},
    },
};

/// Boxes the future of a function that is called from everywhere. Otherwise the compiler walks all that it awaits for
/// each caller, to prove it `Send`, which is a large part of the build.
pub(crate) use async_recursion::async_recursion as boxed;
