//! What a column can hold, and the mapping by which someone says so.

use std::{fmt, str::FromStr};

use serde::Serialize;

use crate::sheet::cell;

macro_rules! fields {
    ($($variant:ident $name:literal,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
        pub enum Field {
            $(#[serde(rename = $name)] $variant,)+
        }

        impl Field {
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }
        }
    };
}

fields! {
    Id "id",
    HeritageId "heritageId",
    FirstName "firstName",
    LastName "lastName",
    FullName "fullName",
    Nickname "nickname",
    Suffix "suffix",
    DisplayName "displayName",
    Email "email",
    Mobile "mobile",
    Phone "phone",
    PhoneType "phoneType",
    Birthday "birthday",
    BirthMonthAndDay "birthMonthAndDay",
    BirthYear "birthYear",
    BirthMonth "birthMonth",
    BirthDayOfMonth "birthDayOfMonth",
    Age "age",
    Child "child",
    Gender "gender",
    Stage "stage",
    Deceased "deceased",
    FirstVisit "firstVisit",
    Baptism "baptism",
    StorageConsent "storageConsent",
    StorageConsentDate "storageConsentDate",
    CommunicationConsent "communicationConsent",
    CommunicationConsentDate "communicationConsentDate",
    ContactPrivacy "contactPrivacy",
    InDirectory "inDirectory",
    Campus "campus",
    FamilyId "familyId",
    FamilyName "familyName",
    FamilyRole "familyRole",
    PrimaryContact "primaryContact",
    AddressLine1 "addressLine1",
    AddressLine2 "addressLine2",
    City "city",
    Region "region",
    PostalCode "postalCode",
    Country "country",
    AddressType "addressType",
    MiddleName "middleName",
    LastNamePrefix "lastNamePrefix",
    SecondLastName "secondLastName",
    SecondPerson "secondPerson",
    EmailType "emailType",
    DiallingCode "diallingCode",
    AreaCode "areaCode",
    MaritalStatus "maritalStatus",
    Anniversary "anniversary",
    Grade "grade",
    GraduationYear "graduationYear",
    Allergies "allergies",
    MedicalNotes "medicalNotes",
    DeathDate "deathDate",
    InactiveReason "inactiveReason",
    Tags "tags",
    Custom "custom",
    Group "group",
    GroupRole "groupRole",
    GroupKind "groupKind",
    GroupDescription "groupDescription",
    Event "event",
    Date "date",
    Attended "attended",
}

impl Field {
    pub(super) fn is_date(self) -> bool {
        use Field::*;
        matches!(self, Anniversary | DeathDate | Date)
            || matches!(
                self,
                Birthday | BirthMonthAndDay | FirstVisit | Baptism | StorageConsentDate | CommunicationConsentDate
            )
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// Says what one column holds: `Handy=mobile`, or `Status=ignore`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mapping {
    pub column: String,
    /// `None` leaves the column out.
    pub field: Option<Field>,
}

impl Mapping {
    pub fn new(column: &str, field: &str) -> Result<Self, String> {
        let wanted = cell::key(field);
        let known = Field::ALL.iter().copied().find(|field| field.name().eq_ignore_ascii_case(&wanted));
        if known.is_none() && wanted != "ignore" {
            let names: Vec<_> = Field::ALL.iter().map(|field| field.name()).collect();
            return Err(format!("\"{field}\" is not a field. Use ignore, or one of: {}.", names.join(", ")));
        }
        Ok(Self { column: column.trim().to_owned(), field: known })
    }
}

impl FromStr for Mapping {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (column, field) =
            text.rsplit_once(['=', ':']).ok_or("Write a mapping as COLUMN=FIELD, as in Handy=mobile.")?;
        Self::new(column, field)
    }
}
