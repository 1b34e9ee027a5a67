//! Plain values that describe a person, which both the church's records and the files that it imports use.

use async_graphql::{InputObject, SimpleObject};

use crate::{
    checks::{Checks, Country, Line},
    column::text_enum,
};

text_enum! {
    /// Who, beyond a person's family and the staff, sees their contact details and birthday.
    pub enum ContactPrivacy {
        /// Nobody. Each time that staff read them is audited.
        Private,
        /// Group leaders, ministry leaders and admins.
        Leaders,
        /// Every adult member.
        Members,
    }
}

text_enum! {
    /// A person's place in their family.
    pub enum FamilyRole {
        /// The adult whom the church addresses first. A family has at most one.
        Primary,
        /// The primary member's spouse.
        Spouse,
        /// A child of the household.
        Child,
        /// Another adult of the household.
        Other,
    }
}

text_enum! {
    /// How far a person is involved. It is pastoral, and has no bearing on access.
    pub enum Stage {
        /// Has come once.
        Newcomer,
        /// Has come a few times.
        Visitor,
        /// Comes often, and has not joined.
        RegularAttender,
        /// Has joined.
        Member,
        /// No longer comes.
        Inactive,
    }
}

text_enum! {
    /// A person's gender.
    pub enum Gender {
        /// Female.
        Female,
        /// Male.
        Male,
    }
}

text_enum! {
    /// Whether a person is married.
    pub enum MaritalStatus {
        /// Has not married.
        Single,
        /// Is to be married.
        Engaged,
        /// Is married.
        Married,
        /// Is married, and lives apart.
        Separated,
        /// Was married, until a divorce.
        Divorced,
        /// Was married, until their spouse died.
        Widowed,
    }
}

/// A postal address.
#[derive(Clone, Debug, Default, PartialEq, Eq, SimpleObject, InputObject)]
#[graphql(input_name = "AddressInput")]
pub struct Address {
    /// The street and number.
    pub line1: Option<String>,
    /// A flat, suite or the like.
    pub line2: Option<String>,
    /// The city or town.
    pub city: Option<String>,
    /// The state, province or county.
    pub region: Option<String>,
    /// The postal or ZIP code.
    pub postal_code: Option<String>,
    /// An ISO 3166-1 alpha-2 code.
    pub country: Option<String>,
}

impl Address {
    pub fn checked(self, checks: &mut Checks) -> Self {
        Self {
            line1: checks.optional("address.line1", self.line1, Line(200)),
            line2: checks.optional("address.line2", self.line2, Line(200)),
            city: checks.optional("address.city", self.city, Line(100)),
            region: checks.optional("address.region", self.region, Line(100)),
            postal_code: checks.optional("address.postalCode", self.postal_code, Line(20)),
            country: checks.optional("address.country", self.country, Country),
        }
    }
}
