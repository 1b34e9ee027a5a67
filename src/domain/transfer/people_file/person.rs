//! What a file says of a person and of a household. `None` is a blank cell, which changes nothing.

use jiff::civil::Date;

use super::{contacts::Phone, dates::PartialDate, words::Place};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gender {
    Female,
    Male,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Newcomer,
    Visitor,
    RegularAttender,
    Member,
    Inactive,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FamilyRole {
    Primary,
    Spouse,
    Child,
    Other,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Person {
    pub row: u32,
    pub source_id: Option<String>,
    /// Their id here, in a file that was exported from here.
    pub heritage_id: Option<String>,
    pub first_name: Option<String>,
    pub last_name: Option<String>,
    pub display_name: Option<String>,
    pub email: Option<String>,
    pub phone: Option<Phone>,
    pub birthday: Option<PartialDate>,
    pub is_child: Option<bool>,
    pub gender: Option<Gender>,
    pub stage: Option<Stage>,
    pub first_visit: Option<Date>,
    pub baptism: Option<Date>,
    pub campus: Option<String>,
    pub family_id: Option<String>,
    pub family_name: Option<String>,
    pub place: Option<Place>,
    pub address: Address,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Address {
    pub line1: Option<String>,
    pub line2: Option<String>,
    pub city: Option<String>,
    pub region: Option<String>,
    pub postal_code: Option<String>,
    pub country: Option<String>,
}

impl Address {
    /// A country alone is what many systems fill in for everybody.
    pub fn is_empty(&self) -> bool {
        self.line1.is_none() && self.line2.is_none() && self.city.is_none() && self.postal_code.is_none()
    }
}
