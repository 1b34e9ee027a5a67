//! What nearly every file of the domain needs.

pub use std::collections::HashMap;

pub use async_graphql::InputObject;
pub use jiff::SignedDuration;
pub use sea_orm::{
    ColumnTrait, Condition, DeriveEntityModel, DerivePrimaryKey, EntityTrait, EnumIter, PrimaryKeyTrait, QueryFilter,
    QueryOrder, QuerySelect, QueryTrait, sea_query::Expr,
};
pub use serde::{Deserialize, Serialize};

pub use super::scope::{Access, ChildArea, Grant, Job, Lobby, Locked, MemberStatus, Role, Scope, Tx, Viewer, Visible};
pub use crate::platform::{
    checks::{self, Any, Checks, Email, Line, Patch, Phone, Rule, Text},
    column::Flags,
    error::{Error, Result},
    id::{AnyId, CampusId, ChurchId, FamilyId, Id, MemberId},
    paging::{Order, Page, PageRequest},
    record::{Record, Records, SelectOf},
    sql::{self, SelectExt, among, everything, group_by, nothing},
    text::fold,
    time::{Day, Instant},
};
pub(crate) use crate::platform::{column::text_enum, error::ensure, record::record, row::read_by_place};
