//! The role matrix: every root field of the schema, called by every kind of caller in the demo church.
//!
//! A row says who gets past the field's guard. Whether they may touch a given record is for each area's tests.

mod calendar;
mod church;
mod community;
mod data;
mod identity;
mod kernel;
mod media;
mod messaging;
mod office;
pub mod operation;
mod people;
mod rotas;
mod stations;
mod walk;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Caller {
    SignedOut,
    Suspended,
    Visitor,
    /// With no area open.
    Child,
    /// With every area open.
    TrustedChild,
    Member,
    Greeter,
    ReadOnlyStaff,
    OfficeStaff,
    PastoralStaff,
    CommsAuthor,
    GroupLeader,
    MinistryLeader,
    Admin,
}

use Caller::*;

pub const ANYONE: &[Caller] = &[
    SignedOut,
    Suspended,
    Visitor,
    Child,
    TrustedChild,
    Member,
    Greeter,
    ReadOnlyStaff,
    OfficeStaff,
    PastoralStaff,
    CommsAuthor,
    GroupLeader,
    MinistryLeader,
    Admin,
];
pub const SIGNED_IN: &[Caller] = from(Visitor);
pub const MEMBERS: &[Caller] = from(Child);
/// Adults, and children for whom the area is open.
pub const AREA: &[Caller] = from(TrustedChild);
pub const ADULTS: &[Caller] = from(Member);
pub const AUTHORS: &[Caller] = from(CommsAuthor);
pub const MINISTERS: &[Caller] = from(MinistryLeader);
pub const ORGANIZERS: &[Caller] = &[OfficeStaff, MinistryLeader, Admin];
pub const ADMINS: &[Caller] = from(Admin);
pub const STAFF_AND_MINISTERS: &[Caller] = &[ReadOnlyStaff, OfficeStaff, PastoralStaff, MinistryLeader, Admin];
pub const PEOPLE_EDITORS: &[Caller] = &[OfficeStaff, PastoralStaff, Admin];
pub const OFFICE: &[Caller] = &[OfficeStaff, Admin];
pub const PASTORAL: &[Caller] = &[PastoralStaff];

const fn from(first: Caller) -> &'static [Caller] {
    ANYONE.split_at(first as usize).1
}

/// A root field, who may call it, and the table whose real id goes in its first id argument ("" if it takes none).
///
/// Denied callers and another church's admin are given that id. Allowed callers are given one that names nothing.
pub type Row = (&'static str, &'static [Caller], &'static str);

const ROWS: &[&[Row]] = &[
    church::ROWS,
    calendar::ROWS,
    rotas::ROWS,
    people::ROWS,
    office::ROWS,
    community::ROWS,
    identity::ROWS,
    kernel::ROWS,
    media::ROWS,
    messaging::ROWS,
    data::ROWS,
];
